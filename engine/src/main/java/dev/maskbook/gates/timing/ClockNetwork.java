package dev.maskbook.gates.timing;

import static dev.maskbook.gates.timing.PinGraph.EARLY;
import static dev.maskbook.gates.timing.PinGraph.FALL;
import static dev.maskbook.gates.timing.PinGraph.LATE;
import static dev.maskbook.gates.timing.PinGraph.NONE;
import static dev.maskbook.gates.timing.PinGraph.RISE;

import dev.maskbook.gates.timing.Directive.Clock;
import dev.maskbook.gates.timing.Directive.Margin;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** When each edge of each clock reaches the nets of its tree. */
final class ClockNetwork {
  /**
   * An edge of a clock on a net, so long after the waveform has it.
   *
   * @param clockEdge the waveform's edge, which is the other one after an inverter
   * @param before the last place that every way to here passes
   */
  record Tick(
      int clock,
      int clockEdge,
      int net,
      int edge,
      double early,
      double late,
      @Nullable Tick before) {
    double time(int mode) {
      return mode == LATE ? late : early;
    }
  }

  final ClockRelations relations;

  /** The nets where clocks start. No other clock and no data passes them. */
  final BitSet sources = new BitSet();

  private final PinGraph graph;
  private final ArcDelays delays;
  private final Constraints constraints;
  private final Map<Integer, List<Tick>> ticks = new HashMap<>();
  private final List<List<Tick>> starts = new ArrayList<>();

  /** By mode; 0 for ideal clocks. */
  private final double[] derating = new double[2];

  ClockNetwork(PinGraph graph, ArcDelays delays, Constraints constraints) {
    this.graph = graph;
    this.delays = delays;
    this.constraints = constraints;
    relations = new ClockRelations(constraints);
    if (constraints.isPropagated()) {
      derating[EARLY] = constraints.margin(Margin.Kind.EARLY_CLOCK_DERATING, 1);
      derating[LATE] = constraints.margin(Margin.Kind.LATE_CLOCK_DERATING, 1);
    }
    relations.clocks.forEach(
        clock -> clock.sources().forEach(source -> sources.set(graph.net(source))));
    for (int clock = 0; clock < relations.clocks.size(); clock++) {
      spread(clock);
    }
  }

  List<Tick> at(int net) {
    return ticks.getOrDefault(net, List.of());
  }

  /** The other edge of the same clock on the same net. */
  @Nullable Tick opposite(Tick tick) {
    return at(tick.net()).stream()
        .filter(
            other ->
                other.clock() == tick.clock()
                    && other.clockEdge() != tick.clockEdge()
                    && other.edge() != tick.edge())
        .findFirst()
        .orElse(null);
  }

  double timeAt(int pin, Tick tick, int mode) {
    return tick.time(mode) + derating[mode] * delays.wire(pin, mode, tick.edge());
  }

  /** An edge of a clock as the world outside the ports has it. */
  Tick outside(int clock, int clockEdge) {
    return starts.get(clock).get(clockEdge);
  }

  /**
   * The common path's pessimism: a gate that two edges both pass cannot be slow for one and fast
   * for the other.
   */
  static double credit(@Nullable Tick launch, Tick capture) {
    for (Tick a = launch; a != null; a = a.before()) {
      for (Tick b = capture; b != null; b = b.before()) {
        if (a.net() == b.net() && a.clock() == b.clock()) {
          return Math.min(a.late() - a.early(), b.late() - b.early());
        }
      }
    }
    return 0;
  }

  private void spread(int clock) {
    Clock waveform = relations.clocks.get(clock);
    List<Tick> first = new ArrayList<>();
    BitSet open = new BitSet();
    for (int net : waveform.sources().stream().map(graph::net).distinct().toList()) {
      List<Tick> both = List.of(start(clock, net, RISE), start(clock, net, FALL));
      first.addAll(both);
      add(net, both, open);
    }
    starts.add(
        first.isEmpty() ? List.of(start(clock, NONE, RISE), start(clock, NONE, FALL)) : first);
    for (int rank = open.nextSetBit(0); rank >= 0; rank = open.nextSetBit(rank + 1)) {
      add(graph.order[rank], through(graph.order[rank], net -> ofClock(clock, net)), open);
    }
  }

