package dev.maskbook.layout.closure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Useful skew by local search: sizes, adds and removes clock buffers, and moves pins to other
 * branches, as long as the {@link ClockCost} falls. A register that takes data early, or sends it
 * late, spares delay cells (Fishburn, "Clock Skew Optimization").
 */
final class SkewScheduling {
  private static final int MOST_PASSES = 6;
  private static final int NEAREST_BRANCHES = 4;
  private static final double LEAST_GAIN = 0.05;

  /** The most steps of all evaluations of the cost together. */
  private static final long BUDGET = 10_000_000;

  private final PlacedGates netlist;
  private final SizingLibrary sizes;
  private final ClockCost cost;
  private final double spreadNs;
  private double sites;
  private long trialsLeft;

  private SkewScheduling(PlacedGates netlist, ClockCost.Goals goals) {
    this.netlist = netlist;
    sizes = netlist.sizes;
    cost = new ClockCost(netlist, goals);
    spreadNs = sizes.bufferNs(sizes.fast, 1) * 0.6;
    sites = cost.sites();
    trialsLeft = BUDGET / Math.max(1, cost.steps());
  }

  static void run(PlacedGates netlist, ClockCost.Goals goals) {
    SkewScheduling search = new SkewScheduling(netlist, goals);
    double before = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES && search.sites < before - 1; pass++) {
      before = search.sites;
      search.pass();
    }
    netlist.markClocks();
  }

  private void pass() {
    for (SizedGate gate : netlist.drivers()) {
      if (gate.drivesClock() && trialsLeft > 0) {
        netlist.monitor.checkpoint();
        resize(gate);
        if (!remove(gate)) {
          List<Sink> sinks = gate.outputs[0].sinks.stream().filter(sink -> sink.isClock).toList();
          buffer(sinks);
        }
      }
    }
    List<Sink> pins = new ArrayList<>(cost.racing());
    for (SizedGate gate : netlist.gates()) {
      Sink clock = gate.drivesClock() ? PlacedGates.clockOf(gate) : null;
      if (clock != null) {
        pins.add(clock);
      }
    }
    for (Sink pin : pins) {
      if (trialsLeft > 0) {
        netlist.monitor.checkpoint();
        move(pin);
        buffer(List.of(pin));
      }
    }
  }

  /** Whether the netlist as it is now is the best so far. */
  private boolean improves() {
    trialsLeft--;
    double now = cost.sites();
    boolean isBetter = now < sites - LEAST_GAIN;
    sites = isBetter ? now : sites;
    return isBetter;
  }

  private void resize(SizedGate gate) {
    DriveStrength best = gate.size;
    for (DriveStrength size : sizes.family(best)) {
      if (!size.equals(best) && size.sites <= 2 * best.sites + 2) {
        gate.size = size;
        best = improves() ? size : best;
      }
    }
    gate.size = best;
  }

  private boolean remove(SizedGate gate) {
    if (!netlist.isRemovable(gate) || !gate.inputs[0].isClock) {
      return false;
    }
    SignalNet before = gate.inputs[0].net;
    List<Sink> sinks = List.copyOf(gate.outputs[0].sinks);
    DriveStrength driver = before.driver.size;
    double sitesBefore = sites;
    netlist.remove(gate);
    if (isCompact(before)) {
      improves();
      resize(before.driver);
    }
    if (sites == sitesBefore) {
      before.driver.size = driver;
      netlist.putBack(gate, sinks);
    }
    return sites < sitesBefore;
  }

  /** Tries a buffer before some pins of one net. */
  private void buffer(List<Sink> pins) {
    if (pins.isEmpty()) {
      return;
    }
    SizedGate buffer = netlist.buffer(pins, sizes.drivers.get(0), SinkGroups.centre(pins), "clock");
    DriveStrength best = null;
    for (DriveStrength size :
        sizes.drivers.subList(0, Math.min(sizes.drivers.size(), pins.size() == 1 ? 1 : 3))) {
      buffer.size = size;
      best = improves() ? size : best;
    }
    if (best == null) {
      netlist.remove(buffer);
    } else {
      buffer.size = best;
    }
  }

  /** Tries a pin on the nearest nets that have the same clock. */
  private void move(Sink pin) {
    SignalNet best = pin.net;
    if (best.sinks.stream().filter(sink -> sink.isClock).count() == 1) {
      return;
    }
    SignalNet root = best;
    while (netlist.isRemovable(root.driver) && root.driver.inputs[0].isClock) {
      root = root.driver.inputs[0].net;
    }
    List<SignalNet> branches = new ArrayList<>(List.of(root));
    for (int i = 0; i < branches.size(); i++) {
      for (Sink sink : branches.get(i).sinks) {
        if (sink.isClock && !sink.equals(pin) && netlist.isRemovable(requireNonNull(sink.gate))) {
          branches.add(sink.gate.outputs[0]);
        }
      }
    }
    branches.remove(best);
    branches.sort(
        Comparator.comparingInt(
            net -> SinkGroups.distanceNm(SinkGroups.nearest(net.sinks, pin.at).at, pin.at)));
    for (SignalNet branch : branches.subList(0, Math.min(branches.size(), NEAREST_BRANCHES))) {
      netlist.move(pin, branch);
      best = isCompact(branch) && improves() ? branch : best;
    }
    netlist.move(pin, best);
  }

  /** The cost leaves out the delays of wires, so they must stay small. */
  private boolean isCompact(SignalNet net) {
    return SinkGroups.elmoreNs(net.wire(), net.sinks) <= spreadNs;
  }
}
