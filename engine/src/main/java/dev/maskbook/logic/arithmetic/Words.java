package dev.maskbook.logic.arithmetic;

import dev.maskbook.logic.Literal;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Bitwise operations, comparisons and shifts on words of literals, lowest bit first. */
public final class Words {
  private final AndGates gates;

  public Words(AndGates gates) {
    this.gates = gates;
  }

  public static int[] of(int width, IntUnaryOperator bit) {
    return IntStream.range(0, width).map(bit).toArray();
  }

  public static int[] constant(long value, int width) {
    return of(width, bit -> (int) (value >> Math.min(bit, Long.SIZE - 1)) & 1);
  }

  /** The bit that extends a word. */
  public static int sign(int[] word, boolean signed) {
    return signed && word.length > 0 ? word[word.length - 1] : Literal.FALSE;
  }

  public static int[] resized(int[] word, int width, boolean signed) {
    return of(width, bit -> bit < word.length ? word[bit] : sign(word, signed));
  }

  public static int[] not(int[] word) {
    return of(word.length, bit -> Literal.not(word[bit]));
  }

  public int all(int[] word) {
    return balanced(word, 0, word.length, Literal.TRUE, gates::and);
  }

  public int any(int[] word) {
    return Literal.not(all(not(word)));
  }

  public int parity(int[] word) {
    return balanced(word, 0, word.length, Literal.FALSE, gates::xor);
  }

  public int equal(int[] a, int[] b) {
    return Literal.not(any(of(a.length, bit -> gates.xor(a[bit], b[bit]))));
  }

  /** The borrow out of a - b, as a chain of majorities or, with look-ahead, a tree. */
  public int less(int[] a, int[] b, boolean signed, boolean lookAhead) {
    int[] x = of(a.length, bit -> Literal.notIf(!signed || bit < a.length - 1, a[bit]));
    int[] y = of(a.length, bit -> Literal.notIf(signed && bit == a.length - 1, b[bit]));
    int[] generates = of(a.length, bit -> gates.and(x[bit], y[bit]));
    int[] passes = of(a.length, bit -> gates.or(x[bit], y[bit]));
    if (lookAhead && a.length > 0) {
      return carries(generates, passes)[a.length - 1];
    }
    return IntStream.range(0, a.length)
        .reduce(
            Literal.FALSE,
            (borrow, bit) -> gates.or(generates[bit], gates.and(borrow, passes[bit])));
  }

  /** The carry out of each bit (Brent and Kung, "A Regular Layout for Parallel Adders"). */
  public int[] carries(int[] generates, int[] passes) {
    if (generates.length <= 1) {
      return generates;
    }
    int pairs = generates.length / 2;
    int[] ofPairs =
        carries(
            of(
                pairs,
                pair ->
                    gates.or(
                        generates[2 * pair + 1],
                        gates.and(passes[2 * pair + 1], generates[2 * pair]))),
            of(pairs, pair -> gates.and(passes[2 * pair + 1], passes[2 * pair])));
    return of(
        generates.length,
        bit ->
            bit == 0
                ? generates[0]
                : bit % 2 == 1
                    ? ofPairs[bit / 2]
                    : gates.or(generates[bit], gates.and(passes[bit], ofPairs[bit / 2 - 1])));
  }

  public int[] choose(int select, int[] ifLow, int[] ifHigh) {
    return of(ifLow.length, bit -> gates.choose(select, ifLow[bit], ifHigh[bit]));
  }

  /** A barrel shifter: towards the high end for a direction of 1, and the low end for -1. */
  public int[] shifted(int[] word, int[] distance, int direction, int fill) {
    int stages =
        Math.min(
            distance.length,
            Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, word.length - 1)));
    int[] result = word;
    // The long steps come first, so that picking a few bits of a wide word costs a tree.
    for (int stage = stages - 1; stage >= 0; stage--) {
      int[] before = result;
      int step = direction << stage;
      result =
          choose(
              distance[stage],
              before,
              of(
                  word.length,
                  bit -> bit - step >= 0 && bit - step < word.length ? before[bit - step] : fill));
    }
    return choose(
        any(Arrays.copyOfRange(distance, stages, distance.length)),
        result,
        of(word.length, bit -> fill));
  }

  private static int balanced(int[] word, int from, int to, int ofNone, IntBinaryOperator join) {
    if (to - from <= 1) {
      return to == from ? ofNone : word[from];
    }
    int middle = (from + to + 1) / 2;
    return join.applyAsInt(
        balanced(word, from, middle, ofNone, join), balanced(word, middle, to, ofNone, join));
  }
}
