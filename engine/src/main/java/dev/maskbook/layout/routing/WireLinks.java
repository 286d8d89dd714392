package dev.maskbook.layout.routing;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;

/**
 * Wire as a set of steps, each packed into a long: its net, the lower of its two nodes, and its
 * kind. A port's exit counts as a step too. Links sort by net.
 */
final class WireLinks {
  static final int EAST = 0;
  static final int NORTH = 1;
  static final int UP = 2;
  static final int EXIT = 3;

  private WireLinks() {}

  /** The links of a tree on a grid, with its nodes renumbered for another. */
  static void of(int net, List<Branch> tree, Grid grid, IntUnaryOperator moved, LongConsumer out) {
    for (Branch branch : tree) {
      int[] nodes = branch.nodes();
      for (int i = 1; i < nodes.length; i++) {
        int step = Math.abs(nodes[i] - nodes[i - 1]);
        if (step > 0) {
          int kind =
              step == grid.columns() * grid.tracks() ? UP : step == grid.columns() ? NORTH : EAST;
          out.accept(link(net, moved.applyAsInt(Math.min(nodes[i], nodes[i - 1])), kind));
        }
      }
      if (branch.terminal() == Branch.EDGE) {
        out.accept(link(net, moved.applyAsInt(branch.end()), EXIT));
      }
    }
  }

  private static long link(int net, int node, int kind) {
    return (long) net << 33 | (long) node << 2 | kind;
  }

  static int net(long link) {
    return (int) (link >> 33);
  }

  static int node(long link) {
    return (int) (link >> 2) & Integer.MAX_VALUE;
  }

  static int kind(long link) {
    return (int) link & 3;
  }
}
