package dev.maskbook.gates.resubstitution;

import dev.maskbook.gates.covering.Arrivals;
import dev.maskbook.gates.covering.MappedNetwork;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Cooling;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing of a netlist by resubstitution. Each move gives one node the cheapest of a
 * few random other gates that no output can tell from its own. Most moves gain nothing, but they
 * shift the don't-cares and the divisors of other nodes until one of those can go.
 */
public final class ResubstitutionAnnealer {
  /**
   * How to anneal.
   *
   * @param steps the work to do; a step takes a nanosecond or two
   * @param heat the first temperature, in units of area; at 0, only moves that gain are made
   * @param delayWeight how many percent of area one percent of delay is worth; above 0, the delay
   *     never grows
   * @param global whether to look beyond windows
   */
  public record Plan(long steps, double heat, double delayWeight, boolean global) {}

  private static final int PROPOSALS = 5;
  private static final int WINDOW_LEAVES = 8;
  private static final double LEAST_GAIN = 0.01;

  /** The last temperature as a part of the first, and the part of the steps after which it is 0. */
  private static final double COLD = 0.4;

  private static final double QUENCH = 0.93;

  /** For this part of the steps delay is pushed down; then it is held, and counts for less. */
  private static final double PUSH = 0.7;

  private static final double HOLDING_WEIGHT = 0.2;

  /** Under required times: how many percent of area one percent of lateness is worth. */
  private static final double LATE_WEIGHT = 4;

  /** Even the smallest netlist gains little after so many sweeps for each of its gates. */
  private static final int SWEEPS_PER_GATE = 100;

  private final MappedNetwork netlist;
  private final Plan plan;
  private final SplittableRandom random;
  private final Monitor monitor;
  private final Arrivals arrivals;
  private final ChangePricing fitting;
  private final Neighbourhood[] views;
  private final Resubstitution[] proposers;
  private final long[] spent = new long[2];
  private long ownSteps;

  private ResubstitutionAnnealer(
      MappedNetwork netlist,
      @Nullable Logic dontCares,
      Plan plan,
      SplittableRandom random,
      Monitor monitor) {
    this.netlist = netlist;
    this.plan = plan;
    this.random = random;
    this.monitor = monitor;
    arrivals = new Arrivals(netlist);
    fitting = new ChangePricing(netlist, arrivals, random);
    Window window = new Window(netlist, WINDOW_LEAVES, random);
    views =
        plan.global()
            ? new Neighbourhood[] {window, new Signatures(netlist, dontCares, random, monitor)}
            : new Neighbourhood[] {window};
    proposers =
        Arrays.stream(views)
            .map(view -> new Resubstitution(view, arrivals, fitting))
            .toArray(Resubstitution[]::new);
  }

  /**
   * The best netlist on the way from one, which is left as it is, unless none is better. Its nodes
   * inherit the given origins.
   */
  public static Optional<MappedNetwork> run(
      MappedNetwork start,
      int[] origins,
      @Nullable Logic dontCares,
      Plan plan,
      SplittableRandom random,
      Monitor monitor) {
    return new ResubstitutionAnnealer(start.copy(origins), dontCares, plan, random, monitor).run();
  }

  /** The logarithm of the area, and so much of that of the delay. */
  public static double score(double area, double delay, double delayWeight) {
    return StrictMath.log(area + 1e-9) + delayWeight * StrictMath.log(delay + 1e-12);
  }

  private Optional<MappedNetwork> run() {
    Optional<MappedNetwork> best = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    int lastView = -1;
    double due = netlist.required == null ? 0 : netlist.required.latest();
    double weight = netlist.required == null ? plan.delayWeight() : LATE_WEIGHT;
    double ambition = 0.1 + 0.6 * random.nextDouble();
    long mostSweeps = (long) SWEEPS_PER_GATE * (netlist.end() - netlist.inputs);
    for (int sweep = 0; ; sweep++) {
      int[] order = netlist.order();
      double area = netlist.area();
      double delay = weight > 0 ? arrivals.measure(order) : 1;
      double score = score(area, Math.max(delay, due), weight);
      double done = Math.max((double) steps() / plan.steps(), (double) sweep / mostSweeps);
      // A cold run only gains, so there is no need to keep the netlists on its way.
      if (score < least - 1e-9 && (plan.heat() > 0 || sweep == 0 || done >= 1)) {
        least = score;
        best = sweep == 0 ? best : Optional.of(netlist.copy(netlist.origins));
      }
      if (done >= 1 || order.length == 0) {
        return best;
      }
      netlist.spreadLevels(order);
      double price = weight * area / Math.max(delay, netlist.cells.unitDelay);
      if (netlist.required != null) {
        arrivals.refresh(order, due, delay > due + 1e-3 * netlist.cells.unitDelay ? price : 0);
      } else if (weight > 0) {
        arrivals.refresh(
            order,
            done < PUSH ? delay - ambition * netlist.cells.unitDelay : delay,
            done < PUSH ? price : HOLDING_WEIGHT * price);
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
    if (!plan.global()) {
      return 0;
    }
    boolean exhaustive = Signatures.isExhaustive(netlist);
    if (exhaustive && views[1].words <= 16) {
      return 1;
    }
    double share = netlist.end() > 3000 ? 0.25 : exhaustive ? 0.85 : 0.6;
    return sweep > 0 && spent[1] < share * (spent[0] + spent[1]) ? 1 : 0;
  }

  private void sweep(int[] order, int view, double done) {
    long before = steps();
    long end = Math.min(plan.steps(), view == 1 ? before + plan.steps() / 4 : Long.MAX_VALUE);
    double heat =
        done > QUENCH ? 0 : plan.heat() * netlist.cells.unitArea * (1 - (1 - COLD) * done);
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
    fitting.begin(
        node,
        cost
            + (plan.heat() > 0
                ? Cooling.allowance(heat, random)
                : -LEAST_GAIN * netlist.cells.unitArea));
    proposers[view].propose(node, PROPOSALS);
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
    long steps = ownSteps + netlist.steps + arrivals.steps + fitting.steps;
    for (int view = 0; view < views.length; view++) {
      steps += views[view].steps + proposers[view].steps;
    }
    return steps;
  }
}
