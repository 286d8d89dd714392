package dev.maskbook.logic.algebra;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds the complement of a node where that has the shorter factored form. An output then inverts
 * it, and other readers read it in the other phase. The choice is made node by node.
 */
public final class PhaseAssignment {
  /** A complement is not sought for a node that reads more signals, since it may explode. */
  private static final int MOST_OPERANDS = 16;

  /** The logic, and the names of the nodes that were complemented. */
  public record Result(Logic logic, List<String> complemented) {}

  private PhaseAssignment() {}

  public static Result of(Logic logic, Monitor monitor) {
    SopNetwork network = Nodes.of(logic, monitor);
    List<String> complemented = new ArrayList<>();
    for (int node : network.order()) {
      monitor.checkpoint();
      Sum sum = network.sum(node);
      if (sum.size() > 1 && network.fanins(node).length <= MOST_OPERANDS) {
        Sum other = NodeMinimisation.complement(sum, monitor);
        // An output pays for its inverter.
        int inverter = network.isOutput(node) ? 1 : 0;
        if (Equation.factoredLiterals(other) + inverter < Equation.factoredLiterals(sum)) {
          network.set(node, Sum.literal(Literal.not(Literal.of(network.add(other, null)))));
          complemented.add(network.name(node).text());
        }
      }
    }
    network.sweep();
    return new Result(network.toLogic(), List.copyOf(complemented));
  }
}
