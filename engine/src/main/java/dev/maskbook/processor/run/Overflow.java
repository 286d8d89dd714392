package dev.maskbook.processor.run;

import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.source.Span;
import java.math.BigInteger;
import java.util.function.Supplier;

/**
 * The number that Prolog has where a word has wrapped. It is followed through the arithmetic, since
 * a spec may wrap it too, and is reported only if the machine comes to use it.
 *
 * @param span the operation at which the two first parted
 */
record Overflow(BigInteger exact, Span span, Supplier<String> message) {
  /** A number that has grown to more bits is given up. */
  static final int MOST_BITS = 512;

  /** What Prolog makes of an operation. A shift's amount must be from 0 to {@link #MOST_BITS}. */
  static BigInteger apply(Operator operator, BigInteger a, BigInteger b) {
    return switch (operator) {
      case ADD, INCREMENT -> a.add(b);
      case SUBTRACT -> a.subtract(b);
      case MULTIPLY -> a.multiply(b);
      case AND -> a.and(b);
      case OR -> a.or(b);
      case XOR -> a.xor(b);
      case SHIFT_LEFT -> a.shiftLeft(b.intValue());
      case SHIFT_RIGHT -> a.shiftRight(b.intValue());
      case LESS, EQUAL -> throw new IllegalArgumentException(operator.label());
    };
  }
}
