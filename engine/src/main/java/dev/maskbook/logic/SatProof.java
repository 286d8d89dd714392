package dev.maskbook.logic;

import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/** Asks Sat4j whether two literals can differ, giving it only the nodes that they depend on. */
final class SatProof {
  /** The solver is stopped this often, to look for an interrupt. */
  private static final int CONFLICTS_PER_SLICE = 500;

  /**
   * The answer.
   *
   * @param ones if the two differ, the free nodes that are 1 in a case where they do
   * @param nodes how many nodes the solver was given
   */
  record Result(Verdict verdict, BitSet ones, int nodes) {}

  private SatProof() {}

  static Result of(LogicBuilder network, int a, int b, int conflicts, Monitor monitor) {
    Map<Integer, Integer> variables = new HashMap<>();
    IntList nodes = new IntList();
    IntUnaryOperator variable =
        literal -> {
          int number =
              variables.computeIfAbsent(
                  Literal.node(literal),
                  node -> {
                    nodes.add(node);
                    return nodes.size();
                  });
          return Literal.isComplemented(literal) ? -number : number;
        };
    List<int[]> clauses = new ArrayList<>();
    clauses.add(new int[] {variable.applyAsInt(Literal.TRUE)});
    clauses.add(new int[] {variable.applyAsInt(a), variable.applyAsInt(b)});
    clauses.add(new int[] {-variable.applyAsInt(a), -variable.applyAsInt(b)});
    for (int i = 0; i < nodes.size(); i++) {
      if (network.isAnd(nodes.get(i))) {
        int left = variable.applyAsInt(network.left(nodes.get(i)));
        int right = variable.applyAsInt(network.right(nodes.get(i)));
        Collections.addAll(
            clauses,
            new int[] {-(i + 1), left},
            new int[] {-(i + 1), right},
            new int[] {i + 1, -left, -right});
      }
    }
    ISolver solver = SolverFactory.newDefault();
    solver.newVar(nodes.size());
    Verdict verdict = solve(solver, clauses, conflicts, monitor);
    BitSet ones = new BitSet();
    if (verdict == Verdict.DIFFERENT) {
      Arrays.stream(solver.model())
          .filter(literal -> literal > 0)
          .forEach(literal -> ones.set(nodes.get(literal - 1)));
    }
    return new Result(verdict, ones, nodes.size());
  }

  private static Verdict solve(
      ISolver solver, List<int[]> clauses, int conflicts, Monitor monitor) {
    try {
      for (int[] clause : clauses) {
        solver.addClause(new VecInt(clause));
      }
    } catch (ContradictionException atOnce) {
      return Verdict.EQUIVALENT;
    }
    for (int left = conflicts; left > 0; ) {
      monitor.checkpoint();
      solver.setTimeoutOnConflicts(Math.min(left, CONFLICTS_PER_SLICE));
      try {
        return solver.isSatisfiable() ? Verdict.DIFFERENT : Verdict.EQUIVALENT;
      } catch (TimeoutException sliceOver) {
        left -= CONFLICTS_PER_SLICE;
      }
    }
    return Verdict.UNDECIDED;
  }
}
