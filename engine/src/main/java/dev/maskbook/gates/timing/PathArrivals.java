package dev.maskbook.gates.timing;

import static dev.maskbook.gates.timing.PinGraph.EARLY;
import static dev.maskbook.gates.timing.PinGraph.FALL;
import static dev.maskbook.gates.timing.PinGraph.LATE;
import static dev.maskbook.gates.timing.PinGraph.RISE;

import dev.maskbook.gates.timing.ClockNetwork.Tick;
import dev.maskbook.gates.timing.Directive.Margin;
import dev.maskbook.gates.timing.Directive.Point;
import dev.maskbook.run.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The earliest and latest edges of every net. A net has one entry for each of the {@link PathTags}
 * that reach it, whose times count from the tag's clock edge, and are NaN for an edge that never
 * comes.
 */
final class PathArrivals {
  /** The start of paths, with the edge of a clock that causes it if that is in the netlist. */
  record Launch(int tag, int mode, int edge, double time, @Nullable Tick clock) {}

  /**
   * A path from a net on, in the search that goes back from an end.
   *
   * @param restNs what it takes from the net to the net of its end
   * @param boundNs the worst that its end's time can come to, negated for the early mode
   * @param launch what starts it, once it is whole
   */
  record Trail(
      int net,
      int entry,
      int edge,
      double restNs,
      double boundNs,
      @Nullable Trail next,
      @Nullable Launch launch) {}

  final PathTags tags;

  private final PinGraph graph;
  private final ArcDelays delays;
  private final ClockNetwork clocks;
  private final double[] derating;
  private final Map<Integer, List<Launch>> launches = new HashMap<>();
  private final int[] first;
  private final int[] end;
  private final IntList entryTags = new IntList();

  /** By entry, mode and edge. */
  private double[] times = new double[64];

  PathArrivals(PinGraph graph, ArcDelays delays, ClockNetwork clocks, Constraints constraints) {
    this.graph = graph;
    this.delays = delays;
    this.clocks = clocks;
    tags = new PathTags(graph, clocks.relations, constraints.all(Directive.PathRule.class));
    derating =
        new double[] {
          constraints.margin(Margin.Kind.EARLY_DATA_DERATING, 1),
          constraints.margin(Margin.Kind.LATE_DATA_DERATING, 1)
        };
    first = new int[graph.nets];
    end = new int[graph.nets];
    graph
        .registers()
        .filter(gate -> !clocks.sources.get(graph.output(gate)))
        .forEach(this::launchRegister);
    clocks.sources.stream().forEach(this::launchClocks);
    constraints.all(Directive.PortDelay.class).stream()
        .filter(Directive.PortDelay::isInput)
        .forEach(this::launchInput);
    propagate();
  }

  private void launchRegister(int gate) {
    int pin = graph.clockPin(gate);
    int net = graph.output(gate);
    for (Tick tick : clocks.at(graph.pinNet[pin])) {
      for (int i = 0; i < 4 && tick.edge() == graph.activeEdge(gate); i++) {
        int mode = i / 2;
        double time = clocks.timeAt(pin, tick, mode) + arc(pin, mode, tick.edge(), i % 2);
        launch(
            net,
            new Launch(
                tags.start(tick.clock(), tick.clockEdge(), net, PathTags.Start.REGISTER),
                mode,
                i % 2,
                time,
                tick));
      }
    }
  }

  /** A clock is data too, wherever it reaches a pin that is checked. */
  private void launchClocks(int net) {
    for (Tick tick : clocks.at(net)) {
      int tag = tags.start(tick.clock(), tick.clockEdge(), net, PathTags.Start.CLOCK);
      launch(net, new Launch(tag, EARLY, tick.edge(), tick.early(), tick));
      launch(net, new Launch(tag, LATE, tick.edge(), tick.late(), tick));
    }
  }

  private void launchInput(Directive.PortDelay delay) {
    int net = graph.net(new Point(Point.Kind.PORT, delay.port()));
    int mode = delay.isLate() ? LATE : EARLY;
    Tick tick =
        clocks.outside(clocks.relations.number(delay.clock()), delay.clockRises() ? RISE : FALL);
    for (int edge = RISE;
        edge <= FALL && !clocks.sources.get(net) && !graph.isConstant(net);
        edge++) {
      launch(
          net,
          new Launch(
              tags.start(tick.clock(), tick.clockEdge(), net, PathTags.Start.PORT),
              mode,
              edge,
              tick.time(mode) + delay.ns(),
              null));
    }
  }

  /** Adds a start, which takes effect at the next {@link #propagate}. Says whether it is new. */
  boolean launch(int net, Launch launch) {
    if (Double.isNaN(launch.time())) {
      return false;
    }
    List<Launch> known = launches.computeIfAbsent(net, key -> new ArrayList<>());
    for (int i = 0; i < known.size(); i++) {
      Launch old = known.get(i);
      if (old.equals(
          new Launch(launch.tag(), launch.mode(), launch.edge(), old.time(), launch.clock()))) {
        boolean isWorse =
            sign(launch.mode()) * (launch.time() - old.time()) > ClockRelations.SAME_NS;
        known.set(i, isWorse ? launch : old);
        return isWorse;
      }
    }
    return known.add(launch);
  }

