package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.svg.WaveformPicture;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.mapping.ControlLogic;
import dev.maskbook.gates.mapping.Mapper;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Resets;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Running Verilog as people write it: with resets of any name, several clocks, and for long. */
class VerilogSimulationTest {
  private static final String UART =
      """
      module uart(input tick, awake, send, input [7:0] data, output tx, output reg [6:0] baud);
        reg [9:0] frame;
        assign tx = frame[0];
        always @(posedge tick or negedge awake)
          if (!awake) begin frame <= ~0; baud <= 0; end
          else if (send) begin frame <= {1'b1, data, 1'b0}; baud <= 0; end
          else if (baud == 103) begin frame <= {1'b1, frame[9:1]}; baud <= 0; end
          else baud <= baud + 1;
      endmodule
      """;

  @BeforeEach
  void requireYosys() {
    Judges.require("yosys", "yosys");
  }

  private static Design design(String text) {
    return Design.parse(Source.of("m", text), "v", Settings.DEFAULT);
  }

  @Test
  void aLongRunShowsAFrameWhole() {
    Design uart = design(UART);
    Simulation run =
        Simulation.of(
            uart, "data=8'hA5 send=0*99,1'b1,0", Simulation.Options.DEFAULT.withCycles(2000));
    assertThat(IntStream.range(0, 10).mapToObj(bit -> run.bits("tx").get(150 + 104 * bit)))
        .containsExactly("0", "1", "0", "1", "0", "0", "1", "0", "1", "1");
    String picture =
        WaveformPicture.of(run.waveforms(), run.notation(), 0, Integer.MAX_VALUE).markup();
    assertThat(picture)
        .contains(">1800<", "Shaded")
        .doesNotContain("go on to")
        .hasSizeLessThan(20_000);
    assertThatThrownBy(() -> Simulation.of(uart, "data=4'hA5"))
        .hasMessageContaining("more bits than its size");
  }

  @Test
  void everyClockRunsAndTheResetLastsThroughASynchroniser() {
    Design design =
        design(
            """
            module m(input a, b, rst, output reg [2:0] p, q);
              reg [1:0] late;
              always @(posedge a) p <= rst ? 0 : p + 1;
              always @(posedge b) begin late <= {late[0], rst}; q <= late[1] ? 0 : q + 1; end
            endmodule
            """);
    for (Level level : new Level[] {Level.LOGIC, Level.GATES}) {
      Simulation run =
          Simulation.of(design, "", Simulation.Options.DEFAULT.withCycles(5).withLevel(level));
      assertThat(run.numbers("p")).containsExactly(0L, 1L, 2L, 3L, 4L);
      assertThat(run.numbers("q")).containsExactly(0L, 0L, 0L, 1L, 2L);
    }
  }

  @Test
  void aResetThatSynthesisHidesBehindTheRegisterIsAppliedAgain() {
    String module =
        "module m(input clk, rst, a, output reg p, q); always @(posedge clk) begin %s end"
            + " endmodule";
    Design spec = design(module.formatted("p <= rst ? 0 : p ^ a; q <= rst ? 1 : q ^ p;"));
    Design hidden = design(module.formatted("p <= p ^ (rst ? p : a); q <= q ^ (rst ? !q : p);"));
    Library library = LibraryReader.named(spec.settings().lib(), spec.technology());
    Gates gates = Mapper.of(hidden.logic(), library, Mapper.Options.NODE_BY_NODE, Monitor.NONE);
    assertThat(Resets.of(gates.toLogic()).values()).isEmpty();
    assertThat(
            Resets.of(ControlLogic.of(spec.logic(), gates, library, Monitor.NONE).toLogic())
                .values())
        .hasSize(2)
        .isEqualTo(Resets.of(spec.logic()).values());
  }
}
