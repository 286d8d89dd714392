package dev.maskbook.layout.closure;

import static dev.maskbook.layout.closure.DriveStrength.SLOW;

import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.closure.SinkGroups.Group;
import java.util.List;
import java.util.Optional;

/** Makes slow edges fast enough, by a larger driver or by buffers, whichever takes less area. */
final class TransitionRepair {
  /** A larger gate loads the net before it, and a long wire takes one repeater in each pass. */
  private static final int MOST_PASSES = 24;

  /** What is aimed for on a net that sign-off found too slow, as a share of its limit. */
  private static final double AIM = 0.95;

  private final PlacedGates netlist;
  private final SizingLibrary sizes;
  private final double limitNs;
  private final double aimNs;

  private TransitionRepair(PlacedGates netlist, double limitNs, double aimNs) {
    this.aimNs = aimNs;
    this.netlist = netlist;
    this.limitNs = limitNs;
    sizes = netlist.sizes;
  }

  /** Repairs every net that the tables find slower than a limit, or than its own, to an aim. */
  static void run(PlacedGates netlist, double limitNs, double aimNs) {
    TransitionRepair repair = new TransitionRepair(netlist, limitNs, aimNs);
    boolean changed = true;
    for (int pass = 0; changed && pass < MOST_PASSES; pass++) {
      changed = false;
      netlist.monitor.checkpoint();
      netlist.settle(SLOW);
      for (SignalNet net : netlist.nets()) {
        changed |= repair.repair(net);
        net.driver.settle(SLOW);
      }
    }
  }

  /** Gives the nets that sign-off finds too slow, wires and all, lower limits of their own. */
  static void tighten(PlacedGates netlist, Signoff timing) {
    netlist.settle(SLOW);
    for (Signoff.SlowEdge slow : timing.slowEdges()) {
      SignalNet net = netlist.net(slow.net());
      double byTablesNs = PlacedGates.slowest(net.edges[SLOW]);
      net.limitNs = Math.min(net.limitNs, AIM * byTablesNs * slow.limitNs() / slow.transitionNs());
    }
  }

  private boolean repair(SignalNet net) {
    double loadPf = net.loadPf(SLOW);
    SizedGate driver = net.driver;
    if (net.sinks.isEmpty()
        || driver.transitionNs(driver.size, net.output, loadPf) <= Math.min(limitNs, net.limitNs)) {
      return false;
    }
    double mostNs = Math.min(aimNs, net.limitNs);
    DriveStrength bestSize = sizeFor(net, loadPf, mostNs).orElse(null);
    int fewestSites = bestSize == null ? Integer.MAX_VALUE : bestSize.sites;
    double capacityPf = sizes.capacityPf(sizes.thriftiest(), aimNs);
    boolean buffersHelp =
        capacityPf > 4 * sizes.thriftiest().loadPf(SLOW, 0) && !net.movable().isEmpty();
    Group best = null;
    if (buffersHelp && (loadPf < 3 * capacityPf || net.sinks.size() < 4)) {
      for (List<Sink> branch : SinkGroups.branches(net)) {
        List<Sink> rest = SinkGroups.rest(branch);
        Point at = SinkGroups.fork(branch, rest);
        Optional<DriveStrength> buffer = sizes.driverOf(net.loadPf(at, branch), aimNs);
        double leftPf = SinkGroups.leftPf(net, rest, at);
        Optional<DriveStrength> size =
            buffer.flatMap(one -> sizeFor(net, leftPf + one.loadPf(SLOW, 0), mostNs));
        if (size.isPresent() && size.get().sites + buffer.orElseThrow().sites < fewestSites) {
          bestSize = size.get();
          best = new Group(branch, buffer.orElseThrow(), at);
          fewestSites = bestSize.sites + best.size().sites;
        }
      }
    }
    if (bestSize != null) {
      driver.size = bestSize;
      if (best != null) {
        insert(best);
      }
      return true;
    }
    return buffersHelp && divide(net, loadPf, capacityPf);
  }

  /** The smallest size, and none smaller than now, that drives a load in time. */
  private Optional<DriveStrength> sizeFor(SignalNet net, double loadPf, double mostNs) {
    SizedGate driver = net.driver;
    return sizes.family(driver.size).stream()
        .filter(
            size ->
                size.sites >= driver.size.sites && (!driver.isDelay || size.equals(driver.size)))
        .filter(size -> driver.transitionNs(size, net.output, loadPf) <= mostNs)
        .findFirst();
  }

  /**
   * Hands a load that no one buffer drives to several, or halves the wires if they are the load.
   */
  private boolean divide(SignalNet net, double loadPf, double capacityPf) {
    if (loadPf < capacityPf / 2) {
      return false;
    }
    List<Sink> sinks = net.movable();
    List<Group> groups = SinkGroups.clusters(sinks, sizes, aimNs, aimNs / 8);
    for (Group group : groups) {
      Point at = group.at();
      boolean isWire = 2 * groups.size() > sinks.size();
      insert(
          isWire
              ? new Group(
                  group.sinks(),
                  sizes.thriftiest(),
                  new Point((at.x() + net.at.x()) / 2, (at.y() + net.at.y()) / 2))
              : group);
    }
    return true;
  }

  private void insert(Group group) {
    netlist.buffer(group.sinks(), group.size(), group.at(), "fanout").settle(SLOW);
  }
}
