package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.Parasitics;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.library.Pin;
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
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A circuit's timing as seen from its ports, for tools that treat it as one cell. A transition runs
 * from 20% to 80% of the supply, which for an RC edge takes twice its delay.
 */
public final class PortTiming {
  private static final double TRANSITION_PER_DELAY = StageGates.TRANSITION_PER_DELAY;

  /** Long enough that no latch borrows. */
  private static final double PERIOD_NS = 1e6;

  private static final double NEVER = Double.NEGATIVE_INFINITY;

  /**
   * The slowest way from an edge of an input to an edge of an output.
   *
   * @param delaysNs for each load, after an ideal edge
   * @param transitionsNs of the output, for each load
   * @param soonerNs by how much the fastest way is faster
   */
  public record Arc(
      Port input,
      boolean inputRises,
      boolean outputRises,
      List<Double> delaysNs,
      List<Double> transitionsNs,
      double soonerNs) {}

  /** What an input must keep to against an edge of a clock; a time is NaN if it is not checked. */
  public record Check(
      Pin.Check.Kind kind, Port clock, boolean clockRises, double riseNs, double fallNs) {}

  private final TimingGraph graph;
  private final Analysis analysis;
  private final List<Double> loadsFf;
  private final Map<Port, List<Arc>> arcs = new HashMap<>();
  private final Map<Port, List<Check>> checks = new HashMap<>();
  private final Set<Port> clocks = new LinkedHashSet<>();
  private final Map<List<Object>, Double> earliestNs = new HashMap<>();
  private final Map<Port, Double> periodsNs = new HashMap<>();
  private final Map<Port, Double> pulsesNs = new HashMap<>();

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
    graph.refusePassLatches("described by a Liberty file");
    analysis = new Analysis(graph, graph.widths());
    if (!graph.routes.clocking.flipFlops.isEmpty()) {
      Conditions ideal = graph.conditions.withModel(Conditions.Model.DISTRIBUTED);
      TimingGraph stages =
          ideal.equals(graph.conditions)
              ? graph
              : TimingGraph.of(graph.circuit(), technology, parasitics, ideal, monitor);
      signOff(new StageGates(stages, parasitics, monitor), monitor);
    }
    for (int net = 0; net < ports().size(); net++) {
      monitor.progress("Timing the ports", (double) net / ports().size());
      if (graph.routes.circuit.isPort(net, Port.Direction.INPUT)) {
        follow(net, true);
        follow(net, false);
      }
    }
  }

  private void signOff(StageGates stages, Monitor monitor) {
    Gates gates = stages.gates();
    Constraints given = graph.conditions.constraints().scaled(1, 1e-3, 1e-3).withPeriod(PERIOD_NS);
    Constraints clocked = Signoff.withFoundClocks(gates, given, PERIOD_NS);
    List<Directive> more = new ArrayList<>();
    more.add(new Directive.Margin(Directive.Margin.Kind.WIRE_SKEW, stages.clockWireNs()));
    for (Directive.PortDelay late : clocked.all(Directive.PortDelay.class)) {
      more.add(new Directive.PortDelay(late.port(), late.isInput(), late.clock(), true, false, 0));
    }
    Signoff signoff =
        Signoff.of(gates, stages.surrounded(clocked).plus(more), stages.corner(), monitor);
    Map<String, Port> roots = new HashMap<>();
    for (Directive.Clock clock : clocked.all(Directive.Clock.class)) {
      gates.ports().stream()
          .filter(
              port ->
                  clock
                      .sources()
                      .contains(new Directive.Point(Directive.Point.Kind.PORT, port.name().text())))
          .forEach(port -> roots.put(clock.name(), port));
    }
    clocks.addAll(roots.values());
    for (Signoff.InputCheck check : signoff.inputChecks()) {
      Port clock = roots.get(check.clock());
      if (clock != null) {
        checks
            .computeIfAbsent(gates.ports().get(check.port()), key -> new ArrayList<>())
            .add(
                new Check(check.kind(), clock, check.clockRises(), check.riseNs(), check.fallNs()));
      }
    }
    for (Signoff.OutputChange change : signoff.outputChanges()) {
      Port clock = roots.get(change.clock());
      if (clock != null) {
        earliestNs.merge(
            List.of(clock, change.clockRises(), gates.ports().get(change.port()), change.rises()),
            change.earliestNs(),
            Math::min);
      }
    }
    for (Endpoint end : signoff.endpoints()) {
      Port clock = roots.get(end.captureClock());
      if (clock != null && end.kind() == Pin.Check.Kind.PULSE_WIDTH) {
        pulsesNs.merge(clock, end.edgesApartNs() - end.slackNs(), Math::max);
      }
    }
    for (Endpoint end :
        Signoff.of(
                gates,
                stages.surrounded(clocked.without(Directive.PortDelay.class)),
                stages.corner(),
                monitor)
            .endpoints()) {
      Port clock = roots.get(end.captureClock());
      if (clock != null && end.kind().isLate() && end.site() != Endpoint.Site.LATCH) {
        periodsNs.merge(clock, PERIOD_NS * (1 - end.slackNs() / end.edgesApartNs()), Math::max);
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

  public List<Check> checks(Port input) {
    return checks.getOrDefault(input, List.of());
  }

  public boolean isClock(Port input) {
    return clocks.contains(input);
  }

  /** The least period that the paths to a clock's flip-flops allow, if it is high half the time. */
  public double periodNs(Port clock) {
    return Math.max(periodsNs.getOrDefault(clock, 0.0), 2 * pulseNs(clock));
  }

  /** How long a clock must stay high, and low. */
  public double pulseNs(Port clock) {
    return pulsesNs.getOrDefault(clock, 0.0);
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
    double[] soonest = new double[end];
    Arrays.fill(soonest, Double.POSITIVE_INFINITY);
    soonest[0] = 0;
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
      double soon = soonest[from] + analysis.delay(arc);
      int net = stage.route().target();
      if (graph.arcTo[arc] < end) {
        times[graph.arcTo[arc]] = Math.max(times[graph.arcTo[arc]], time);
        soonest[graph.arcTo[arc]] = Math.min(soonest[graph.arcTo[arc]], soon);
      } else if (graph.routes.circuit.isPort(net, Port.Direction.OUTPUT)) {
        double earlyNs =
            Math.min(
                soon / 1000,
                earliestNs.getOrDefault(
                    List.of(port, rising, ports().get(net), stage.rising()), soon));
        slowest.merge(
            2 * net + (stage.rising() ? 1 : 0),
            loaded(port, rising, arc, time, time / 1000 - earlyNs),
            PortTiming::slower);
      }
    }
    slowest.forEach(
        (edge, arc) ->
            arcs.computeIfAbsent(ports().get(edge / 2), key -> new ArrayList<>()).add(arc));
  }

  /** The last stage of a path is linear in its load. */
  private Arc loaded(Port input, boolean inputRises, int arc, double timePs, double soonerNs) {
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
            .toList(),
        soonerNs);
  }

  private static Arc slower(Arc a, Arc b) {
    double lateNs = Math.max(a.delaysNs().get(0), b.delaysNs().get(0));
    return new Arc(
        a.input(),
        a.inputRises(),
        a.outputRises(),
        larger(a.delaysNs(), b.delaysNs()),
        larger(a.transitionsNs(), b.transitionsNs()),
        lateNs - Math.min(a.delaysNs().get(0) - a.soonerNs(), b.delaysNs().get(0) - b.soonerNs()));
  }

  private static List<Double> larger(List<Double> a, List<Double> b) {
    return IntStream.range(0, a.size()).mapToObj(i -> Math.max(a.get(i), b.get(i))).toList();
  }
}
