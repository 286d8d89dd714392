package dev.maskbook.processor;

import dev.maskbook.logic.Literal;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** What a transfer reads: some bits of a register, or else a constant. */
public record Operand(int register, Wiring wiring, long constant) {
  /** In place of a register. */
  static final int NONE = -1;

  static Operand constant(long value) {
    return new Operand(NONE, new Wiring(0, 0, 0), value);
  }

  static Operand of(int register, Word word) {
    return new Operand(register, Wiring.straight(word), 0);
  }

  public boolean isConstant() {
    return register == NONE;
  }

  boolean is(long value) {
    return isConstant() && constant == value;
  }

  boolean isWholeRegister(Word word) {
    return wiring.equals(Wiring.straight(word));
  }

  Operand through(Wiring more, Word word) {
    if (isConstant()) {
      return constant(more.apply(constant, word));
    }
    Wiring both = wiring.then(more, word);
    return both.mask() == 0 ? constant(0) : new Operand(register, both, 0);
  }

  /** This operand with something else in place of its register. */
  Operand replace(IntFunction<Operand> replacement, Word word) {
    return isConstant() ? this : replacement.apply(register).through(wiring, word);
  }

  long value(IntToLongFunction registers, Word word) {
    return isConstant() ? constant : wiring.apply(registers.applyAsLong(register), word);
  }

  /** The literal of each bit, given those of the registers. */
  int[] bits(IntFunction<int[]> registers, Word word) {
    return IntStream.range(0, word.width())
        .map(
            bit ->
                wiring.source(bit) >= 0
                    ? registers.apply(register)[wiring.source(bit)]
                    : Literal.notIf(Word.bit(constant, bit), Literal.FALSE))
        .toArray();
  }

  String text(IntFunction<String> names, Word word) {
    return isConstant() ? Long.toString(constant) : wiring.text(names.apply(register), word);
  }
}
