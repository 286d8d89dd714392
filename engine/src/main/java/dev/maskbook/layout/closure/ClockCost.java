package dev.maskbook.layout.closure;

import static dev.maskbook.layout.closure.DriveStrength.SLOW;
import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.library.Edges;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Pin;
import dev.maskbook.library.TruthTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the clock trees cost as they are now, in sites: their own cells, the delay cells that the
 * short paths would need, and penalties for skew and for slow edges. The short paths are measured
 * once, and then only shifted by their clocks.
 */
final class ClockCost {
  /**
   * What is asked of the trees.
   *
   * @param skewNs how far from the mean a register's clock may come for free, at the fast corner
   * @param sitesPerNs the price of latency and transition time at the slow corner
   */
  record Goals(double limitNs, double holdMarginNs, double skewNs, double sitesPerNs) {}

  /** A pin's time, as that of an edge of its clock and a share of the edge's transition. */
  private record Tap(Sink pin, boolean rises, double perTransition) {
    double timeNs() {
      Edges edges = pin.net.clockEdges;
      return rises
          ? edges.rise() + perTransition * edges.riseTransition()
          : edges.fall() + perTransition * edges.fallTransition();
    }
  }

  /** A register's path to a hold check, with the slack that it has if both taps are at 0. */
  private record ShortPath(Tap launch, double slackNs) {}

  private record Race(Tap capture, List<ShortPath> paths, boolean isGate) {}

  private static final double FORBIDDEN = 1000;
  private static final double SITES_PER_PF = 40;

  /** Paths with more hold slack, in delays of a buffer, are left out. */
  private static final double HORIZON = 8;

  private final PlacedGates netlist;
  private final Goals goals;
  private final int fast;
  private final double bufferNs;
  private final List<Race> races = new ArrayList<>();
  private final Map<SizedGate, Tap> launches = new HashMap<>();

  /** The gates that drive clock nets, but for the buffers that may come and go, in order. */
  private final List<SizedGate> fixed;

  ClockCost(PlacedGates netlist, Goals goals) {
    this.netlist = netlist;
    this.goals = goals;
    fast = netlist.sizes.fast;
    bufferNs = netlist.sizes.bufferNs(fast, 1);
    fixed =
        netlist.drivers().stream().filter(gate -> gate.drivesClock() && !isFollowed(gate)).toList();
    netlist.settle(SLOW);
    netlist.settle(fast);
    Signoff timing = netlist.time(fast);
    treeSites();
    Map<SignalNet, Map<SizedGate, Double>> soonest = shortPaths();
    for (Endpoint end : timing.endpoints()) {
      SizedGate gate = netlist.sink(end).gate;
      Sink clock = gate == null ? null : PlacedGates.clockOf(gate);
      boolean isGate = end.site() == Endpoint.Site.CLOCK_GATE;
      Map<SizedGate, Double> paths = soonest.getOrDefault(netlist.net(end.net()), Map.of());
      if (end.isEarly()
          && end.isRace()
          && clock != null
          && !paths.isEmpty()
          && !end.fromPort()
          && (isGate || Math.abs(end.slackNs()) < HORIZON * bufferNs)) {
        Tap capture = capture(clock, end);
        double offsetNs = end.slackNs() - Collections.min(paths.values()) + capture.timeNs();
        List<ShortPath> from = new ArrayList<>();
        paths.forEach(
            (register, ns) -> {
              Tap launch = requireNonNull(launches.get(register));
              from.add(new ShortPath(launch, ns + offsetNs - launch.timeNs()));
            });
        races.add(new Race(capture, from, isGate));
      }
    }
  }

  /** Whether a gate is found from the net before it, which it alone reads. */
  private static boolean isFollowed(SizedGate gate) {
    return gate.size.sites > 0 && gate.size.isBuffer() && gate.inputs[0].isClock;
  }

  /** For each net, the earliest change that each nearby register causes. */
  private Map<SignalNet, Map<SizedGate, Double>> shortPaths() {
    Map<SignalNet, Map<SizedGate, Double>> soonest = new HashMap<>();
    for (SignalNet net : netlist.nets()) {
      SizedGate gate = net.driver;
      Map<SizedGate, Double> paths = new LinkedHashMap<>();
      for (Sink input : gate.inputs) {
        Edges delays = gate.through(fast, net.output, input, net.loadPf(fast));
        double delayNs = Math.max(0, Math.min(delays.rise(), delays.fall()));
        if (!gate.size.isRegister()) {
          soonest
              .getOrDefault(input.net, Map.of())
              .forEach((from, ns) -> paths.merge(from, ns + delayNs, Math::min));
        } else if (input.isClock) {
          Edges slower =
              gate.size.through(
                  fast, input.pin, new Edges(0, 0, 3 * bufferNs, 3 * bufferNs), net.loadPf(fast));
          Edges faster =
              gate.size.through(
                  fast, input.pin, new Edges(0, 0, bufferNs, bufferNs), net.loadPf(fast));
          double slope = (slower.latest() - faster.latest()) / (2 * bufferNs);
          Tap tap = new Tap(input, opensOnRise(gate.size.type()), Double.isNaN(slope) ? 0 : slope);
          launches.put(gate, tap);
          paths.put(gate, new Tap(input, tap.rises, 0).timeNs() + delayNs);
        }
      }
      paths
          .entrySet()
          .removeIf(
              path ->
                  path.getValue() - requireNonNull(launches.get(path.getKey())).timeNs()
                      > 2 * HORIZON * bufferNs);
      soonest.put(net, paths);
    }
    return soonest;
  }

  private static boolean opensOnRise(GateType register) {
    return requireNonNull(register.storage()).clock() == TruthTable.variable(register.clockPin());
  }

