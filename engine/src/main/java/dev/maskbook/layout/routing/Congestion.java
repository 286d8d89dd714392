package dev.maskbook.layout.routing;

import java.util.List;

/** How many nets want each node now, and how much it has been fought over. */
final class Congestion {
  final int[] users;
  final float[] history;
  private final Grid grid;
  private final int firstWideNode;

  Congestion(Grid grid) {
    this.grid = grid;
    users = new int[grid.size()];
    history = new float[grid.size()];
    firstWideNode = grid.pitches().isWide(2) ? grid.node(0, 0, 2) : grid.size();
  }

  boolean isTopWide() {
    return firstWideNode < users.length;
  }

  /** Lays down a net's branches, or lifts them for a change of -1. */
  void occupy(List<Branch> branches, int change) {
    for (Branch branch : branches) {
      for (int i = 1; i < branch.nodes().length; i++) {
        users[branch.nodes()[i]] += change;
      }
    }
  }

  /**
   * How many nets would clash with one more on a node. On a wide metal, those on the next column do
   * too.
   */
  int rivals(int node) {
    return node < firstWideNode ? users[node] : rivals(node, grid.column(node));
  }

  /** The same for a caller who knows the node's column. */
  int rivals(int node, int column) {
    if (node < firstWideNode) {
      return users[node];
    }
    return Math.max(
        users[node],
        Math.max(
            column > 0 ? users[node - 1] : 0, column < grid.columns() - 1 ? users[node + 1] : 0));
  }
}
