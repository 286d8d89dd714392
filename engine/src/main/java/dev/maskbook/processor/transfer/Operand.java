package dev.maskbook.processor.transfer;

import dev.maskbook.logic.Literal;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;

/** What a transfer reads: some bits of a register, or else a constant. */
public record Operand(int register, BitField wiring, long constant) {
  /** In place of a register. */
  public static final int NONE = -1;

  public static Operand constant(long value) {
    return new Operand(NONE, new BitField(0, 0, 0), value);
  }

  public static Operand of(int register, Word word) {
    return new Operand(register, BitField.straight(word), 0);
  }

  public boolean isConstant() {
    return register == NONE;
  }

  public boolean is(long value) {
    return isConstant() && constant == value;
  }

  public boolean isWholeRegister(Word word) {
    return wiring.equals(BitField.straight(word));
  }

  public Operand through(BitField more, Word word) {
    if (isConstant()) {
      return constant(more.apply(constant, word));
    }
    BitField both = wiring.then(more, word);
    return both.mask() == 0 ? constant(0) : new Operand(register, both, 0);
  }

  /** This operand with something else in place of its register. */
  public Operand replace(IntFunction<Operand> replacement, Word word) {
    return isConstant() ? this : replacement.apply(register).through(wiring, word);
  }

  public long value(IntToLongFunction registers, Word word) {
    return isConstant() ? constant : wiring.apply(registers.applyAsLong(register), word);
  }

  /** The literal of each bit, given those of the registers. */
  public int[] bits(IntFunction<int[]> registers, Word word) {
    int[] bits = new int[word.width()];
    for (int bit = 0; bit < bits.length; bit++) {
      int fixed = Literal.notIf(Word.bit(constant, bit), Literal.FALSE);
      bits[bit] = wiring.source(bit) >= 0 ? registers.apply(register)[wiring.source(bit)] : fixed;
    }
    return bits;
  }

  public String text(IntFunction<String> names, Word word) {
    return isConstant() ? Long.toString(constant) : wiring.text(names.apply(register), word);
  }
}
