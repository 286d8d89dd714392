package dev.maskbook.logic;

import dev.maskbook.library.Storage;
import dev.maskbook.run.Monitor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** Takes apart the functions in a network that is still being built. */
public final class Cofactors {
  private static final int CONFLICTS = 20_000;

  private final LogicBuilder network;
  private final SatProof proof;
  private final Map<Integer, Map<Integer, Integer>> cofactors = new HashMap<>();
  private final Map<Integer, Boolean> never = new HashMap<>();

  public Cofactors(LogicBuilder network, Monitor monitor) {
    this.network = network;
    proof = new SatProof(network, node -> SatProof.NO_ALTERNATIVES, monitor);
  }

  /** A function with 1 in the place of a literal, which may be that of an inner node. */
  public int given(int holds, int function) {
    int fixed = Literal.node(holds);
    if (fixed == 0) {
      return function;
    }
    Map<Integer, Integer> copies = cofactors.computeIfAbsent(holds, key -> new HashMap<>());
    copies.put(fixed, Literal.isComplemented(holds) ? Literal.FALSE : Literal.TRUE);
    IntUnaryOperator copy =
        literal -> {
          int node = Literal.node(literal);
          int own =
              copies.getOrDefault(
                  node, node > fixed && network.isAnd(node) ? -1 : Literal.of(node));
          return own < 0 ? own : Literal.notIf(Literal.isComplemented(literal), own);
        };
    Deque<Integer> path = new ArrayDeque<>();
    while (copy.applyAsInt(function) < 0) {
      int node = path.isEmpty() ? Literal.node(function) : path.pop();
      int left = copy.applyAsInt(network.left(node));
      int right = copy.applyAsInt(network.right(node));
      if (left >= 0 && right >= 0) {
        copies.put(node, network.and(left, right));
      } else {
        path.push(node);
        path.push(Literal.node(left < 0 ? network.left(node) : network.right(node)));
      }
    }
    return copy.applyAsInt(function);
  }

  /** The two operands of an OR, or nothing if the literal is no OR. */
  public List<Integer> terms(int literal) {
    int node = Literal.node(literal);
    return Literal.isComplemented(literal) && network.isAnd(node)
        ? List.of(Literal.not(network.left(node)), Literal.not(network.right(node)))
        : List.of();
  }

  /** Whether a function is proved to be always 0. */
  public boolean isNever(int function) {
    return function == Literal.FALSE
        || (network.isAnd(Literal.node(function))
            && never.computeIfAbsent(
                function,
                key ->
                    proof.compare(key, Literal.FALSE, CONFLICTS, SatProof.Reach.WHOLE)
                        == Verdict.EQUIVALENT));
  }

  /** Whether an open latch may take the complement of the value that it shows. */
  public boolean mayInvert(Storage<Integer> latch, int shown) {
    int low = given(Literal.not(shown), latch.data());
    int high = given(shown, latch.data());
    List<Integer> open =
        List.of(
            latch.clock(), latch.enable(), Literal.not(latch.set()), Literal.not(latch.clear()));
    int stays =
        network.and(given(shown, network.all(open)), given(Literal.not(shown), network.all(open)));
    return low != high && !isNever(network.all(List.of(stays, low, Literal.not(high))));
  }

  /** Makes every node again elsewhere, given what each free one becomes. Returns their literals. */
  public int[] copy(IntUnaryOperator free, IntBinaryOperator and) {
    int[] copies = new int[network.size()];
    for (int node = 1; node < copies.length; node++) {
      copies[node] =
          network.isAnd(node)
              ? and.applyAsInt(
                  Literal.through(copies, network.left(node)),
                  Literal.through(copies, network.right(node)))
              : free.applyAsInt(Literal.of(node));
    }
    return copies;
  }
}
