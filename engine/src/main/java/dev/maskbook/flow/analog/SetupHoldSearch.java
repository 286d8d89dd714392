package dev.maskbook.flow.analog;

import static dev.maskbook.flow.analog.AnalogResult.rounded;
import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.analog.AnalogResult.Graph;
import dev.maskbook.flow.analog.AnalogResult.Kind;
import dev.maskbook.flow.analog.AnalogResult.Series;
import dev.maskbook.formats.spice.Ngspice;
import dev.maskbook.run.Figures;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the set-up and hold times of a flip-flop or a latch by bisection. Each is the least time
 * between the data's change and the capturing edge at which the output is at most 10% later than
 * with ample time. For a latch that delay counts from the data.
 *
 * <p>A trial has four half cycles. The first edge stores the opposite bit, and the third is tested.
 */
public final class SetupHoldSearch {
  private static final double PUSH_OUT = 1.1;

  /** Ample time before or after the edge, in half cycles. */
  private static final double AMPLE = 0.9;

  /** The search ends within this share of a gate's delay. */
  private static final double PRECISION = 1 / 100.0;

  private final AnalogCircuit subject;
  private final Ngspice ngspice;
  private final Pins pins;
  private final double halfNs;
  private final double rampNs;
  private boolean risingEdge;

  private record Pins(int clock, int data, int output) {}

  private SetupHoldSearch(
      AnalogCircuit subject, Ngspice ngspice, Pins pins, double halfNs, double rampNs) {
    this.subject = subject;
    this.ngspice = ngspice;
    this.pins = pins;
    this.halfNs = halfNs;
    this.rampNs = rampNs;
  }

  /**
   * Measures at the ports, which have ideal sources unless the design names drivers.
   *
   * @param data the data input, or null if it is the only one without a value beside the clock
   */
  public static AnalogResult of(
      AnalogCircuit given, @Nullable String data, String values, AnalogOptions options) {
    HeldInputs held = new HeldInputs(given, values, options);
    if (held.schedule.clocks().isEmpty()) {
      throw new InputException(
          given.circuit.name() + " has no input that is known as a clock. Name one with --clock.");
    }
    int clock = held.schedule.clocks().get(0);
    held.free.remove(Integer.valueOf(clock));
    int input = data != null ? given.port(data) : held.free.size() == 1 ? held.free.get(0) : -1;
    if (!held.free.remove(Integer.valueOf(input))) {
      throw new InputException(
          "Name the data input with --data, and give it no value."
              + Spelling.hint("", held.free.stream().map(given::name).toList()));
    }
    Pins pins = new Pins(clock, input, held.outputs(options).get(0));
    Conditions ideal =
        given.conditions.drivesOhm().isEmpty()
            ? given.conditions.withDrive(Conditions.ALL, 0)
            : given.conditions;
    AnalogCircuit subject =
        given.with(given.circuit, given.isExtracted ? given.parasitics : null, ideal);
    double halfNs =
        options.stepNs() > 0
            ? options.stepNs() / 2
            : given.settlingNs(held.levels.keySet()) + 10 * options.rampNs();
    var sources = held.sources();
    sources.put(clock, "pwl(0 0 1 0)");
    sources.put(input, "pwl(0 0 1 0)");
    try (Ngspice ngspice = subject.start(sources, List.of(pins.output()), "")) {
      return new SetupHoldSearch(subject, ngspice, pins, halfNs, options.rampNs()).run(held);
    }
  }

  private AnalogResult run(HeldInputs held) {
    risingEdge = true;
    if (!captures()) {
      risingEdge = false;
      if (!captures()) {
        throw new InputException(
            ("%s does not store %s at either edge of %s. Check the values of the other inputs, name"
                    + " the output with --outputs, or give a longer --step.")
                .formatted(
                    subject.name(pins.output()),
                    subject.name(pins.data()),
                    subject.name(pins.clock())));
      }
    }
    boolean isLatch = trial(true, AMPLE * halfNs, halfNs) < 0;
    List<Figures> rows = new ArrayList<>();
    List<Series> setups = new ArrayList<>();
    List<Series> holds = new ArrayList<>();
    for (boolean bit : List.of(true, false)) {
      subject.monitor.progress("Searching for set-up and hold times", bit ? 0 : 0.5);
      rows.add(measure(bit, isLatch, setups, holds));
    }
    Figures figures =
        new Figures()
            .with("storage", isLatch ? "latch" : "flip-flop")
            .with("capturing_edge", risingEdge ? "rise" : "fall");
    for (String key : rows.get(0).keySet().stream().filter(k -> k.endsWith("_ns")).toList()) {
      figures.put(
          key,
          rows.stream()
              .mapToDouble(row -> (Double) requireNonNull(row.get(key)))
              .max()
              .orElseThrow());
    }
    String up = (isLatch ? "data" : "clock") + " to output (ns)";
    return new AnalogResult(
        "Set-up and hold of " + subject,
        figures,
        rows,
        List.of(
            Graph.of("Set-up of " + subject, "data before the edge (ns)", up, setups),
            Graph.of("Hold of " + subject, "data stays after the edge (ns)", up, holds)),
        held.notes());
  }

