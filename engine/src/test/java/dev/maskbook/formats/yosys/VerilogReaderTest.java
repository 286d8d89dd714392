package dev.maskbook.formats.yosys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class VerilogReaderTest {
  private static final String TWO =
      "module inner #(parameter N = 2) (input [N-1:0] a, output y);\n"
          + "  assign y = N - 3 < 0 ? &a : |a;\n"
          + "endmodule\n"
          + "module outer(input [3:0] a, output y);\n"
          + "  wire middle;\n"
          + "  inner #(4) u(a, middle);\n"
          + "  assign y = !middle;\n"
          + "endmodule\n";

  @TempDir Path folder;

  @BeforeEach
  void requireYosys() {
    Judges.require("yosys", "yosys");
  }

  private static Design design(String text, Settings settings) {
    return Design.parse(Source.of("m", text), "v", settings);
  }

  private static Design design(String text) {
    return design(text, Settings.DEFAULT);
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of(
            "module m(input a, output y);\n\n  assign y = a +;\nendmodule", 3, "syntax error"),
        Arguments.of("module m(input a, output y);\n  assign y = a;\n", 2, "syntax error"),
        Arguments.of(
            "module m(input a, output y); // ü\n  wire größe = a;\nendmodule", 2, "'ö' is not"),
        Arguments.of(
            "module m(input logic a, output logic y);\n"
                + "  always_comb y = a;\n"
                + "  assign = ;\n"
                + "endmodule",
            3,
            "syntax error"),
        Arguments.of(
            "module m(input a, output y);\n  // absent\n  absent u(a, y);\nendmodule",
            3,
            "'absent'"),
        Arguments.of(
            "module m(input a, output y);\n`include \"no.vh\"\nendmodule", 2, "'no.vh'.\n"),
        Arguments.of(
            "module s(input a, output y); assign y = a; endmodule\n"
                + "module m(input a, output y);\n"
                + " s u(.b(a), .y(y)); endmodule",
            3,
            "port named 'b'"),
        Arguments.of(
            "module m(input a, e, output reg y);\n  always @* if (e) y = a;\nendmodule",
            2,
            "'y' is a latch"),
        Arguments.of(
            "module m(input a, e, output y);\n  assign y = e ? a : 1'bz;\nendmodule",
            2,
            "tri-state"),
        Arguments.of(
            "module m(input a, e, output y); bufif1 b(y, a, e);\nendmodule", 1, "tri-state"),
        Arguments.of("module m(input a,\n inout y, output z);\nendmodule", 2, "'y' is an inout"),
        Arguments.of(
            "module m(input c, k, d, output reg p, q);\n"
                + "  always @(posedge c) p <= d;\n"
                + "  always @(posedge k) q <= d;\n"
                + "endmodule",
            3,
            "'q' is clocked by 'k', and other registers by 'c'"),
        Arguments.of(
            "module m(input c, d, output reg q);\n  always @(negedge c) q <= d;\nendmodule",
            2,
            "falling edge"),
        Arguments.of(
            "module m(input c, e, d, output reg q);\n"
                + "  wire g = c & e;\n"
                + "  always @(posedge g) q <= d;\n"
                + "endmodule",
            3,
            "gated"),
        Arguments.of(
            "module m(input a, b, output y);\n"
                + "  wire p = !(a & y);\n"
                + "  assign y = !(b & p);\n"
                + "endmodule",
            1,
            "combinational loop through y, p"),
        Arguments.of(
            "module m(input a, b, output y);\n  assign y = a & b; assign y = a | b;\nendmodule",
            2,
            "several drivers"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeIsNamedAtItsLine(String text, int line, String words) {
    assertThatThrownBy(design(text)::logic)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("m, line " + line + ",")
        .hasMessageContaining(words)
        .hasMessageNotContaining("stdin");
  }

  @Test
  void linesCountFromTheTopOfACell() {
    Source cell =
        Source.of("cell", "\n%%verilog m\nmodule m(input a, output y);\n  assign y = ;\nendmodule");
    assertThatThrownBy(
            Design.parse(cell.rest("m", cell.text().indexOf("module")), "v", Settings.DEFAULT)
                ::logic)
        .hasMessageContaining("line 4,");
  }

  @Test
  void theTopIsTheModuleThatNoOtherUsesAndATestBenchIsIgnored() {
    Design design =
        design(
            TWO
                + "module bench; reg [3:0] a; outer u(a); initial begin #5 a = 1; $finish; end"
                + " endmodule");
    assertThat(design.logic().inputs()).hasSize(4);
    assertThat(design.warnings()).isEmpty();
    assertThat(design.logic().signals())
        .extracting(signal -> signal.name().text())
        .containsExactly("middle");
    assertThat(design(TWO + "module spare(input a, output y); assign y = a; endmodule").warnings())
        .singleElement()
        .asString()
        .contains("outer, spare");
  }

  @Test
  void parametersKeepTheirSign() {
    Settings inner = Settings.DEFAULT.withTop("inner");
    assertThat(design(TWO, inner.withParameter("N", "2")).logic().simulate(0b1010, 0b1100))
        .containsExactly(0b1000);
    assertThat(design(TWO, inner.withParameter("N", "3")).logic().simulate(1, 2, 4))
        .containsExactly(7);
    assertThatThrownBy(design(TWO, inner.withParameter("WIDE", "3"))::logic)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("WIDE");
    assertThatThrownBy(design(TWO, Settings.DEFAULT.withTop("iner"))::logic)
        .hasMessageContaining("Did you mean 'inner'?");
  }

  @Test
  void bothDialectsAreRead() {
    assertThat(
            design("module m(input logic a, output logic y); always_comb y = !a; endmodule")
                .logic()
                .simulate(1))
        .containsExactly(~1L);
    assertThat(
            design("module m(input bit, output logic); assign logic = !bit; endmodule")
                .logic()
                .simulate(1))
        .containsExactly(~1L);
  }

  @Test
  void whatIsNotBuiltAsWrittenIsAWarning() {
    assertThat(
            design(
                    "module m(input c, r, d, output reg q = 1, output [1:0] y);\n"
                        + "always @(posedge c or posedge r) if (r) q <= 0; else q <= d;\n"
                        + "assign y[0] = typo;\n"
                        + "endmodule")
                .warnings()
                .toString())
        .contains("initial value of 'q'", "asynchronous reset", "'typo'", "'y'");
  }

  @Test
  void registersKeepTheirNamesAndUnusedOnesAreLeftOut() {
    Logic logic =
        design(
                "module m(input c, input [1:0] d, output y); reg [1:0] kept, spare; always"
                    + " @(posedge c) begin kept <= d; spare <= kept; end assign y = ^kept;"
                    + " endmodule")
            .logic();
    assertThat(logic.registers())
        .extracting(register -> register.name().text())
        .containsExactlyInAnyOrder("kept[0]", "kept[1]");
    assertThat(logic.inputs().get(logic.clock()).label()).isEqualTo("c");
  }

  @Test
  void namesAndTextStayText() {
    Path marker = folder.resolve("marker");
    Path odd = folder.resolve("a b; write_json marker; \"$(touch marker)\" *");
    Judges.write(odd.resolve("words.hex"), "1 0\n");
    Judges.write(odd.resolve("body.vh"), "reg rom [0:1]; initial $readmemh(\"words.hex\", rom);\n");
    Path file =
        Judges.write(
            odd.resolve("-p !touch marker #.v"),
            "module \\x;write_json;!touch (input \\a;b , output y);\n"
                + "`include \"body.vh\"\n"
                + "assign y = rom[\\a;b ];\n"
                + "/*\n"
                + "EOT\n"
                + "!touch marker\n"
                + "*/ endmodule");
    Design design = Design.read(file);
    assertThat(design.logic().simulate(1)).containsExactly(~1L);
    assertThat(design.logic().inputs().get(0).name().text()).isEqualTo("a;b");
    for (Settings settings :
        List.of(
            Settings.DEFAULT.withTop("x; write_json " + marker),
            Settings.DEFAULT.withParameter("N", "1; !touch marker"),
            Settings.DEFAULT.withParameter("N(1)) x(); //", "1"))) {
      assertThatThrownBy(design.with(settings)::logic).isInstanceOf(InputException.class);
    }
    assertThat(marker).doesNotExist();
    assertThat(odd.toFile().list()).hasSize(3);
  }

  @Test
  void theEnvironmentsYosysComesFirstAndNoneIsExplained() {
    Path ours = Judges.write(folder.resolve("bin/yosys"), "");
    assertThat(ours.toFile().setExecutable(true)).isTrue();
    assertThat(
            Yosys.find(
                Map.of("MASKBOOK_ENV", folder.toString(), "PATH", System.getenv("PATH")), null))
        .isEqualTo(ours);
    assertThatThrownBy(() -> Yosys.find(Map.of("PATH", folder.toString()), null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("apt install yosys");
  }

  @Test
  void anEndlessElaborationCanBeInterrupted() {
    Design endless =
        design(
            "module m(input a, output reg y); integer i; always @* for (i = 0; i < 2; i = i) y = a;"
                + " endmodule");
    Monitor impatient =
        (task, fraction) -> {
          throw new CancellationException(task);
        };
    assertThatThrownBy(endless.watchedBy(impatient)::logic)
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aMultiplierHasTheFewestAdders() {
    // 64 partial products, 48 full adders of 7 nodes and 8 half adders of 3.
    assertThat(
            VerilogReader.read(VerilogReader.Sources.of(UserFiles.packed("samples", "mul8.v"), folder), "m", VerilogReader.Options.DEFAULT,
                    Monitor.NONE)
                .logic()
                .ands())
        .isLessThanOrEqualTo(64 + 48 * 7 + 8 * 3);
  }
}
