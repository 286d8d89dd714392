package dev.maskbook.processor.spec;

import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.source.Span;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/** A clause's body, with arithmetic cut into single operations on fresh variables. */
public sealed interface Subgoal {

  /** What a goal takes as an argument. */
  sealed interface Argument {
    Span span();
  }

  /** A variable, numbered within its clause. Those that we made up have no name. */
  record Variable(int index, String name, Span span) implements Argument {}

  /** A whole number. A mask that uses the sign bit is negative here, but not in Prolog. */
  record Constant(long value, boolean isMask, Span span) implements Argument {
    Constant(long value, Span span) {
      this(value, false, span);
    }
  }

  /** A compound term, or a list as its head and its tail. */
  record Structure(String name, List<Argument> parts, Span span) implements Argument {}

  /** An atom. */
  record Atom(String name, Span span) implements Argument {}

  /** A conjunction. */
  record Sequence(List<Subgoal> goals) implements Subgoal {}

  /** A disjunction. */
  record Either(Subgoal first, Span firstSpan, Subgoal second, Span secondSpan)
      implements Subgoal {}

  /** If-then-else, which also stands for negation. */
  record Conditional(Subgoal condition, Subgoal then, Subgoal otherwise) implements Subgoal {}

  /** The goals without arguments. */
  enum Control implements Subgoal {
    CUT,
    FAIL,
    HALT
  }

  /** Unification, or if {@code binds} is not set, a comparison of two bound terms. */
  record Unify(Argument left, Argument right, boolean binds) implements Subgoal {}

  /** One step of arithmetic. */
  record Compute(Variable result, Operator operator, Argument left, Argument right, Span span)
      implements Subgoal {}

  /** A quotient or a remainder, rounded down if {@code floors} is set, and else towards 0. */
  record Divide(
      Variable result,
      boolean isRemainder,
      boolean floors,
      Argument left,
      Argument right,
      Span span)
      implements Subgoal {
    /** The result before it wraps. */
    public BigInteger exact(long a, long b) {
      BigInteger[] both = BigInteger.valueOf(a).divideAndRemainder(BigInteger.valueOf(b));
      boolean lower = floors && both[1].signum() * Long.signum(b) < 0;
      return both[isRemainder ? 1 : 0].add(BigInteger.valueOf(!lower ? 0 : isRemainder ? b : -1));
    }
  }

  /** A comparison, which succeeds if it comes out as expected. */
  record Compare(Operator operator, Argument left, Argument right, boolean expected, Span span)
      implements Subgoal {}

  /** A call of one of the spec's predicates. */
  record Call(String predicate, List<Argument> arguments, Span span) implements Subgoal {}

  /** A use of the memory or a register file. The fields are a word, or an opcode and operands. */
  record Use(Operation.Access access, Argument address, List<Argument> fields, Span span)
      implements Subgoal {}

  /** This goal and all within it, in the order of the text. */
  default Stream<Subgoal> all() {
    List<Subgoal> parts = List.of();
    if (this instanceof Sequence sequence) {
      parts = sequence.goals();
    } else if (this instanceof Either either) {
      parts = List.of(either.first(), either.second());
    } else if (this instanceof Conditional conditional) {
      parts = List.of(conditional.condition(), conditional.then(), conditional.otherwise());
    }
    return Stream.concat(Stream.of(this), parts.stream().flatMap(Subgoal::all));
  }

  /** The goals that nothing follows. */
  default Stream<Subgoal> tails() {
    if (this instanceof Sequence sequence) {
      return sequence.goals().stream()
          .skip(Math.max(0, sequence.goals().size() - 1))
          .flatMap(Subgoal::tails);
    }
    if (this instanceof Either either) {
      return Stream.concat(either.first().tails(), either.second().tails());
    }
    if (this instanceof Conditional conditional) {
      return Stream.concat(conditional.then().tails(), conditional.otherwise().tails());
    }
    return Stream.of(this);
  }
}
