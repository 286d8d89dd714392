package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.FunctionCheck;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.CircuitSimulator;
import dev.maskbook.simulation.LogicSimulator;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** One design with every kind of storage and of clock, at every level. */
class EveryStorageTest {
  private static final String KINDS =
      """
      .model kinds
      .inputs clk d e r s
      .outputs pad seen q1 q2 q3 q4 q5 l1 l2 l3 l4 g half slow self once
      .subckt $_TBUF_ A=q1 E=e Y=pad
      .names pad seen
      1 1
      .latch d q1 re clk 3
      .latch q1 q2 fe clk 3
      .subckt $_DFF_PN0_ C=clk D=q1 R=r Q=q3
      .subckt $_DFF_NN1_ C=clk D=q2 R=r Q=q4
      .subckt $_DFFSR_PPN_ C=clk D=q3 S=s R=r Q=q5
      .latch q2 l1 ah clk 3
      .latch e l2 al clk 3
      .subckt $_DLATCH_PN0_ E=e D=d R=r Q=l3
      .subckt $_DLATCHSR_PPN_ E=clk D=d S=s R=r Q=l4
      .names clk l2 gated
      11 1
      .latch q1 g re gated 3
      .names half other
      0 1
      .subckt $_DFF_PN0_ C=clk D=other R=r Q=half
      .latch d slow re half 3
      .latch e self ah e 3
      .names clk once own
      10 1
      .subckt $_DFF_PN0_ C=own D=d R=r Q=once
      """;
  private static final int INPUTS = 5;
  private static final int STEPS = 600;
  private static final Design DESIGN = design(KINDS, Settings.DEFAULT);

  @TempDir Path folder;

  private static Design design(String blif, Settings settings) {
    return Design.parse(Source.of("kinds", blif), "blif", settings);
  }

  /** One input changes at each step. The first few store a value in every register. */
  private static List<Integer> toggles() {
    List<Integer> toggles = new ArrayList<>(List.of(2, 0, 0, 0, 0, 3, 0, 0, 0, 0));
    new SplittableRandom(1).ints(STEPS, -2, INPUTS).forEach(pin -> toggles.add(Math.max(0, pin)));
    return toggles;
  }

  /**
   * The outputs after each of the random steps. While the pad is let go, the outside gives it d.
   */
  private static List<String> run(Simulator simulator) {
    boolean[] levels = new boolean[INPUTS];
    List<String> rows = new ArrayList<>();
    IntStream.range(0, INPUTS).forEach(port -> simulator.set(port, State.ZERO));
    simulator.settle();
    for (int pin : toggles()) {
      levels[pin] = !levels[pin];
      simulator.set(pin, State.of(levels[pin]));
      simulator.set(INPUTS, levels[2] ? State.Z : State.of(levels[1]));
      simulator.settle();
      rows.add(
          IntStream.range(INPUTS, DESIGN.logic().ports().size())
              .mapToObj(simulator::get)
              .map(
                  state ->
                      state == State.ONE
                          ? "1"
                          : state == State.ZERO ? "0" : state.name().toLowerCase(Locale.ROOT))
              .collect(Collectors.joining()));
    }
    return rows.subList(rows.size() - STEPS, rows.size());
  }

  @ParameterizedTest
  @CsvSource({"scn3me, rows", "scmos, channels"})
  void theMasksDoWhatTheLogicDoes(String process, String style) {
    Design design = DESIGN.with(Settings.DEFAULT.withTech(process).withStyle(style));
    List<String> wanted = run(LogicSimulator.of(design.logic()));
    assertThat(wanted).allMatch(row -> row.matches("[01]+"));
    assertThat(run(LogicSimulator.of(design.gates()))).isEqualTo(wanted);
    assertThat(
            run(
                CircuitSimulator.ofMasks(
                    design.check(), design.circuit(), design.technology(), false, Monitor.NONE)))
        .isEqualTo(wanted);
    assertThat(design.timing().delayNs()).isPositive();
    List<Path> files = design.export(folder, List.of("cif", "spice"));
    Judges.requireMagic();
    assertThat(
            Judges.masks(files.get(0), "--spice", files.get(1), "--deck", process)
                .get("clean")
                .asBoolean())
        .isTrue();
  }

  @Test
  void theExportedNetlistRunsInIcarusAsTheLogicDoes() {
    Judges.require("iverilog", "iverilog");
    int outputs = DESIGN.logic().outputs().size();
    StringBuilder bench =
        new StringBuilder(
            "module bench; reg [0:4] i; wire [0:"
                + (outputs - 1)
                + "] o; assign o[0] = i[2] ? 1'bz : i[1];\nkinds dut (");
    bench.append(
        IntStream.range(0, INPUTS + outputs)
            .mapToObj(port -> port < INPUTS ? "i[" + port + "]" : "o[" + (port - INPUTS) + "]")
            .collect(Collectors.joining(", ")));
    bench.append(");\ninitial begin #1 i = 0; #1;\n");
    toggles()
        .forEach(
            pin -> bench.append("i[" + pin + "] = !i[" + pin + "]; #1 $display(\"%b\", o);\n"));
    bench.append(
        "end endmodule\n"
            + VerilogWriter.write(DESIGN.gates(), Samples.PROVENANCE)
                .replace("output pad", "inout pad"));
    Judges.run(
        folder,
        "iverilog",
        "-o",
        "bench",
        Judges.write(folder.resolve("bench.v"), bench.toString()));
    assertThat(Judges.run(folder, "vvp", "bench").output().lines())
        .endsWith(run(LogicSimulator.of(DESIGN.logic())).toArray(String[]::new));
  }

