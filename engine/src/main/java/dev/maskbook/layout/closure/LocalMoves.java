package dev.maskbook.layout.closure;

import static dev.maskbook.layout.closure.DriveStrength.SLOW;

import dev.maskbook.geometry.Point;
import dev.maskbook.layout.closure.SinkGroups.Group;
import dev.maskbook.library.Edges;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One sweep over the gates, in which each takes the size, the order of pins and the buffer that
 * cost least in area and priced delay together. Clocks and delay cells are left alone.
 */
final class LocalMoves {
  private static final double SMALL_PF = 1e-3;

  /** A buffer costs so many sites more than it takes, for its wires and its place. */
  private static final double BUFFER_OVERHEAD = 0.5;

  private final PlacedGates netlist;
  private final SizingLibrary sizes;
  private final double limitNs;
  private final boolean isRouted;
  private final double leastGain;
  private int moves;

  private LocalMoves(PlacedGates netlist, double limitNs, boolean isRouted) {
    this.netlist = netlist;
    this.limitNs = limitNs;
    this.isRouted = isRouted;
    sizes = netlist.sizes;
    leastGain = isRouted ? 1 : 0.1;
  }

  /**
   * Gives the number of changes.
   *
   * @param isRouted whether changes disturb wires, so that none is made just to save area
   */
  static int sweep(PlacedGates netlist, double limitNs, boolean isRouted) {
    LocalMoves sweep = new LocalMoves(netlist, limitNs, isRouted);
    for (SizedGate gate : netlist.drivers()) {
      if (!gate.drivesClock()) {
        sweep.visit(gate);
      }
    }
    return sweep.moves;
  }

  private void visit(SizedGate gate) {
    if (!gate.isDelay && !isRouted && netlist.isRemovable(gate) && removes(gate)) {
      return;
    }
    List<SinkDemand> demands = SinkDemand.on(gate);
    boolean isPriced = !SinkDemand.isNegligible(demands);
    if (!gate.isDelay && (isPriced || gate.size.sites > sizes.family(gate.size).get(0).sites)) {
      DriveStrength best = bestSize(gate, demands);
      moves += best.equals(gate.size) ? 0 : 1;
      gate.size = best;
    }
    if (isPriced && !gate.isNamed) {
      swapPins(gate, demands);
    }
    for (SignalNet net : gate.outputs) {
      net.loadPrice = isPriced ? loadPrice(net, demands) : 0;
      if (!gate.isDelay
          && net.loadPrice * net.loadPf(SLOW)
                  + gate.size.sites
                  - sizes.family(gate.size).get(0).sites
              > sizes.drivers.get(0).sites) {
        buffer(net, demands);
        demands = SinkDemand.on(gate);
      }
    }
    gate.settle(SLOW);
  }

  private double loadPrice(SignalNet net, List<SinkDemand> demands) {
    SinkDemand demand = demands.get(net.output);
    List<SinkDemand> more = with(demands, net, demand.withLoad(demand.loadPf() + SMALL_PF));
    return (SinkDemand.sites(net.driver, more, Double.POSITIVE_INFINITY)
            - SinkDemand.sites(net.driver, demands, Double.POSITIVE_INFINITY))
        / SMALL_PF;
  }

  private static List<SinkDemand> with(List<SinkDemand> demands, SignalNet net, SinkDemand other) {
    List<SinkDemand> changed = new ArrayList<>(demands);
    changed.set(net.output, other);
    return changed;
  }

  /** What a gate costs in its present size, with the load that it is to the nets before it. */
  private double sites(SizedGate gate, List<SinkDemand> demands) {
    double sites = gate.size.sites + SinkDemand.sites(gate, demands, limitNs);
    for (Sink input : gate.inputs) {
      sites += input.net.loadPrice * input.loadPf(SLOW);
    }
    return sites;
  }

  private double sites(SizedGate gate, DriveStrength size, List<SinkDemand> demands) {
    DriveStrength own = gate.size;
    gate.size = size;
    double sites = sites(gate, demands);
    gate.size = own;
    return sites;
  }

  private DriveStrength bestSize(SizedGate gate, List<SinkDemand> demands) {
    DriveStrength best = gate.size;
    if (gate.isDelay || gate.drivesClock()) {
      return best;
    }
    double least = sites(gate, demands) - leastGain;
    for (DriveStrength size : sizes.family(gate.size)) {
      if (!size.equals(gate.size) && size.sites < least && size.sites <= 3 * gate.size.sites) {
        double sites =
            sites(gate, size, demands) + (isRouted ? Math.max(0, gate.size.sites - size.sites) : 0);
        if (sites < least
            && canBeDriven(gate, size)
            && (size.sites >= gate.size.sites || hasTime(gate, size, demands))) {
          least = sites;
          best = size;
        }
      }
    }
    return best;
  }

