package dev.maskbook.formats.yosys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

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
        Arguments.of("module m(input a, output y);\n\n  assign y = a +;\nendmodule", 3, "expected"),
        Arguments.of("module m(input a, output y);\n  assign y = a;\n", 2, "expected"),
        Arguments.of(
            "module m(input a, output y); // ü\n  wire größe = a;\nendmodule", 2, "'ö' is not"),
        Arguments.of(
            "module m(input logic a, output logic y);\n"
                + "  always_comb y = a;\n"
                + "  assign = ;\n"
                + "endmodule",
            3,
            "expected"),
        Arguments.of(
            "module m(input a, output y);\n  // absent\n  absent u(a, y);\nendmodule",
            3,
            "'absent'"),
        Arguments.of(
            "module m(input a, output y);\n`include \"no.vh\"\nendmodule", 2, "no file 'no.vh'"),
        Arguments.of(
            "module s(input a, output y); assign y = a; endmodule\n"
                + "module m(input a, output y);\n"
                + " s u(.b(a), .y(y)); endmodule",
            3,
            "port 'b'"),
        Arguments.of("module m(input a, output y);\n`ifdef A\nendmodule", 2, "no `endif"),
        Arguments.of("module m(input a, output y);\nassign y = `B;\nendmodule", 2, "no macro"),
        Arguments.of(
            "`define P(x) x +\nmodule m(input a, output y);\nassign y = `P(a);\nendmodule",
            3,
            "expected"),
        Arguments.of("module m(input a, output y);\n/* open\nendmodule", 2, "never ends"),
        Arguments.of("module m(input a, output y);\npullup(y);\nendmodule", 2, "'pullup'"),
        Arguments.of(
            "module m(inout a, output y);\nassign y = a === 1'bz;\nendmodule", 2, "with z"),
        Arguments.of(
            "module m(input a, output reg y);\ninitial begin y = 0; #5 y = 1; end\nendmodule",
            2,
            "waits"),
        Arguments.of(
            "module m(input [3:0] a, output y);\nassign y = a * 1.5 > 3;\nendmodule",
            2,
            "real number"),
        Arguments.of(
            "module m(input a, e, output y);\n"
                + "wire w = e ? a : 1'bz; assign w = e, y = w;\n"
                + "endmodule",
            2,
            "several drivers"),
        Arguments.of(
            "module m(input c, a, output y); reg q;\n"
                + "always @(posedge c) q <= a; always @(posedge c) q <= !a;\n"
                + "assign y = q; endmodule",
            2,
            "several drivers"),
        Arguments.of(
            "module m(input a, b, output y);\n"
                + "  wire p = !(a & y);\n"
                + "  assign y = !(b & p);\n"
                + "endmodule",
            1,
            "combinational loop through y, p"),
        Arguments.of(
            "module m(input a, b, output y);\n"
                + "  wire w = a & b; assign w = a | b, y = w;\n"
                + "endmodule",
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          initial-values | 'q' | reg q = 1; always @(posedge c) q <= a; assign y = q;
          initial-values | 'w' | reg w [0:1]; initial w[1] = 1; always @(posedge c) w[a] <= r; assign y = w[1];
          initial-values | 'on' | reg on = 0; always @(posedge c) on <= 1; assign y = on & a;
          sensitivity    | 'r' | reg q; always @(c or a) if (c) q = a ^ r; assign y = q;
          sensitivity    | 'n' | reg q; wire n = !a; always @a q = n; assign y = q;
          sensitivity    | 'q' | reg q; always @(posedge c or posedge r) if (r) q <= a; else q <= !q; assign y = q;
          sensitivity    | 't' | reg q, t; always @* begin q = t; t = a; end assign y = q;
          undriven       | 'w' | wire [1:0] w; assign w[0] = a, y = ^w;
          undriven       | 'v' | reg v, q; always @(posedge c) q <= v; assign y = q;
          undriven       | 'ab' | assign y = a ^ ab;
          """)
  void aDifferenceFromASimulatorIsRefusedUnlessItsKindIsAllowed(
      String kind, String name, String body) {
    String text = "module m(input c, r, a, output y);\n" + body + "\nendmodule";
    Settings others =
        Settings.DEFAULT.withAllow(kind.equals("undriven") ? "sensitivity" : "undriven");
    assertThatThrownBy(design(text, others)::logic)
        .hasMessageContainingAll("line 2,", name, "--allow " + kind);
    assertThat(design(text, Settings.DEFAULT.withAllow(kind)).warnings(Level.LOGIC).toString())
        .contains("line 2,", name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reg q = 1, p = 0; always @(posedge c) begin q <= r ? 0 : q ^ a; p <= q; end assign y = p;",
        "initial begin $dumpfile(\"m.vcd\"); $dumpvars; end always @(posedge c) if (r) $finish;"
            + " assign y = a;",
        "wire open; reg dead = 1; always @(posedge c) dead <= open; assign y = a | (open & 1'b0);",
        "wire k = 1; reg q, t; always @(a, r) begin t = a & k; q = t | r; end assign y = q;"
      })
  void whatCannotMatterIsNotRefused(String body) {
    assertThat(
            design("module m(input c, r, a, output y);" + body + "endmodule").warnings(Level.LOGIC))
        .isEmpty();
  }

  @Test
  void theBitsOfAWordShareItsNameAndItsEnable() {
    Logic logic =
        design(
                "module m(input c, w, a, input [1:0] d, output [1:0] y); reg [1:0] words [4:5];"
                    + " always @(negedge c) if (w) words[4 + a] <= d; assign y = words[4 + !a];"
                    + " endmodule")
            .logic();
    assertThat(
            logic.registers().stream()
                .collect(
                    Collectors.groupingBy(
                        bit -> bit.storage().enable(),
                        Collectors.mapping(bit -> bit.name().text(), Collectors.toSet())))
                .values())
        .containsExactlyInAnyOrder(
            Set.of("words_4[0]", "words_4[1]"), Set.of("words_5[0]", "words_5[1]"));
  }

  @Test
  void filesMakeOneDesignAndAMistakeIsInItsOwnFile() {
    Path header =
        Judges.write(folder.resolve("inc/ops.vh"), "`define JOIN(a, b = 1'b1) (a `OP b)\n");
    Path leaf =
        Judges.write(
            folder.resolve("src/leaf.v"),
            "`include \"ops.vh\"\n"
                + "module leaf(input a, b, output y);\n"
                + "assign y = `JOIN(a, b) & `JOIN(1'b0);\n"
                + "endmodule");
    Path top =
        Judges.write(
            folder.resolve("src/a.sv"),
            "module whole(input logic a, b, output y); leaf u(.*); endmodule");
    Settings settings = Settings.DEFAULT.withInclude(folder.resolve("inc").toString());
    Design design = Design.read(List.of(top, leaf), settings.withDefine("OP", "^"));
    assertThat(design.name()).isEqualTo("whole");
    assertThat(design.logic().simulate(0b1100, 0b1010)).containsExactly(0b0110);
    assertThat(design.filesRead()).contains(top, leaf, header);
    assertThatThrownBy(design.with(settings.withDefine("OP", "?"))::logic)
        .hasMessageContaining(leaf + ", line 3,");
  }

  @Test
  void aDesignUsesTheModulesOfOthersUnlessItHasItsOwn() {
    List<Design> others =
        List.of(
            design("module g(input a, output y); assign y = 0; endmodule"),
            design("module g(input a, output y); assign y = !a; endmodule"));
    String user = "module m(input a, output y); g u(a, y); endmodule ";
    assertThat(design(user).using(others).logic().simulate(1)).containsExactly(~1L);
    assertThat(
            design(user + "module g(input a, output y); assign y = a; endmodule")
                .using(others)
                .logic()
                .simulate(1))
        .containsExactly(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "`include \"../other/word\"",
        "`define F(x) `\"../x/word`\"\n`include `F(other)",
        "`include \"link\"",
        "initial $readmemh(\"link\", rom);",
        "localparam F = {\"../other\", \"/word\"}; initial $readmemh(F, rom);",
        "`define R(x) $read``x\ninitial `R(memh)(\"../other/word\", rom);"
      })
  void aFileOutsideThePermittedFoldersIsReadOnlyWithItsFolderNamed(String line) throws IOException {
    Path word =
        Judges.write(
            folder.resolve("other/word"), line.contains("include") ? "initial rom[0] = 1;" : "1");
    Path file =
        Judges.write(
            folder.resolve("src/m.v"),
            "module m(output y); reg rom [0:0];\n" + line + "\nassign y = rom[0]; endmodule");
    Files.createSymbolicLink(folder.resolve("src/link"), word);
    assertThatThrownBy(Design.read(file)::logic).hasMessageContaining("lies outside");
    Design design =
        Design.read(file, Settings.DEFAULT.withInclude(folder.resolve("other").toString()));
    assertThat(design.logic().simulate()).containsExactly(-1L);
    assertThat(design.filesRead()).contains(word);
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
        .hasMessageContaining("conda-forge yosys");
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
            VerilogReader.read(
                    VerilogReader.Sources.of(UserFiles.packed("samples", "mul8.v"), folder),
                    "m",
                    VerilogReader.Options.DEFAULT,
                    Monitor.NONE)
                .logic()
                .ands())
        .isLessThanOrEqualTo(64 + 48 * 7 + 8 * 3);
  }
}
