package dev.maskbook.formats.yosys;

import static java.util.Objects.requireNonNull;

import dev.maskbook.logic.Cofactors;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.arithmetic.AndGates;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A network whose signals may be used before they are defined. Cells are drafted in any order, and
 * only what the outputs need is copied into real logic, bit by bit. So a vector may feed itself, as
 * a carry chain does, and a dead latch harms nobody.
 */
final class LazyNetwork implements AndGates {
  private static final Limit STEPS =
      new Limit("Verilog", 200_000_000, "operations on bits, those on constants included");

  private static final int OPEN = -1;
  private static final int ALIAS = -2;
  private static final int NEW = -1;
  private static final int STARTED = -2;

  final Cofactors queries;

  private final LogicBuilder builder;
  private final IntList lefts = new IntList();
  private final IntList rights = new IntList();
  private final IntList copies = new IntList();
  private final Map<Integer, IntSupplier> leaves = new HashMap<>();
  private final Function<List<Integer>, InputException> loop;

  private final Monitor monitor;
  private int steps;

  /** The function describes a loop, given the literals on it. */
  LazyNetwork(LogicBuilder builder, Function<List<Integer>, InputException> loop, Monitor monitor) {
    this.builder = builder;
    this.monitor = monitor;
    this.loop = loop;
    queries = new Cofactors(builder, monitor);
    add(OPEN, OPEN);
    copies.set(0, Literal.FALSE);
  }

  /** A signal whose real literal is asked for once, if it turns out to be needed. */
  int leaf(IntSupplier real) {
    int literal = add(OPEN, OPEN);
    leaves.put(Literal.node(literal), real);
    return literal;
  }

  /** A signal that is a mistake to depend on. */
  int refused(Supplier<InputException> mistake) {
    return leaf(
        () -> {
          throw mistake.get();
        });
  }

  /** Makes a leaf stand for another signal after all. */
  void define(int leaf, int literal) {
    leaves.remove(Literal.node(leaf));
    lefts.set(Literal.node(leaf), literal);
    rights.set(Literal.node(leaf), ALIAS);
  }

  @Override
  public int and(int a, int b) {
    STEPS.check(++steps, null);
    monitor.checkpoint();
    if (a == Literal.FALSE || b == Literal.FALSE || a == Literal.not(b)) {
      return Literal.FALSE;
    }
    return a == Literal.TRUE || a == b ? b : b == Literal.TRUE ? a : add(a, b);
  }

  /** The real literal of a signal, which is built now if need be. */
  int real(int literal) {
    Deque<Integer> path = new ArrayDeque<>(List.of(Literal.node(literal)));
    while (!path.isEmpty()) {
      int node = path.element();
      if (copies.get(node) >= 0) {
        path.pop();
        continue;
      }
      copies.set(node, STARTED);
      int left = lefts.get(node);
      int right = rights.get(node);
      if (right >= 0 && isBuilt(left) && copy(left) == Literal.FALSE) {
        copies.set(node, Literal.FALSE);
        continue;
      }
      int missing =
          left >= 0 && !isBuilt(left) ? left : right >= 0 && !isBuilt(right) ? right : NEW;
      if (missing == NEW) {
        copies.set(
            node,
            left == OPEN
                ? requireNonNull(leaves.get(node)).getAsInt()
                : right == ALIAS ? copy(left) : builder.and(copy(left), copy(right)));
      } else if (copies.get(Literal.node(missing)) == STARTED) {
        cut(path, Literal.node(missing));
      } else {
        path.push(Literal.node(missing));
      }
    }
    return copy(literal);
  }

  /**
   * A loop is none if it passes an AND whose other operand is never 1, as with the missing default
   * of a case that covers every value.
   */
  private void cut(Deque<Integer> path, int start) {
    List<Integer> nodes =
        Stream.concat(path.stream().takeWhile(on -> on != start), Stream.of(start)).toList();
    int blocked =
        nodes.stream()
            .filter(on -> rights.get(on) >= 0 && isBuilt(lefts.get(on)))
            .filter(on -> queries.isNever(copy(lefts.get(on))))
            .findFirst()
            .orElseThrow(() -> loop.apply(nodes.stream().map(Literal::of).toList()));
    while (path.element() != blocked) {
      copies.set(path.pop(), NEW);
    }
    copies.set(blocked, Literal.FALSE);
  }

  boolean isBuilt(int literal) {
    return copies.get(Literal.node(literal)) >= 0;
  }

  private int copy(int literal) {
    return Literal.notIf(Literal.isComplemented(literal), copies.get(Literal.node(literal)));
  }

  private int add(int left, int right) {
    LogicBuilder.NODES.check(lefts.size() + 1L, null);
    lefts.add(left);
    rights.add(right);
    copies.add(NEW);
    return Literal.of(lefts.size() - 1);
  }
}