  /** Whether a gate's outputs can afford another size and other loads, whatever the prices say. */
  private static boolean hasTime(SizedGate gate, DriveStrength size, List<SinkDemand> demands) {
    for (SignalNet net : gate.outputs) {
      double nowPf = net.loadPf(SLOW);
      double thenPf = demands.get(net.output).loadPf();
      for (Sink input : gate.inputs) {
        Edges now = gate.through(SLOW, net.output, input, nowPf);
        Edges then =
            input.net.edges[SLOW].through(size.pin(SLOW, net.output, input.pin), thenPf, thenPf);
        if (then.latest() - now.latest() > net.spareNs) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the nets before a gate keep their limits if it gets another size. */
  private boolean canBeDriven(SizedGate gate, DriveStrength size) {
    for (Sink input : gate.inputs) {
      SignalNet net = input.net;
      double morePf = size.loadPf(SLOW, input.pin) - input.loadPf(SLOW);
      if (morePf > 0
          && net.driver.transitionNs(net.driver.size, net.output, net.loadPf(SLOW) + morePf)
              > Math.min(limitNs, net.limitNs)) {
        return false;
      }
    }
    return true;
  }

  private void swapPins(SizedGate gate, List<SinkDemand> demands) {
    for (int a = 0; a < gate.inputs.length; a++) {
      for (int b = a + 1; b < gate.inputs.length; b++) {
        if (gate.size.isSymmetric(a, b)) {
          double before = sites(gate, demands);
          gate.swap(a, b);
          if (sites(gate, demands) < before - leastGain / 2) {
            moves++;
          } else {
            gate.swap(a, b);
          }
        }
      }
    }
  }

  /** What a net's driver and a buffer cost, if the driver has some size. */
  private double buffered(
      SignalNet net,
      DriveStrength size,
      List<SinkDemand> demands,
      DriveStrength buffer,
      SinkDemand behind) {
    SizedGate driver = net.driver;
    DriveStrength own = driver.size;
    driver.size = size;
    Edges between = driver.edges(SLOW, net.output, demands.get(net.output).loadPf());
    double sites = sites(driver, demands);
    driver.size = own;
    return sites
        + buffer.sites
        + BUFFER_OVERHEAD
        + behind.sites(buffer.through(SLOW, 0, between, behind.loadPf()), limitNs);
  }

  private boolean removes(SizedGate buffer) {
    SignalNet net = buffer.inputs[0].net;
    SizedGate driver = net.driver;
    if (driver.drivesClock()) {
      return false;
    }
    List<Sink> sinks = new ArrayList<>(SinkGroups.rest(List.of(buffer.inputs[0])));
    SinkDemand behind = SinkDemand.on(buffer).get(0);
    List<SinkDemand> demands =
        with(SinkDemand.on(driver), net, SinkDemand.of(sinks, net.loadPf(SLOW)).besides(behind));
    double before = buffered(net, driver.size, demands, buffer.size, behind);
    sinks.addAll(buffer.outputs[0].sinks);
    demands = with(demands, net, SinkDemand.of(sinks, net.loadPf(net.at, sinks)));
    DriveStrength size = bestSize(driver, demands);
    if (sites(driver, size, demands) > before - leastGain || !hasTime(driver, size, demands)) {
      return false;
    }
    netlist.remove(buffer);
    driver.size = size;
    driver.settle(SLOW);
    net.loadPrice = loadPrice(net, demands);
    moves++;
    return true;
  }

  private void buffer(SignalNet net, List<SinkDemand> demands) {
    SizedGate driver = net.driver;
    double least = sites(driver, demands) - leastGain;
    Group best = null;
    DriveStrength bestSize = driver.size;
    for (List<Sink> group : groups(net)) {
      List<Sink> rest = SinkGroups.rest(group);
      Point at = SinkGroups.fork(group, rest);
      SinkDemand behind = SinkDemand.of(group, net.loadPf(at, group));
      SinkDemand left = SinkDemand.of(rest, SinkGroups.leftPf(net, rest, at)).besides(behind);
      DriveStrength size = null;
      double last = Double.POSITIVE_INFINITY;
      for (DriveStrength buffer : sizes.drivers) {
        List<SinkDemand> after =
            with(demands, net, left.withLoad(left.loadPf() + buffer.loadPf(SLOW, 0)));
        size = size == null ? bestSize(driver, after) : size;
        double sites = buffered(net, size, after, buffer, behind);
        if (sites > last) {
          break;
        }
        last = sites;
        if (sites < least) {
          least = sites;
          best = new Group(group, buffer, at);
          bestSize = size;
        }
      }
    }
    if (best != null) {
      driver.size = bestSize;
      SizedGate buffer = netlist.buffer(best.sinks(), best.size(), best.at(), "fanout");
      buffer.inputs[0].shares[0] = 1;
      buffer.inputs[0].shares[1] = 1;
      driver.settle(SLOW);
      buffer.settle(SLOW);
      Multipliers.priceInputs(buffer);
      buffer.outputs[0].loadPrice = loadPrice(buffer.outputs[0], SinkDemand.on(buffer));
      net.loadPrice = loadPrice(net, SinkDemand.on(driver));
      moves++;
    }
  }

  /** The branches of a net's wire, and its least urgent sinks. */
  private static List<List<Sink>> groups(SignalNet net) {
    List<Sink> sinks = new ArrayList<>(net.movable());
    sinks.sort(Comparator.comparingDouble(sink -> sink.delayPrices[0] + sink.delayPrices[1]));
    List<List<Sink>> groups = new ArrayList<>(SinkGroups.branches(net));
    for (int urgent = 1; urgent < sinks.size(); urgent += 1 + urgent / 2) {
      groups.add(sinks.subList(0, sinks.size() - urgent));
    }
    return groups;
  }
}
