package dev.maskbook.logic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Reduced ordered binary decision diagrams (Bryant) with complemented edges, in a fixed order of
 * variables. A function is a {@link Literal}, and equal functions are equal numbers. Lower levels
 * are asked about first, and no low edge is complemented.
 */
public final class DecisionDiagrams {
  private static final int CACHE_BITS = 16;

  private record Node(int level, int low, int high) {}

  private final IntConsumer step;
  private final List<Node> nodes = new ArrayList<>(List.of(new Node(Integer.MAX_VALUE, 0, 0)));
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final long[] cachedOperands = new long[1 << CACHE_BITS];
  private final int[] cachedResults = new int[1 << CACHE_BITS];

  /** Each step of work reports the number of nodes so far, so that the caller can give up. */
  public DecisionDiagrams(IntConsumer step) {
    this.step = step;
  }

  /** The level that a function first asks about. */
  public int level(int function) {
    return nodes.get(Literal.node(function)).level();
  }

  /** A function with the variable of a level, not after its own, set to a value. */
  public int given(int function, int level, boolean value) {
    Node node = nodes.get(Literal.node(function));
    return node.level() != level
        ? function
        : Literal.notIf(Literal.isComplemented(function), value ? node.high() : node.low());
  }

  public int variable(int level) {
    return choice(level, Literal.FALSE, Literal.TRUE);
  }

  /** The function that is {@code high} if the level's variable is 1, and else {@code low}. */
  public int choice(int level, int low, int high) {
    if (low == high) {
      return low;
    }
    if (Literal.isComplemented(low)) {
      return Literal.not(choice(level, Literal.not(low), Literal.not(high)));
    }
    return Literal.of(
        numbers.computeIfAbsent(
            new Node(level, low, high),
            node -> {
              nodes.add(node);
              return nodes.size() - 1;
            }));
  }

  public int and(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (low == Literal.FALSE || low == Literal.not(high)) {
      return Literal.FALSE;
    }
    if (low == Literal.TRUE || low == high) {
      return high;
    }
    long operands = (long) low << Integer.SIZE | high;
    int slot = (int) ((operands * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - CACHE_BITS));
    if (cachedOperands[slot] != operands) {
      step.accept(nodes.size());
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

  public int or(int a, int b) {
    return Literal.not(and(Literal.not(a), Literal.not(b)));
  }

  public int xor(int a, int b) {
    return or(and(a, Literal.not(b)), and(Literal.not(a), b));
  }
}