  void propagate() {
    entryTags.truncate(0);
    for (int net : graph.order) {
      first[net] = entryTags.size();
      for (Launch launch : launches.getOrDefault(net, List.of())) {
        merge(entry(net, launch.tag()), launch.mode(), launch.edge(), launch.time());
      }
      for (int pin = firstPin(net); pin < endPin(net); pin++) {
        for (int from = first[graph.pinNet[pin]];
            graph.passes(pin) && from < end[graph.pinNet[pin]];
            from++) {
          int to = entry(net, tags.at(pin, tag(from)));
          for (int way = 0; way < 8; way++) {
            int mode = way / 4;
            int in = way / 2 % 2;
            merge(to, mode, way % 2, time(from, mode, in) + stage(pin, mode, in, way % 2));
          }
        }
      }
      end[net] = entryTags.size();
    }
  }

  /** The pins through which paths come to a net run from the first to the end. */
  int firstPin(int net) {
    return graph.isStart(net) || clocks.sources.get(net) ? 0 : graph.firstPin[graph.driver[net]];
  }

  int endPin(int net) {
    return graph.isStart(net) || clocks.sources.get(net)
        ? 0
        : graph.firstPin[graph.driver[net] + 1];
  }

  /** The entry for a tag on the net that is being filled. */
  private int entry(int net, int tag) {
    for (int entry = first[net]; entry < entryTags.size(); entry++) {
      if (tag(entry) == tag) {
        return entry;
      }
    }
    int entry = entryTags.size();
    entryTags.add(tag);
    if (4 * entry == times.length) {
      times = Arrays.copyOf(times, 2 * times.length);
    }
    Arrays.fill(times, 4 * entry, 4 * entry + 4, Double.NaN);
    return entry;
  }

  private void merge(int entry, int mode, int edge, double time) {
    times[4 * entry + 2 * mode + edge] = ArcDelays.worse(mode, time(entry, mode, edge), time);
  }

  boolean startsOutside(int net) {
    return launches.getOrDefault(net, List.of()).stream()
        .anyMatch(launch -> tags.get(launch.tag()).fromPort());
  }

  int entries() {
    return entryTags.size();
  }

  int first(int net) {
    return first[net];
  }

  int end(int net) {
    return end[net];
  }

  int tag(int entry) {
    return entryTags.get(entry);
  }

  double time(int entry, int mode, int edge) {
    return times[4 * entry + 2 * mode + edge];
  }

  double wire(int pin, int mode, int edge) {
    return derating[mode] * delays.wire(pin, mode, edge);
  }

  double arc(int pin, int mode, int in, int out) {
    return derating[mode] * delays.arc(pin, mode, in, out);
  }

  double stage(int pin, int mode, int in, int out) {
    return graph.causes(pin, in, out)
        ? derating[mode] * delays.stage(pin, mode, in, out)
        : Double.NaN;
  }

  /** Times are multiplied by this so that the worse is the larger. */
  static int sign(int mode) {
    return mode == LATE ? 1 : -1;
  }

  /**
   * The worst path to an entry, once each start is credited with what its clock shares with the
   * capturing edge. The search is best first, so it sees only paths within that credit of the
   * worst.
   */
  Trail worst(int net, int entry, int mode, int edge, Tick capture) {
    // Of equal paths, one is finished before the others are begun.
    PriorityQueue<Trail> open =
        new PriorityQueue<>(
            Comparator.comparingDouble(
                trail -> -trail.boundNs() - 1e-9 * Math.abs(trail.restNs())));
    Set<Integer> seen = new HashSet<>();
    int sign = sign(mode);
    Trail trail = new Trail(net, entry, edge, 0, sign * time(entry, mode, edge), null, null);
    for (; trail.launch() == null; trail = open.remove()) {
      if (!seen.add(2 * trail.entry() + trail.edge())) {
        continue;
      }
      for (Launch launch : launches.getOrDefault(trail.net(), List.of())) {
        if (launch.tag() == tag(trail.entry())
            && launch.mode() == mode
            && launch.edge() == trail.edge()) {
          double bound =
              sign * (launch.time() + trail.restNs())
                  - ClockNetwork.credit(launch.clock(), capture);
          open.add(
              new Trail(
                  trail.net(),
                  trail.entry(),
                  trail.edge(),
                  trail.restNs(),
                  bound,
                  trail.next(),
                  launch));
        }
      }
      for (int pin = firstPin(trail.net()); pin < endPin(trail.net()); pin++) {
        int before = graph.pinNet[pin];
        for (int from = first[before]; graph.passes(pin) && from < end[before]; from++) {
          for (int in = RISE; in <= FALL && tags.at(pin, tag(from)) == tag(trail.entry()); in++) {
            double rest = trail.restNs() + stage(pin, mode, in, trail.edge());
            double bound = sign * (time(from, mode, in) + rest);
            if (!Double.isNaN(bound)) {
              open.add(new Trail(before, from, in, rest, bound, trail, null));
            }
          }
        }
      }
    }
    return trail;
  }
}
