package dev.maskbook.formats.yosys;

import dev.maskbook.logic.Literal;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Builds Yosys's combinational cells, with the widths and signs that its manual gives them. */
final class Operators {
  private final Draft draft;
  private final Words words;
  private final Netlist.Cell cell;
  private final Function<String, int[]> pins;
  private final int[] first;
  private final int[] second;
  private final int width;
  private final boolean signed;
  private final boolean lookAhead;

  Operators(Draft draft, Netlist.Cell cell, Function<String, int[]> pins, boolean lookAhead) {
    this.lookAhead = lookAhead;
    this.draft = draft;
    this.cell = cell;
    this.pins = pins;
    words = new Words(draft);
    first = pins.apply("A");
    second = pins.apply("B");
    width = cell.pin("Y").size();
    signed = cell.is("A_SIGNED");
  }

  /** The cell's output, unless it is no operator that we know. */
  Optional<int[]> result() {
    int[] a = Words.resized(first, width, signed);
    int[] b = Words.resized(second, width, signed);
    int[] result =
        switch (cell.type()) {
          case "$pos", "$buf" -> a;
          case "$not" -> Words.not(a);
          case "$and" -> Words.of(width, bit -> draft.and(a[bit], b[bit]));
          case "$or" -> Words.of(width, bit -> draft.or(a[bit], b[bit]));
          case "$xor" -> Words.of(width, bit -> draft.xor(a[bit], b[bit]));
          case "$xnor" -> Words.of(width, bit -> Literal.not(draft.xor(a[bit], b[bit])));
          case "$neg" -> sum(width).minus(a).total();
          case "$add" -> sum(width).plus(a).plus(b).total();
          case "$sub" -> sum(width).plus(a).minus(b).total();
          case "$mul" -> product(first, second, signed);
          case "$div" -> divided(false);
          case "$mod" -> divided(true);
          case "$pow" -> power(a);
          case "$shl", "$sshl" -> words.shifted(a, second, 1, Literal.FALSE);
          case "$shr" -> words.shifted(wide(), second, -1, Literal.FALSE);
          case "$sshr" -> words.shifted(wide(), second, -1, Words.sign(first, signed));
          case "$shift", "$shiftx" -> shiftedEitherWay();
          case "$mux", "$pmux" -> Words.of(width, selector(pins.apply("S")));
          case "$bwmux" -> bitwiseChoice(pins.apply("S"));
          default -> truth().stream().toArray();
        };
    return result.length == 0 && width > 0
        ? Optional.empty()
        : Optional.of(Words.resized(result, width, false));
  }

  private OptionalInt truth() {
    int longer = Math.max(first.length, second.length);
    int[] a = Words.resized(first, longer, signed);
    int[] b = Words.resized(second, longer, signed);
    int result =
        switch (cell.type()) {
          case "$reduce_and" -> words.all(first);
          case "$reduce_or", "$reduce_bool" -> words.any(first);
          case "$reduce_xor" -> words.parity(first);
          case "$reduce_xnor" -> Literal.not(words.parity(first));
          case "$logic_not" -> Literal.not(words.any(first));
          case "$logic_and" -> draft.and(words.any(first), words.any(second));
          case "$logic_or" -> draft.or(words.any(first), words.any(second));
          case "$eq", "$eqx" -> equal(a, b);
          case "$ne", "$nex" -> Literal.not(equal(a, b));
          case "$lt" -> words.less(a, b, signed, lookAhead);
          case "$gt" -> words.less(b, a, signed, lookAhead);
          case "$le" -> Literal.not(words.less(b, a, signed, lookAhead));
          case "$ge" -> Literal.not(words.less(a, b, signed, lookAhead));
          default -> -1;
        };
    return result < 0 ? OptionalInt.empty() : OptionalInt.of(result);
  }

  /** No wire is ever equal to x. */
  private int equal(int[] a, int[] b) {
    return cell.pin("A").contains(Netlist.UNKNOWN) || cell.pin("B").contains(Netlist.UNKNOWN)
        ? Literal.FALSE
        : words.equal(a, b);
  }

  private Sum sum(int bits) {
    return new Sum(draft, bits, lookAhead);
  }

  private int[] wide() {
    return Words.resized(first, Math.max(width, first.length), signed);
  }

  private int[] bitwiseChoice(int[] selects) {
    return Words.of(width, bit -> draft.choose(selects[bit], first[bit], second[bit]));
  }

  /** At most one select is high. A case whose value is x takes whatever costs least. */
  private IntUnaryOperator selector(int[] selects) {
    int none = Literal.not(words.any(selects));
    return bit -> {
      int[] cases =
          IntStream.range(0, selects.length)
              .filter(i -> cell.pin("B").get(i * width + bit) != Netlist.UNKNOWN)
              .toArray();
      boolean hasDefault = cell.pin("A").get(bit) != Netlist.UNKNOWN;
      if (cases.length <= 1) {
        int only = cases.length == 0 ? first[bit] : second[cases[0] * width + bit];
        return hasDefault && cases.length == 1
            ? draft.choose(selects[cases[0]], first[bit], only)
            : only;
      }
      return draft.or(
          draft.and(none, first[bit]),
          words.any(
              Words.of(
                  cases.length,
                  i -> draft.and(selects[cases[i]], second[cases[i] * width + bit]))));
    };
  }

  /** A negative distance, which is -2^n plus the lower bits, shifts left. */
  private int[] shiftedEitherWay() {
    int[] word = wide();
    if (!cell.is("B_SIGNED") || Words.sign(second, true) == Literal.FALSE) {
      return words.shifted(word, second, -1, Literal.FALSE);
    }
    int[] lower = Arrays.copyOf(second, second.length - 1);
    int[] once = Words.of(word.length, bit -> bit == 0 ? Literal.FALSE : word[bit - 1]);
    return words.choose(
        Words.sign(second, true),
        words.shifted(word, lower, -1, Literal.FALSE),
        words.shifted(once, Words.not(lower), 1, Literal.FALSE));
  }

  private int[] product(int[] a, int[] b, boolean negatives) {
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
  private int[] divided(boolean wantsRemainder) {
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
            draft.xor(Words.sign(first, signed), Words.sign(second, signed)),
            Words.resized(quotient, width, false));
  }

  private int[] negatedIf(int condition, int[] word) {
    return sum(word.length)
        .plus(Words.of(word.length, bit -> draft.xor(word[bit], condition)))
        .plus(new int[] {condition})
        .total();
  }

  /** Square and multiply. A negative power is 0, unless the base is 1 or -1. */
  private int[] power(int[] base) {
    int[] one = Words.constant(1, width);
    int[] result = one;
    int[] square = base;
    for (int bit : shortest(second, false)) {
      result = product(result, words.choose(bit, one, square), false);
      square = product(square, square, false);
    }
    int isUnit =
        draft.or(
            words.equal(first, Words.constant(1, first.length)),
            signed ? words.all(first) : Literal.FALSE);
    return words.choose(
        draft.and(Words.sign(second, cell.is("B_SIGNED")), Literal.not(isUnit)),
        result,
        new int[width]);
  }
}
