package dev.maskbook.formats.eqn;

import dev.maskbook.source.Name;
import java.util.List;
import java.util.function.Consumer;

/** A Boolean expression as it was written. */
public sealed interface Expression {
  /** The operators that join any number of operands, loosest first. */
  enum Operator {
    OR,
    XOR,
    AND
  }

  /** A signal's name. */
  record Signal(Name name) implements Expression {}

  /** 0 or 1. */
  record Constant(boolean value) implements Expression {}

  /** A complement. */
  record Not(Expression operand) implements Expression {}

  /** Two or more operands under one operator. */
  record Joined(Operator operator, List<Expression> operands) implements Expression {}

  /** Visits each use of a signal, from left to right. */
  default void forEachSignal(Consumer<Name> visitor) {
    if (this instanceof Signal signal) {
      visitor.accept(signal.name());
    } else if (this instanceof Not not) {
      not.operand().forEachSignal(visitor);
    } else if (this instanceof Joined joined) {
      joined.operands().forEach(operand -> operand.forEachSignal(visitor));
    }
  }
}
