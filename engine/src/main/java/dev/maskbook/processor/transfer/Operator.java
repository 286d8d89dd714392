package dev.maskbook.processor.transfer;

import dev.maskbook.source.Keys;
import java.math.BigInteger;

/** The functions that units compute. A comparison gives 1 or 0. */
public enum Operator implements Operation {
  ADD("+"),
  INCREMENT("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  AND("/\\"),
  OR("\\/"),
  XOR("xor"),
  SHIFT_LEFT("<<"),
  SHIFT_RIGHT(">>"),
  LESS("<"),
  EQUAL("=:=");

  public final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  /** The name in a library of units. */
  public String label() {
    return Keys.of(this);
  }

  public boolean isComparison() {
    return this == LESS || this == EQUAL;
  }

  public boolean isCommutative() {
    return this == ADD || this == MULTIPLY || this == EQUAL || isBitwise();
  }

  public boolean isBitwise() {
    return this == AND || this == OR || this == XOR;
  }

  public boolean isShift() {
    return this == SHIFT_LEFT || this == SHIFT_RIGHT;
  }

  public long apply(long a, long b, Word word) {
    return word.wrap(exact(a, b, word).longValue());
  }

  /** The result before it wraps. A shift's amount is unsigned. */
  public BigInteger exact(long a, long b, Word word) {
    BigInteger left = BigInteger.valueOf(a);
    int amount = b < 0 || b > word.width() ? word.width() : (int) b;
    return switch (this) {
      case ADD -> left.add(BigInteger.valueOf(b));
      case INCREMENT -> left.add(BigInteger.ONE);
      case SUBTRACT -> left.subtract(BigInteger.valueOf(b));
      case MULTIPLY -> left.multiply(BigInteger.valueOf(b));
      case AND -> BigInteger.valueOf(a & b);
      case OR -> BigInteger.valueOf(a | b);
      case XOR -> BigInteger.valueOf(a ^ b);
      case SHIFT_LEFT -> left.shiftLeft(amount);
      case SHIFT_RIGHT -> left.shiftRight(amount);
      case LESS -> a < b ? BigInteger.ONE : BigInteger.ZERO;
      case EQUAL -> a == b ? BigInteger.ONE : BigInteger.ZERO;
    };
  }

  /** The bits of the result that can be 1, given those of the operands. */
  public long possibleOnes(long a, long b, Word word) {
    return switch (this) {
      case AND -> a & b;
      case OR, XOR -> a | b;
      case LESS, EQUAL -> 1;
      case ADD, INCREMENT -> word.wrap(Word.ones(Word.length(a | b) + 1));
      case SHIFT_RIGHT -> word.wrap(Word.ones(Word.length(a)));
      case SUBTRACT, MULTIPLY, SHIFT_LEFT -> -1;
    };
  }
}
