package dev.maskbook.logic.algebra;

import dev.maskbook.logic.Literal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The estimated arrival and slack of each node of a network, against a {@link DelayLimit}. */
final class Slacks {
  private static final double NOISE = 1e-9;

  private final SopNetwork network;
  private final Prices prices;
  private final DelayLimit limit;
  private final double[] due;
  private double[] arrivals = new double[0];
  private double[] slacks = new double[0];
  private int[] pins = new int[0];

  Slacks(SopNetwork network, Prices prices, DelayLimit limit) {
    this.network = network;
    this.prices = prices;
    this.limit = limit;
    due = new double[network.outputs.size()];
    int[] order = forward();
    double initial = delay();
    for (int i = 0; i < due.length; i++) {
      double wanted =
          limit.critical() != DelayLimit.Critical.ABSOLUTE
              ? initial
              : i < limit.required().size() ? limit.required().get(i) : Double.POSITIVE_INFINITY;
      due[i] = Math.max(wanted + limit.allowance(), arrivals[network.outputs.get(i)]);
    }
    backward(order);
  }

  boolean isLimited() {
    return limit.critical() != DelayLimit.Critical.NEVER;
  }

  boolean isCritical(int node) {
    return slacks[node] <= limit.allowance() + NOISE;
  }

  /** The latest output's arrival, as of the last timing. */
  double delay() {
    return Arrays.stream(network.outputs.toArray())
        .mapToDouble(node -> arrivals[node])
        .max()
        .orElse(0);
  }

  /**
   * Whether a function has the slack to take a sum that reads a new node. Like the paper, this
   * leaves out the changes of load elsewhere, which {@link #holds} then takes in.
   */
  boolean allows(int node, Sum sum, int newNode, Sum meaning, int readers) {
    if (!isLimited()) {
      return true;
    }
    double ready =
        newNode < network.size()
            ? arrivals[newNode]
            : prices.arrival(meaning, fanin -> arrivals[fanin], readers);
    return prices.arrival(sum, fanin -> fanin == newNode ? ready : arrivals[fanin], pins[node])
        <= arrivals[node] + slacks[node] + NOISE;
  }

  /** Times the network again, and says whether every output is in time. */
  boolean holds() {
    if (!isLimited()) {
      return true;
    }
    int[] order = forward();
    for (int i = 0; i < due.length; i++) {
      if (arrivals[network.outputs.get(i)] > due[i] + NOISE) {
        return false;
      }
    }
    if (limit.critical() == DelayLimit.Critical.CURRENT) {
      Arrays.fill(due, delay() + limit.allowance());
    }
    backward(order);
    return true;
  }

  /** Gives nodes new sums, unless that makes an output late. */
  boolean attempt(Map<Integer, Sum> changes) {
    Map<Integer, Sum> before = new LinkedHashMap<>();
    changes.forEach(
        (node, sum) -> {
          before.put(node, network.sum(node));
          network.set(node, sum);
        });
    if (!holds()) {
      before.forEach(network::set);
      holds();
      return false;
    }
    before.values().forEach(sum -> Arrays.stream(sum.support()).forEach(network::release));
    return true;
  }

  int[] forward() {
    int[] order = network.order();
    arrivals = new double[network.size()];
    pins = new int[network.size()];
    for (int node : order) {
      pins[node] += network.isOutput(node) ? 1 : 0;
      for (Product cube : network.sum(node).cubes()) {
        for (int literal : cube.literals) {
          pins[Literal.node(literal)]++;
        }
      }
    }
    for (int input = 0; input < network.inputs; input++) {
      arrivals[input] =
          (input < limit.arrivals().size() ? limit.arrivals().get(input) : 0)
              + prices.inputDelay(pins[input]);
    }
    for (int node : order) {
      arrivals[node] = prices.arrival(network.sum(node), fanin -> arrivals[fanin], pins[node]);
    }
    return order;
  }

  /** The paper's equation 4, one reader at a time. */
  private void backward(int[] order) {
    slacks = new double[network.size()];
    Arrays.fill(slacks, Double.POSITIVE_INFINITY);
    for (int i = 0; i < due.length; i++) {
      slacks[network.outputs.get(i)] = due[i] - arrivals[network.outputs.get(i)];
    }
    for (int i = order.length - 1; i >= 0; i--) {
      double latest = Double.NEGATIVE_INFINITY;
      for (int fanin : network.fanins(order[i])) {
        latest = Math.max(latest, arrivals[fanin]);
      }
      for (int fanin : network.fanins(order[i])) {
        slacks[fanin] = Math.min(slacks[fanin], slacks[order[i]] + latest - arrivals[fanin]);
      }
    }
  }
}
