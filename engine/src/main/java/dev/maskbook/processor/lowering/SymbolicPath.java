package dev.maskbook.processor.lowering;

import dev.maskbook.processor.transfer.Condition;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operator;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One way through the spec so far: the open block at its end, and what is known there. */
final class SymbolicPath {
  /** A question to the memory, whose answer may be known. */
  record Question(Operation.Access access, Operand address) {}

  /** Facts only spare tests, and every branch copies them, so the oldest are forgotten. */
  private static final int MOST_FACTS = 128;

  final OpenBlock block = new OpenBlock();
  final Map<Condition, Boolean> facts = new LinkedHashMap<>();
  final Map<Question, Operand> answers = new HashMap<>();

  /** The virtual registers that hold their values already. */
  final BitSet computed = new BitSet();

  /** The register files in which a word may have been erased, with no write since. */
  final BitSet erased = new BitSet();

  /** A truth value that is 1 whenever the machine comes this way. */
  Operand taken = Operand.constant(1);

  /** The same knowledge in a new block that nothing leads to yet. */
  SymbolicPath fork() {
    SymbolicPath fork = new SymbolicPath();
    fork.facts.putAll(facts);
    fork.answers.putAll(answers);
    fork.computed.or(computed);
    fork.erased.or(erased);
    fork.taken = taken;
    return fork;
  }

  /** Ends the block in a branch, and returns the trail on which the condition comes out so. */
  SymbolicPath branch(Condition condition, boolean outcome, ValueNumbering values) {
    SymbolicPath next = fork();
    if (facts.size() >= MOST_FACTS) {
      // That something is unequal says least.
      next.facts.values().remove(!facts.containsValue(false));
    }
    next.facts.put(condition, outcome);
    next.assume(values.truth(condition, outcome), values);
    block.condition = condition;
    block.successors.add(next.block);
    return next;
  }

  /** A truth value that is 1 whenever the facts hold. */
  Operand guards(ValueNumbering values) {
    return facts.entrySet().stream()
        .map(fact -> values.truth(fact.getKey(), fact.getValue()))
        .reduce(Operand.constant(1), (a, b) -> values.apply(Operator.AND, a, b));
  }

  void assume(Operand truth, ValueNumbering values) {
    taken = values.apply(Operator.AND, taken, truth);
  }

  /** Leads trails into one, which knows what all of them knew. */
  static SymbolicPath join(List<SymbolicPath> trails, ValueNumbering values) {
    if (trails.size() == 1) {
      return trails.get(0);
    }
    SymbolicPath joined = trails.get(0).fork();
    for (SymbolicPath trail : trails) {
      joined.facts.entrySet().retainAll(trail.facts.entrySet());
      joined.answers.entrySet().retainAll(trail.answers.entrySet());
      joined.computed.and(trail.computed);
      joined.erased.or(trail.erased);
      trail.block.jump(joined.block);
    }
    joined.taken = anyTaken(trails, values);
    return joined;
  }

  static Operand anyTaken(List<SymbolicPath> trails, ValueNumbering values) {
    return trails.stream()
        .map(trail -> trail.taken)
        .reduce(Operand.constant(0), (a, b) -> values.apply(Operator.OR, a, b));
  }
}
