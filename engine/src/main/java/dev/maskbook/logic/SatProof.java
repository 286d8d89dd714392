package dev.maskbook.logic;

import dev.maskbook.logic.sat.Cone;
import dev.maskbook.logic.sat.Solver;
import dev.maskbook.run.Monitor;
import java.util.stream.IntStream;

/**
 * Asks whether two literals can differ. Most pairs are equal for reasons close by, so the solver is
 * first given only the nearest of the nodes that they depend on.
 */
final class SatProof {
  private static final int[] NEAREST = {40, 300, 2500};

  private final LogicBuilder network;
  private final Monitor monitor;
  private final Solver solver = new Solver();
  private final Cone cone = new Cone(solver);

  SatProof(LogicBuilder network, Monitor monitor) {
    this.network = network;
    this.monitor = monitor;
  }

  /** Unless it is to be thorough, it never looks at more than the nearest nodes. */
  Verdict compare(int a, int b, int conflicts, boolean thorough) {
    for (int stage = 0; stage <= (thorough ? NEAREST.length : 1); stage++) {
      boolean whole = load(a, b, stage < NEAREST.length ? NEAREST[stage] : Integer.MAX_VALUE);
      Solver.Answer answer = solver.solve(whole ? conflicts : Math.min(conflicts, 1000), monitor);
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
        solver.addAnd(
            cone.literal(Literal.of(node)),
            cone.literal(network.left(node)),
            cone.literal(network.right(node)));
      }
    }
    return true;
  }
}
