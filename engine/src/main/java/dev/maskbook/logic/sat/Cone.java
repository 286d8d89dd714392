package dev.maskbook.logic.sat;

import dev.maskbook.logic.Literal;
import dev.maskbook.run.IntList;
import java.util.Arrays;

/**
 * The nodes of a network that a {@link Solver} has been told of, in the order in which they were
 * met. Whoever defines them in that order, and stops early, has the part nearest to the question.
 */
public final class Cone {
  private final Solver solver;
  private final IntList nodes = new IntList();
  private int[] literals = new int[64];

  public Cone(Solver solver) {
    this.solver = solver;
  }

  public void clear() {
    while (!nodes.isEmpty()) {
      literals[nodes.removeLast()] = 0;
    }
  }

  /** The solver's literal for one of the network's. */
  public int literal(int ofNetwork) {
    int node = Literal.node(ofNetwork);
    if (node >= literals.length) {
      literals = Arrays.copyOf(literals, 2 * node);
    }
    if (node != 0 && literals[node] == 0) {
      literals[node] = solver.variable();
      nodes.add(node);
    }
    return Literal.through(literals, ofNetwork);
  }

  public int size() {
    return nodes.size();
  }

  public int node(int position) {
    return nodes.get(position);
  }

  /** A node's value in the solution. */
  public boolean isTrue(int node) {
    return solver.isTrue(literals[node]);
  }
}