  private Figures measure(boolean bit, boolean isLatch, List<Series> setups, List<Series> holds) {
    double ampleNs = AMPLE * halfNs;
    String name = bit ? "data rises" : "data falls";
    DoubleUnaryOperator bySetup = ns -> trial(bit, ns, halfNs) + (isLatch ? ns : 0);
    DoubleUnaryOperator byHold = ns -> trial(bit, ampleNs, ns) + (isLatch ? ampleNs : 0);
    double nominalNs = bySetup.applyAsDouble(ampleNs);
    Figures row =
        new Figures()
            .with("data", bit ? "rise" : "fall")
            .with("setup_ns", rounded(search(bySetup, nominalNs, name, setups)))
            .with("hold_ns", rounded(search(byHold, nominalNs, name, holds)));
    if (!isLatch) {
      return row.with("clock_to_output_ns", rounded(nominalNs));
    }
    // The data comes while the latch is shut, and passes when it opens half a cycle before the
    // edge.
    return row.with("clock_to_output_ns", rounded(trial(bit, 1.5 * halfNs, halfNs) + halfNs))
        .with("data_to_output_ns", rounded(nominalNs));
  }

  /** The least time at which a delay is short enough. The trials are added to a plot. */
  private double search(
      DoubleUnaryOperator delayNs, double nominalNs, String name, List<Series> plot) {
    NavigableMap<Double, Double> trials = new TreeMap<>();
    double failing = -0.7 * halfNs;
    double passing = AMPLE * halfNs;
    while (passing - failing > PRECISION * subject.gateDelayNs()) {
      double middle = (failing + passing) / 2;
      if (trials.computeIfAbsent(middle, delayNs::applyAsDouble) <= PUSH_OUT * nominalNs) {
        passing = middle;
      } else {
        failing = middle;
      }
    }
    double limitNs = trials.computeIfAbsent(passing, delayNs::applyAsDouble);
    for (double gates : new double[] {-0.1, -0.03, 0.1, 0.3, 0.7, 1.5}) {
      double ns = Math.min(AMPLE * halfNs, passing + gates * subject.gateDelayNs());
      trials.computeIfAbsent(Math.max(-0.7 * halfNs, ns), delayNs::applyAsDouble);
    }
    trials.tailMap(passing + 2 * subject.gateDelayNs()).clear();
    trials.values().removeIf(ns -> ns.isNaN());
    Curve curve =
        new Curve(
            trials.keySet().stream().mapToDouble(ns -> ns).toArray(),
            trials.values().stream().mapToDouble(ns -> ns).toArray());
    Curve limit = new Curve(new double[] {passing}, new double[] {limitNs});
    plot.add(new Series(name + ": limit", limit, Kind.POINTS));
    plot.add(new Series(name, curve, Kind.TRIALS));
    return passing;
  }

  /** Whether both bits are taken at the edge, and stay when the data changes afterwards. */
  private boolean captures() {
    return !Double.isNaN(trial(true, AMPLE * halfNs, halfNs / 3))
        && !Double.isNaN(trial(false, AMPLE * halfNs, halfNs / 3));
  }

  /**
   * The time from the edge until the output has changed for good, or NaN if it does not change.
   * Data that is held for half a cycle stays to the end.
   */
  private double trial(boolean bit, double setupNs, double holdNs) {
    double edgeNs = 3 * halfNs;
    List<Double> changes = new ArrayList<>(List.of(edgeNs - setupNs));
    if (holdNs < halfNs) {
      changes.add(Math.max(edgeNs + holdNs, edgeNs - setupNs + 1.01 * rampNs));
    }
    String commands =
        "alter @%s[pwl] = [ %s ]\nalter @%s[pwl] = [ %s ]\n"
                .formatted(
                    subject.source(pins.clock()),
                    subject.toggling(!risingEdge, List.of(halfNs, 2 * halfNs, edgeNs), rampNs),
                    subject.source(pins.data()),
                    subject.toggling(!bit, changes, rampNs))
            + subject.transientCommand(4 * halfNs);
    Curve output = subject.waveform(ngspice.analyse(commands, 0), pins.output());
    return new Response(pins.output(), output.between(1.99 * halfNs, 4 * halfNs), subject.supplyV)
        .edge()
        .map(edge -> edge.at() - edgeNs)
        .orElse(Double.NaN);
  }
}
