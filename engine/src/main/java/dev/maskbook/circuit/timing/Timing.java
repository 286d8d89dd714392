package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The static timing of a circuit. Times run from the moment that the inputs' drivers switch until a
 * net crosses half the supply.
 */
public final class Timing {
  /**
   * A net's latest rise and fall, which are NaN if it never does, and how much later it could be.
   */
  public record Node(
      int net, String name, double riseNs, double fallNs, double slackNs, double capacitanceFf) {}

  /**
   * A static stage as one of its inputs sees it (Sutherland, Sproull and Harris).
   *
   * @param logical its input capacitance over that of an inverter with the same drive, averaged
   *     over rise and fall
   * @param electrical the load on its output over that input capacitance
   */
  public record Effort(String output, String input, double logical, double electrical) {}

  /** The search for distinct paths stops after this many steps for each one wanted. */
  private static final int STEPS_PER_PATH = 20_000;

  private final TimingGraph graph;
  private final Analysis analysis;

  public Timing(TimingGraph graph) {
    this(graph, graph.widths());
  }

  private Timing(TimingGraph graph, double[] widths) {
    this.graph = graph;
    analysis = new Analysis(graph, widths);
  }

  /** The times and paths at other widths, in λ, as a sizer sees them. The circuit keeps its own. */
  public Timing withWidths(double[] widths) {
    return new Timing(graph, widths);
  }

  public Circuit circuit() {
    return graph.circuit();
  }

  public Conditions conditions() {
    return graph.conditions;
  }

  /**
   * The time of the last output or flip-flop to settle, which for registers is the least period.
   */
  public double delayNs() {
    return analysis.delayPs() / 1000;
  }

  /** By how much the latest output or flip-flop is in time; infinite if none is due. */
  public double slackNs(Constraints constraints) {
    double slackNs = Double.POSITIVE_INFINITY;
    for (int arc = graph.firstArc[graph.vertices() - 1]; arc < graph.arcs(); arc++) {
      int net = graph.stages.get(graph.arcStage[arc]).route().target();
      double dueNs =
          circuit().isPort(net, Port.Direction.OUTPUT)
              ? constraints.requiredAt(circuit().ports().get(net))
              : constraints.requiredAtRegisters();
      slackNs =
          Math.min(
              slackNs, dueNs - (analysis.time(graph.arcFrom[arc]) + analysis.delay(arc)) / 1000);
    }
    return slackNs;
  }

  /**
   * The inputs, the outputs and the nets on gates, with their slack against the circuit's own
   * delay.
   */
  public List<Node> nodes() {
    return nodes(delayNs());
  }

  /** The same with the slack against a deadline. */
  public List<Node> nodes(double deadlineNs) {
    double[] crossings = new double[2 * circuit().nets().size()];
    double[] slacks = new double[circuit().nets().size()];
    Arrays.fill(crossings, Double.NaN);
    Arrays.fill(slacks, Double.POSITIVE_INFINITY);
    double[] required = analysis.required(1000 * deadlineNs);
    for (int arc = 0; arc < graph.arcs(); arc++) {
      StageDelay stage = graph.stages.get(graph.arcStage[arc]);
      int net = stage.route().target();
      int edge = 2 * net + (stage.rising() ? 1 : 0);
      double start = analysis.time(graph.arcFrom[arc]);
      double crossing =
          (start + graph.arcOffset[arc] + analysis.delays[graph.arcStage[arc]]) / 1000;
      crossings[edge] =
          Double.isNaN(crossings[edge]) ? crossing : Math.max(crossings[edge], crossing);
      slacks[net] =
          Math.min(
              slacks[net],
              Math.rint(1e6 * (required[graph.arcTo[arc]] - start - analysis.delay(arc))) / 1e9
                  + 0.0);
    }
    return graph.routes.order.stream()
        .map(
            net ->
                new Node(
                    net,
                    circuit().nets().get(net).text(),
                    crossings[2 * net + 1],
                    crossings[2 * net],
                    slacks[net],
                    analysis.capacitances[net]))
        .toList();
  }

  /** The slowest path; none if no output can change. */
  public Optional<TimedPath> criticalPath() {
    return paths(1).stream().findFirst();
  }

