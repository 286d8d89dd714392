package dev.maskbook.gates.covering;

import dev.maskbook.gates.resubstitution.LevelQueue;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * When the literals of a changing netlist arrive, by when they must, and what a moment sooner is
 * worth in area. Until it is first refreshed, time does not count.
 */
public final class Arrivals {
  /** Paths that differ by this many gate delays differ by a factor of e in their share. */
  private static final double SOFTNESS = 0.35;

  /** How much of a literal's price is carried over to the next refresh. */
  private static final double MEMORY = 0.6;

  /** An output that misses the deadline counts as so many that just meet it. */
  private static final double LATE_WEIGHT = 10;

  public final double[] times;
  public final double[] deadlines;
  public final double[] prices;
  public long steps;

  private final MappedNetwork netlist;
  private final double inverterDelay;
  private final double tolerance;
  private final double[] shares;
  private final LevelQueue queue;
  private final LevelQueue tightened;

  /** By output: how long before the last it is due. */
  private final double[] leads;

  private boolean counts;

  public Arrivals(MappedNetwork netlist) {
    this.netlist = netlist;
    inverterDelay = netlist.cells.inverter.delays[0];
    tolerance = 1e-6 * netlist.cells.unitDelay;
    times = new double[2 * netlist.capacity()];
    deadlines = new double[times.length];
    prices = new double[times.length];
    shares = new double[times.length];
    queue = new LevelQueue(netlist, 1);
    tightened = new LevelQueue(netlist, -1);
    tightened.clear();
    Arrays.fill(deadlines, Double.POSITIVE_INFINITY);
    leads = new double[netlist.outputs.length];
    RequiredTimes required = netlist.required;
    if (required != null) {
      double latest = required.latest();
      Arrays.setAll(leads, output -> latest - required.due()[output]);
      for (int input = 0; input < netlist.inputs; input++) {
        times[Literal.of(input + 1)] = required.arrivals()[input];
      }
    }
  }

  public boolean counts() {
    return counts;
  }

  /** Computes every arrival afresh, and returns that of the last output, each with its lead. */
  public double measure(int[] order) {
    for (int input = 1; input <= netlist.inputs; input++) {
      times[Literal.not(Literal.of(input))] = times[Literal.of(input)] + inverterDelay;
    }
    for (int node : order) {
      time(node);
    }
    return IntStream.range(0, leads.length).mapToDouble(this::finish).reduce(0, Math::max);
  }

  /** An output that no gate drives cannot be helped, and so is never late. */
  private double finish(int output) {
    int literal = netlist.outputs[output];
    return times[literal]
        + (netlist.isGate(Literal.node(literal)) ? leads[output] : Math.min(0, leads[output]));
  }

  /**
   * After {@link #measure}, sets a deadline for the outputs, which those that miss it may not miss
   * by more. The price of their delay is shared among the literals as the late paths pass them.
   */
  public void refresh(int[] order, double deadline, double price) {
    double softness = SOFTNESS * netlist.cells.unitDelay;
    Arrays.fill(deadlines, Double.POSITIVE_INFINITY);
    Arrays.fill(shares, 0);
    double[] weights =
        IntStream.range(0, leads.length)
            .mapToDouble(this::finish)
            .map(
                time ->
                    weight(deadline - time, softness)
                        * (time > deadline + tolerance ? LATE_WEIGHT : 1))
            .toArray();
    double total = Math.max(Double.MIN_NORMAL, Arrays.stream(weights).sum());
    for (int i = 0; i < weights.length; i++) {
      int output = netlist.outputs[i];
      deadlines[output] =
          Math.min(deadlines[output], Math.max(deadline - leads[i], times[output]) + tolerance);
      shares[output] += weights[i] / total;
    }
    double[] parts = new double[TruthTable.MOST_VARIABLES];
    for (int i = order.length - 1; i >= 0; i--) {
      MatchedGate use = netlist.use(order[i]);
      int driven = Literal.notIf(use.inverts(), Literal.of(order[i]));
      double share = shares[driven] + shares[Literal.not(driven)];
      double sum = 0;
      for (int pin = 0; pin < use.fanins().length; pin++) {
        int fanin = use.fanins()[pin];
        deadlines[fanin] = Math.min(deadlines[fanin], deadline(driven) - use.cell().delays[pin]);
        parts[pin] = weight(times[driven] - times[fanin] - use.cell().delays[pin], softness);
        sum += parts[pin];
      }
      for (int pin = 0; pin < use.fanins().length; pin++) {
        shares[use.fanins()[pin]] += share * parts[pin] / sum;
      }
    }
    double memory = counts ? MEMORY : 0;
    for (int literal = 0; literal < 2 * netlist.end(); literal++) {
      prices[literal] =
          netlist.references[literal] == 0
              ? 0
              : memory * prices[literal] + (1 - memory) * price * shares[literal];
    }
    counts = true;
  }

