package dev.maskbook.gates;

import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A few nodes that separate a node from the inputs.
 *
 * @param leaves the nodes, ascending
 * @param function the node's {@link TruthTable} over the leaves
 */
@SuppressWarnings("ArrayRecordComponent") // Millions are made, and none is compared with equals.
record Cut(int[] leaves, long function) {
  static Cut trivial(int node) {
    return new Cut(new int[] {node}, TruthTable.variable(0));
  }

  /** The cut of an AND node from one cut of each operand, or null if it needs too many leaves. */
  static @Nullable Cut merge(
      Cut left, int leftLiteral, Cut right, int rightLiteral, int mostLeaves) {
    int[] leaves = new int[mostLeaves];
    int size = 0;
    int a = 0;
    int b = 0;
    while (a < left.leaves.length || b < right.leaves.length) {
      if (size == mostLeaves) {
        return null;
      }
      int fromLeft = a < left.leaves.length ? left.leaves[a] : Integer.MAX_VALUE;
      int fromRight = b < right.leaves.length ? right.leaves[b] : Integer.MAX_VALUE;
      leaves[size++] = Math.min(fromLeft, fromRight);
      a += fromLeft <= fromRight ? 1 : 0;
      b += fromRight <= fromLeft ? 1 : 0;
    }
    long function =
        Literal.value(left.over(leaves, size), leftLiteral)
            & Literal.value(right.over(leaves, size), rightLiteral);
    int used = 0;
    for (int i = 0; i < size; i++) {
      if (TruthTable.dependsOn(function, i)) {
        function = TruthTable.swap(function, used, i);
        leaves[used++] = leaves[i];
      }
    }
    return new Cut(Arrays.copyOf(leaves, used), function);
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
