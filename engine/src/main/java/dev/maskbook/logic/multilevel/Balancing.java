package dev.maskbook.logic.multilevel;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.run.IntList;
import java.util.Arrays;

/** Builds each tree of ANDs again so that it is as shallow as its leaves allow. Adds no node. */
public final class Balancing {
  private Balancing() {}

  /** Balances a flat network without registers. */
  public static Logic of(Logic logic) {
    int[] ands = Networks.liveAnds(logic);
    int[] uses = new int[logic.size()];
    Arrays.stream(logic.roots()).forEach(root -> uses[Literal.node(root)] += 2);
    for (int node : ands) {
      for (int operand : new int[] {logic.left(node), logic.right(node)}) {
        uses[Literal.node(operand)] += Literal.isComplemented(operand) ? 2 : 1;
      }
    }
    return Networks.like(
        logic,
        (builder, inputs) -> {
          Trees trees = new Trees(builder);
          int[] copies = Networks.withInputs(logic, inputs);
          for (int node : ands) {
            if (uses[node] > 1) {
              copies[node] = trees.all(leaves(logic, node, uses, copies));
            }
          }
          return Networks.outputs(logic, copies);
        });
  }

  private static int[] leaves(Logic logic, int root, int[] uses, int[] copies) {
    IntList leaves = new IntList();
    IntList open = new IntList();
    open.add(Literal.of(root));
    while (!open.isEmpty()) {
      int literal = open.removeLast();
      int node = Literal.node(literal);
      if (node == root || (uses[node] == 1 && logic.isAnd(node))) {
        open.add(logic.left(node));
        open.add(logic.right(node));
      } else {
        leaves.add(Literal.through(copies, literal));
      }
    }
    return leaves.toArray();
  }
}