  private Tap capture(Sink clock, Endpoint end) {
    DriveStrength size = requireNonNull(clock.gate).size;
    if (!size.isRegister()) {
      return new Tap(
          clock,
          TruthTable.dependsOn(
              TruthTable.cofactor(size.type().function(), clock.pin, false), end.input()),
          0);
    }
    Pin pin = size.pin(fast, 0, end.input());
    double slope =
        (pin.margin(end.kind(), true, bufferNs, 3 * bufferNs)
                - pin.margin(end.kind(), true, bufferNs, bufferNs))
            / (2 * bufferNs);
    return new Tap(clock, opensOnRise(size.type()) == size.type().isFlipFlop(), slope);
  }

  /** The clock pins at either end of the short paths that need delay cells now. */
  List<Sink> racing() {
    treeSites();
    List<Sink> pins = new ArrayList<>();
    for (Race race : races) {
      for (ShortPath path : race.paths) {
        if (shortNs(race, path) > 0 || isTooShallow(race, path)) {
          pins.addAll(List.of(race.capture.pin, path.launch.pin));
        }
      }
    }
    return pins.stream().distinct().toList();
  }

  private double shortNs(Race race, ShortPath path) {
    return goals.holdMarginNs - path.slackNs - path.launch.timeNs() + race.capture.timeNs();
  }

  /**
   * In a simulator without delays, a latch that opens before its clock gate shuts makes a glitch.
   */
  private static boolean isTooShallow(Race race, ShortPath path) {
    return race.isGate && path.launch.pin.net.clockDepth < race.capture.pin.net.clockDepth;
  }

  /** About how much work one {@link #sites} is. */
  int steps() {
    return launches.size()
        + 50 * fixed.size()
        + races.stream().mapToInt(race -> race.paths.size()).sum();
  }

  double sites() {
    double sites = treeSites();
    int bufferSites = netlist.sizes.buffers.get(0).sites;
    for (Race race : races) {
      double shortNs = Double.NEGATIVE_INFINITY;
      for (ShortPath path : race.paths) {
        shortNs = Math.max(shortNs, shortNs(race, path));
        sites += isTooShallow(race, path) ? FORBIDDEN : 0;
      }
      // Routing moves a slack a little either way, so the first delay cell counts by degrees.
      double first = Math.max(0, Math.min(1, 0.5 + 2 * shortNs / bufferNs));
      sites += bufferSites * (first + Math.max(0, shortNs) / bufferNs / 3);
    }
    return sites;
  }

  private double treeSites() {
    List<SignalNet> nets = new ArrayList<>();
    double sites = 0;
    for (SizedGate gate : fixed) {
      int first = nets.size();
      nets.addAll(Arrays.asList(gate.outputs));
      for (int i = first; i < nets.size(); i++) {
        sites += follow(nets.get(i));
        for (Sink sink : nets.get(i).sinks) {
          if (sink.isClock && isFollowed(requireNonNull(sink.gate))) {
            nets.add(sink.gate.outputs[0]);
          }
        }
      }
    }
    return sites + skewSites(nets);
  }

  /** Times one clock net, and gives what its driver costs. */
  private double follow(SignalNet net) {
    SizedGate gate = net.driver;
    double fastPf = net.loadPf(fast);
    double slowPf = net.loadPf(SLOW);
    Edges edges = Edges.NEVER;
    net.clockRoot = net;
    net.clockDepth = 0;
    for (Sink input : gate.inputs) {
      if (input.isClock && !gate.size.isRegister()) {
        edges =
            edges.worst(
                input.net.clockEdges.through(
                    gate.size.pin(fast, net.output, input.pin), fastPf, fastPf),
                0);
        net.clockRoot = input.net.clockRoot;
        net.clockDepth = input.net.clockDepth + 1;
      }
    }
    if (net.clockDepth == 0) {
      edges = Edges.NEVER;
      for (Sink input : gate.inputs) {
        edges = edges.worst(gate.through(fast, net.output, input, fastPf), 0);
      }
    }
    net.clockEdges = edges.latest() >= 0 ? edges : PlacedGates.atZero(edges);
    net.edges[SLOW] = gate.edges(SLOW, net.output, slowPf);
    double excess = PlacedGates.slowest(net.edges[SLOW]) / goals.limitNs - 1;
    return gate.size.sites + SITES_PER_PF * slowPf + FORBIDDEN * Math.max(0, excess);
  }

  private double skewSites(List<SignalNet> nets) {
    Map<SignalNet, double[]> sums = new HashMap<>();
    int[] registers = new int[nets.size()];
    for (int i = 0; i < registers.length; i++) {
      SignalNet net = nets.get(i);
      for (Sink sink : net.sinks) {
        registers[i] += sink.isClock && requireNonNull(sink.gate).size.isRegister() ? 1 : 0;
      }
      double[] sum = sums.computeIfAbsent(net.clockRoot, root -> new double[2]);
      sum[0] += registers[i];
      sum[1] += registers[i] * net.clockEdges.rise();
    }
    double sites = 0;
    for (int i = 0; i < registers.length; i++) {
      SignalNet net = nets.get(i);
      double[] sum = requireNonNull(sums.get(net.clockRoot));
      double skewNs = Math.abs(net.clockEdges.rise() - sum[1] / Math.max(1, sum[0]));
      double slowNs = net.clockEdges.rise() + net.edges[SLOW].riseTransition() / 3;
      sites +=
          registers[i]
              * (Math.max(0, skewNs - goals.skewNs) / bufferNs
                  + goals.sitesPerNs * slowNs / Math.max(1, launches.size()));
    }
    return sites;
  }
}
