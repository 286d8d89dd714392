package dev.maskbook.adders;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reduced ordered binary decision diagrams (Bryant). Equal functions are equal numbers, and {@link
 * Literal#not} complements one. With the highest bits tested first, every signal of an adder has a
 * diagram of linear size, where a SAT solver would have to rediscover each carry.
 */
final class Diagrams {
  private static final int CACHE_BITS = 16;

  private record Decision(int variable, int ifZero, int ifOne) {}

  private final List<Decision> decisions =
      new ArrayList<>(List.of(new Decision(-1, Literal.FALSE, Literal.FALSE)));
  private final Map<Decision, Integer> numbers = new HashMap<>();
  private final long[] cachedOperands = new long[1 << CACHE_BITS];
  private final int[] cachedResults = new int[1 << CACHE_BITS];
  private int variables;

  /** A new variable, which is tested before all earlier ones. */
  int variable() {
    return decide(variables++, Literal.FALSE, Literal.TRUE);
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
    long operands = (long) low << Integer.SIZE | high;
    int slot = (int) ((operands * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - CACHE_BITS));
    if (cachedOperands[slot] != operands) {
      int top = Math.max(decision(a).variable(), decision(b).variable());
      int result =
          decide(
              top,
              and(given(a, top, false), given(b, top, false)),
              and(given(a, top, true), given(b, top, true)));
      cachedOperands[slot] = operands;
      cachedResults[slot] = result;
    }
    return cachedResults[slot];
  }

  int or(int a, int b) {
    return Literal.not(and(Literal.not(a), Literal.not(b)));
  }

  int xor(int a, int b) {
    return or(and(a, Literal.not(b)), and(Literal.not(a), b));
  }

  /** The outputs of a network without instances or registers, given its inputs. */
  int[] outputs(Logic flat, int[] inputs, Monitor monitor) {
    int[] functions = new int[flat.size()];
    for (int i = 0; i < inputs.length; i++) {
      functions[flat.inputNode(i)] = inputs[i];
    }
    for (int node = 1; node < functions.length; node++) {
      if (flat.isAnd(node)) {
        monitor.checkpoint();
        functions[node] =
            and(
                Literal.through(functions, flat.left(node)),
                Literal.through(functions, flat.right(node)));
      }
    }
    return IntStream.range(0, flat.outputs().size())
        .map(output -> Literal.through(functions, flat.driver(output)))
        .toArray();
  }

  private Decision decision(int function) {
    return decisions.get(Literal.node(function));
  }

  private int given(int function, int variable, boolean value) {
    Decision decision = decision(function);
    return decision.variable() != variable
        ? function
        : Literal.notIf(
            Literal.isComplemented(function), value ? decision.ifOne() : decision.ifZero());
  }

  private int decide(int variable, int ifZero, int ifOne) {
    if (ifZero == ifOne) {
      return ifZero;
    }
    boolean flip = Literal.isComplemented(ifZero);
    int number =
        numbers.computeIfAbsent(
            new Decision(variable, Literal.notIf(flip, ifZero), Literal.notIf(flip, ifOne)),
            decision -> {
              decisions.add(decision);
              return decisions.size() - 1;
            });
    return Literal.notIf(flip, Literal.of(number));
  }
}
