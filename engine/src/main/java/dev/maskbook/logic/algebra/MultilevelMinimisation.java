package dev.maskbook.logic.algebra;

import dev.maskbook.library.Library;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Minimises each node with the don't-cares that the rest of the network gives it: the external, the
 * intermediate and the output ones of the SOCRATES paper's equation 7d. A change is kept if it
 * lowers the cost in the library and makes no output late.
 */
public final class MultilevelMinimisation {
  private static final int MOST_ROUNDS = 6;
  private static final int MOST_MERGED_CUBES = 12;
  private static final int MOST_DIVISOR_WORDS = 20_000;
  private static final double NOISE = 1e-9;

  /** Whether output don't-cares count, which the paper left out, and the limit on delay. */
  public record Options(boolean observability, DelayLimit limit) {
    static final Options AREA = new Options(true, DelayLimit.NONE);
  }

  /** A node's new sum, and what it saved, counting the nodes that it made needless. */
  public record Change(String node, String before, String after, double saving) {}

  /** The logic, with a named signal for each node, and its cost as weak division counts it. */
  public record Result(Logic logic, List<Change> changes, double initialCost, double cost) {}

  private final SopNetwork network;
  private final Options options;
  private final Prices prices;
  private final Slacks slacks;
  private final @Nullable DontCareWindow whole;
  private final List<Change> changes = new ArrayList<>();

  private MultilevelMinimisation(
      SopNetwork network, @Nullable Logic dontCares, Library library, Options options) {
    this.network = network;
    this.options = options;
    prices = new Prices(library, options.limit().model());
    slacks = new Slacks(network, prices, options.limit());
    whole =
        network.inputs <= DontCareWindow.MOST_INPUTS
            ? DontCareWindow.whole(network, dontCares)
            : null;
  }

  /**
   * Minimises the logic between a network's registers.
   *
   * @param dontCares with the same ports, and 1 where an output may be anything
   */
  public static Result of(
      Logic logic, @Nullable Logic dontCares, Library library, Options options, Monitor monitor) {
    return new MultilevelMinimisation(Nodes.of(logic, monitor), dontCares, library, options)
        .run(monitor);
  }

  private Result run(Monitor monitor) {
    double initialCost = prices.cost(network);
    int known = -1;
    for (int round = 0; round < MOST_ROUNDS && changes.size() > known; round++) {
      known = changes.size();
      int[] order = network.order();
      for (int i = order.length - 1; i >= 0; i--) {
        monitor.progress("Minimising with don't-cares", 1 - (double) i / order.length);
        if (network.sum(order[i]).literals() > 0) {
          minimise(order[i]);
        }
      }
      network.sweep();
      if (whole != null) {
        whole.refresh();
      }
    }
    return new Result(network.toLogic(), List.copyOf(changes), initialCost, prices.cost(network));
  }

  private void minimise(int node) {
    DontCareWindow window = whole != null ? whole : DontCareWindow.around(network, node);
    if (window == null || !window.nodes().contains(node)) {
      return;
    }
    BitSet above = DontCareWindow.above(network, node);
    long[] function = window.table(node);
    long[] care = new long[function.length];
    if (options.observability() || network.readers(node).isEmpty()) {
      care = window.care(node, above);
    } else {
      Arrays.fill(care, -1L);
    }
    Sum before = network.sum(node);
    Map<Integer, Integer> orphans = lostReaders(node, Sum.ZERO);
    boolean isSmall = (long) window.nodes().size() * function.length <= MOST_DIVISOR_WORDS;
    int[] divisors =
        window.nodes().stream()
            .filter(other -> !above.get(other) && (isSmall || isNear(other, node)))
            .sorted(Comparator.comparing(other -> isFreed(other, orphans)))
            .mapToInt(Integer::intValue)
            .toArray();
    Reexpression search = new Reexpression(window, divisors, function, care);
    List<Sum> starts = new ArrayList<>(List.of(before));
    for (int fanin : network.fanins(node)) {
      boolean inside =
          fanin >= network.inputs
              && Arrays.stream(network.fanins(fanin)).allMatch(window.nodes()::contains);
      if (inside && before.size() <= MOST_MERGED_CUBES / 2 && isFreed(fanin, orphans)) {
        Optional.ofNullable(network.collapsed(fanin, node, MOST_MERGED_CUBES))
            .filter(sum -> whole != null || isConsistent(window, fanin))
            .ifPresent(starts::add);
      }
    }
    Sum after =
        starts.stream()
            .map(search::improved)
            .max(Comparator.comparingDouble(sum -> saving(node, sum)))
            .orElseThrow();
    double saving = saving(node, after);
    if (saving > NOISE && slacks.attempt(Map.of(node, after))) {
      changes.add(
          new Change(network.name(node).text(), network.text(before), network.text(after), saving));
      if (whole != null) {
        whole.refresh(above);
      }
    }
  }

  /** Whether a signal is an input, or is or shares an operand of a node. */
  private boolean isNear(int signal, int node) {
    return signal < network.inputs
        || network.readers(signal).get(node)
        || Arrays.stream(network.fanins(signal))
            .anyMatch(fanin -> fanin >= network.inputs && network.readers(fanin).get(node));
  }

  /** A leaf of a window is a free variable, even if the window also holds all that it reads. */
  private boolean isConsistent(DontCareWindow window, int node) {
    return Arrays.equals(window.table(node), window.value(network.sum(node), Map.of()));
  }

  private double saving(int node, Sum sum) {
    Map<Integer, Integer> lost = lostReaders(node, sum);
    return prices.cost(network.sum(node))
        - prices.cost(sum)
        + lost.keySet().stream()
            .filter(other -> isFreed(other, lost))
            .mapToDouble(other -> prices.cost(network.sum(other)))
            .sum();
  }

  /** How many readers each node would lose if one took another sum. */
  private Map<Integer, Integer> lostReaders(int node, Sum sum) {
    Map<Integer, Integer> lost = new TreeMap<>();
    Arrays.stream(sum.support()).forEach(fanin -> lost.put(fanin, -1));
    Deque<Integer> dying = new ArrayDeque<>(List.of(node));
    while (!dying.isEmpty()) {
      for (int fanin : network.fanins(dying.pop())) {
        lost.merge(fanin, 1, Integer::sum);
        if (isFreed(fanin, lost)) {
          dying.push(fanin);
        }
      }
    }
    return lost;
  }

  private boolean isFreed(int node, Map<Integer, Integer> lost) {
    return node >= network.inputs
        && !network.isOutput(node)
        && lost.getOrDefault(node, 0) == network.readers(node).cardinality();
  }
}
