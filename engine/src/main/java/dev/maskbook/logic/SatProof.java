package dev.maskbook.logic;

import dev.maskbook.logic.sat.Cone;
import dev.maskbook.logic.sat.Solver;
import dev.maskbook.run.Monitor;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Asks whether two literals can differ. Most pairs are equal for reasons close by, so the solver is
 * first given only the nearest of the nodes that they depend on.
 */
final class SatProof {
  /** How much of the network a proof may look at. */
  enum Reach {
    NEAR(2),
    FAR(3),
    WHOLE(4);

    private final int attempts;

    Reach(int attempts) {
      this.attempts = attempts;
    }
  }

  static final int[] NO_ALTERNATIVES = {};

  /** The nodes of each attempt. */
  private static final int[] NEAREST = {40, 300, 2500, Integer.MAX_VALUE};

  private static final int CONFLICTS_OF_A_PART = 1000;

  private final LogicBuilder network;
  private final IntFunction<int[]> alternatives;
  private final Monitor monitor;
  private final Solver solver = new Solver();
  private final Cone cone = new Cone(solver);

  /** The alternatives of a node are the literals of other AND nodes that are proved to equal it. */
  SatProof(LogicBuilder network, IntFunction<int[]> alternatives, Monitor monitor) {
    this.network = network;
    this.alternatives = alternatives;
    this.monitor = monitor;
  }

  Verdict compare(int a, int b, int conflicts, Reach reach) {
    for (int attempt = 0; attempt < reach.attempts; attempt++) {
      boolean whole = load(a, b, NEAREST[attempt]);
      Solver.Answer answer =
          solver.solve(whole ? conflicts : Math.min(conflicts, CONFLICTS_OF_A_PART), monitor);
      if (answer == Solver.Answer.UNSATISFIABLE) {
        return Verdict.EQUIVALENT;
      }
      if (whole) {
        return answer == Solver.Answer.SATISFIABLE ? Verdict.DIFFERENT : Verdict.UNDECIDED;
      }
    }
    return Verdict.UNDECIDED;
  }

  /** After the verdict that two literals differ: the values of the free nodes that show it. */
  int[] counterexample() {
    return IntStream.range(0, cone.size())
        .map(cone::node)
        .filter(node -> !network.isAnd(node))
        .map(node -> Literal.notIf(!cone.isTrue(node), Literal.of(node)))
        .toArray();
  }

  long steps() {
    return solver.steps();
  }

  private boolean load(int a, int b, int mostNodes) {
    solver.clear();
    cone.clear();
    solver.add(cone.literal(a), cone.literal(b), Literal.FALSE);
    solver.add(Literal.not(cone.literal(a)), Literal.not(cone.literal(b)), Literal.FALSE);
    for (int i = 0; i < cone.size(); i++) {
      int node = cone.node(i);
      if (network.isAnd(node)) {
        if (i >= mostNodes) {
          return false;
        }
        int own = cone.literal(Literal.of(node));
        define(own, node);
        for (int other : alternatives.apply(node)) {
          define(Literal.notIf(Literal.isComplemented(other), own), Literal.node(other));
        }
      }
    }
    return true;
  }

  private void define(int result, int node) {
    solver.addAnd(result, cone.literal(network.left(node)), cone.literal(network.right(node)));
  }
}
