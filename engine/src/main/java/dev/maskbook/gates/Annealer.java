package dev.maskbook.gates;

import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing of a netlist by resubstitution. Each move gives one node the cheapest of a
 * few random other gates that no output can tell from its own. Most moves gain nothing, but they
 * shift the don't-cares and the divisors of other nodes until one of those can go.
 */
final class Annealer {
  /**
   * How to anneal.
   *
   * @param steps the work to do; a step takes about a nanosecond
   * @param heat the first temperature, in units of area
   * @param delayWeight how many percent of area one percent of delay is worth
   */
  record Plan(long steps, double heat, double delayWeight) {}

  private final int proposals = Integer.getInteger("P", 5);
  private final double cold = Double.parseDouble(System.getProperty("COLD", "0.4"));
  private final int windowLeaves = Integer.getInteger("K", 8);
  private final double leeway = Double.parseDouble(System.getProperty("LEE", "0"));
  private final double globalShare = Double.parseDouble(System.getProperty("SHARE", "0.6"));

  /** Even the smallest netlist gains little after so many sweeps for each of its gates. */
  private static final int SWEEPS_PER_GATE = 100;

  private final Netlist netlist;
  private final Plan plan;
  private final SplittableRandom random;
  private final Monitor monitor;
  private final Arrivals arrivals;
  private final Fitting fitting;
  private final Neighbourhood[] views;
  private final Resubstitution[] proposers;
  private final long[] spent = new long[2];
  private long ownSteps;

  private Annealer(
      Netlist start,
      @Nullable Logic dontCares,
      Plan plan,
      SplittableRandom random,
      Monitor monitor) {
    this.netlist = start.copy();
    this.plan = plan;
    this.random = random;
    this.monitor = monitor;
    arrivals = new Arrivals(netlist);
    fitting = new Fitting(netlist, arrivals, random);
    views =
        new Neighbourhood[] {
          new Window(netlist, windowLeaves, random),
          new Signatures(netlist, dontCares, random, monitor)
        };
    proposers =
        Arrays.stream(views)
            .map(view -> new Resubstitution(view, arrivals, fitting))
            .toArray(Resubstitution[]::new);
  }

  /** The best netlist on the way from one, which is left as it is. */
  static Netlist run(
      Netlist start,
      @Nullable Logic dontCares,
      Plan plan,
      SplittableRandom random,
      Monitor monitor) {
    return new Annealer(start, dontCares, plan, random, monitor).run(start);
  }

  /** The logarithm of the area, and so much of that of the delay. */
  static double score(double area, double delay, double delayWeight) {
    return StrictMath.log(area + 1e-9) + delayWeight * StrictMath.log(delay + 1e-12);
  }

  private Netlist run(Netlist start) {
    Netlist best = start;
    double least = Double.POSITIVE_INFINITY;
    int lastView = -1;
    long mostSweeps = (long) SWEEPS_PER_GATE * (netlist.end() - netlist.inputs);
    for (int sweep = 0; ; sweep++) {
      int[] order = netlist.order();
      double area = netlist.area();
      double delay = plan.delayWeight() > 0 ? arrivals.measure(order) : 1;
      double score = score(area, delay, plan.delayWeight());
      double done = Math.max((double) steps() / plan.steps(), (double) sweep / mostSweeps);
      if (score < least - 1e-9) {
        least = score;
        best = sweep == 0 ? start : netlist.copy();
      }
      if (done >= 1 || order.length == 0) {
        return best;
      }
      netlist.spreadLevels(order);
      if (plan.delayWeight() > 0) {
        arrivals.refresh(
            order,
            delay + leeway * (1 - done),
            plan.delayWeight() * area / Math.max(delay, netlist.cells.unitDelay));
      }
      ownSteps += 100L * order.length + 10L * netlist.inputs + 500;
      int view = nextView(sweep);
      if (view != lastView) {
        views[view].refresh(order);
      }
      lastView = view;
      sweep(order, view, done);
    }
  }

  /**
   * Windows are cheap and see little; the two views share the steps by how much the other costs.
   */
  private int nextView(int sweep) {
    boolean exhaustive = Signatures.isExhaustive(netlist);
    if (exhaustive && views[1].words <= 16) {
      return 1;
    }
    double share = netlist.end() > 3000 ? 0.25 : exhaustive ? 0.85 : globalShare;
    return sweep > 0 && spent[1] < share * (spent[0] + spent[1]) ? 1 : 0;
  }

  private void sweep(int[] order, int view, double done) {
    long before = steps();
    long end = Math.min(plan.steps(), view == 1 ? before + plan.steps() / 4 : Long.MAX_VALUE);
    double heat = done > 0.93 ? 0 : plan.heat() * netlist.cells.unitArea * (1 - (1 - cold) * done);
    int first = random.nextInt(order.length);
    for (int i = 0; i < order.length && (i == 0 || steps() < end); i++) {
      int node = order[(first + i) % order.length];
      if (netlist.isGate(node)) {
        monitor.checkpoint();
        move(node, view, heat);
      }
    }
    spent[view] += steps() - before;
  }

  private void move(int node, int view, double heat) {
    views[view].open(node);
    double cost = netlist.release(node);
    for (int literal = 2 * node; literal < 2 * node + 2; literal++) {
      cost +=
          netlist.references[literal] > 0 ? arrivals.prices[literal] * arrivals.times[literal] : 0;
    }
    fitting.begin(node, cost - heat * StrictMath.log(1 - random.nextDouble()));
    proposers[view].propose(node, proposals);
    netlist.undo(0);
    ownSteps += 200;
    Change change = fitting.best();
    if (change != null && views[view].admits(node, change)) {
      apply(node, change);
    }
  }

  private void apply(int node, Change change) {
    ownSteps += 200;
    if (change.gate() == null) {
      int[] readers = netlist.readers[node].toArray();
      if (arrivals.counts()) {
        arrivals.replaced(node, change.literal());
      }
      netlist.replace(node, change.literal());
      changed(readers);
      return;
    }
    if (change.inner() != null) {
      int inner = netlist.add(change.inner());
      if (arrivals.counts()) {
        arrivals.added(inner);
      }
    }
    netlist.set(node, change.gate());
    changed(node);
  }

  private void changed(int... nodes) {
    if (arrivals.counts()) {
      arrivals.changed(nodes);
    }
  }

  private long steps() {
    return ownSteps
        + arrivals.steps
        + fitting.steps
        + views[0].steps
        + views[1].steps
        + proposers[0].steps
        + proposers[1].steps;
  }
}
