package dev.maskbook.logic.multilevel;

import dev.maskbook.logic.Derivation;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.Trees;
import dev.maskbook.run.IntList;
import java.util.Arrays;

/** Builds each tree of ANDs again so that it is as shallow as its leaves allow. Adds no node. */
public final class Balancing {
  private Balancing() {}

  public static Derivation of(Derivation given) {
    Logic logic = given.logic();
    int[] ands = Networks.liveAnds(logic);
    int[] uses = new int[logic.size()];
    Arrays.stream(logic.roots()).forEach(root -> uses[Literal.node(root)] += 2);
    for (int node : ands) {
      for (int operand : new int[] {logic.left(node), logic.right(node)}) {
        uses[Literal.node(operand)] += Literal.isComplemented(operand) ? 2 : 1;
      }
    }
    return given.rebuilt(
        (builder, copies) -> {
          Trees trees = new Trees(builder);

          for (int node : ands) {
            if (uses[node] > 1) {
              copies[node] = trees.all(leaves(logic, node, uses, copies));
            }
          }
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
