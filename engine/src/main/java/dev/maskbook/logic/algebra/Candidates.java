package dev.maskbook.logic.algebra;

import dev.maskbook.logic.Literal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The subexpressions worth pricing in one pass of weak division. Distillation gives kernels and
 * their intersections, condensation gives cubes. Both are ranked by the literals that they promise
 * to save, since there are far too many to divide every function by each.
 */
final class Candidates {
  /** Larger kernels take part in no intersection, whose number grows with the square. */
  private static final int MOST_PAIRED_CUBES = 24;

  private static final int MOST_PAIRS = 750_000;

  private static final class Tally {
    final Sum divisor;
    final Sum firstWhole;
    final int firstNode;
    boolean shared;
    int uses;

    Tally(Sum divisor, Sum firstWhole, int firstNode) {
      this.divisor = divisor;
      this.firstWhole = firstWhole;
      this.firstNode = firstNode;
    }

    int promise() {
      return uses * (divisor.literals() + divisor.size() - 2);
    }
  }

  private record Known(Sum sum, List<Sum> kernels) {}

  private final SopNetwork network;
  private final boolean allLevels;
  private final Map<Integer, Known> known = new HashMap<>();

  Candidates(SopNetwork network, boolean allLevels) {
    this.network = network;
    this.allLevels = allLevels;
  }

  /** The most promising kernels and intersections; if asked, only those of several functions. */
  List<Sum> distilled(int[] nodes, boolean onlyShared, int most) {
    Map<Sum, Tally> table = new LinkedHashMap<>();
    for (int node : nodes) {
      for (Sum kernel : kernels(node)) {
        count(table, kernel, kernel, node);
        for (int i = 0;
            kernel.size() > 2 && kernel.size() <= MOST_PAIRED_CUBES && i < kernel.size();
            i++) {
          for (int j = 0; j < i; j++) {
            Sum two = new Sum(List.of(kernel.cubes().get(j), kernel.cubes().get(i)));
            Tally pair = count(table, two, kernel, node);
            if (pair.uses > 1 && pair.firstWhole.size() > 2) {
              Sum both = kernel.minus(kernel.minus(pair.firstWhole));
              if (both.size() > 2
                  && both.size() < kernel.size()
                  && both.cubes().get(1).equals(kernel.cubes().get(i))) {
                count(table, both, pair.firstWhole, pair.firstNode).shared |=
                    pair.firstNode != node;
              }
            }
          }
        }
      }
    }
    for (Tally tally : table.values()) {
      Sum complement =
          tally.divisor.size() == 2 && tally.divisor.literals() <= 4
              ? tally.divisor.complement(2)
              : null;
      Tally opposite = complement == null ? null : table.get(complement);
      tally.shared |=
          opposite != null && (opposite.shared || opposite.firstNode != tally.firstNode);
    }
    return best(table, onlyShared, most);
  }

  /** The most promising cubes: pairs of literals, and all that the cubes with a pair share. */
  List<Sum> condensed(int[] nodes, boolean onlyShared, int most) {
    Map<Product, Tally> pairs = new LinkedHashMap<>();
    Map<Product, Product> widest = new HashMap<>();
    int span = span(nodes);
    for (int node : nodes) {
      for (Product cube : network.sum(node).cubes()) {
        for (int i = 0; i < cube.size(); i++) {
          for (int j = Math.max(0, i - span); j < i; j++) {
            Product pair = Product.of(cube.literals[j], cube.literals[i]);
            Tally tally =
                pairs.computeIfAbsent(
                    pair, key -> new Tally(new Sum(List.of(key)), Sum.ZERO, node));
            tally.uses++;
            tally.shared |= tally.firstNode != node;
            widest.merge(pair, cube, Product::common);
          }
        }
      }
    }
    pairs.values().removeIf(tally -> tally.uses < 2);
    Set<Sum> cubes = new LinkedHashSet<>();
    for (Sum pair : best(pairs, onlyShared, most)) {
      cubes.add(new Sum(List.of(Objects.requireNonNull(widest.get(pair.cubes().get(0))))));
      cubes.add(pair);
    }
    return List.copyOf(cubes);
  }

  /** With how many of its neighbours in a cube a literal is paired: all, if memory allows. */
  private int span(int[] nodes) {
    long literals = Arrays.stream(nodes).mapToLong(node -> network.sum(node).literals()).sum();
    return 2L * network.size() * network.size() <= MOST_PAIRS
        ? network.size()
        : (int) Math.max(1, MOST_PAIRS / Math.max(1, literals));
  }

  /** The functions that read every node of a divisor. */
  BitSet readersOfAll(Sum divisor) {
    BitSet all = (BitSet) network.readers(Literal.node(divisor.cubes().get(0).literals[0])).clone();
    for (Product cube : divisor.cubes()) {
      for (int literal : cube.literals) {
        all.and(network.readers(Literal.node(literal)));
      }
    }
    return all;
  }

  private List<Sum> kernels(int node) {
    Known entry = known.get(node);
    if (entry == null || !entry.sum().equals(network.sum(node))) {
      entry = new Known(network.sum(node), Kernels.of(network.sum(node).absorbed(), allLevels));
      known.put(node, entry);
    }
    return entry.kernels();
  }

  private static Tally count(Map<Sum, Tally> table, Sum divisor, Sum whole, int node) {
    Tally tally = table.computeIfAbsent(divisor, key -> new Tally(key, whole, node));
    tally.uses++;
    tally.shared |= tally.firstNode != node;
    return tally;
  }

  private static List<Sum> best(Map<?, Tally> table, boolean onlyShared, int most) {
    return table.values().stream()
        .filter(tally -> tally.shared || !onlyShared)
        .sorted(Comparator.comparingInt(tally -> -tally.promise()))
        .limit(most)
        .map(tally -> tally.divisor)
        .toList();
  }
}
