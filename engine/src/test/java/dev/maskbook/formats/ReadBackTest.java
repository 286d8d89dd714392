package dev.maskbook.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Synthesis;
import dev.maskbook.formats.blif.MappedBlifWriter;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.gates.Gates;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other tools read each netlist that we write, however the spec names its signals. */
class ReadBackTest {
  private static final String OSU = "/usr/share/qflow/tech/osu050/osu05_stdcells.lib";

  private static final List<String> INPUTS =
      List.of(
          "module",
          "always_comb",
          "a b",
          "größe",
          "q\"uo'te",
          "new\nline",
          "back\\",
          "x#y=z",
          "0",
          "vdd",
          "A",
          "a",
          "bus[0]",
          "bus[1]",
          "hole[0]",
          "hole[2]",
          "1GAT(0)",
          "d<1>",
          "u.v",
          "p|q",
          ".end",
          "$true",
          "a\u2028b");
  private static final List<String> OUTPUTS =
      List.of("output", "*/ y", "s[4]", "s[5]", "hole[1]", "a", "END", "3", "one");

  @TempDir static Path folder;
  private static Design design;

  @BeforeAll
  static void writeEveryFormat() {
    Judges.require(OSU, "qflow-tech-osu050");
    LogicBuilder builder = new LogicBuilder("wire");
    List<Integer> inputs = INPUTS.stream().map(Name::of).map(builder::input).toList();
    for (int i = 0; i < OUTPUTS.size() - 1; i++) {
      int both = builder.and(inputs.get(3 * i), Literal.not(inputs.get(3 * i + 1)));
      builder.name(Name.of(INPUTS.get(i) + " /* \\"), both);
      builder.output(
          Name.of(OUTPUTS.get(i)), builder.xor(both, inputs.get((3 * i + 2) % inputs.size())));
    }
    builder.output(Name.of("one"), Literal.TRUE);
    design = Design.of(builder.build());
    design.export(folder, List.of("blif", "v", "lef", "lib"));
    design.minimize().write(folder.resolve("wire.pla"), Overwrite.DEFAULT);
    Gates mapped =
        Synthesis.of(design.with(Settings.DEFAULT.withLib(OSU)), Aim.AREA, Effort.LOW).gates();
    Judges.write(folder.resolve("mapped.blif"), MappedBlifWriter.write(mapped, "a\nb \\"));
    Judges.write(folder.resolve("mapped.v"), VerilogWriter.netlist(mapped, "a\nb \\"));
  }

  /** Ports are matched by their order, since formats differ in the names that they can carry. */
  private static void assertSameFunction(Logic one, Logic other) {
    long[] inputs = new Random(1).longs(INPUTS.size()).toArray();
    assertThat(one.inputs()).hasSameSizeAs(INPUTS);
    assertThat(one.simulate(inputs)).isEqualTo(other.simulate(inputs));
  }

  private static Logic read(String file) {
    return Design.read(folder.resolve(file), Settings.DEFAULT.withLib(OSU)).logic();
  }

  /**
   * Each output's values when each input takes values that follow from its name, as Yosys spells
   * it.
   */
  private static Map<String, Long> byName(Logic logic) {
    Function<Port, String> name =
        port -> port.name().text().replaceAll("[<>]", "?").replaceFirst("^\\\\", "");
    long[] outputs =
        logic.simulate(
            logic.inputs().stream()
                .map(name)
                .mapToLong(text -> new Random(text.hashCode()).nextLong())
                .toArray());
    return IntStream.range(0, outputs.length)
        .boxed()
        .collect(Collectors.toMap(i -> name.apply(logic.outputs().get(i)), i -> outputs[i]));
  }

  @ParameterizedTest
  @ValueSource(strings = {"wire.blif", "wire.pla", "mapped.blif"})
  void abcReads(String file) {
    Judges.require("berkeley-abc", "berkeley-abc");
    String script = "read_lib " + OSU + "; read " + file + "; strash; write_aiger " + file + ".aig";
    assertThat(Judges.run(folder, "berkeley-abc", "-q", script).output())
        .doesNotContain("Constant-0", "failed");
    assertSameFunction(read(file + ".aig"), design.logic());
    assertSameFunction(read(file), design.logic());
  }

