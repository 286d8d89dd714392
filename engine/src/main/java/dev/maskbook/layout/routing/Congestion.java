package dev.maskbook.layout.routing;

import java.util.BitSet;
import java.util.List;

/** How many nets want each node now, and how much it has been fought over. */
final class Congestion {
  final int[] users;
  final float[] history;

  /** The exclusive or of each node's nets, which names the net if there is only one. */
  private final int[] nets;

  private final Grid grid;
  private final int firstWideNode;

  Congestion(Grid grid) {
    this.grid = grid;
    users = new int[grid.size()];
    nets = new int[grid.size()];
    history = new float[grid.size()];
    firstWideNode = grid.pitches().isWide(2) ? grid.node(0, 0, 2) : grid.size();
  }

  boolean isTopWide() {
    return firstWideNode < users.length;
  }

  /** Lays down a net's branches, or lifts them for a change of -1. */
  void occupy(int net, List<Branch> branches, int change) {
    for (Branch branch : branches) {
      int[] nodes = branch.nodes();
      for (int i = 1; i < nodes.length; i++) {
        users[nodes[i]] += change;
        nets[nodes[i]] ^= net;
      }
    }
  }

  /**
   * Notes the nets that branches about to be laid down would clash with. Where a node has several,
   * they are left out, as they are known to clash already.
   */
  void noteRivals(List<Branch> branches, BitSet rivals) {
    for (Branch branch : branches) {
      for (int node : branch.nodes()) {
        int reach = node < firstWideNode ? 0 : 1;
        for (int near = node - reach; near <= node + reach && near < users.length; near++) {
          if (users[near] == 1) {
            rivals.set(nets[near]);
          }
        }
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
