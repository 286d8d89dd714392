package dev.maskbook.logic;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.TruthTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/**
 * Proves two literals equal from the few nodes just below them, by truth tables. This settles most
 * of what mapping changes without a SAT call; a failure says nothing.
 */
final class WindowProof {
  private static final int MOST_LEAVES = 9;
  private static final int MOST_FRONTIER = 24;
  private static final int MOST_NODES = 120;

  private WindowProof() {}

  static boolean proves(LogicBuilder network, int a, int b) {
    TreeSet<Integer> frontier = new TreeSet<>(List.of(Literal.node(a), Literal.node(b)));
    List<Integer> inner = new ArrayList<>();
    List<Integer> inputs = new ArrayList<>();
    while (!frontier.isEmpty()
        && frontier.size() <= MOST_FRONTIER
        && inner.size() < MOST_NODES
        && inputs.size() <= MOST_LEAVES) {
      int top = requireNonNull(frontier.pollLast());
      if (!network.isAnd(top)) {
        inputs.add(top);
        continue;
      }
      inner.add(top);
      boolean newLeft = frontier.add(Literal.node(network.left(top)));
      boolean newRight = frontier.add(Literal.node(network.right(top)));
      // Only where two paths meet can the window tell more than it did before.
      if (!(newLeft && newRight)
          && inputs.size() + frontier.size() <= MOST_LEAVES
          && agree(
              network, Stream.concat(inputs.stream(), frontier.stream()).toList(), inner, a, b)) {
        return true;
      }
    }
    return false;
  }

  private static boolean agree(
      LogicBuilder network, List<Integer> leaves, List<Integer> inner, int a, int b) {
    Map<Integer, Long> values = new HashMap<>();
    IntToLongFunction value =
        literal -> Literal.value(requireNonNull(values.get(Literal.node(literal))), literal);
    for (int word = 0; word < TruthTable.words(leaves.size()); word++) {
      for (int i = 0; i < leaves.size(); i++) {
        values.put(leaves.get(i), leaves.get(i) == 0 ? 0 : TruthTable.variable(i, word));
      }
      for (int i = inner.size() - 1; i >= 0; i--) {
        int node = inner.get(i);
        values.put(
            node, value.applyAsLong(network.left(node)) & value.applyAsLong(network.right(node)));
      }
      if (value.applyAsLong(a) != value.applyAsLong(b)) {
        return false;
      }
    }
    return true;
  }
}
