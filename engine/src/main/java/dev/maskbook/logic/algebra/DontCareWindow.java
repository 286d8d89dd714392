package dev.maskbook.logic.algebra;

import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The surroundings of one node as truth tables over a cut. Values that the tables never show
 * together are the node's satisfiability don't-cares; {@link #care} leaves out the observability
 * ones, and the external ones when the cut is the network's inputs.
 */
final class DontCareWindow {
  /** A network of at most so many inputs is one window, so its don't-cares are complete. */
  static final int MOST_INPUTS = 14;

  private static final int MOST_LEAVES = 11;
  private static final int MOST_NODES = 120;
  private static final int MOST_READERS = 6;

  /** No divisors are looked for among the readers of a signal that has more. */
  private static final int MOST_SEARCHED = 1024;

  private final SopNetwork network;
  private final Map<Integer, long[]> tables = new LinkedHashMap<>();
  private final long[][] free;
  private final int words;
  private final boolean whole;

  private DontCareWindow(
      SopNetwork network, Collection<Integer> leaves, long[][] free, boolean whole) {
    this.network = network;
    this.free = free;
    this.whole = whole;
    words = TruthTable.words(leaves.size());
    for (int leaf : leaves) {
      int variable = tables.size();
      long[] table = new long[words];
      Arrays.setAll(table, word -> TruthTable.variable(variable, word));
      tables.put(leaf, table);
    }
  }

  static DontCareWindow whole(SopNetwork network, @Nullable Logic dontCares) {
    long[][] free = new long[network.outputs.size()][TruthTable.words(network.inputs)];
    for (int word = 0; dontCares != null && word < TruthTable.words(network.inputs); word++) {
      long[] values = dontCares.simulate(TruthTable.variables(network.inputs, word));
      for (int output = 0; output < values.length; output++) {
        free[output][word] = values[output];
      }
    }
    DontCareWindow window =
        new DontCareWindow(
            network, IntStream.range(0, network.inputs).boxed().toList(), free, true);
    window.refresh();
    return window;
  }

  /**
   * A cut below a node and its few readers, with all that the cut determines; null if none fits.
   */
  static @Nullable DontCareWindow around(SopNetwork network, int node) {
    Set<Integer> leaves = new TreeSet<>();
    Set<Integer> inside = new HashSet<>();
    open(network, node, leaves, inside);
    if (leaves.size() > MOST_LEAVES) {
      return null;
    }
    BitSet above = above(network, node);
    if (network.readers(node).cardinality() <= MOST_READERS) {
      for (int reader : network.readers(node).stream().toArray()) {
        boolean clear =
            Arrays.stream(network.fanins(reader))
                .allMatch(fanin -> inside.contains(fanin) || !above.get(fanin));
        if (clear && leaves.size() + added(network, reader, leaves, inside) <= MOST_LEAVES) {
          open(network, reader, leaves, inside);
        }
      }
    }
    while (inside.size() < MOST_NODES / 2) {
      Optional<Integer> next =
          leaves.stream()
              .filter(leaf -> leaf >= network.inputs)
              .min(Comparator.comparingLong(leaf -> added(network, leaf, leaves, inside)));
      if (next.isEmpty()
          || leaves.size() - 1 + added(network, next.get(), leaves, inside) > MOST_LEAVES) {
        break;
      }
      open(network, next.get(), leaves, inside);
    }
    DontCareWindow window = new DontCareWindow(network, leaves, new long[0][], false);
    window.grow(inside, above);
    return window;
  }

  private void grow(Set<Integer> inside, BitSet above) {
    List<Integer> known = new ArrayList<>(tables.keySet());
    for (int i = 0; i < known.size(); i++) {
      BitSet readers = network.readers(known.get(i));
      for (int reader :
          readers.cardinality() <= MOST_SEARCHED
              ? readers.stream().toArray()
              : inside.stream()
                  .mapToInt(Integer::intValue)
                  .filter(readers::get)
                  .sorted()
                  .toArray()) {
        boolean wanted =
            inside.contains(reader) || (known.size() < MOST_NODES && !above.get(reader));
        if (wanted
            && !tables.containsKey(reader)
            && Arrays.stream(network.fanins(reader)).allMatch(tables::containsKey)) {
          tables.put(reader, value(network.sum(reader), Map.of()));
          known.add(reader);
        }
      }
    }
  }

  private static long added(
      SopNetwork network, int node, Set<Integer> leaves, Set<Integer> inside) {
    return Arrays.stream(network.fanins(node))
        .filter(fanin -> !leaves.contains(fanin) && !inside.contains(fanin))
        .count();
  }

  private static void open(SopNetwork network, int node, Set<Integer> leaves, Set<Integer> inside) {
    leaves.remove(node);
    inside.add(node);
    Arrays.stream(network.fanins(node))
        .filter(fanin -> !inside.contains(fanin))
        .forEach(leaves::add);
  }

  /** A node and its transitive fan-out. */
  static BitSet above(SopNetwork network, int node) {
    BitSet above = new BitSet();
    BitSet front = new BitSet();
    front.set(node);
    for (int next = node; next >= 0; next = front.nextSetBit(0)) {
      above.set(next);
      front.or(network.readers(next));
      front.andNot(above);
    }
    return above;
  }

  /** Simulates the whole network again. */
  void refresh() {
    BitSet all = new BitSet();
    all.set(0, network.size());
    refresh(all);
  }

  /** Simulates some nodes again, and forgets those that are no longer read. */
  void refresh(BitSet changed) {
    Map<Integer, long[]> before = new HashMap<>(tables);
    tables.keySet().removeIf(node -> node >= network.inputs);
    for (int node : network.order()) {
      long[] table = changed.get(node) ? value(network.sum(node), Map.of()) : before.get(node);
      tables.put(node, Objects.requireNonNull(table));
    }
  }

  /** The nodes with tables, each after those that it reads. */
  Set<Integer> nodes() {
    return tables.keySet();
  }

  long[] table(int node) {
    return Objects.requireNonNull(tables.get(node));
  }

  /** Where complementing a node shows at an output, or outside the window. */
  long[] care(int node, BitSet above) {
    Map<Integer, long[]> flipped = new LinkedHashMap<>();
    flipped.put(node, Arrays.stream(table(node)).map(word -> ~word).toArray());
    for (int other : tables.keySet()) {
      if (other != node && above.get(other)) {
        flipped.put(other, value(network.sum(other), flipped));
      }
    }
    long[] care = new long[words];
    if (whole) {
      for (int output = 0; output < free.length; output++) {
        observe(network.outputs.get(output), flipped, free[output], care);
      }
    } else {
      for (int other : flipped.keySet()) {
        if (network.isOutput(other)
            || !network.readers(other).stream().allMatch(flipped::containsKey)) {
          observe(other, flipped, new long[words], care);
        }
      }
    }
    return care;
  }

  private void observe(int node, Map<Integer, long[]> flipped, long[] ignored, long[] care) {
    long[] before = table(node);
    long[] after = flipped.getOrDefault(node, before);
    for (int word = 0; word < words; word++) {
      care[word] |= (before[word] ^ after[word]) & ~ignored[word];
    }
  }

  long[] value(Sum sum, Map<Integer, long[]> changed) {
    long[] result = new long[words];
    long[] term = new long[words];
    for (Product cube : sum.cubes()) {
      Arrays.fill(term, -1L);
      for (int literal : cube.literals) {
        long[] table = changed.getOrDefault(Literal.node(literal), table(Literal.node(literal)));
        for (int word = 0; word < words; word++) {
          term[word] &= Literal.value(table[word], literal);
        }
      }
      for (int word = 0; word < words; word++) {
        result[word] |= term[word];
      }
    }
    return result;
  }
}
