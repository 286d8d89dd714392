package dev.maskbook.flow.analog;

import static dev.maskbook.flow.analog.AnalogResult.rounded;
import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.circuit.timing.Stimulus;
import dev.maskbook.circuit.timing.TimedPath;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.analog.AnalogResult.Graph;
import dev.maskbook.flow.analog.AnalogResult.Kind;
import dev.maskbook.flow.analog.AnalogResult.Series;
import dev.maskbook.formats.spice.Ngspice;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs the critical path by itself, and sets the predicted time of each net beside ngspice's. */
public final class PathRun {
  /** The slowest paths, among which the one that really switches is looked for. */
  private static final int CANDIDATES = 12;

  private final Map<Integer, Curve> waveforms = new HashMap<>();
  private final AnalogCircuit whole;
  private final Stimulus stimulus;

  private PathRun(AnalogCircuit whole, Stimulus stimulus) {
    this.whole = whole;
    this.stimulus = stimulus;
  }

  /** With the wires of the design's masks. */
  public static AnalogResult of(Design design, AnalogOptions options) {
    Timing timing = design.timing();
    Stimulus stimulus =
        timing
            .stimulus()
            .orElseThrow(
                () ->
                    new InputException(
                        "No change of one input was found that changes an output of "
                            + design.name()
                            + "."));
    return new PathRun(AnalogCircuit.extracted(design), stimulus).run(timing, options.rampNs());
  }

  private AnalogResult run(Timing timing, double rampNs) {
    PathCircuit cut = new PathCircuit(whole, stimulus);
    List<TimedPath> paths = timing.paths(CANDIDATES);
    List<Integer> nets =
        Stream.concat(
                Stream.of(stimulus.input(), stimulus.output()),
                paths.stream().flatMap(path -> path.nets().stream()))
            .filter(net -> cut.inPart(net) >= 0)
            .distinct()
            .toList();
    simulate(cut, nets, 2 * timing.delayNs() + whole.gateDelayNs() + rampNs, rampNs);
    TimedPath path =
        paths.stream()
            .filter(candidate -> !toOutput(candidate).isEmpty())
            .max(Comparator.comparingDouble(candidate -> share(toOutput(candidate))))
            .orElse(null);
    List<TimedPath.Step> steps = path != null ? toOutput(path) : List.of(outputAlone());
    List<Figures> rows = new ArrayList<>();
    List<Series> series = new ArrayList<>();
    Stream.concat(Stream.of(stimulus.input()), steps.stream().map(TimedPath.Step::net))
        .filter(waveforms::containsKey)
        .distinct()
        .forEach(net -> series.add(Series.of(whole.name(net), requireNonNull(waveforms.get(net)))));
    for (TimedPath.Step step : steps) {
      Figures row =
          new Figures()
              .with("net", step.name())
              .with("edge", step.rising() ? "rise" : "fall")
              .with("predicted_ns", rounded(step.arrivalNs()));
      crossingNs(step.net(), step.rising()).ifPresent(ns -> row.put("ngspice_ns", rounded(ns)));
      rows.add(row);
    }
    double[] predicted = steps.stream().mapToDouble(TimedPath.Step::arrivalNs).toArray();
    double[] halves = Arrays.stream(predicted).map(ns -> whole.supplyV / 2).toArray();
    series.add(0, new Series("predicted", new Curve(predicted, halves), Kind.POINTS));
    Figures figures = new Figures();
    List<Diagnostic> notes = new ArrayList<>();
    crossingNs(stimulus.output(), stimulus.outputRises())
        .ifPresent(ns -> figures.put("delay_ns", rounded(ns)));
    figures
        .with("predicted_ns", rounded(predicted[predicted.length - 1]))
        .with("transistors", cut.part.circuit.transistors().size());
    if (path == null || path.delayNs() < 0.99 * timing.delayNs()) {
      notes.add(
          new Diagnostic(
              "No values were found under which the slowest path switches. This is the slowest"
                  + " that was found to."));
    }
    if (path != null && steps.size() < path.steps().size()) {
      notes.add(
          new Diagnostic(
              "The path goes on into a flip-flop, which is shut after the edge. That part is its"
                  + " set-up time, and is left out."));
    }
    if (share(steps) < 1) {
      notes.add(new Diagnostic("The nets without a time from ngspice do not switch in this run."));
    }
    String title = "Critical path of " + whole;
    Graph graph = Graph.of(title, "time (ns)", "voltage (V)", series);
    return new AnalogResult(title, figures, rows, List.of(graph), notes);
  }

  private void simulate(PathCircuit cut, List<Integer> nets, double lengthNs, double rampNs) {
    AnalogCircuit part = cut.part;
    double zeroNs = rampNs + lengthNs / 20;
    double changeNs =
        zeroNs + whole.conditions.arrivalNs(whole.circuit.ports().get(stimulus.input()));
    Map<Integer, String> sources = new TreeMap<>();
    for (int input : cut.inputs) {
      boolean high = stimulus.high().contains(input);
      sources.put(
          cut.inPart(input),
          input == stimulus.input()
              ? "pwl(" + part.toggling(!high, List.of(changeNs), rampNs) + ")"
              : part.level(high));
    }
    sources.keySet().removeIf(net -> net < 0);
    StringBuilder start = new StringBuilder();
    Stream.concat(cut.groups.feedback.stream(), stimulus.floating().stream())
        .filter(net -> cut.inPart(net) >= 0)
        .distinct()
        .forEach(
            net ->
                start.append(
                    part.startingLevel(".ic", cut.inPart(net), cut.before.get(net) == State.ONE)));
    double endNs = zeroNs + lengthNs;
    try (Ngspice ngspice =
        part.start(sources, nets.stream().map(cut::inPart).toList(), start.toString())) {
      Ngspice.Result run = ngspice.analyse(part.transientCommand(endNs), endNs * 1e-9);
      for (int net : nets) {
        waveforms.put(net, part.waveform(run, cut.inPart(net)).map(ns -> ns - zeroNs, v -> v));
      }
    }
  }

  private Optional<Double> crossingNs(int net, boolean rising) {
    return Optional.ofNullable(waveforms.get(net))
        .flatMap(waveform -> new Response(net, waveform, whole.supplyV).edge())
        .filter(edge -> edge.rising() == rising)
        .map(Curve.Crossing::at);
  }

  /** The steps of a path up to the net that the stimulus changes; none if it does not get there. */
  private List<TimedPath.Step> toOutput(TimedPath path) {
    List<TimedPath.Step> steps = path.steps();
    for (int last = 0; last < steps.size(); last++) {
      TimedPath.Step step = steps.get(last);
      if (step.net() == stimulus.output() && step.rising() == stimulus.outputRises()) {
        return steps.subList(0, last + 1);
      }
    }
    return List.of();
  }

  private TimedPath.Step outputAlone() {
    int net = stimulus.output();
    double ns = stimulus.expectedNs();
    return new TimedPath.Step(net, whole.name(net), stimulus.outputRises(), "", ns, ns);
  }

  /** How many of some steps switched as predicted. */
  private double share(List<TimedPath.Step> steps) {
    return steps.stream()
        .mapToInt(step -> crossingNs(step.net(), step.rising()).isPresent() ? 1 : 0)
        .average()
        .orElse(0);
  }
}
