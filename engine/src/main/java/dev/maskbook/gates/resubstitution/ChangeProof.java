package dev.maskbook.gates.resubstitution;

import dev.maskbook.gates.covering.MappedNetwork;
import dev.maskbook.gates.covering.MatchedGate;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Verdict;
import dev.maskbook.logic.sat.Cone;
import dev.maskbook.logic.sat.Solver;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Asks SAT whether a change to a node can be seen beyond the nodes that it affects. */
final class ChangeProof {
  private static final int NEAREST = 12;
  private static final int MOST_GATES = 1200;
  private static final int CONFLICTS = 150;

  private final Neighbourhood view;
  private final MappedNetwork netlist;
  private final @Nullable Logic dontCares;
  private final Monitor monitor;
  private final Solver solver = new Solver();
  private final Cone before = new Cone(solver);
  private final Cone after = new Cone(solver);
  private final Cone free = new Cone(solver);
  private final int[] pins = new int[TruthTable.MOST_VARIABLES];
  private final int[] clause = new int[TruthTable.MOST_VARIABLES + 1];

  ChangeProof(Neighbourhood view, @Nullable Logic dontCares, Monitor monitor) {
    this.view = view;
    this.netlist = view.netlist;
    this.dontCares = dontCares;
    this.monitor = monitor;
  }

  /** If the node seems to keep its very function, the nodes that it affects are first left out. */
  Verdict of(Change change, boolean seemsSame) {
    boolean whole = load(change, !seemsSame, NEAREST + (seemsSame ? 0 : 2 * view.affected.size()));
    Solver.Answer answer = solver.solve(CONFLICTS, monitor);
    if (answer != Solver.Answer.UNSATISFIABLE && (seemsSame || !whole)) {
      whole = load(change, true, MOST_GATES);
      answer = solver.solve(CONFLICTS, monitor);
    }
    return answer == Solver.Answer.UNSATISFIABLE
        ? Verdict.EQUIVALENT
        : whole && answer == Solver.Answer.SATISFIABLE ? Verdict.DIFFERENT : Verdict.UNDECIDED;
  }

  /** Tells the literals of the inputs that are 1 in a case where the change was seen. */
  void counterexample(IntConsumer one) {
    for (int i = 0; i < before.size(); i++) {
      int node = before.node(i);
      if (node <= netlist.inputs) {
        one.accept(Literal.notIf(!before.isTrue(node), Literal.of(node)));
      }
    }
  }

  long steps() {
    return 9 * solver.steps();
  }

  private boolean load(Change change, boolean withAffected, int mostGates) {
    solver.clear();
    before.clear();
    after.clear();
    free.clear();
    int own = Literal.of(view.affected.get(0));
    differ(Literal.TRUE, before.literal(own), after.literal(own));
    if (change.gate() != null) {
      define(after.literal(own), change.gate(), false);
    } else {
      differ(Literal.TRUE, after.literal(own), Literal.not(before.literal(change.literal())));
    }
    if (withAffected) {
      requireSeen();
    }
    int defined = 0;
    for (int i = 0; i < before.size(); i++) {
      int node = before.node(i);
      MatchedGate use = node == netlist.spare() ? change.inner() : netlist.uses[node];
      if (use != null) {
        if (defined++ > mostGates) {
          return false;
        }
        define(before.literal(Literal.of(node)), use, false);
      }
    }
    return true;
  }

  private void requireSeen() {
    IntList ways = new IntList();
    for (int i = 0; i < view.affected.size(); i++) {
      int node = view.affected.get(i);
      int literal = Literal.of(node);
      if (i > 0) {
        define(after.literal(literal), netlist.use(node), true);
      }
      if (view.escapes(node) || (netlist.isShown(node) && dontCares == null)) {
        ways.add(seenAt(literal));
      } else if (netlist.isShown(node) && dontCares != null) {
        for (int output = 0; output < netlist.outputs.length; output++) {
          if (Literal.node(netlist.outputs[output]) == node) {
            int seen = seenAt(literal);
            ways.add(seen);
            solver.add(
                Literal.not(seen),
                Literal.not(free.literal(dontCares.driver(output))),
                Literal.FALSE);
          }
        }
      }
    }
    solver.add(ways.toArray(), ways.size());
    for (int i = 0; dontCares != null && i < free.size(); i++) {
      int node = free.node(i);
      int literal = free.literal(Literal.of(node));
      if (dontCares.isAnd(node)) {
        solver.addAnd(
            literal, free.literal(dontCares.left(node)), free.literal(dontCares.right(node)));
      } else {
        differ(Literal.TRUE, literal, Literal.not(before.literal(Literal.of(node))));
      }
    }
  }

  private int seenAt(int literal) {
    int seen = solver.variable();
    differ(seen, before.literal(literal), after.literal(literal));
    return seen;
  }

  private void differ(int condition, int a, int b) {
    solver.add(Literal.not(condition), a, b);
    solver.add(Literal.not(condition), Literal.not(a), Literal.not(b));
  }

  private void define(int result, MatchedGate use, boolean changed) {
    for (int pin = 0; pin < use.fanins().length; pin++) {
      int fanin = use.fanins()[pin];
      pins[pin] = (changed && view.isAffected(Literal.node(fanin)) ? after : before).literal(fanin);
    }
    for (int value = 0; value < 2; value++) {
      for (int cube : use.cell().covers[value]) {
        int size = 0;
        clause[size++] = Literal.notIf(use.inverts() == (value == 1), result);
        for (int rest = cube; rest != 0; rest &= rest - 1) {
          clause[size++] = Literal.not(Literal.through(pins, Integer.numberOfTrailingZeros(rest)));
        }
        solver.add(clause, size);
      }
    }
  }
}
