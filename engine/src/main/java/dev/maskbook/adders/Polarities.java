package dev.maskbook.adders;

import static java.util.Objects.requireNonNull;

import dev.maskbook.adders.PrefixGraph.Group;
import dev.maskbook.adders.PrefixGraph.Node;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Chooses which nodes of a prefix graph take active-low inputs. A node that does not match an
 * operand costs an inverter, but that inverter also shields the operand from the node's load. So
 * nodes are turned over while the product of area and delay falls, both estimated by counting gate
 * inputs, as in Sutherland and Sproull's logical effort.
 *
 * <p>Signals are numbered: first the bits, then the nodes.
 */
final class Polarities {
  /** Areas, in transistors. */
  private static final int BIT_AREA = 20;

  private static final int CARRY_AREA = 6;
  private static final int PROPAGATE_AREA = 4;
  private static final int INVERTER_AREA = 3;

  /** Delays, in units of what one more gate input adds to an inverter's. */
  private static final double CARRY_EFFORT = 1.8;

  private static final double CARRY_DELAY = 4;
  private static final double INVERTER_DELAY = 1.5;
  private static final double SUM_DELAY = 10;
  private static final double LEVEL_DELAY = CARRY_DELAY + 2 * CARRY_EFFORT;
  private static final int SUM_LOAD = 2;
  private static final int MOST_PASSES = 6;

  private final int width;
  private final int[] uppers;
  private final int[] lowers;
  private final boolean[] isCarry;
  private final double[] times;

  /** Whether each signal's wire is active low. A node's inputs have the other polarity. */
  private final boolean[] isLow;

  private final int[] direct;
  private final int[] inverted;

  private Polarities(PrefixGraph graph) {
    width = graph.width();
    int signals = width + graph.nodes().size();
    uppers = new int[signals];
    lowers = new int[signals];
    isCarry = new boolean[signals];
    times = new double[signals];
    isLow = new boolean[signals];
    direct = new int[signals];
    inverted = new int[signals];
    Map<Group, Integer> numbers = new HashMap<>();
    for (int bit = 0; bit < width; bit++) {
      numbers.put(Group.bit(bit), bit);
      isLow[bit] = true;
      times[bit] = LEVEL_DELAY * graph.level(Group.bit(bit));
    }
    isCarry[0] = true;
    for (Node node : graph.nodes()) {
      int signal = numbers.size();
      numbers.put(node.group(), signal);
      uppers[signal] = requireNonNull(numbers.get(node.upper()));
      lowers[signal] = requireNonNull(numbers.get(node.lower()));
      isCarry[signal] = node.group().low() == 0;
      boolean upperIsLater = graph.level(node.upper()) > graph.level(node.lower());
      isLow[signal] = !isLow[upperIsLater ? uppers[signal] : lowers[signal]];
    }
  }

  /** The numbers of the nodes that take active-low inputs. */
  static BitSet of(PrefixGraph graph, Monitor monitor) {
    Polarities choice = new Polarities(graph);
    choice.improve(monitor);
    BitSet takesLow = new BitSet();
    for (int node = 0; node < graph.nodes().size(); node++) {
      takesLow.set(node, !choice.isLow[choice.width + node]);
    }
    return takesLow;
  }

  private void improve(Monitor monitor) {
    double cost = cost();
    double before = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES && cost < before; pass++) {
      before = cost;
      for (int signal = width; signal < isLow.length; signal++) {
        monitor.checkpoint();
        cost = turnIfBetter(new int[] {signal}, cost);
      }
      for (int signal = 0; signal < isLow.length; signal++) {
        int[] readers = readersOf(signal);
        if (readers.length > 1) {
          cost = turnIfBetter(readers, cost);
          cost = turnIfBetter(Arrays.copyOf(readers, readers.length - 1), cost);
        }
      }
    }
  }

  /** The nodes that read a signal without an inverter. */
  private int[] readersOf(int signal) {
    return IntStream.range(Math.max(width, signal), isLow.length)
        .filter(node -> lowers[node] == signal && isLow[node] != isLow[signal])
        .toArray();
  }

  private double turnIfBetter(int[] nodes, double cost) {
    turn(nodes);
    double tried = cost();
    if (tried >= cost) {
      turn(nodes);
    }
    return Math.min(cost, tried);
  }

  private void turn(int[] nodes) {
    for (int node : nodes) {
      isLow[node] = !isLow[node];
    }
  }

  private double cost() {
    Arrays.fill(inverted, 0);
    for (int signal = 0; signal < isLow.length; signal++) {
      direct[signal] = isCarry[signal] ? SUM_LOAD : 0;
      if (signal >= width) {
        (isLow[signal] == isLow[uppers[signal]] ? inverted : direct)[uppers[signal]]++;
        (isLow[signal] == isLow[lowers[signal]] ? inverted : direct)[lowers[signal]]++;
      }
    }
    double area = 0;
    double worst = 0;
    double total = 0;
    for (int signal = 0; signal < isLow.length; signal++) {
      area += signal < width ? BIT_AREA : CARRY_AREA + (isCarry[signal] ? 0 : PROPAGATE_AREA);
      area += inverted[signal] == 0 ? 0 : INVERTER_AREA * (isCarry[signal] ? 1 : 2);
      if (signal >= width) {
        times[signal] = Math.max(seen(uppers[signal], signal), seen(lowers[signal], signal));
      }
      if (isCarry[signal]) {
        worst = Math.max(worst, ready(signal));
        total += ready(signal);
      }
    }
    // The mean rewards a step that hastens only some of many equally late carries.
    return area * (SUM_DELAY + worst + 0.25 * total / width);
  }

  private double ready(int signal) {
    return times[signal]
        + CARRY_DELAY
        + CARRY_EFFORT * (direct[signal] + Math.min(1, inverted[signal]));
  }

  private double seen(int signal, int reader) {
    return ready(signal) + (isLow[signal] == isLow[reader] ? INVERTER_DELAY + inverted[signal] : 0);
  }
}
