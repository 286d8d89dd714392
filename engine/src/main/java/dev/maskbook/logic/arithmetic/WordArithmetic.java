package dev.maskbook.logic.arithmetic;

import dev.maskbook.logic.Literal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Products, quotients and powers of words, lowest bit first, cut to the width of the result. */
public final class WordArithmetic {
  private final AndGates gates;
  private final Words words;
  private final int width;
  private final boolean lookAhead;

  /** With look-ahead, sums end in a prefix adder. */
  public WordArithmetic(AndGates gates, int width, boolean lookAhead) {
    this.gates = gates;
    this.width = width;
    this.lookAhead = lookAhead;
    words = new Words(gates);
  }

  public CompressorTree sum(int bits) {
    return new CompressorTree(gates, bits, lookAhead);
  }

  public int[] product(int[] a, int[] b, boolean negatives) {
    return sum(width)
        .plusProduct(shortest(a, negatives), shortest(b, negatives), negatives)
        .total();
  }

  /** A word without the copies of its sign. */
  private static int[] shortest(int[] word, boolean negatives) {
    int length = word.length;
    while (length > 1 && word[length - 1] == (negatives ? word[length - 2] : Literal.FALSE)) {
      length--;
    }
    return Arrays.copyOf(word, length);
  }

  /** Restoring division of the magnitudes. The quotient rounds towards zero. */
  public int[] divided(int[] first, int[] second, boolean signed, boolean wantsRemainder) {
    int[] dividend = shortest(negatedIf(Words.sign(first, signed), shortest(first, signed)), false);
    int[] divisor =
        shortest(negatedIf(Words.sign(second, signed), shortest(second, signed)), false);
    int[] quotient = new int[dividend.length];
    int[] rest = new int[divisor.length];
    for (int bit = dividend.length - 1; bit >= 0; bit--) {
      int[] trial = IntStream.concat(IntStream.of(dividend[bit]), Arrays.stream(rest)).toArray();
      int[] difference = sum(trial.length + 1).plus(trial).minus(divisor).total();
      quotient[bit] = Literal.not(difference[trial.length]);
      rest = words.choose(quotient[bit], Arrays.copyOf(trial, rest.length), difference);
    }
    return wantsRemainder
        ? negatedIf(Words.sign(first, signed), Words.resized(rest, width, false))
        : negatedIf(
            gates.xor(Words.sign(first, signed), Words.sign(second, signed)),
            Words.resized(quotient, width, false));
  }

  private int[] negatedIf(int condition, int[] word) {
    return sum(word.length)
        .plus(Words.of(word.length, bit -> gates.xor(word[bit], condition)))
        .plus(new int[] {condition})
        .total();
  }

  /** Square and multiply. A negative power is 0, unless the base is 1 or -1. */
  public int[] power(int[] first, boolean signed, int[] second, boolean secondSigned) {
    int[] one = Words.constant(1, width);
    int[] result = one;
    int[] square = Words.resized(first, width, signed);
    for (int bit : shortest(second, false)) {
      result = product(result, words.choose(bit, one, square), false);
      square = product(square, square, false);
    }
    int isUnit =
        gates.or(
            words.equal(first, Words.constant(1, first.length)),
            signed ? words.all(first) : Literal.FALSE);
    return words.choose(
        gates.and(Words.sign(second, secondSigned), Literal.not(isUnit)), result, new int[width]);
  }
}
