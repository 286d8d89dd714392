package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.maskbook.cli.Main;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.RandomNetwork;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptimizationTest {
  private static final Recipe QUICK =
      Recipe.SOCRATES.withLib("pairs").withEffort("low").withLookAhead(2, 2);
  private static final String COUNTER =
      """
      .model counter
      .inputs up
      .outputs top
      .latch n0 q0 0
      .latch n1 q1 0
      .latch n2 q2 0
      .names up q0 n0
      10 1
      01 1
      .names up q0 q1 n1
      110 1
      0-1 1
      -01 1
      .names up q0 q1 q2 n2
      1110 1
      0--1 1
      -0-1 1
      --01 1
      .names q0 q1 top
      11 1
      """;

  @TempDir Path folder;

  /** A table with a row for each value; a negative result leaves the row free. */
  private static String table(int inputs, int outputs, IntUnaryOperator function) {
    StringBuilder text = new StringBuilder(".i " + inputs + "\n.o " + outputs + "\n");
    for (int x = 0; x < 1 << inputs; x++) {
      int y = function.applyAsInt(x);
      text.append(bits(x, inputs))
          .append(' ')
          .append(y < 0 ? "-".repeat(outputs) : bits(y, outputs))
          .append('\n');
    }
    return text.toString();
  }

  private static String bits(int value, int width) {
    return Integer.toBinaryString(value | 1 << width).substring(1);
  }

  private static Design design(String text, String format) {
    return Design.parse(Source.of("circuit", text), format, Settings.DEFAULT);
  }

  private static Design rd53() {
    return design(table(5, 3, Integer::bitCount), "pla");
  }

  @Test
  void everyStageOfEveryModeCountsTheOnesAndTheModesTradeAreaForDelay() {
    Map<String, Optimization> modes = Optimization.modes(rd53(), QUICK);
    for (Optimization result : modes.values()) {
      assertThat(result.stages()).hasSize(5);
      for (Optimization.Stage stage : result.stages()) {
        IntStream.range(0, 32)
            .forEach(
                x -> assertThat(value(stage.gates().toLogic(), x)).isEqualTo(Integer.bitCount(x)));
      }
    }
    assertThat(modes.get("aa").area()).isLessThan(modes.get("dd").area()).isLessThanOrEqualTo(85);
    assertThat(modes.get("dd").delay()).isLessThan(0.8 * modes.get("aa").delay());
  }

  private static int value(Logic logic, int x) {
    int inputs = logic.inputs().size();
    long[] outputs =
        logic.simulate(
            IntStream.range(0, inputs).mapToLong(i -> x >> (inputs - 1 - i) & 1).toArray());
    return Arrays.stream(outputs)
        .mapToInt(bit -> (int) (bit & 1))
        .reduce(0, (high, low) -> 2 * high + low);
  }

  @Test
  void dontCaresReachTheNetlist() {
    Optimization free =
        Optimization.of(design(table(4, 4, x -> x < 10 ? x + 3 : -1), "pla"), QUICK);
    Optimization fixed =
        Optimization.of(design(table(4, 4, x -> x < 10 ? x + 3 : 0), "pla"), QUICK);
    assertThat(free.area()).isLessThan(fixed.area());
    IntStream.range(0, 10)
        .forEach(x -> assertThat(value(free.gates().toLogic(), x)).isEqualTo(x + 3));
  }

  @ParameterizedTest
  @EnumSource(Recipe.Engine.class)
  void aDeadlineIsMetOrTheClosestCircuitIsMarked(Recipe.Engine engine) {
    Recipe recipe = QUICK.withEngine(engine);
    Optimization small = Optimization.of(rd53(), recipe);
    Optimization met = Optimization.of(rd53(), recipe.withDelay(0.8 * small.delay()));
    Optimization missed = Optimization.of(rd53(), recipe.withDelay(1));
    assertThat(met.delay()).isLessThanOrEqualTo(0.8 * small.delay());
    assertThat(met.toString()).contains("are met");
    assertThat(missed.toString()).contains("NOT MET");
    assertThat(missed.delay()).isLessThan(met.delay());
    assertThatThrownBy(
            () ->
                Optimization.of(
                    rd53(), recipe.withConstraints(Constraints.NONE.withArrival("nowhere", 1))))
        .hasMessageContaining("no input called 'nowhere'");
  }

  @Test
  void wiresConstantsAndCopiesSurviveBuffering() {
    Design design =
        design(
            ".model odd\n"
                + ".inputs a b\n"
                + ".outputs a one copy y z\n"
                + ".names one\n"
                + "1\n"
                + ".names b copy\n"
                + "1 1\n"
                + ".names a b y\n"
                + "11 0\n"
                + ".names y z\n"
                + "1 1\n",
            "blif");
    Constraints heavy = Constraints.NONE.withDrive("*", 1).withLoad("*", 30).withDelay(0);
    Gates gates = Optimization.of(design, QUICK.withConstraints(heavy)).gates();
    IntStream.range(0, 4)
        .forEach(
            x ->
                assertThat(value(gates.toLogic(), x))
                    .isEqualTo((x >> 1) * 16 + 8 + (x & 1) * 4 + (x == 3 ? 0 : 3)));
    assertThat(gates.gates())
        .filteredOn(gate -> gate.output() == 2)
        .extracting(Gates.Gate::inputs)
        .containsExactly(List.of(0));
    assertThat(
            Optimization.of(Design.equations("zero", "y = a * !a"), QUICK.withGoal(Aim.DELAY))
                .delay())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"9, 0, true", "0.1, 1, false"})
  void theCommandWritesTheClosestCircuitAndSaysWhetherItIsInTime(
      String due, int status, boolean met) {
    Path spec = Judges.write(folder.resolve("carry.eqn"), "y = a*b + c*(a + b)");
    Path netlist = folder.resolve("carry.blif");
    StringWriter out = new StringWriter();
    List<String> words =
        List.of(
            "synth",
            spec.toString(),
            "--lib",
            "pairs",
            "--effort",
            "low",
            "--required",
            "y=" + due,
            "--arrival",
            "c=2",
            "--json",
            "-o",
            netlist.toString());
    assertThat(Main.run(words, new PrintWriter(out, true), new PrintWriter(new StringWriter())))
        .isEqualTo(status);
    assertThat(out.toString()).contains("\"met\":" + met, "\"slack\":", "\"loaded_delay\":");
    assertThat(netlist).content().contains(".gate ");
  }

  @Test
  void registersStayAndTheSameRecipeGivesTheSameGates() {
    Design design = design(COUNTER, "blif");
    Recipe recipe = QUICK.withGoal(Aim.DELAY).without(Recipe.Step.MATCH);
    Gates gates = Optimization.of(design, recipe).gates();
    assertThat(gates.flipFlops()).hasSize(3);
    assertThat(
            Equivalence.of(
                    design.logic(), gates.toLogic(), Equivalence.Options.DEFAULT, Monitor.NONE)
                .verdict())
        .isEqualTo(Verdict.EQUIVALENT);
    assertThat(Optimization.of(design, recipe).gates().gates()).isEqualTo(gates.gates());
  }

  @ParameterizedTest
  @ValueSource(strings = {"osu018/osu018", "osu050/osu05"})
  void delaysWithLibertyTablesAreThoseOfOpenSta(String process) {
    String library = "/usr/share/qflow/tech/" + process + "_stdcells.lib";
    Judges.require("sta", "opensta");
    Judges.require(library, "qflow-tech-" + process.substring(0, 6));
    Recipe recipe = QUICK.withLib(library).withLookAhead(1, 1);
    compare(rd53(), recipe, library, "");
    compare(
        design(table(7, 10, x -> 5 * x + 1), "pla"),
        recipe
            .withGoal(Aim.DELAY)
            .withConstraints(Constraints.NONE.withLoad("*", 0.2).withTransition("*", 0.3)),
        library,
        "set_load 0.2 [all_outputs]; set_input_transition 0.3 [all_inputs]");
    compare(
        design(new RandomNetwork(3, 12, 120).equations(), "eqn"),
        recipe
            .withEngine(Recipe.Engine.SEARCH)
            .withConstraints(Constraints.NONE.withDrive("*", 2).withArrival("*", 0.1)),
        library,
        "set_drive 2 [all_inputs]; set_input_delay 0.1 -clock clock [all_inputs]");
    compare(design(COUNTER, "blif"), recipe, library, "");
  }

  private void compare(Design design, Recipe recipe, String library, String surroundings) {
    Optimization result =
        Optimization.of(design, recipe, folder.resolve("circuit.v"), Overwrite.DEFAULT);
    Judges.write(
        folder.resolve("time.tcl"),
        """
        read_liberty %s
        read_verilog circuit.v
        link_design %s
        create_clock -name clock -period 100 %s
        set_input_delay 0 -clock clock [all_inputs]
        set_output_delay 0 -clock clock [all_outputs]
        %s
        report_worst_slack -digits 5
        exit
        """
            .formatted(
                library,
                result.gates().name(),
                design.logic().isSequential() ? "clk" : "",
                surroundings));
    String report = Judges.run(folder, "sta", "-no_splash", "-exit", "time.tcl").output();
    Matcher slack = Pattern.compile("worst slack\\D*([\\d.]+)").matcher(report);
    assertThat(slack.find()).as(report).isTrue();
    assertThat(result.delay())
        .as(surroundings)
        .isCloseTo(100 - Double.parseDouble(slack.group(1)), withinPercentage(1));
  }
}
