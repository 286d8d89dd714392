package dev.maskbook.circuit.characterisation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Pin;
import dev.maskbook.library.Storage;
import dev.maskbook.library.StorageCircuit;
import dev.maskbook.library.TruthTable;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every shipped cell, as extracted from masks, against ngspice. */
class StorageTimingTest {
  private static final String CELLS =
      """
      .inputs clk d r s
      .outputs a b c e f g h i j k
      .latch d a re clk 3
      .latch d b fe clk 3
      .subckt $_DFF_PN0_ C=clk D=d R=r Q=c
      .subckt $_DFF_PP1_ C=clk D=d R=s Q=e
      .subckt $_DFFSR_PPN_ C=clk D=d S=s R=r Q=f
      .latch d g ah clk 3
      .latch d h al clk 3
      .subckt $_DLATCH_PN0_ E=clk D=d R=r Q=i
      .subckt $_DLATCHSR_PPN_ E=clk D=d S=s R=r Q=j
      .subckt $_TBUF_ A=d E=s Y=k
      """;

  @TempDir Path folder;
  private final SoftAssertions softly = new SoftAssertions();
  private double supply;

  @ParameterizedTest
  @CsvSource({"scn3me, 0.2, 3", "scmos, 1, 15"})
  void everyCellAgreesWithNgspiceAndTakesSlowEdges(String process, double edgeNs, double phaseNs) {
    Design design =
        Design.parse(Source.of("cells", CELLS), "blif", Settings.DEFAULT.withTech(process));
    assertThat(design.settings().library(design.technology()).storage()).hasSize(10);
    compare(design, design.technology(), edgeNs, phaseNs);
  }

  @Test
  void aFlipFlopWhoseFirstStageIsPlacedFarAwayHasALongerSetUpTime() {
    Design design =
        Design.parse(
            Source.of("cell", ".inputs clk d\n.outputs a\n.latch d a re clk 3\n"),
            "blif",
            Settings.DEFAULT);
    FlipFlops.Found found = FlipFlops.of(design.circuit()).get(0);
    List<Parasitics.Net> nets = new ArrayList<>(design.parasitics().nets());
    nets.set(found.net("low"), new Parasitics.Net(400, 0, nets.get(found.net("low")).junctions()));
    List<Double> setUpsNs =
        Stream.of(design.parasitics(), new Parasitics(nets))
            .map(
                wires ->
                    new StorageTiming(design.circuit(), wires, design.technology(), Monitor.NONE)
                        .of(found, 0.8))
            .map(cell -> cell.pins().get(cell.dataPin()).margin(Pin.Check.Kind.SETUP, false, 0, 0))
            .toList();
    assertThat(setUpsNs.get(1)).isGreaterThan(3 * setUpsNs.get(0));
  }

  /** The foundry's models are slow, so it takes -Dmaskbook.corners=true to try every cell. */
  @Test
  void soDoThoseOfSky130AtEveryCorner() {
    Judges.require("ngspice", "ngspice");
    Judges.sky130A();
    String cells =
        Boolean.getBoolean("maskbook.corners")
            ? CELLS
            : ".inputs clk d\n.outputs a\n.latch d a re clk 3\n";
    Design design =
        Design.parse(Source.of("cells", cells), "blif", Settings.DEFAULT.withTech("sky130"));
    compare(design, design.technology().at("ss"), 0.2, 1.6);
    compare(design, design.technology().at("ff"), 0.07, 0.6);
    compare(design, design.technology().at("tt"), 0.1, 0.9);
  }

  @AfterEach
  void nothingMissed() {
    softly.assertAll();
  }

  private void compare(Design design, Technology technology, double edgeNs, double phaseNs) {
    supply = technology.requireElectrical().supplyV();
    StorageTiming timing =
        new StorageTiming(design.circuit(), design.parasitics(), technology, Monitor.NONE);
    List<FlipFlops.Found> cells = FlipFlops.of(design.circuit());
    assertThat(cells)
        .extracting(FlipFlops.Found::cell)
        .doesNotHaveDuplicates()
        .hasSameSizeAs(design.logic().outputs());
    for (FlipFlops.Found found : cells) {
      StorageTiming.Alone alone = timing.alone(found);
      String deck =
          DeckWriter.circuit(
              alone.circuit(),
              Conditions.DEFAULT.with(
                  Constraints.NONE.withLoad(Constraints.ALL, timing.loadFf(found))),
              alone.parasitics(),
              technology,
              Samples.PROVENANCE);
      Bench bench =
          new Bench(
              timing.of(found, edgeNs),
              found.storage(),
              deck,
              edgeNs,
              phaseNs,
              timing.loadFf(found));
      for (boolean value : new boolean[] {false, true}) {
        bench.compare(value);
      }
      if (found.storage().trigger() == Storage.Trigger.EDGE) {
        bench.togglesOncePerCycle(5 * phaseNs);
        if (technology.name().equals("scn3me")) {
          bench.compareRecovery(false);
          bench.compareRecovery(true);
          bench.comparePulse();
        }
      }
    }
  }

