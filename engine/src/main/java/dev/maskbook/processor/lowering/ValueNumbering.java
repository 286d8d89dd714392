package dev.maskbook.processor.lowering;

import dev.maskbook.processor.transfer.BitField;
import dev.maskbook.processor.transfer.Condition;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.Word;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The virtual registers, one for each distinct value. An operation on the same operands is the same
 * value, and what wires alone can do needs no register.
 */
final class ValueNumbering {
  /** Where a value comes from, in the order in which they lend a register their name. */
  enum Origin {
    LOOP,
    FETCH,
    OTHER
  }

  /** A value, with its definition unless it comes from memory or from several places. */
  record Value(@Nullable Formula formula, long possibleOnes, Origin origin, Set<String> names) {}

  /** An operation on values. */
  record Formula(Operator operator, Operand left, Operand right) {}

  final Word word;
  private final List<Value> values = new ArrayList<>();
  private final Map<Formula, Operand> known = new HashMap<>();

  ValueNumbering(Word word) {
    this.word = word;
  }

  int size() {
    return values.size();
  }

  Value get(int register) {
    return values.get(register);
  }

  Operand opaque(Origin origin, long possibleOnes) {
    values.add(new Value(null, possibleOnes, origin, new LinkedHashSet<>()));
    return Operand.of(values.size() - 1, word);
  }

  /** Notes a variable that has held a value. */
  void name(Operand operand, String variable) {
    if (!operand.isConstant() && !variable.isEmpty() && !variable.startsWith("_")) {
      get(operand.register()).names().add(variable);
    }
  }

  long possibleOnes(Operand operand) {
    return operand.value(register -> get(register).possibleOnes(), word);
  }

  Operand apply(Operator operator, Operand a, Operand b) {
    if (a.isConstant() && b.isConstant()) {
      return Operand.constant(operator.apply(a.constant(), b.constant(), word));
    }
    if (operator.isCommutative()
        && (a.isConstant() || (!b.isConstant() && b.register() < a.register()))) {
      return apply(operator, b, a);
    }
    return simplify(operator, a, b)
        .orElseGet(() -> known.computeIfAbsent(new Formula(operator, a, b), this::define));
  }

  private Operand define(Formula formula) {
    long ones =
        formula
            .operator()
            .possibleOnes(possibleOnes(formula.left()), possibleOnes(formula.right()), word);
    values.add(new Value(formula, ones, Origin.OTHER, new LinkedHashSet<>()));
    return Operand.of(values.size() - 1, word);
  }

  private Optional<Operand> simplify(Operator operator, Operand a, Operand b) {
    if (!b.isConstant()) {
      return operator == Operator.SUBTRACT && a.register() == b.register()
          ? a.wiring().minus(b.wiring(), word).map(field -> new Operand(a.register(), field, 0))
          : Optional.empty();
    }
    long value = b.constant();
    int amount = value < 0 || value > word.width() ? word.width() : (int) value;
    return Optional.ofNullable(
        switch (operator) {
          case ADD, OR, XOR -> value == 0 ? a : null;
          case SUBTRACT -> apply(Operator.ADD, a, Operand.constant(word.wrap(-value)));
          case AND -> a.through(BitField.mask(value, word), word);
          case SHIFT_LEFT -> a.through(BitField.shift(-amount, word), word);
          case SHIFT_RIGHT -> a.through(BitField.shift(amount, word), word);
          default -> null;
        });
  }

  /** 1 if a condition comes out as expected, else 0. Such values only serve proofs. */
  Operand truth(Condition condition, boolean expected) {
    Operand equal = apply(Operator.EQUAL, condition.operand(), Operand.constant(condition.value()));
    return expected ? equal : apply(Operator.XOR, equal, Operand.constant(1));
  }
}
