package dev.maskbook.logic;

import dev.maskbook.run.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The fewest nodes that separate some roots from the leaves below them, and of such cuts the one
 * nearest to the roots. It is found by a maximum flow, in which a node's entry and exit are two
 * states with one unit of capacity between them.
 */
final class MinimumCut {
  private static final int NONE = -1;
  private static final int ROOT = -2;

  private final LogicBuilder network;
  private final List<Integer> roots;
  private final IntPredicate isLeaf;

  /** By node: where its flow comes from. */
  private final int[] sources;

  /** By state, twice the node and one more for its exit: the state that the search came from. */
  private final int[] parents;

  private MinimumCut(LogicBuilder network, List<Integer> roots, IntPredicate isLeaf) {
    this.network = network;
    this.roots = roots;
    this.isLeaf = isLeaf;
    sources = new int[network.size()];
    Arrays.fill(sources, NONE);
    parents = new int[2 * network.size()];
  }

  /** The roots are nodes. Every node that is not an AND must be a leaf. */
  static BitSet of(LogicBuilder network, List<Integer> roots, IntPredicate isLeaf) {
    MinimumCut flow = new MinimumCut(network, roots, isLeaf);
    for (int end = flow.search(); end != NONE; end = flow.search()) {
      flow.augment(end);
    }
    BitSet cut = new BitSet();
    for (int node = 0; node < network.size(); node++) {
      cut.set(node, flow.parents[2 * node] != NONE && flow.parents[2 * node + 1] == NONE);
    }
    return cut;
  }

  /** The exit of a leaf that more flow can reach, if there is one. */
  private int search() {
    Arrays.fill(parents, NONE);
    IntList open = new IntList();
    roots.forEach(root -> reach(2 * root, ROOT, open));
    for (int at = 0; at < open.size(); at++) {
      int state = open.get(at);
      int node = state / 2;
      if (state % 2 == 0) {
        if (sources[node] != ROOT) {
          reach(2 * (sources[node] == NONE ? node : sources[node]) + 1, state, open);
        }
      } else if (isLeaf.test(node)) {
        return state;
      } else {
        reach(2 * Literal.node(network.left(node)), state, open);
        reach(2 * Literal.node(network.right(node)), state, open);
        reach(2 * node, state, open);
      }
    }
    return NONE;
  }

  private void reach(int state, int from, IntList open) {
    if (parents[state] == NONE) {
      parents[state] = from;
      open.add(state);
    }
  }

  private void augment(int end) {
    for (int state = end; state != ROOT; state = parents[state]) {
      int from = parents[state];
      if (state % 2 == 0) {
        sources[state / 2] = from == ROOT ? ROOT : from == state + 1 ? NONE : from / 2;
      }
    }
  }
}
