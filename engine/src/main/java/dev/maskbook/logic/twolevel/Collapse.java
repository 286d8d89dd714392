package dev.maskbook.logic.twolevel;

import static java.util.Objects.requireNonNull;

import dev.maskbook.logic.DecisionDiagrams;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Flattens a network to two levels: a decision diagram for each output, and from it an irredundant
 * sum of products by the method of Minato and Morreale. Terms are counted before any is written, so
 * a cover that would explode is refused quickly.
 */
public final class Collapse {
  /** A sum of products: those with a level's variable at 0, at 1, and without it. */
  private record Sum(int function, long terms, int level, List<Sum> parts) {}

  private static final int MOST_NODES = 1_000_000;
  private static final int WORK_PER_NODE = 200;
  private static final Sum NEVER = new Sum(Literal.FALSE, 0, -1, List.of());
  private static final Sum ALWAYS = new Sum(Literal.TRUE, 1, -1, List.of());

  private final Logic logic;
  private final int mostTerms;
  private final Space space;
  private final DecisionDiagrams diagram;
  private final IntList inputAtLevel = new IntList();
  private final Map<List<Integer>, Sum> sums = new HashMap<>();
  private final List<long[]> cubes = new ArrayList<>();

  private Collapse(Logic logic, int mostTerms, Monitor monitor) {
    this.logic = logic;
    this.mostTerms = mostTerms;
    space = new Space(logic.inputs().size(), logic.outputs().size());
    Work work = new Work(monitor);
    diagram =
        new DecisionDiagrams(
            nodes -> {
              work.add(WORK_PER_NODE);
              if (nodes > MOST_NODES) {
                throw new InputException(
                    logic.name()
                        + " is too large for two levels of logic: collapsing it takes more than "
                        + MOST_NODES
                        + " decision nodes. Use another style.");
              }
            });
  }

  /**
   * A cover with the inputs and outputs of a network without registers, not yet minimised.
   *
   * @throws InputException if one output takes more than so many terms
   */
  public static Cover of(Logic logic, int mostTerms, Monitor monitor) {
    return new Collapse(logic.flatten(), mostTerms, monitor).cover(monitor);
  }

  private Cover cover(Monitor monitor) {
    int[] functions = new int[logic.size()];
    BitSet live = order(functions);
    for (int node = live.nextSetBit(0); node >= 0; node = live.nextSetBit(node + 1)) {
      if (logic.isAnd(node)) {
        functions[node] =
            diagram.and(
                Literal.through(functions, logic.left(node)),
                Literal.through(functions, logic.right(node)));
      }
    }
    for (int output = 0; output < space.outputs; output++) {
      monitor.progress("Collapsing", (double) output / space.outputs);
      int function = Literal.through(functions, logic.driver(output));
      long[] cube = space.unconnected(new long[space.words]);
      Space.clear(cube, space.outputBit(output));
      write(between(function, function, output), cube);
      if (cubes.size() > Minimiser.MOST_TERMS) {
        throw new InputException(
            "In two levels of logic, "
                + logic.name()
                + " takes more than "
                + Minimiser.MOST_TERMS
                + " product terms, which is the limit.");
      }
    }
    return Cover.of(space, space.shared(cubes));
  }

  /**
   * Gives the inputs their levels in the order in which a depth-first walk meets them, which keeps
   * related inputs together. Returns the nodes that it met.
   */
  private BitSet order(int[] functions) {
    Map<Integer, Integer> inputs = new HashMap<>();
    IntList stack = new IntList();
    IntStream.range(0, space.inputs).forEach(input -> inputs.put(logic.inputNode(input), input));
    for (int output = space.outputs - 1; output >= 0; output--) {
      stack.add(Literal.node(logic.driver(output)));
    }
    BitSet met = new BitSet();
    while (!stack.isEmpty()) {
      int node = stack.removeLast();
      if (node == 0 || met.get(node)) {
        continue;
      }
      met.set(node);
      if (logic.isAnd(node)) {
        stack.add(Literal.node(logic.right(node)));
        stack.add(Literal.node(logic.left(node)));
      } else {
        functions[node] = diagram.variable(inputAtLevel.size());
        inputAtLevel.add(requireNonNull(inputs.get(node)));
      }
    }
    if (inputAtLevel.size() > Work.DEEPEST) {
      throw new InputException(
          logic.name() + " reads more than " + Work.DEEPEST + " inputs, too many to collapse.");
    }
    return met;
  }

  /** A sum that holds all of one function and nothing outside another. */
  private Sum between(int lower, int upper, int output) {
    if (lower == Literal.FALSE || upper == Literal.TRUE) {
      return lower == Literal.FALSE ? NEVER : ALWAYS;
    }
    Sum sum = sums.get(List.of(lower, upper));
    if (sum != null) {
      return sum;
    }
    int level = Math.min(diagram.level(lower), diagram.level(upper));
    int lower0 = diagram.given(lower, level, false);
    int lower1 = diagram.given(lower, level, true);
    int upper0 = diagram.given(upper, level, false);
    int upper1 = diagram.given(upper, level, true);
    Sum zero = between(without(lower0, upper1), upper0, output);
    Sum one = between(without(lower1, upper0), upper1, output);
    Sum either =
        between(
            diagram.or(without(lower0, zero.function()), without(lower1, one.function())),
            diagram.and(upper0, upper1),
            output);
    sum =
        new Sum(
            diagram.or(diagram.choice(level, zero.function(), one.function()), either.function()),
            zero.terms() + one.terms() + either.terms(),
            level,
            List.of(zero, one, either));
    if (sum.terms() > mostTerms) {
      Name name = logic.outputs().get(output).name();
      throw new InputException(
          name.span(),
          "In two levels of logic, '"
              + name
              + "' takes more than "
              + mostTerms
              + " product terms, which is the limit.");
    }
    sums.put(List.of(lower, upper), sum);
    return sum;
  }

  private int without(int function, int other) {
    return diagram.and(function, Literal.not(other));
  }

  private void write(Sum sum, long[] cube) {
    if (!sum.parts().isEmpty()) {
      int literal = Literal.of(inputAtLevel.get(sum.level()));
      write(sum.parts().get(0), Cofactor.narrowed(cube, Literal.not(literal)));
      write(sum.parts().get(1), Cofactor.narrowed(cube, literal));
      write(sum.parts().get(2), cube);
    } else if (sum.terms() > 0) {
      cubes.add(cube);
    }
  }
}