  /** One cell in a deck. It stores an old value in the first phases, and is tried at the fourth. */
  private final class Bench {
    private final GateType cell;
    private final Storage<Long> storage;
    private final String deck;
    private final double edgeNs;
    private final double phaseNs;
    private final double loadFf;
    private final boolean opens;
    private final boolean isFlipFlop;

    Bench(
        GateType cell,
        Storage<Long> storage,
        String deck,
        double edgeNs,
        double phaseNs,
        double loadFf) {
      this.cell = cell;
      this.storage = storage;
      this.deck = deck;
      this.edgeNs = edgeNs;
      this.phaseNs = phaseNs;
      this.loadFf = loadFf;
      opens = StorageCircuit.activeLevel(storage.clock());
      isFlipFlop = storage.trigger() == Storage.Trigger.EDGE;
    }

    void compare(boolean value) {
      boolean level = value == StorageCircuit.activeLevel(storage.data());
      String clock = cell.inputs().get(cell.clockPin());
      String data = cell.inputs().get(cell.dataPin());
      double now = 4 * phaseNs;
      String pulses = wave(!opens, phaseNs, 2 * phaseNs, now);
      double usual = crossing(Map.of(clock, pulses, data, wave(!level, 3 * phaseNs)), value) - now;
      Pin.Arc arc = cell.pins().get(cell.clockPin()).arcs().get(0);
      agrees(
          "delay",
          value,
          (value ? arc.rise() : arc.fall()).at(edgeNs, loadFf),
          time -> time >= usual);
      if (storage.isTriState()) {
        return;
      }
      String capture = isFlipFlop ? pulses : wave(opens, now);
      double through =
          isFlipFlop
              ? usual
              : crossing(Map.of(clock, capture, data, wave(!level, phaseNs)), value) - phaseNs;
      Pin pin = cell.pins().get(cell.dataPin());
      agrees(
          "set-up",
          value,
          pin.margin(Pin.Check.Kind.SETUP, level, 0, 0),
          time ->
              crossing(Map.of(clock, capture, data, wave(!level, now - time)), value)
                      - (isFlipFlop ? now : now - time)
                  <= 1.1 * through);
      agrees(
          "hold",
          value,
          pin.margin(Pin.Check.Kind.HOLD, !level, 0, 0),
          time ->
              crossing(Map.of(clock, capture, data, wave(!level, 2.5 * phaseNs, now + time)), value)
                  <= (isFlipFlop ? now + 1.1 * usual : 3.5 * phaseNs));
      long forcing = value ? storage.set() : storage.clear();
      if (forcing != 0) {
        int index = TruthTable.firstVariable(forcing);
        boolean acts = StorageCircuit.activeLevel(forcing);
        agrees(
            "removal",
            value,
            cell.pins().get(index).margin(Pin.Check.Kind.REMOVAL, !acts, 0, 0),
            time ->
                crossing(
                        Map.of(
                            clock,
                            capture,
                            data,
                            wave(!level),
                            cell.inputs().get(index),
                            wave(!acts, 2.5 * phaseNs, now + time)),
                        value)
                    <= 3.5 * phaseNs);
      }
    }

    /** A set or a clear ends just before the edge that loads the other value. */
    void compareRecovery(boolean value) {
      long forcing = value ? storage.clear() : storage.set();
      if (forcing == 0) {
        return;
      }
      int index = TruthTable.firstVariable(forcing);
      boolean acts = StorageCircuit.activeLevel(forcing);
      double now = 4 * phaseNs;
      DoubleUnaryOperator delay =
          time ->
              crossing(
                      Map.of(
                          cell.inputs().get(cell.clockPin()),
                          wave(!opens, phaseNs, 2 * phaseNs, now),
                          cell.inputs().get(cell.dataPin()),
                          wave(value == StorageCircuit.activeLevel(storage.data())),
                          cell.inputs().get(index),
                          wave(acts, now - time)),
                      value)
                  - now;
      double usual = delay.applyAsDouble(phaseNs);
      isEnough(
          "recovery",
          value,
          cell.pins().get(index).margin(Pin.Check.Kind.RECOVERY, !acts, 0, 0),
          time -> delay.applyAsDouble(time) <= 1.1 * usual);
    }

    /** The clock's pulse must load either value. */
    void comparePulse() {
      isEnough(
          "pulse width",
          opens,
          cell.pins().get(cell.clockPin()).margin(Pin.Check.Kind.PULSE_WIDTH, opens, 0, 0),
          time -> loads(false, time) && loads(true, time));
    }

    private boolean loads(boolean value, double pulseNs) {
      double start = 3.5 * phaseNs;
      return Double.isFinite(
          crossing(
              Map.of(
                  cell.inputs().get(cell.clockPin()),
                  wave(!opens, phaseNs, 2 * phaseNs, start, start + pulseNs),
                  cell.inputs().get(cell.dataPin()),
                  wave(value != StorageCircuit.activeLevel(storage.data()), 2.75 * phaseNs)),
              value));
    }

