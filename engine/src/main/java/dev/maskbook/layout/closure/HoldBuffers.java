package dev.maskbook.layout.closure;

import static dev.maskbook.layout.closure.DriveStrength.SLOW;

import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.geometry.Point;
import dev.maskbook.library.Edges;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Repairs hold times with the least area. Each round delays the nets that serve most failing checks
 * and have set-up time to spare, by a slower size of their driver or by the cheapest delay cells.
 */
final class HoldBuffers {
  private static final int MOST_ROUNDS = 30;

  /**
   * A check that lacks more, in delays of a buffer, is a fault of the design or its constraints.
   */
  private static final double MOST_SHORT = 1000;

  /** What a pin lacks, and how many failing checks a delay there would serve. */
  private record Lack(double ns, double checks) {
    Lack plus(Lack other) {
      return new Lack(Math.max(ns, other.ns), checks + other.checks);
    }
  }

  /** Sinks of one net that could share a delay. */
  private record Cut(List<Sink> sinks, Lack lack, double spareNs) {}

  private final PlacedGates netlist;
  private final SizingLibrary sizes;
  private final int corner;
  private final double marginNs;
  private final double limitNs;
  private final Map<Sink, Lack> lacks = new HashMap<>();

  private HoldBuffers(PlacedGates netlist, int corner, double marginNs, double limitNs) {
    this.netlist = netlist;
    this.corner = corner;
    this.marginNs = marginNs;
    this.limitNs = limitNs;
    sizes = netlist.sizes;
  }