  /** What it costs that a literal arrives at a time, which is infinite if that is too late. */
  public double cost(int literal, double time) {
    return netlist.references[literal] == 0
        ? 0
        : time > deadlines[literal] ? Double.POSITIVE_INFINITY : prices[literal] * time;
  }

  /** Takes in a new node that nothing reads yet. */
  public void added(int node) {
    time(node);
    Arrays.fill(deadlines, 2 * node, 2 * node + 2, Double.POSITIVE_INFINITY);
    Arrays.fill(prices, 2 * node, 2 * node + 2, 0);
  }

  /** Takes in the new gates of some nodes. */
  public void changed(int... nodes) {
    queue.clear();
    for (int node : nodes) {
      if (netlist.isGate(node)) {
        queue.add(node);
        tightened.add(node);
      }
    }
    while (!queue.isEmpty()) {
      int node = queue.remove();
      double before = times[2 * node];
      double beforeComplement = times[2 * node + 1];
      time(node);
      steps += 40;
      if (times[2 * node] != before || times[2 * node + 1] != beforeComplement) {
        queue.addReaders(node);
      }
    }
    while (!tightened.isEmpty()) {
      tighten(tightened.remove());
    }
    tightened.clear();
  }

  /** Passes the deadlines of a node that goes to the literal that stands in for it. */
  public void replaced(int node, int literal) {
    for (int phase = 0; phase < 2; phase++) {
      if (netlist.references[2 * node + phase] > 0) {
        deadlines[literal ^ phase] =
            Math.min(deadlines[literal ^ phase], deadlines[2 * node + phase]);
        prices[literal ^ phase] += prices[2 * node + phase];
      }
    }
    tightened.add(Literal.node(literal));
  }

  /** Falls with the slack much as an exponential does, but is cheaper and never 0. */
  private static double weight(double slack, double softness) {
    double root = 1 / (1 + Math.max(0, slack) / softness / 4);
    return root * root * root * root;
  }

  private void tighten(int node) {
    MatchedGate use = netlist.uses[node];
    steps += 20;
    for (int pin = 0; use != null && pin < use.fanins().length; pin++) {
      int fanin = use.fanins()[pin];
      double deadline =
          deadline(Literal.notIf(use.inverts(), Literal.of(node))) - use.cell().delays[pin];
      if (deadline < deadlines[fanin] - tolerance / 1000) {
        deadlines[fanin] = deadline;
        tightened.add(Literal.node(fanin));
      }
    }
  }

  private double deadline(int driven) {
    return Math.min(deadlines[driven], deadlines[Literal.not(driven)] - inverterDelay);
  }

  private void time(int node) {
    MatchedGate use = netlist.use(node);
    double time = 0;
    for (int pin = 0; pin < use.fanins().length; pin++) {
      time = Math.max(time, times[use.fanins()[pin]] + use.cell().delays[pin]);
    }
    times[Literal.notIf(use.inverts(), Literal.of(node))] = time;
    times[Literal.notIf(!use.inverts(), Literal.of(node))] = time + inverterDelay;
  }
}
