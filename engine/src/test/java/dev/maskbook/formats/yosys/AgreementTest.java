package dev.maskbook.formats.yosys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our reading of Verilog against Icarus Verilog's and Yosys's own. */
class AgreementTest {
  private static final int BATCH = 25;

  @TempDir Path folder;

  @BeforeEach
  void requireYosys() {
    Judges.require("yosys", "yosys");
  }

  /** The first seed of each batch of modules. */
  static LongStream batches() {
    return LongStream.iterate(
        1, seed -> seed <= Long.getLong("maskbook.seeds", BATCH), seed -> seed + BATCH);
  }

  static Stream<String> samples() {
    return Boolean.getBoolean("maskbook.sweep")
        ? Stream.of("eq8", "ripple8", "add32", "mul8")
        : Stream.of("eq8", "ripple8");
  }

  @ParameterizedTest
  @MethodSource("batches")
  void randomModulesRunAsInIcarus(long first) {
    Icarus.assertAgrees(
        LongStream.range(first, first + BATCH)
            .mapToObj(seed -> read(RandomVerilog.module(seed), seed % 2 == 0))
            .toList(),
        folder);
  }

  /** The test above holds the logic to the source, and this one holds the netlist to the logic. */
  @ParameterizedTest
  @MethodSource("batches")
  void soDoTheirExportedNetlists(long first) {
    Icarus.assertAgrees(
        LongStream.range(first, first + BATCH / 5)
            .mapToObj(
                seed ->
                    Design.parse(
                        Source.of("dut" + seed, RandomVerilog.module(seed)), "v", Settings.DEFAULT))
            .map(
                design ->
                    new Icarus.Subject(VerilogWriter.netlist(design.gates(), ""), design.logic()))
            .toList(),
        folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "input [5:0] a, b, output [6:0] c); assign c = {a & b | (a ^ b) & c[5:0], 1'b0};",
        "input signed [3:0] a, b, output signed [7:0] p, q, r); assign p = a * b, q = a / b, r = a"
            + " % b;",
        "input signed [2:0] a, b, output signed [7:0] p); assign p = a ** b;",
        "input [2:0] a, output [3:0] y); reg [3:0] rom [0:7]; integer i; initial for (i = 0; i < 8;"
            + " i = i + 1) rom[i] = i * i; assign y = rom[a];",
        "input [2:0] a, output reg [1:0] y); always @* case (a) 0: y = 1; 1, 5: y = 2; 2: y ="
            + " 2'bx0; 7: y = 3; default: y = 2'bxx; endcase",
        "input clk, d, output reg p, q); always @(posedge clk) p <= clk & d; always @(negedge clk)"
            + " if (!clk) q <= p;",
        "input [11:4] a, input [0:3] b, output [2:5] y); assign y = a[7:4] + a[11:8] - b;",
        "input clk, rst, d, output reg [1:0] q); wire n = !rst; always @(posedge clk or negedge n)"
            + " if (!n) q <= 2; else q <= {q[0], d};",
        "input [3:0] a, output [2:0] y); function [2:0] ones(input [3:0] v); integer i; begin ones"
            + " = 0; for (i = 0; i < 4; i = i + 1) ones = ones + v[i]; end endfunction assign y ="
            + " ones(a);"
      })
  void idiomsRunAsInIcarus(String rest) {
    Icarus.assertAgrees(
        List.of(
            read("module ripple(" + rest + " endmodule", false),
            read("module ahead(" + rest + " endmodule", true)),
        folder);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void masksComputeWhatYosysSynthesises(String name) {
    Source source = UserFiles.packed("samples", name + ".v");
    Judges.write(folder.resolve("source.v"), source.text());
    assertThat(
            Judges.run(
                    folder,
                    "yosys",
                    "-q",
                    "-p",
                    "synth -flatten -auto-top -noabc; write_blif theirs.blif",
                    "source.v")
                .status())
        .isZero();
    Judges.assertClean(
        sample(name), folder, "gds", UserFiles.text(folder.resolve("theirs.blif")).text());
  }

  @Test
  void theAccumulatorRunsAsInIcarusAtGatesAndAtMasks() {
    Design design = sample("acc16");
    Logic logic = design.logic();
    List<String> stimulus = Icarus.stimulus(logic, 400, 1);
    List<String> expected =
        Icarus.run(UserFiles.packed("samples", "acc16.v").text(), "acc16", logic, stimulus, folder);
    assertThat(expected.stream().distinct().count()).isGreaterThan(50);
    String values =
        IntStream.range(0, logic.inputs().size())
            .filter(input -> input != logic.clock())
            .mapToObj(
                input ->
                    logic.inputs().get(input).name()
                        + "="
                        + stimulus.stream()
                            .map(row -> row.substring(input, input + 1))
                            .collect(Collectors.joining(",")))
            .collect(Collectors.joining(" "));
    for (Level level : List.of(Level.GATES, Level.MASKS)) {
      Simulation run = Simulation.of(design, values, Simulation.Options.DEFAULT.withLevel(level));
      List<List<String>> columns =
          Stream.of("addr", "wdata", "we", "halted").map(run::bits).toList();
      for (int cycle = 1; cycle < stimulus.size(); cycle++) {
        int row = cycle;
        assertThat(
                columns.stream()
                    .map(column -> new StringBuilder(column.get(row)).reverse())
                    .collect(Collectors.joining()))
            .as("%s, cycle %d", level, cycle)
            .isEqualToIgnoringCase(expected.get(cycle));
      }
    }
    if (Boolean.getBoolean("maskbook.sweep")) {
      Judges.assertClean(design, folder, "gds", null);
    }
  }

  @Test
  void abcProvesTheAccumulatorEqualToWhatYosysSynthesises() {
    Judges.require("berkeley-abc", "berkeley-abc");
    Judges.write(folder.resolve("source.v"), UserFiles.packed("samples", "acc16.v").text());
    Judges.write(
        folder.resolve("ours.blif"), BlifWriter.write(sample("acc16").logic(), Samples.PROVENANCE));
    Judges.run(
        folder,
        "yosys",
        "-q",
        "-p",
        "synth -auto-top -noabc; dffunmap; write_blif theirs.blif",
        "source.v");
    assertThat(Judges.run(folder, "berkeley-abc", "-c", "dsec ours.blif theirs.blif").output())
        .contains("Networks are equivalent");
  }

  private static Design sample(String name) {
    return Design.parse(
        UserFiles.packed("samples", name + ".v").rest(name, 0), "v", Settings.DEFAULT);
  }

  private static Icarus.Subject read(String verilog, boolean lookAhead) {
    return new Icarus.Subject(
        verilog,
        VerilogReader.read(
                VerilogReader.Sources.of(Source.of("dut", verilog), Path.of("")),
                "dut",
                VerilogReader.Options.DEFAULT.withLookAhead(lookAhead),
                Monitor.NONE)
            .logic());
  }
}
