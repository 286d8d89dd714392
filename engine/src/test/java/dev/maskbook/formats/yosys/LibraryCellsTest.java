package dev.maskbook.formats.yosys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verilog that names the foundry's cells. */
class LibraryCellsTest {
  @BeforeEach
  void requireTools() {
    Judges.require("yosys", "yosys");
    Judges.sky130A();
  }

  private static Design design(String text) {
    return Design.parse(
        Source.of("m", text.replace("hd_", "sky130_fd_sc_hd__")),
        "v",
        Settings.DEFAULT.withTech("sky130").withLib("sky130_fd_sc_hd"));
  }

  @Test
  void gatesRegistersAndClockGatesDoWhatTheirDataSheetsSay() {
    Design design =
        design(
            """
            module m(input clk, rst_n, go, input [1:0] d, output [1:0] q, sum);
              wire gated, low;
              hd_dlclkp_1 gate(.CLK(clk), .GATE(go), .GCLK(gated));
              hd_dfrtp_2 held[1:0] (.CLK(gated), .D(d), .RESET_B(rst_n), .Q(q));
              hd_conb_1 tie(.LO(low));
              hd_fa_1 add(.A(d[0]), .B(d[1]), .CIN(low), .SUM(sum[0]), .COUT(sum[1]), .VPWR(1'b1));
              hd_decap_4 idle();
            endmodule
            """);
    Simulation run =
        Simulation.of(
            design,
            "rst_n=0,1,1,1,1 go=1,1,0,1,1 d=3,2,1,3,0",
            Simulation.Options.DEFAULT.withLevel(Level.LOGIC));
    assertThat(run.numbers("sum")).containsExactly(2L, 1L, 1L, 2L, 0L);
    assertThat(run.numbers("q")).containsExactly(0L, 0L, 2L, 2L, 3L);
    assertThat(design.warnings(Level.LOGIC).toString()).contains("delays are not kept");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hd_inv_1 g(y, a) | by name",
        "hd_dlygate4sd3_1 g(.A(a), .X(y)) | for its delay",
        "hd_inv_3 g(.A(a), .Y(y)) | unknown module"
      })
  void whatCannotBeKeptIsRefusedAtItsLine(String instance, String reason) {
    assertThatThrownBy(
            () -> design("module m(input a, output y);\n" + instance + ";\nendmodule").logic())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 2", reason);
  }
}