  @ParameterizedTest
  @CsvSource({
    "read_blif, wire.blif",
    "read_blif, mapped.blif",
    "read_verilog, wire.v",
    "read_verilog -sv, wire.v",
    "read_verilog -sv, mapped.v"
  })
  void yosysReads(String command, String file) {
    Judges.require("yosys", "yosys");
    // The OSU library has no constants, and ABC's name for a tie means nothing to Yosys.
    Judges.write(folder.resolve("tie.v"), "module _const1_(output z); assign z = 1; endmodule");
    String script =
        "read_liberty -ignore_miss_func "
            + OSU
            + "; read_verilog tie.v; "
            + command
            + " "
            + file
            + "; hierarchy -check -top wire; flatten; techmap; opt_clean; check -assert; write_blif"
            + " back.blif";
    assertThat(Judges.run(folder, "yosys", "-q", "-p", script)).isEqualTo(new Judges.Run(0, ""));
    assertThat(byName(read("back.blif")))
        .isEqualTo(byName(read(file.equals("mapped.blif") ? file : "wire.blif")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-g2001", "-g2005", "-g2012"})
  void icarusReads(String generation) {
    Judges.require("iverilog", "iverilog");
    assertThat(Judges.run(folder, "iverilog", generation, "-Wall", "wire.v"))
        .isEqualTo(new Judges.Run(0, ""));
  }

  @Test
  void openStaTimesTheMappedVerilog() {
    assertThat(endPoints(OSU, "mapped.v", "wire")).isEqualTo(OUTPUTS.size() - 1);
  }

  /** The macro stands in for the Verilog module, so the two must agree on every port and vector. */
  @Test
  void openStaAndYosysLinkTheMacroByTheVerilogsPorts() {
    String verilog = UserFiles.text(folder.resolve("wire.v")).text();
    String ports = verilog.substring(verilog.indexOf("(\n") + 2, verilog.indexOf("\n);"));
    String connections = ports.replaceAll("(?m)^  \\w+ (\\[\\d+:\\d+] )?(.*?)(,?)$", ".$2($2)$3");
    Judges.write(
        folder.resolve("use.v"),
        "module top(\n" + ports + ");\n\\wire  u(" + connections + ");\nendmodule\n");
    assertThat(endPoints("wire.lib", "use.v", "top")).isEqualTo(OUTPUTS.size() - 1);
    Judges.require("yosys", "yosys");
    assertThat(
            Judges.run(
                folder,
                "yosys",
                "-q",
                "-p",
                "read_liberty -lib wire.lib; read_verilog use.v; hierarchy -check -top top"))
        .isEqualTo(new Judges.Run(0, ""));
  }

  @Test
  void magicFindsEveryPinOfTheLef() {
    Judges.requireMagic();
    Judges.write(
        folder.resolve("read.tcl"),
        "scalegrid 1 2\nlef read wire.lef\nload wire\nlef write again.lef\nquit -noprompt\n");
    String deck = "/usr/share/qflow/tech/osu050/SCN3ME_SUBM.30.tech";
    assertThat(Judges.run(folder, "magic", "-dnull", "-noconsole", "-T", deck, "read.tcl").output())
        .doesNotContain("(Error)", "Unknown");
    // The brackets of a scalar, such as hole[0], are escaped.
    assertThat(UserFiles.text(folder.resolve("again.lef")).text().replace("\\", ""))
        .contains(
            design.logic().ports().stream().map(port -> "PIN " + port.label() + "\n").toList());
  }

  /** How many outputs OpenSTA finds a path to. */
  private static long endPoints(String library, String netlist, String top) {
    Judges.require("sta", "opensta");
    Judges.write(
        folder.resolve("time.tcl"),
        "read_liberty "
            + library
            + "\nread_verilog "
            + netlist
            + "\nlink_design "
            + top
            + "\n"
            + "create_clock -name c -period 100\n"
            + "set_input_delay 0 -clock c [all_inputs]\n"
            + "set_output_delay 0 -clock c [all_outputs]\n"
            + "report_checks -format end -group_count 100\n");
    String log = Judges.run(folder, "sta", "-no_splash", "-exit", "time.tcl").output();
    assertThat(log).doesNotContain("Error", "not found");
    return log.lines().filter(line -> line.endsWith("(MET)")).count();
  }
}
