package dev.maskbook.layout.closure;

import static dev.maskbook.layout.closure.DriveStrength.SLOW;

import dev.maskbook.layout.closure.SinkGroups.Group;
import dev.maskbook.library.Edges;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Builds a tree on each clock net, from the registers upwards. Sinks that would be early share
 * buffers until they are about as late as those behind clock gates, and all share buffers until the
 * net's driver can drive them. {@link SkewScheduling} then tunes the result.
 */
final class ClockTrees {
  private static final int MOST_LEVELS = 16;

  private final PlacedGates netlist;
  private final SizingLibrary sizes;
  private final double limitNs;

  /** Sinks that are this near in time count as one level. */
  private final double toleranceNs;

  /** From a sink to the registers behind it, at the fast corner. */
  private final Map<Sink, Double> latencies = new HashMap<>();

  private ClockTrees(PlacedGates netlist, double limitNs) {
    this.netlist = netlist;
    this.limitNs = limitNs;
    sizes = netlist.sizes;
    toleranceNs = 2 * sizes.bufferNs(sizes.fast, 1);
  }

  /** Replaces the buffers of all clock nets by trees whose transitions are within a limit. */
  static void build(PlacedGates netlist, double limitNs) {
    strip(netlist);
    ClockTrees trees = new ClockTrees(netlist, limitNs);
    List<SignalNet> nets = netlist.nets();
    for (int i = nets.size() - 1; i >= 0; i--) {
      if (nets.get(i).isClock) {
        netlist.monitor.checkpoint();
        trees.grow(nets.get(i));
      }
    }
  }

  /** Removes the buffers of all clock nets. */
  static void strip(PlacedGates netlist) {
    for (SizedGate gate : netlist.drivers()) {
      if (gate.drivesClock() && netlist.isRemovable(gate)) {
        netlist.remove(gate);
      }
    }
  }

  private void grow(SignalNet net) {
    double latestNs = latestNs(net.sinks);
    for (int level = 0; level < MOST_LEVELS; level++) {
      List<Sink> clocked = net.sinks.stream().filter(sink -> sink.isClock).toList();
      double soonestNs = clocked.stream().mapToDouble(this::latencyNs).min().orElseThrow();
      List<Sink> group = net.movable();
      if (soonestNs < latestNs - toleranceNs) {
        group =
            clocked.stream().filter(sink -> latencyNs(sink) < soonestNs + toleranceNs / 2).toList();
      } else if (resize(net) || group.size() == 1) {
        break;
      }
      List<Group> clusters = SinkGroups.clusters(group, sizes, limitNs, toleranceNs / 4);
      if (clusters.size() == group.size() && soonestNs >= latestNs - toleranceNs) {
        break;
      }
      clusters.forEach(
          cluster ->
              note(
                  netlist.buffer(cluster.sinks(), cluster.size(), cluster.at(), "clock")
                      .outputs[0]));
    }
    note(net);
  }

  /** Gives a net's driver the smallest size that drives it, if there is one. */
  private boolean resize(SignalNet net) {
    SizedGate driver = net.driver;
    for (Sink input : driver.inputs) {
      if (driver.size.sites > 0) {
        input.net.edges[SLOW] = new Edges(0, 0, limitNs, limitNs);
      }
    }
    double loadPf = net.loadPf(SLOW);
    Optional<DriveStrength> size =
        sizes.family(driver.size).stream()
            .filter(one -> driver.transitionNs(one, net.output, loadPf) <= limitNs)
            .findFirst()
            .filter(one -> SinkGroups.elmoreNs(net.wire(), net.sinks) <= toleranceNs / 2);
    size.ifPresent(one -> driver.size = one);
    return size.isPresent();
  }

  private void note(SignalNet net) {
    Edges before = new Edges(0, 0, toleranceNs, toleranceNs);
    for (Sink input : net.driver.inputs) {
      if (input.isClock && !net.driver.size.isRegister()) {
        Edges after =
            net.driver.size.through(sizes.fast, input.pin, before, net.loadPf(sizes.fast));
        latencies.put(input, latestNs(net.sinks) + Math.max(0, after.rise()));
      }
    }
  }

  private double latestNs(List<Sink> sinks) {
    return sinks.stream().mapToDouble(this::latencyNs).max().orElse(0);
  }

  private double latencyNs(Sink sink) {
    return latencies.getOrDefault(sink, 0.0);
  }
}