  @Test
  void theFunctionCheckFailsOnAnyGateMovedToAnotherNet() {
    Circuit circuit = DESIGN.circuit();
    for (int i = 0; i < circuit.transistors().size(); i += 7) {
      List<Transistor> devices = new ArrayList<>(circuit.transistors());
      Transistor device = devices.get(i);
      devices.set(i, device.on(device.gate() == 1 ? 2 : 1, device.drain(), device.source()));
      assertThat(FunctionCheck.of(circuit.with(devices), DESIGN.logic(), Monitor.NONE).verdict())
          .as(device.name())
          .isEqualTo(Verdict.DIFFERENT);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "q2 fe, q2 re",
    "l1 ah, l1 al",
    "l1 ah, l1 re",
    "re gated, re clk",
    "re half, re other",
    "_NN1_, _NN0_",
    "_NN1_, _NP1_",
    "E=e Y, E=s Y"
  })
  void theFunctionCheckTellsOneKindAndClockFromAnother(String right, String wrong) {
    assertThat(
            FunctionCheck.of(
                    DESIGN.circuit(),
                    design(KINDS.replace(right, wrong), Settings.DEFAULT).logic(),
                    Monitor.NONE)
                .verdict())
        .isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void itsBlifReadsBackAsTheSameLogic() {
    String once = BlifWriter.write(DESIGN.logic(), Samples.PROVENANCE);
    assertThat(once).contains(" fe ", " ah ", " al ", "$_DFFSR_", "$_DLATCH_", "$_TBUF_");
    assertThat(run(LogicSimulator.of(design(once, Settings.DEFAULT).logic())))
        .isEqualTo(run(LogicSimulator.of(DESIGN.logic())));
  }

  @Test
  void sizingMakesItFasterAndLeavesTheCellsInsidesAlone() {
    Design sized =
        DESIGN.with(Settings.DEFAULT.withGoal(Goal.delay(0.9 * DESIGN.timing().delayNs())));
    assertThat(sized.timing().delayNs()).isLessThan(DESIGN.timing().delayNs());
    FlipFlops.of(DESIGN.circuit()).stream()
        .flatMap(FlipFlops.Found::keepers)
        .forEach(
            device ->
                assertThat(sized.circuit().transistors().get(device).widthNm())
                    .isEqualTo(DESIGN.circuit().transistors().get(device).widthNm()));
  }

  @ParameterizedTest
  @CsvSource({"scn3me", "scmos"})
  void gatedAndInvertedClocksAreAsDeepAsThePlainOne(String process) {
    StringBuilder blif =
        new StringBuilder(".inputs clk e q0\n.outputs q90\n.names clk e gated\n11 1\n");
    for (int i = 0; i < 90; i++) {
      blif.append(
          i % 9 == 0
              ? ".subckt $_DFF_NN0_ C=clk R=e D=q" + i + " Q=q" + (i + 1) + "\n"
              : ".latch q" + i + " q" + (i + 1) + (i % 3 == 0 ? " re clk\n" : " re gated\n"));
    }
    Circuit circuit = design(blif.toString(), Settings.DEFAULT.withTech(process)).circuit();
    int[] depths = new int[circuit.nets().size()];
    Arrays.fill(depths, 1, depths.length, Integer.MIN_VALUE);
    for (StaticStages.Found stage : StaticStages.inOrder(StaticStages.of(circuit).stages())) {
      depths[stage.output()] =
          1 + stage.inputs().stream().mapToInt(net -> depths[net]).max().orElseThrow();
    }
    IntSummaryStatistics clocks =
        FlipFlops.of(circuit).stream().mapToInt(cell -> depths[cell.clock()]).summaryStatistics();
    assertThat(clocks.getMin()).isGreaterThan(1).isGreaterThanOrEqualTo(clocks.getMax() - 1);
  }

  @ParameterizedTest
  @EnumSource(
      value = Level.class,
      names = {"LOGIC", "GATES", "CIRCUIT"})
  void aPadIsLetGoAndReadFromOutside(Level level) {
    Design design =
        design(
            ".inputs a e\n.outputs seen pad\n.subckt $_TBUF_ A=a E=e Y=pad\n.names pad seen\n1 1\n",
            Settings.DEFAULT);
    Simulation.Options options = Simulation.Options.DEFAULT.withLevel(level);
    assertThat(Simulation.of(design, "", options).bits("pad")).containsExactly("Z", "0", "Z", "1");
    assertThat(Simulation.of(design, "a=0,0,1 e=0,0,1 pad=1,0,z", options).bits("seen"))
        .containsExactly("1", "0", "1");
  }

  @Test
  void aRunClocksTheInputThatHasMostFlipFlops() {
    assertThat(Simulation.of(DESIGN, "d=0 e=0 s=0 r=0,1,1,1").numbers("half"))
        .containsExactly(0L, 0L, 1L, 0L);
  }

  /** With the select unknown, only a cover with the consensus term keeps the clear released. */
  @Test
  void aMultiplexerOfClearsHasNoHazard() {
    Design design =
        design(
            ".inputs clk d a b s\n"
                + ".outputs q\n"
                + ".names s a b r\n"
                + "11- 1\n"
                + "0-1 1\n"
                + ".subckt $_DFF_PN0_ C=clk D=d R=r Q=q\n",
            Settings.DEFAULT);
    Simulator gates = LogicSimulator.of(design.gates());
    IntStream.range(0, 5).forEach(port -> gates.set(port, State.of(port > 0)));
    gates.settle();
    gates.set(0, State.ONE);
    gates.settle();
    gates.set(4, State.X);
    gates.settle();
    assertThat(gates.get(5)).isEqualTo(State.ONE);
  }
}
