package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.Parasitics;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A circuit's timing as seen from its ports, for tools that treat it as one cell. A transition runs
 * from 20% to 80% of the supply, which for an RC edge takes twice its delay.
 */
public final class PortTiming {
  private static final double TRANSITION_PER_DELAY = 2;
  private static final double NEVER = Double.NEGATIVE_INFINITY;

  /**
   * The slowest way from an edge of an input to an edge of an output.
   *
   * @param delaysNs for each load, after an ideal edge
   * @param transitionsNs of the output, for each load
   */
  public record Arc(
      Port input,
      boolean inputRises,
      boolean outputRises,
      List<Double> delaysNs,
      List<Double> transitionsNs) {}

  /** How long before the clock an ideal edge of an input must come. */
  public record Setup(boolean rises, double timeNs) {}

  private final TimingGraph graph;
  private final Analysis analysis;
  private final List<Double> loadsFf;
  private final Map<Port, List<Arc>> arcs = new HashMap<>();
  private final Map<Port, List<Setup>> setups = new HashMap<>();
  private final Set<Port> clocks = new LinkedHashSet<>();
  private double periodPs;

  /** The drivers and arrival times of the conditions are left out: those are the user's to give. */
  public PortTiming(
      Timing timing,
      Technology technology,
      Parasitics parasitics,
      List<Double> loadsFf,
      Monitor monitor) {
    Conditions given = timing.conditions();
    this.loadsFf = List.copyOf(loadsFf);
    graph =
        TimingGraph.of(
            timing.circuit(),
            technology,
            parasitics,
            new Conditions(
                given.model(),
                new Constraints(
                    Map.of(), Map.of(), Map.of(Conditions.ALL, 0.0), Map.of(), given.loadsFf(), 0),
                given.exclusive()),
            monitor);
    analysis = new Analysis(graph, graph.widths());
    for (int net = 0; net < ports().size(); net++) {
      monitor.progress("Timing the ports", (double) net / ports().size());
      if (graph.routes.circuit.isPort(net, Port.Direction.INPUT)) {
        follow(net, true);
        follow(net, false);
      }
    }
  }

  public List<Port> ports() {
    return graph.circuit().ports();
  }

  public List<Double> loadsFf() {
    return loadsFf;
  }

  public double capacitanceFf(Port input) {
    return analysis.capacitances[ports().indexOf(input)];
  }

  public List<Arc> arcsTo(Port output) {
    return arcs.getOrDefault(output, List.of());
  }

  public List<Setup> setups(Port input) {
    return clocks.contains(input) ? List.of() : setups.getOrDefault(input, List.of());
  }

  /** The input that the flip-flops act on, if there are any. */
  public Optional<Port> clock() {
    return clocks.stream().findFirst();
  }

  /** The least period that the paths from one flip-flop to another allow. */
  public double periodNs() {
    return periodPs / 1000;
  }

  /** What each nanosecond of an input's transition adds to a delay or a set-up time. */
  public double delayPerTransition(boolean rising) {
    return graph.model.refinement(rising ? Figure.RISE_SLOPE : Figure.FALL_SLOPE, 0)
        / TRANSITION_PER_DELAY;
  }

  private void follow(int input, boolean rising) {
    Port port = ports().get(input);
    int end = graph.vertices() - 1;
    double[] times = new double[end];
    Arrays.fill(times, NEVER);
    Map<Integer, Arc> slowest = new TreeMap<>();
    double setup = NEVER;
    for (int arc = 0; arc < graph.arcs(); arc++) {
      int from = graph.arcFrom[arc];
      if (from > 0 && times[from] == NEVER) {
        continue;
      }
      StageDelay stage = graph.stages.get(graph.arcStage[arc]);
      if (from == 0 && (stage.route().source() != input || stage.rising() != rising)) {
        continue;
      }
      double time = (from == 0 ? 0 : times[from]) + analysis.delay(arc);
      int net = stage.route().target();
      if (graph.arcTo[arc] < end) {
        times[graph.arcTo[arc]] = Math.max(times[graph.arcTo[arc]], time);
        if (graph.routes.clocking.storing.containsKey(net) && !graph.routes.clocking.isEnd(net)) {
          clocks.add(port);
        }
      } else if (graph.routes.circuit.isPort(net, Port.Direction.OUTPUT)) {
        slowest.merge(
            2 * net + (stage.rising() ? 1 : 0),
            loaded(port, rising, arc, time),
            PortTiming::slower);
      } else {
        setup = Math.max(setup, time);
      }
    }
    slowest.forEach(
        (edge, arc) ->
            arcs.computeIfAbsent(ports().get(edge / 2), key -> new ArrayList<>()).add(arc));
    if (setup != NEVER) {
      setups.computeIfAbsent(port, key -> new ArrayList<>()).add(new Setup(rising, setup / 1000));
      periodPs = clocks.contains(port) ? Math.max(periodPs, setup) : periodPs;
    }
  }

  /** The last stage of a path is linear in its load. */
  private Arc loaded(Port input, boolean inputRises, int arc, double timePs) {
    int stage = graph.arcStage[arc];
    int net = graph.stages.get(stage).route().target();
    double psPerFf =
        IntStream.range(graph.firstTerm[stage], graph.firstTerm[stage + 1])
            .filter(term -> graph.termNet[term] == net)
            .mapToDouble(
                term -> graph.termCoefficient[term] / analysis.widths[graph.termDevice[term]])
            .sum();
    double timedFf = graph.conditions.loadFf(ports().get(net), graph.model.electrical);
    List<Double> extraPs = loadsFf.stream().map(load -> psPerFf * (load - timedFf)).toList();
    return new Arc(
        input,
        inputRises,
        graph.stages.get(stage).rising(),
        extraPs.stream().map(extra -> (timePs + extra) / 1000).toList(),
        extraPs.stream()
            .map(extra -> TRANSITION_PER_DELAY * (analysis.delays[stage] + extra) / 1000)
            .toList());
  }

  private static Arc slower(Arc a, Arc b) {
    return new Arc(
        a.input(),
        a.inputRises(),
        a.outputRises(),
        larger(a.delaysNs(), b.delaysNs()),
        larger(a.transitionsNs(), b.transitionsNs()));
  }

  private static List<Double> larger(List<Double> a, List<Double> b) {
    return IntStream.range(0, a.size()).mapToObj(i -> Math.max(a.get(i), b.get(i))).toList();
  }
}
