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

  /** Delays, in the unit of a {@link BufferTree}. */
  private static final double CARRY_DELAY = 4;

  private static final double SUM_DELAY = 10;
  private static final double LEVEL_DELAY = CARRY_DELAY + 2 * BufferTree.CELL_EFFORT;
  private static final int SUM_LOAD = 2;
  private static final int MOST_PASSES = 6;

  private final int width;
  private final int[] uppers;
  private final int[] lowers;
  private final boolean[] isCarry;
  private final double[] times;

  /** Whether each signal's wire is active low. A node's inputs have the other polarity. */
  private final boolean[] isLow;

  /** How many nodes take each signal as it is, the last of them, and how many take its inverse. */
  private final int[] direct;

  private final int[] lastDirect;
  private final int[] inverted;

  /** A tree's figures, which the innermost loop reads. */
  private record Price(int load, int inverters, double delay) {
    static Price of(int readers, boolean inverts) {
      BufferTree tree = BufferTree.of(readers, inverts);
      return new Price(tree.load(), tree.inverters(), tree.delay());
    }
  }

  /** By the number of readers. */
  private final Price[] directTrees;

  private final Price[] invertingTrees;

  private Polarities(PrefixGraph graph) {
    width = graph.width();
    int signals = width + graph.nodes().size();
    uppers = new int[signals];
    lowers = new int[signals];
    isCarry = new boolean[signals];
    times = new double[signals];
    isLow = new boolean[signals];
    direct = new int[signals];
    lastDirect = new int[signals];
    inverted = new int[signals];
    directTrees = new Price[graph.fanout() + 1];
    invertingTrees = new Price[directTrees.length];
    Arrays.setAll(directTrees, readers -> Price.of(Math.max(0, readers - 1), false));
    Arrays.setAll(invertingTrees, readers -> Price.of(readers, true));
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
    Arrays.fill(direct, 0);
    Arrays.fill(inverted, 0);
    for (int node = width; node < isLow.length; node++) {
      count(uppers[node], node);
      count(lowers[node], node);
    }
    double area = 0;
    double worst = 0;
    double total = 0;
    for (int signal = 0; signal < isLow.length; signal++) {
      area += signal < width ? BIT_AREA : CARRY_AREA + (isCarry[signal] ? 0 : PROPAGATE_AREA);
      int inverters =
          directTrees[direct[signal]].inverters() + invertingTrees[inverted[signal]].inverters();
      area += INVERTER_AREA * inverters * (isCarry[signal] ? 1 : 2);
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

  private void count(int signal, int reader) {
    if (isLow[signal] == isLow[reader]) {
      inverted[signal]++;
    } else {
      direct[signal]++;
      lastDirect[signal] = reader;
    }
  }

  private double ready(int signal) {
    int load =
        (isCarry[signal] ? SUM_LOAD : 0)
            + Math.min(1, direct[signal])
            + directTrees[direct[signal]].load()
            + invertingTrees[inverted[signal]].load();
    return times[signal] + CARRY_DELAY + BufferTree.CELL_EFFORT * load;
  }

  private double seen(int signal, int reader) {
    if (isLow[signal] == isLow[reader]) {
      return ready(signal) + invertingTrees[inverted[signal]].delay();
    }
    return ready(signal) + (reader == lastDirect[signal] ? 0 : directTrees[direct[signal]].delay());
  }
}
