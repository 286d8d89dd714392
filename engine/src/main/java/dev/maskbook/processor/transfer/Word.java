package dev.maskbook.processor.transfer;

import dev.maskbook.source.Plural;
import java.math.BigInteger;

/** A word size. Words are held in longs, as two's complement numbers with the sign extended. */
public record Word(int width) {
  public static final int NARROWEST = 2;
  public static final int WIDEST = Long.SIZE;

  public long wrap(long value) {
    return value << (Long.SIZE - width) >> (Long.SIZE - width);
  }

  /** The word's bits, without the extension of its sign. */
  public long unsigned(long value) {
    return value & ones(width);
  }

  public boolean holds(BigInteger value) {
    return value.bitLength() < width;
  }

  public long greatest() {
    return ones(width - 1);
  }

  public String range() {
    return "a word of " + Plural.of(width, "bit") + " holds " + ~greatest() + " to " + greatest();
  }

  public static long ones(int bits) {
    return bits >= Long.SIZE ? -1 : (1L << bits) - 1;
  }

  /** The bits that it takes to write a number that is not negative. */
  public static int length(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  public static boolean bit(long value, int index) {
    return (value >> index & 1) != 0;
  }
}
