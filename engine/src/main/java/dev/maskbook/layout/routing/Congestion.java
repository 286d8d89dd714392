package dev.maskbook.layout.routing;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** How many nets want each node now, and how much it has been fought over. */
final class Congestion {
  final int[] users;
  final float[] history;

  /** The exclusive or of each node's nets, which names the net if there is only one. */
  private final int[] nets;

  private final Grid grid;
  private final int[] clearances;
  private final int[] steps;

  /** The nodes before this one lie on metals that need no clearance along their tracks. */
  private final int firstWideNode;

  Congestion(Grid grid, float[] history) {
    this.grid = grid;
    users = new int[grid.size()];
    nets = new int[grid.size()];
    this.history = history;
    int fine = (int) grid.levels().stream().takeWhile(level -> level.clearance() == 0).count();
    firstWideNode = grid.node(0, 0, fine);
    clearances = grid.levels().stream().mapToInt(Pitches.Level::clearance).toArray();
    steps = IntStream.range(0, clearances.length).map(grid::stepAlong).toArray();
  }

  /** Lays down a net's branches, or lifts them for a change of -1. */
  void occupy(int net, List<Branch> branches, int change) {
    int root = grid.anchoredRoot(net);
    if (root >= 0) {
      users[root] += change;
      nets[root] ^= net;
    }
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
        int layer = node < firstWideNode ? 0 : grid.layer(node);
        int reach = clearances[layer] * steps[layer];
        for (int near = node - reach;
            near <= node + reach && near < users.length;
            near += steps[layer]) {
          if (users[near] == 1) {
            rivals.set(nets[near]);
          }
        }
      }
    }
  }

  /** Whether a net that is lifted must leave a node. */
  boolean isClash(int node) {
    return rivals(node) > 0 && !grid.isNearCut(node);
  }

  /**
   * How many nets would clash with one more on a node. On a coarse metal, its neighbours along the
   * track do too.
   */
  int rivals(int node) {
    return node < firstWideNode
        ? users[node]
        : rivals(node, grid.column(node), grid.track(node), grid.layer(node));
  }

  /** The same for a caller who knows where the node is. */
  int rivals(int node, int column, int track, int layer) {
    int most = users[node];
    int step = steps[layer];
    for (int away = clearances[layer]; away > 0; away--) {
      int place = step == 1 ? column : track;
      int before = place >= away ? users[node - away * step] : 0;
      int after =
          place + away < (step == 1 ? grid.columns() : grid.tracks())
              ? users[node + away * step]
              : 0;
      most = Math.max(most, Math.max(before, after));
    }
    return most;
  }
}