  /**
   * The slowest paths, slowest first. Of those that differ only in the transistors that they take,
   * one is listed.
   */
  public List<TimedPath> paths(int count) {
    record Tail(int arc, @Nullable Tail rest, double delay, double bound) {}
    PriorityQueue<Tail> open =
        new PriorityQueue<>(Comparator.comparingDouble(tail -> -tail.bound()));
    BiConsumer<Integer, @Nullable Tail> extend =
        (vertex, rest) -> {
          Map<List<Integer>, Tail> slowest = new LinkedHashMap<>();
          for (int arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
            StageDelay stage = graph.stages.get(graph.arcStage[arc]);
            double delay = analysis.delay(arc) + (rest == null ? 0 : rest.delay());
            // The delay so far breaks ties, so that the search finishes one of many equal paths
            // before it starts the others.
            slowest.merge(
                List.of(
                    graph.arcFrom[arc],
                    graph.arcFrom[arc] == 0 ? stage.route().source() : 0,
                    stage.route().target(),
                    stage.rising() ? 1 : 0),
                new Tail(arc, rest, delay, delay * (1 + 1e-9) + analysis.time(graph.arcFrom[arc])),
                (a, b) -> b.delay() > a.delay() ? b : a);
          }
          open.addAll(slowest.values());
        };
    extend.accept(graph.vertices() - 1, null);
    Map<String, TimedPath> paths = new LinkedHashMap<>();
    for (long step = 0;
        !open.isEmpty()
            && paths.size() < count
            && step < (long) STEPS_PER_PATH * count + graph.vertices();
        step++) {
      Tail tail = open.remove();
      if (graph.arcFrom[tail.arc()] > 0) {
        extend.accept(graph.arcFrom[tail.arc()], tail);
      } else {
        TimedPath path =
            new TimedPath(
                analysis,
                Stream.iterate(tail, Objects::nonNull, Tail::rest).mapToInt(Tail::arc).toArray());
        paths.putIfAbsent(path.toString(), path);
      }
    }
    return List.copyOf(paths.values());
  }

  public List<Effort> efforts() {
    return graph.routes.order.stream()
        .flatMap(net -> graph.routes.stage(net).stream())
        .flatMap(
            stage ->
                stage.inputs().stream()
                    .filter(input -> !graph.routes.isSupply(input))
                    .map(input -> effort(stage, input)))
        .toList();
  }

  private Effort effort(StaticStages.Found stage, int input) {
    DeviceModel model = graph.model;
    double inverter =
        model.gatePerWidth()
            * (model.resistance(Polarity.N, false, false, false)
                + model.resistance(Polarity.P, true, false, false));
    int net = stage.output();
    double gatesFf =
        stage
            .devices()
            .filter(device -> graph.routes.device(device).gate() == input)
            .mapToDouble(device -> graph.pinFf[3 * device] * analysis.width(device))
            .sum();
    double ownFf =
        Arrays.stream(graph.pinsOfNet[net])
            .filter(pin -> pin % 3 != 0)
            .mapToDouble(pin -> graph.pinFf[pin] * analysis.width(pin / 3))
            .sum();
    return new Effort(
        circuit().nets().get(net).text(),
        circuit().nets().get(input).text(),
        gatesFf * (resistance(net, input, true) + resistance(net, input, false)) / 2 / inverter,
        (analysis.capacitances[net] - ownFf) / gatesFf);
  }

  /**
   * The slowest change of one input that a search could find, for a simulator to confirm; none if
   * no output changes.
   */
  public Optional<Stimulus> stimulus() {
    return Stimulus.search(analysis, paths(Stimulus.PATHS_TRIED));
  }

  /** The weakest route to a stage's output that an input switches. */
  private double resistance(int net, int input, boolean rising) {
    return graph.routes.to(net).stream()
        .filter(
            route ->
                graph.routes.gives(route, rising)
                    && route
                        .devices()
                        .anyMatch(device -> graph.routes.device(device).gate() == input))
        .mapToDouble(
            route ->
                route
                    .devices()
                    .mapToDouble(
                        device ->
                            graph.model.resistance(
                                    graph.routes.device(device).polarity(),
                                    rising,
                                    false,
                                    route.links().size() > 1)
                                / analysis.width(device))
                    .sum())
        .max()
        .orElse(0);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s: %.3f ns", circuit().name(), delayNs());
  }
}
