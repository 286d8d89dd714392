package dev.maskbook.formats.eqn;

import dev.maskbook.library.TruthTable;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** A Boolean expression as it was written. */
public sealed interface Expression {
  /** The operators that join any number of operands. */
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

  /** Each use of a signal, from left to right. */
  default List<Name> uses() {
    List<Name> uses = new ArrayList<>();
    addUses(this, uses);
    return uses;
  }

  /** Its {@link TruthTable} over a gate's inputs, which are at most six and all that it may use. */
  default long table(List<String> inputs) {
    if (this instanceof Signal signal) {
      String name = signal.name().text();
      if (!inputs.contains(name)) {
        String fault = "This gate has no pin '" + name + "' among its inputs.";
        throw new InputException(signal.name().span(), fault + Spelling.hint(name, inputs));
      }
      return TruthTable.variable(inputs.indexOf(name));
    }
    if (this instanceof Joined joined) {
      long table = joined.operator() == Operator.AND ? -1L : 0;
      for (Expression operand : joined.operands()) {
        table =
            switch (joined.operator()) {
              case AND -> table & operand.table(inputs);
              case OR -> table | operand.table(inputs);
              case XOR -> table ^ operand.table(inputs);
            };
      }
      return table;
    }
    if (this instanceof Not not) {
      return ~not.operand().table(inputs);
    }
    return ((Constant) this).value() ? -1L : 0;
  }

  /** Its table, unless it has too many inputs for one, or an input that does nothing. */
  default OptionalLong gateFunction(List<String> inputs) {
    if (inputs.size() > TruthTable.MOST_VARIABLES) {
      return OptionalLong.empty();
    }
    long table = table(inputs);
    return IntStream.range(0, inputs.size()).allMatch(input -> TruthTable.dependsOn(table, input))
        ? OptionalLong.of(table)
        : OptionalLong.empty();
  }

  private static void addUses(Expression expression, List<Name> uses) {
    if (expression instanceof Signal signal) {
      uses.add(signal.name());
    } else if (expression instanceof Not not) {
      addUses(not.operand(), uses);
    } else if (expression instanceof Joined joined) {
      for (Expression operand : joined.operands()) {
        addUses(operand, uses);
      }
    }
  }
}