  private List<Tick> ofClock(int clock, int net) {
    return at(net).stream().filter(tick -> tick.clock() == clock).toList();
  }

  private void add(int net, List<Tick> more, BitSet open) {
    ticks.computeIfAbsent(net, key -> new ArrayList<>()).addAll(more);
    for (int pin : graph.readers[net]) {
      if (graph.passes(pin) && !sources.get(graph.output(graph.pinGate[pin]))) {
        open.set(graph.rank[graph.output(graph.pinGate[pin])]);
      }
    }
  }

  private Tick start(int clock, int net, int edge) {
    Clock waveform = relations.clocks.get(clock);
    Directive.Master master = waveform.master();
    Tick start = null;
    if (master != null && constraints.isPropagated() && graph.driver[net] != NONE) {
      int from = relations.number(master.clock());
      int cause = master.edges().get(edge) % 2 == 1 ? RISE : FALL;
      Map<Integer, List<Tick>> known = new HashMap<>();
      List<Tick> ways =
          through(net, before -> leading(from, before, known)).stream()
              .filter(tick -> tick.edge() == edge)
              .toList();
      boolean hasCause = ways.stream().anyMatch(tick -> tick.clockEdge() == cause);
      for (Tick way : ways) {
        if (!hasCause || way.clockEdge() == cause) {
          start =
              merged(
                  start, new Tick(clock, edge, net, edge, way.early(), way.late(), way.before()));
        }
      }
    }
    return start != null
        ? start
        : new Tick(
            clock,
            edge,
            net,
            edge,
            latency(waveform, Margin.Kind.EARLY_SOURCE_LATENCY, Margin.Kind.EARLY_IDEAL_LATENCY),
            latency(waveform, Margin.Kind.LATE_SOURCE_LATENCY, Margin.Kind.LATE_IDEAL_LATENCY),
            null);
  }

  private double latency(Clock clock, Margin.Kind source, Margin.Kind ideal) {
    return constraints.margin(source, Constraints.ALL, clock.name(), 0)
        + (constraints.isPropagated()
            ? 0
            : constraints.margin(ideal, Constraints.ALL, clock.name(), 0));
  }

  /** A master's edges on the way to a clock that is generated from it, which passes registers. */
  private List<Tick> leading(int master, int net, Map<Integer, List<Tick>> known) {
    if (!known.containsKey(net)) {
      known.put(net, ofClock(master, net));
      if (ofClock(master, net).isEmpty() && graph.driver[net] != NONE) {
        known.put(net, through(net, before -> leading(master, before, known)));
      }
    }
    return known.getOrDefault(net, List.of());
  }

  /** The edges of one clock on a net, given those on the inputs of its gate. */
  private List<Tick> through(int net, IntFunction<List<Tick>> onInput) {
    int gate = graph.driver[net];
    Map<Integer, Tick> edges = new TreeMap<>();
    for (int pin = graph.firstPin[gate]; pin < graph.firstPin[gate + 1]; pin++) {
      if (!graph.passes(pin) && !graph.isClockPin(pin)) {
        continue;
      }
      for (Tick tick : onInput.apply(graph.pinNet[pin])) {
        for (int out = RISE; out <= FALL; out++) {
          double early =
              tick.early() + derating[EARLY] * delays.stage(pin, EARLY, tick.edge(), out);
          double late = tick.late() + derating[LATE] * delays.stage(pin, LATE, tick.edge(), out);
          if (!Double.isNaN(late)) {
            edges.merge(
                2 * tick.clockEdge() + out,
                new Tick(tick.clock(), tick.clockEdge(), net, out, early, late, tick),
                ClockNetwork::merged);
          }
        }
      }
    }
    return List.copyOf(edges.values());
  }

  private static Tick merged(@Nullable Tick a, Tick b) {
    return a == null
        ? b
        : new Tick(
            a.clock(),
            a.clockEdge(),
            a.net(),
            a.edge(),
            Math.min(a.early(), b.early()),
            Math.max(a.late(), b.late()),
            common(a.before(), b.before()));
  }

  private static @Nullable Tick common(@Nullable Tick first, @Nullable Tick second) {
    for (Tick a = first; a != null; a = a.before()) {
      for (Tick b = second; b != null; b = b.before()) {
        if (a.net() == b.net()) {
          return a;
        }
      }
    }
    return null;
  }
}