    /** The worst neighbour inverts the output into the data at once. */
    void togglesOncePerCycle(double rampNs) {
      double half = rampNs + phaseNs;
      StringBuilder text = new StringBuilder(deck);
      new StorageCircuit(cell)
          .idle()
          .forEach(
              (pin, high) -> {
                if (!pin.equals("d") && !pin.equals("clk")) {
                  text.append("V" + pin + " " + pin + " 0 " + wave(high) + "\n");
                }
              });
      text.append(
          "Bd d 0 v=min(1, max(0, time/1n - "
              + (2 * half)
              + ")) * "
              + supply / 2
              + " * (1 - tanh(15*(v(q)/"
              + supply
              + " - 0.5)))\n");
      text.append(
          "Vclk clk 0 pulse("
              + (opens ? "0 " + supply + " " : supply + " 0 ")
              + phaseNs
              + "n "
              + rampNs
              + "n "
              + rampNs
              + "n "
              + phaseNs
              + "n "
              + 2 * half
              + "n)\n");
      text.append(".tran " + phaseNs / 10 + "n " + 8.1 * half + "n\n");
      for (int phase = 3; phase <= 8; phase++) {
        text.append(
            ".measure tran level"
                + phase
                + " find v(q) at="
                + (phase * half + phaseNs / 2)
                + "n\n");
      }
      String output = ngspice(text);
      for (int phase = 3; phase <= 7; phase++) {
        softly
            .assertThat(measured(output, "level" + phase) > supply / 2)
            .as(cell + " at " + supply + " V in phase " + phase)
            .isEqualTo((phase - 3) / 2 % 2 == 0);
      }
    }

    /** Ngspice's least time is near ours if a little more suffices and a little less does not. */
    private void agrees(String what, boolean value, double ours, DoublePredicate suffices) {
      isEnough(what, value, ours, suffices);
      softly
          .assertThat(suffices.test(ours - tolerance(ours)))
          .as("%s, %s of %s is too long at %s V", cell, what, value, supply)
          .isFalse();
    }

    private void isEnough(String what, boolean value, double ours, DoublePredicate suffices) {
      softly
          .assertThat(suffices.test(ours + tolerance(ours)))
          .as("%s, %s of %s is too short at %s V", cell, what, value, supply)
          .isTrue();
    }

    private double tolerance(double ours) {
      return Math.max(Math.min(0.03, 0.3 * edgeNs), 0.13 * Math.abs(ours));
    }

    /** When the output last went to a value; infinite if it does not end there. */
    private double crossing(Map<String, String> waves, boolean value) {
      Map<String, String> all = new HashMap<>();
      new StorageCircuit(cell).idle().forEach((pin, high) -> all.put(pin, wave(high)));
      all.putAll(waves);
      StringBuilder text = new StringBuilder(deck);
      all.forEach((pin, wave) -> text.append("V" + pin + " " + pin + " 0 " + wave + "\n"));
      text.append(".tran " + edgeNs / 5 + "n " + 5 * phaseNs + "n\n");
      text.append(
          ".measure tran crossing when v(" + cell.output() + ")=" + supply / 2 + " cross=last\n");
      text.append(".measure tran level find v(" + cell.output() + ") at=" + 4.99 * phaseNs + "n\n");
      String output = ngspice(text);
      return measured(output, "level") > supply / 2 == value
          ? 1e9 * measured(output, "crossing")
          : Double.POSITIVE_INFINITY;
    }

    private String wave(boolean start, double... togglesNs) {
      StringBuilder points = new StringBuilder("pwl(0 " + (start ? supply : 0));
      double halfNs = edgeNs / 1.2;
      for (int i = 0; i < togglesNs.length; i++) {
        double at = togglesNs[i];
        double slope = (start == (i % 2 == 0) ? -supply : supply) / 2 / halfNs;
        // The ramps of a short pulse meet before they reach the supply.
        double before = i == 0 ? halfNs : Math.min(halfNs, 0.499 * (at - togglesNs[i - 1]));
        double after =
            i + 1 == togglesNs.length ? halfNs : Math.min(halfNs, 0.499 * (togglesNs[i + 1] - at));
        points.append(" " + (at - before) + "n " + (supply / 2 - slope * before));
        points.append(" " + (at + after) + "n " + (supply / 2 + slope * after));
      }
      return points + ")";
    }
  }

  private String ngspice(StringBuilder deck) {
    return Judges.run(
            folder,
            "ngspice",
            "-b",
            Judges.write(
                folder.resolve("run.cir"), deck + ".control\nset num_threads=1\n.endc\n.end\n"))
        .output();
  }

  private static double measured(String output, String name) {
    Matcher figure = Pattern.compile("(?m)^" + name + "\\s*=\\s*(\\S+)").matcher(output);
    assertThat(figure.find()).as(output).isTrue();
    return Double.parseDouble(figure.group(1));
  }
}
