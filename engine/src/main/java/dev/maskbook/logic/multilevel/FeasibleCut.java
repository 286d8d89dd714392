package dev.maskbook.logic.multilevel;

import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A few nodes that separate a node from the inputs.
 *
 * @param leaves the nodes, ascending
 * @param function the node's {@link TruthTable} over the leaves
 * @param mask a bit for each leaf, modulo 64
 */
@SuppressWarnings("ArrayRecordComponent") // Millions are made, and none is compared with equals.
public record FeasibleCut(int[] leaves, long function, long mask) {
  /** The cuts of an AND node, or of a literal of one, from those of its operands. */
  public static void addAll(
      Logic logic, int literal, FeasibleCut[][] known, int mostLeaves, List<FeasibleCut> found) {
    int left = logic.left(Literal.node(literal));
    int right = logic.right(Literal.node(literal));
    FeasibleCut[] lefts = known[Literal.node(left)];
    FeasibleCut[] rights = known[Literal.node(right)];
    FeasibleCut leftAlone = trivial(Literal.node(left));
    FeasibleCut rightAlone = trivial(Literal.node(right));
    int[] leaves = new int[mostLeaves];
    for (int i = -1; i < lefts.length; i++) {
      FeasibleCut a = i < 0 ? leftAlone : lefts[i];
      for (int j = -1; j < rights.length; j++) {
        FeasibleCut b = j < 0 ? rightAlone : rights[j];
        int size =
            Long.bitCount(a.mask | b.mask) > mostLeaves ? -1 : union(a.leaves, b.leaves, leaves);
        if (size >= 0) {
          long function =
              Literal.value(a.over(leaves, size), left)
                  & Literal.value(b.over(leaves, size), right);
          add(leaves, size, Literal.value(function, literal), found);
        }
      }
    }
  }

  /** A table of no cuts for each node. */
  public static FeasibleCut[][] none(Logic logic) {
    FeasibleCut[][] none = new FeasibleCut[logic.size()][];
    Arrays.fill(none, new FeasibleCut[0]);
    return none;
  }

  /** So many of the cuts with the lowest ranks, the lowest first. */
  public static FeasibleCut[] best(
      List<FeasibleCut> cuts, int most, ToDoubleFunction<FeasibleCut> rank) {
    FeasibleCut[] best = new FeasibleCut[Math.min(most, cuts.size())];
    double[] ranks = new double[best.length];
    int count = 0;
    for (FeasibleCut cut : cuts) {
      double own = rank.applyAsDouble(cut);
      if (count < best.length || own < ranks[count - 1]) {
        int at = count < best.length ? count++ : count - 1;
        for (; at > 0 && ranks[at - 1] > own; at--) {
          ranks[at] = ranks[at - 1];
          best[at] = best[at - 1];
        }
        ranks[at] = own;
        best[at] = cut;
      }
    }
    return best;
  }

  private static FeasibleCut trivial(int node) {
    return new FeasibleCut(new int[] {node}, TruthTable.variable(0), 1L << node);
  }

  /** Adds a cut of the leaves that matter, unless it is there already or fewer than two do. */
  private static void add(int[] leaves, int size, long whole, List<FeasibleCut> found) {
    long function = whole;
    long mask = 0;
    int used = 0;
    for (int i = 0; i < size; i++) {
      if (TruthTable.dependsOn(function, i)) {
        function = TruthTable.swap(function, used, i);
        mask |= 1L << leaves[i];
        leaves[used++] = leaves[i];
      }
    }
    for (int i = 0; i < found.size(); i++) {
      FeasibleCut other = found.get(i);
      if (other.mask == mask
          && other.function == function
          && Arrays.equals(other.leaves, 0, other.leaves.length, leaves, 0, used)) {
        return;
      }
    }
    if (used >= 2) {
      found.add(new FeasibleCut(Arrays.copyOf(leaves, used), function, mask));
    }
  }

  private static int union(int[] left, int[] right, int[] into) {
    int size = 0;
    int a = 0;
    int b = 0;
    while (a < left.length || b < right.length) {
      if (size == into.length) {
        return -1;
      }
      int fromLeft = a < left.length ? left[a] : Integer.MAX_VALUE;
      int fromRight = b < right.length ? right[b] : Integer.MAX_VALUE;
      into[size++] = Math.min(fromLeft, fromRight);
      a += fromLeft <= fromRight ? 1 : 0;
      b += fromRight <= fromLeft ? 1 : 0;
    }
    return size;
  }

  /** The function over a superset of the leaves. */
  private long over(int[] more, int size) {
    long table = function;
    int position = size - 1;
    for (int i = leaves.length - 1; i >= 0; i--) {
      while (more[position] != leaves[i]) {
        position--;
      }
      table = TruthTable.swap(table, i, position);
    }
    return table;
  }
}
