package dev.maskbook.logic.twolevel;

import dev.maskbook.logic.Literal;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reduced ordered binary decision diagrams with complemented edges, just enough to collapse a
 * network. A function is a {@link Literal}; node 0 is the constant 0, and no low edge is
 * complemented.
 */
final class Diagram {
  private static final int MOST_NODES = 1_000_000;
  private static final int CACHE_BITS = 16;

  private record Node(int level, int low, int high) {}

  private final String name;
  private final Work work;
  private final List<Node> nodes = new ArrayList<>(List.of(new Node(Integer.MAX_VALUE, 0, 0)));
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final long[] cachedOperands = new long[1 << CACHE_BITS];
  private final int[] cachedResults = new int[1 << CACHE_BITS];

  Diagram(String name, Work work) {
    this.name = name;
    this.work = work;
  }

  /** The level that a function first asks about. */
  int level(int function) {
    return nodes.get(Literal.node(function)).level();
  }

  /** A function with the variable of a level, not below its own, set to a value. */
  int given(int function, int level, boolean value) {
    Node node = nodes.get(Literal.node(function));
    return node.level() != level
        ? function
        : Literal.notIf(Literal.isComplemented(function), value ? node.high() : node.low());
  }

  /** The function that is {@code high} if the level's variable is 1, and else {@code low}. */
  int choice(int level, int low, int high) {
    if (low == high) {
      return low;
    }
    if (Literal.isComplemented(low)) {
      return Literal.not(choice(level, Literal.not(low), Literal.not(high)));
    }
    if (nodes.size() > MOST_NODES) {
      throw new InputException(
          name
              + " is too large for two levels of logic: collapsing it takes more than "
              + MOST_NODES
              + " decision nodes. Use another style.");
    }
    return Literal.of(
        numbers.computeIfAbsent(
            new Node(level, low, high),
            node -> {
              nodes.add(node);
              return nodes.size() - 1;
            }));
  }

  int and(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (low == Literal.FALSE || low == Literal.not(high)) {
      return Literal.FALSE;
    }
    if (low == Literal.TRUE || low == high) {
      return high;
    }
    long operands = (long) low << 32 | high;
    int slot = (int) ((operands * 0x9E3779B97F4A7C15L) >>> (64 - CACHE_BITS));
    if (cachedOperands[slot] != operands) {
      work.add(200);
      int level = Math.min(level(a), level(b));
      cachedResults[slot] =
          choice(
              level,
              and(given(a, level, false), given(b, level, false)),
              and(given(a, level, true), given(b, level, true)));
      cachedOperands[slot] = operands;
    }
    return cachedResults[slot];
  }

  int or(int a, int b) {
    return Literal.not(and(Literal.not(a), Literal.not(b)));
  }
}