  /** Gives every hold check at a corner a margin, and keeps new edges within a limit. */
  static void run(PlacedGates netlist, int corner, double marginNs, double limitNs) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (!new HoldBuffers(netlist, corner, marginNs, limitNs).round()) {
        return;
      }
    }
  }

  /** Delays each divided clock that comes before the data of its own edge has settled. */
  static void delayDividedClocks(PlacedGates netlist, int corner, double marginNs, double limitNs) {
    HoldBuffers repair = new HoldBuffers(netlist, corner, marginNs, limitNs);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Signoff timing = netlist.time(corner);
      Map<String, Double> late = new LinkedHashMap<>();
      timing.endpoints().stream()
          .filter(
              end ->
                  !end.isEarly()
                      && repair.fails(end)
                      && !end.launchClock().equals(end.captureClock()))
          .forEach(end -> late.putIfAbsent(end.captureClock(), marginNs - end.slackNs()));
      if (late.isEmpty()) {
        return;
      }
      netlist.settle(SLOW);
      netlist.settle(corner);
      List<Signoff.ClockNet> tree = timing.clockTree();
      late.forEach(
          (clock, ns) ->
              tree.stream()
                  .filter(net -> net.clock().equals(clock))
                  .map(net -> netlist.net(net.net()))
                  .filter(net -> net.isClock)
                  .findFirst()
                  .ifPresent(
                      net ->
                          repair.chain(
                              net.sinks.stream().filter(sink -> sink.isClock).toList(),
                              net.at,
                              ns)));
    }
  }

  private boolean fails(Endpoint end) {
    return end.isRace()
        && end.slackNs() < marginNs
        && end.slackNs() > -MOST_SHORT * sizes.bufferNs(corner, 1);
  }

  private boolean round() {
    Signoff timing = netlist.time(corner);
    for (Endpoint end : timing.endpoints()) {
      if (end.isEarly() && fails(end)) {
        lacks.merge(netlist.sink(end), new Lack(marginNs - end.slackNs(), 1), Lack::plus);
      }
    }
    if (lacks.isEmpty()) {
      return false;
    }
    List<Cut> cuts = cuts(timing, corner == SLOW ? timing : netlist.time(SLOW));
    netlist.settle(SLOW);
    netlist.settle(corner);
    cuts.sort(
        Comparator.<Cut>comparingDouble(cut -> -Math.min(0, cut.spareNs))
            .thenComparingDouble(cut -> -cut.lack.checks));
    Set<Sink> before = new HashSet<>();
    Set<Sink> after = new HashSet<>();
    List<Cut> chosen = new ArrayList<>();
    for (Cut cut : cuts) {
      if (cut.sinks.stream().noneMatch(sink -> before.contains(sink) || after.contains(sink))) {
        chosen.add(cut);
        spread(
            cut.sinks,
            before,
            sink ->
                sink.net.driver.size.isRegister() ? List.of() : List.of(sink.net.driver.inputs));
        spread(
            cut.sinks,
            after,
            sink -> Arrays.stream(sink.onward()).flatMap(net -> net.sinks.stream()).toList());
      }
    }
    chosen.forEach(this::delay);
    return !chosen.isEmpty();
  }

  /**
   * Passes what the checks lack back along the failing paths. The cuts nearest to them come first.
   */
  private List<Cut> cuts(Signoff early, Signoff late) {
    double slowdown = sizes.bufferNs(SLOW, 1) / sizes.bufferNs(corner, 1);
    List<Cut> cuts = new ArrayList<>();
    List<SignalNet> nets = netlist.nets();
    for (int i = nets.size() - 1; i >= 0; i--) {
      SignalNet net = nets.get(i);
      Lack all = new Lack(0, 0);
      Cut shared = new Cut(new ArrayList<>(), all, 0);
      for (Sink sink : net.sinks) {
        Lack lack = lacks.get(sink);
        if (lack == null) {
          continue;
        }
        all = all.plus(lack);
        double spareNs =
            PlacedGates.slackNs(late, sink, true)
                - slowdown * (lack.ns + sizes.bufferNs(corner, 2));
        if (!sink.isPinned && spareNs < 0) {
          cuts.add(new Cut(List.of(sink), lack, spareNs));
        } else if (!sink.isPinned) {
          shared.sinks.add(sink);
          shared = new Cut(shared.sinks, shared.lack.plus(lack), 0);
        }
      }
      if (!shared.sinks.isEmpty()) {
        cuts.add(shared);
      }
      if (all.checks > 0 && net.driver.size.sites > 0 && !net.driver.size.isRegister()) {
        passBack(net, all, early);
      }
    }
    return cuts;
  }

  private void passBack(SignalNet net, Lack lack, Signoff early) {
    ToDoubleFunction<Sink> shortNs = input -> marginNs - PlacedGates.slackNs(early, input, false);
    List<Sink> failing =
        Arrays.stream(net.driver.inputs)
            .filter(input -> !input.isClock && shortNs.applyAsDouble(input) > 0)
            .toList();
    for (Sink input : failing) {
      lacks.merge(
          input,
          new Lack(Math.min(lack.ns, shortNs.applyAsDouble(input)), lack.checks / failing.size()),
          Lack::plus);
    }
  }

  /** Marks the failing pins on one side of a cut, whose slacks it changes. */
  private void spread(List<Sink> from, Set<Sink> marked, Function<Sink, List<Sink>> next) {
    Deque<Sink> open = new ArrayDeque<>(from);
    while (!open.isEmpty()) {
      Sink sink = open.remove();
      if (lacks.containsKey(sink) && marked.add(sink)) {
        open.addAll(next.apply(sink));
      }
    }
  }

  private void delay(Cut cut) {
    SignalNet net = cut.sinks.get(0).net;
    Point at = SinkGroups.nearest(cut.sinks, net.at).at;
    int chainSites = plan(cut.sinks, at, cut.lack.ns).stream().mapToInt(size -> size.sites).sum();
    if (!slowDown(net, cut, chainSites)) {
      chain(cut.sinks, at, cut.lack.ns);
    }
  }

  /** Gives a net's driver a slower size, if that takes fewer sites than delay cells would. */
  private boolean slowDown(SignalNet net, Cut cut, int chainSites) {
    SizedGate driver = net.driver;
    if (driver.drivesClock()
        || driver.outputs.length > 1
        || cut.spareNs < 0
        || cut.sinks.size() < net.sinks.size()) {
      return false;
    }
    for (DriveStrength size : sizes.family(driver.size)) {
      if (size.sites - driver.size.sites < chainSites
          && driver.transitionNs(size, 0, net.loadPf(SLOW)) <= Math.min(limitNs, net.limitNs)
          && addedNs(driver, size) >= cut.lack.ns) {
        driver.size = size;
        driver.isDelay = true;
        return true;
      }
    }
    return false;
  }

  /** The least that another size adds to any delay through a gate. */
  private double addedNs(SizedGate gate, DriveStrength size) {
    double loadPf = gate.outputs[0].loadPf(corner);
    double addedNs = Double.POSITIVE_INFINITY;
    for (Sink input : gate.inputs) {
      if (input.isClock || !gate.size.isRegister()) {
        Edges now = gate.through(corner, 0, input, loadPf);
        Edges then = size.through(corner, input.pin, input.net.edges[corner], loadPf);
        addedNs = Math.min(addedNs, Math.min(then.rise() - now.rise(), then.fall() - now.fall()));
      }
    }
    return Double.isFinite(addedNs) ? addedNs : 0;
  }

  private void chain(List<Sink> sinks, Point at, double ns) {
    List<Sink> behind = sinks;
    for (DriveStrength size : plan(sinks, at, ns)) {
      SizedGate buffer = netlist.buffer(behind, size, at, "hold");
      buffer.isDelay = true;
      behind = List.of(buffer.inputs[0]);
    }
  }

  /** The cheapest buffers that add a delay before some sinks, the last first. */
  private List<DriveStrength> plan(List<Sink> sinks, Point at, double ns) {
    SignalNet net = sinks.get(0).net;
    double innerPf = 2 * sizes.buffers.get(0).loadPf(SLOW, 0);
    double sitesPerNs =
        sizes.buffers.stream()
            .mapToDouble(size -> size.sites / delayNs(size, net, innerPf))
            .min()
            .orElseThrow();
    List<DriveStrength> chain = new ArrayList<>();
    double loadPf = net.loadPf(at, sinks);
    for (double leftNs = ns; leftNs > 0; loadPf = innerPf) {
      DriveStrength best = sizes.thriftiest();
      double least = Double.POSITIVE_INFINITY;
      for (DriveStrength size : sizes.buffers) {
        double restNs = leftNs - delayNs(size, net, loadPf);
        double sites =
            size.sites
                + (restNs > 0 ? Math.max(sizes.buffers.get(0).sites, restNs * sitesPerNs) : 0);
        if (sites < least
            && PlacedGates.slowest(size.through(SLOW, 0, net.edges[SLOW], loadPf)) <= limitNs) {
          least = sites;
          best = size;
        }
      }
      chain.add(best);
      leftNs -= delayNs(best, net, loadPf);
    }
    return chain;
  }

  private double delayNs(DriveStrength buffer, SignalNet net, double loadPf) {
    Edges delays = buffer.through(corner, 0, net.edges[corner], loadPf);
    return Math.max(sizes.bufferNs(corner, 1) / 4, Math.min(delays.rise(), delays.fall()));
  }
}
