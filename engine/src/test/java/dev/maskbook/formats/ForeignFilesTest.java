package dev.maskbook.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.formats.genlib.GenlibReader;
import dev.maskbook.formats.liberty.LibertyReader;
import dev.maskbook.formats.pla.KissReader;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Stepper;
import dev.maskbook.run.Monitor;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as Yosys and ABC write them, made by running those tools. */
class ForeignFilesTest {
  private static final String OSU = "/usr/share/qflow/tech/osu050/osu05_stdcells.lib";

  /** The carry leaves {@code slices} and comes back into it, which is no loop. */
  private static final String ADDER =
      """
      module slices(input [1:0] a, b, input carry_in, output [1:0] s, output low_carry, high_carry);
        assign {low_carry, s[0]} = a[0] + b[0];
        assign {high_carry, s[1]} = a[1] + b[1] + carry_in;
      endmodule
      module top(input [1:0] a, b, input \\odd.name , unused, output [2:0] s, output pick, zero, one, same);
        wire k;
        slices u(a, b, k, s[1:0], k, s[2]);
        assign pick = \\odd.name ? a[1] : !b[0], zero = 0, one = 1, same = a[0];
      endmodule
      """;

  private static final String COUNTER =
      """
      module top(input clk, clear, enable, output reg [2:0] q);
        always @(posedge clk) if (clear) q <= 5; else if (enable) q <= q + 1;
      endmodule
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void runTheTools() {
    Judges.require("yosys", "yosys");
    Judges.require("berkeley-abc", "berkeley-abc");
    Judges.require(OSU, "qflow-tech-osu050");
    Judges.write(folder.resolve("adder.v"), ADDER);
    Judges.write(folder.resolve("counter.v"), COUNTER);
    yosys(
        "read_verilog adder.v; synth -noabc -top top; write_blif -attr -param -cname -iname -iattr"
            + " -conn attributes.blif; write_blif hierarchy.blif; flatten; opt_clean -purge;"
            + " write_blif flat.blif; write_blif -impltf -noalias implied.blif; write_blif -icells"
            + " cells.blif; write_blif -icells -gates gates.blif; aigmap; write_aiger -symbols"
            + " yosys.aig; write_aiger -ascii -symbols yosys.aag; design -reset; read_verilog"
            + " counter.v; synth -noabc; write_blif counter-cells.blif; dffunmap; write_blif"
            + " counter.blif; aigmap; write_aiger -symbols counter.aig");
    abc(
        "read flat.blif; write_eqn nodes.eqn; write_blif abc.blif; strash; write_eqn ands.eqn;"
            + " write_bench luts.bench; write_bench -l gates.bench; write_aiger -s abc.aig;"
            + " write_aiger -s -c compact.aig; &get -n; &w extended.aig; if -K 4; write_bench"
            + " wide.bench; write_blif luts.blif; collapse; write_pla cubes.pla; write_pla -m"
            + " minterms.pla; read_lib "
            + OSU
            + "; strash; map; write_blif mapped.blif; write_genlib abc.genlib; write_lib abc.lib;"
            + " read counter.blif; strash; write_blif counter-abc.blif; write_bench"
            + " counter-luts.bench; write_bench -l counter.bench; zero; write_aiger -s -c"
            + " counter-compact.aig");
    yosys(
        "read_liberty -lib "
            + OSU
            + "; read_blif mapped.blif; write_blif -blackbox -top top boxes.blif");
  }

  private static void yosys(String script) {
    Judges.Run run = Judges.run(folder, "yosys", "-q", "-p", script);
    assertThat(run.status()).as(run.output()).isZero();
  }

  private static void abc(String script) {
    assertThat(Judges.run(folder, "berkeley-abc", "-q", script).output()).doesNotContain("Error");
  }

  private static Logic logic(String file) {
    return Design.read(folder.resolve(file), "top", Settings.DEFAULT.withLib(OSU)).logic();
  }

  private static long[] inputs(Logic logic, Map<String, Long> values) {
    return logic.inputs().stream()
        .mapToLong(port -> values.getOrDefault(port.name().text(), 0L))
        .toArray();
  }

  private static Map<String, Long> outputs(Logic logic, long[] values) {
    return IntStream.range(0, logic.outputs().size())
        .boxed()
        .collect(Collectors.toMap(i -> logic.outputs().get(i).name().text(), i -> values[i]));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "attributes.blif",
        "hierarchy.blif",
        "flat.blif",
        "implied.blif",
        "cells.blif",
        "gates.blif",
        "yosys.aig",
        "yosys.aag",
        "nodes.eqn",
        "ands.eqn",
        "abc.blif",
        "luts.blif",
        "mapped.blif",
        "boxes.blif",
        "luts.bench",
        "gates.bench",
        "wide.bench",
        "abc.aig",
        "compact.aig",
        "extended.aig",
        "cubes.pla",
        "minterms.pla"
      })
  void theAdderAdds(String file) {
    List<String> names = List.of("a[0]", "a[1]", "b[0]", "b[1]", "odd.name", "unused");
    Map<String, Long> in =
        names.stream()
            .collect(
                Collectors.toMap(name -> name, name -> TruthTable.variable(names.indexOf(name))));
    long carry = in.get("a[0]") & in.get("b[0]");
    long differ = in.get("a[1]") ^ in.get("b[1]");
    Logic logic = logic(file);
    assertThat(logic.inputs()).hasSameSizeAs(names);
    assertThat(outputs(logic, logic.simulate(inputs(logic, in))))
        .isEqualTo(
            Map.of(
                "s[0]",
                in.get("a[0]") ^ in.get("b[0]"),
                "s[1]",
                differ ^ carry,
                "s[2]",
                differ & carry | in.get("a[1]") & in.get("b[1]"),
                "pick",
                in.get("odd.name") & in.get("a[1]") | ~in.get("odd.name") & ~in.get("b[0]"),
                "zero",
                0L,
                "one",
                -1L,
                "same",
                in.get("a[0]")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "counter-cells.blif",
        "counter.blif",
        "counter.aig",
        "counter-abc.blif",
        "counter-luts.bench",
        "counter.bench",
        "counter-compact.aig"
      })
  void theCounterCounts(String file) {
    Logic logic = logic(file);
    Stepper stepper = new Stepper(logic);
    stepper.step(inputs(logic, Map.of("clear", 1L)));
    Random random = new Random(1);
    long count = 5;
    for (int cycle = 0; cycle < 40; cycle++) {
      long enable = random.nextInt(2);
      Map<String, Long> q = outputs(logic, stepper.step(inputs(logic, Map.of("enable", enable))));
      assertThat(q.get("q[0]") & 1 | (q.get("q[1]") & 1) << 1 | (q.get("q[2]") & 1) << 2)
          .isEqualTo(count);
      count = (count + enable) % 8;
    }
  }

  @Test
  void yosysCellsBehaveAsYosysExpandsThem() {
    StringBuilder body = new StringBuilder();
    List<String> cells =
        Stream.of(
                "BUF A",
                "NOT A",
                "AND AB",
                "NAND AB",
                "OR AB",
                "NOR AB",
                "XOR AB",
                "XNOR AB",
                "ANDNOT AB",
                "ORNOT AB",
                "MUX ABS",
                "NMUX ABS",
                "AOI3 ABC",
                "OAI3 ABC",
                "AOI4 ABCD",
                "OAI4 ABCD",
                "DFF_P D",
                "DFF_PN0 DR",
                "DFF_PP1 DR",
                "DFFE_PN DE",
                "DFFE_PP1N DRE",
                "SDFF_PN1 DR",
                "SDFFE_PP0N DRE",
                "SDFFCE_PN1P DRE",
                "DFFSR_PNP DSR",
                "DFFSRE_PPNP DSRE",
                "ALDFF_PN DL",
                "ALDFFE_PPP DLE")
            .toList();
    for (int i = 0; i < cells.size(); i++) {
      String[] words = cells.get(i).split(" ");
      String pins = words[1].replaceAll(".", ".$0($0_), ").replace(".L(", ".AD(A_), .L(");
      String output = words[0].contains("DFF") ? ".C(clk), .Q" : ".Y";
      body.append("\\$_" + words[0] + "_ u" + i + "(" + pins + output + "(y[" + i + "]));\n");
    }
    Judges.write(
        folder.resolve("all.v"),
        "module top(input clk, A_, B_, C_, D_, E_, L_, R_, S_, output ["
            + (cells.size() - 1)
            + ":0] y);\n"
            + body
            + "endmodule");
    yosys(
        "read_verilog -icells all.v; write_blif -icells all.blif; async2sync; dffunmap; techmap;"
            + " write_blif expanded.blif");
    Simulation.Options options = Simulation.Options.DEFAULT.withCycles(400).withClear();
    assertThat(Simulation.of(Design.of(logic("all.blif")), "", options).bits("y").subList(1, 400))
        .isEqualTo(
            Simulation.of(Design.of(logic("expanded.blif")), "", options)
                .bits("y")
                .subList(1, 400));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          always @(posedge c) q <= d ^ e;    | proc         | 'techmap'
          """)
  void whatCannotBeBuiltIsRefusedByName(String block, String passes, String reason) {
    Judges.write(
        folder.resolve("odd.v"),
        "module top(input c, d, e, output reg q); " + block + " endmodule");
    yosys("read_verilog odd.v; " + passes + "; write_blif odd.blif");
    assertThatThrownBy(() -> logic("odd.blif")).hasMessageContainingAll("odd.blif, line", reason);
  }

  @Test
  void readsTheStateTableThatYosysExtracts() {
    Judges.write(
        folder.resolve("machine.v"),
        """
        module top(input clk, rst, go, output done);
          (* fsm_encoding = "auto" *) reg [1:0] state;
          always @(posedge clk)
            if (rst) state <= 0;
            else case (state) 0: if (go) state <= 1; 1: state <= 2; 2: state <= 0; endcase
          assign done = state == 2;
        endmodule
        """);
    yosys(
        "read_verilog machine.v; proc; opt -nodffe -nosdff; fsm -nomap -norecode; fsm_export -o"
            + " machine.kiss2");
    KissReader.Result read =
        KissReader.read(UserFiles.text(folder.resolve("machine.kiss2")), "m", Monitor.NONE);
    assertThat(read.machine().states()).hasSize(3);
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void abcsCopiesOfALibraryHaveItsCells() {
    Library original = LibertyReader.read(UserFiles.text(Path.of(OSU)), "osu");
    Library genlib = GenlibReader.read(UserFiles.text(folder.resolve("abc.genlib")), "osu");
    Library liberty = LibertyReader.read(UserFiles.text(folder.resolve("abc.lib")), "osu");
    assertThat(original.gates()).hasSizeGreaterThan(20);
    for (GateType gate : original.gates()) {
      GateType copy = liberty.gate(gate.name()).orElseThrow();
      assertThat(copy.function()).isEqualTo(gate.function());
      assertThat(genlib.gate(gate.name()).orElseThrow().area()).isEqualTo(gate.area());
      for (int pin = 0; pin < gate.pins().size(); pin++) {
        assertThat(copy.pins().get(pin).delay())
            .as(gate.name())
            .isCloseTo(gate.pins().get(pin).delay(), within(1e-4));
      }
    }
  }

  @Test
  void veryWideCoversAreRead() {
    int width = 300;
    String names =
        IntStream.range(0, width).mapToObj(i -> "i" + i).collect(Collectors.joining(" "));
    Judges.write(
        folder.resolve("wide.eqn"),
        "INORDER = "
            + names
            + ";\nOUTORDER = y z;\ny = "
            + names.replace(' ', '*')
            + ";\nz = "
            + names.replace(' ', '+')
            + ";\n");
    abc(
        "read_eqn wide.eqn; collapse; sop; write_blif wide.blif; write_pla wide.pla; write_eqn"
            + " again.eqn");
    assertThat(UserFiles.text(folder.resolve("wide.blif")).text())
        .contains("\\\n", "0".repeat(width) + " 0");
    long[] inputs = IntStream.range(0, width).mapToLong(i -> i == 217 ? 0b1010 : 0b1100).toArray();
    for (String file : List.of("wide.blif", "wide.pla", "again.eqn")) {
      assertThat(logic(file).simulate(inputs)).as(file).containsExactly(0b1000, 0b1110);
    }
  }
}
