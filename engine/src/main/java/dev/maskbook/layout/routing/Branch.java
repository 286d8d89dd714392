package dev.maskbook.layout.routing;

import dev.maskbook.run.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * One path of a net's tree.
 *
 * @param nodes neighbours, from a node that the tree already had to the end
 * @param terminal the terminal that it ends on, or {@link #EDGE}
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the router's inner loops, and never compared.
public record Branch(int[] nodes, int terminal) {
  /** The terminal of the branch that takes a port to the edge of the grid. */
  public static final int EDGE = -1;

  /** The terminal of a branch that only leads to the start of others. */
  static final int FORK = -2;

  public int end() {
    return nodes[nodes.length - 1];
  }

  /** This path on a grid with more lines, given where each node went. */
  Branch stretched(IntUnaryOperator moved, Grid wider) {
    IntList path = new IntList();
    int at = moved.applyAsInt(nodes[0]);
    path.add(at);
    for (int i = 1; i < nodes.length; i++) {
      int next = moved.applyAsInt(nodes[i]);
      int lines =
          Math.abs(wider.column(next) - wider.column(at))
              + Math.abs(wider.track(next) - wider.track(at));
      for (int line = 1; line < lines; line++) {
        path.add(at + (next - at) / lines * line);
      }
      path.add(next);
      at = next;
    }
    return new Branch(path.toArray(), terminal);
  }

  /**
   * A tree without its dead ends, and joined where one branch only continues another.
   *
   * @param marks one for each node, of which none is the mark yet
   */
  static List<Branch> pruned(List<Branch> branches, int[] marks, int mark) {
    List<Branch> kept = new ArrayList<>();
    for (int i = branches.size() - 1; i >= 0; i--) {
      Branch branch = branches.get(i);
      if (branch.terminal() == FORK) {
        int[] nodes = branch.nodes();
        int last = nodes.length - 1;
        while (last >= 1 && marks[nodes[last]] != mark) {
          last--;
        }
        if (last < 1) {
          continue;
        }
        Branch next = kept.get(kept.size() - 1);
        if (next.nodes()[0] == nodes[last]) {
          int[] joined = Arrays.copyOf(nodes, last + next.nodes().length);
          System.arraycopy(next.nodes(), 0, joined, last, next.nodes().length);
          branch = new Branch(joined, next.terminal());
          kept.remove(kept.size() - 1);
        } else {
          branch = new Branch(Arrays.copyOf(nodes, last + 1), FORK);
        }
      }
      marks[branch.nodes()[0]] = mark;
      kept.add(branch);
    }
    Collections.reverse(kept);
    return kept;
  }
}
