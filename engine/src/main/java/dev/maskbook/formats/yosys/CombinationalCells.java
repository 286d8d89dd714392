package dev.maskbook.formats.yosys;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.arithmetic.WordArithmetic;
import dev.maskbook.logic.arithmetic.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Builds Yosys's combinational cells, with the widths and signs that its manual gives them. */
final class CombinationalCells {
  private final LazyNetwork draft;
  private final Words words;
  private final WordArithmetic arithmetic;
  private final YosysNetlist.Cell cell;
  private final Function<String, int[]> pins;
  private final int[] first;
  private final int[] second;
  private final int width;
  private final boolean signed;
  private final boolean lookAhead;

  CombinationalCells(
      LazyNetwork draft, YosysNetlist.Cell cell, Function<String, int[]> pins, boolean lookAhead) {
    this.lookAhead = lookAhead;
    this.draft = draft;
    this.cell = cell;
    this.pins = pins;
    words = new Words(draft);
    first = pins.apply("A");
    second = pins.apply("B");
    width = cell.pin("Y").size();
    signed = cell.is("A_SIGNED");
    arithmetic = new WordArithmetic(draft, width, lookAhead);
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
          case "$neg" -> arithmetic.sum(width).minus(a).total();
          case "$add" -> arithmetic.sum(width).plus(a).plus(b).total();
          case "$sub" -> arithmetic.sum(width).plus(a).minus(b).total();
          case "$mul" -> arithmetic.product(first, second, signed);
          case "$div" -> arithmetic.divided(first, second, signed, false);
          case "$mod" -> arithmetic.divided(first, second, signed, true);
          case "$pow" -> arithmetic.power(first, signed, second, cell.is("B_SIGNED"));
          case "$shl", "$sshl" -> words.shifted(a, second, 1, Literal.FALSE);
          case "$shr" -> words.shifted(wide(), second, -1, Literal.FALSE);
          case "$sshr" -> words.shifted(wide(), second, -1, Words.sign(first, signed));
          case "$shift", "$shiftx" -> shiftedEitherWay();
          case "$mux", "$pmux" -> Words.of(width, selector(pins.apply("S")));
          case "$bwmux" -> bitwiseChoice(pins.apply("S"));
          case "$bmux" -> lookUp(pins.apply("S"));
          case "$demux" -> distributed(pins.apply("S"));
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
    return cell.pin("A").contains(YosysNetlist.UNKNOWN)
            || cell.pin("B").contains(YosysNetlist.UNKNOWN)
        ? Literal.FALSE
        : words.equal(a, b);
  }

  private int[] wide() {
    return Words.resized(first, Math.max(width, first.length), signed);
  }

  private int[] bitwiseChoice(int[] selects) {
    return Words.of(width, bit -> draft.choose(selects[bit], first[bit], second[bit]));
  }

  /** A tree of multiplexers, the lowest bit of the address first. An x gives way to its partner. */
  private int[] lookUp(int[] address) {
    List<Integer> bits = cell.pin("A");
    int[] level =
        Words.of(first.length, at -> bits.get(at) == YosysNetlist.UNKNOWN ? -1 : first[at]);
    for (int select : address) {
      int[] pairs = level;
      level =
          Words.of(
              pairs.length / 2,
              at -> {
                int low = pairs[at + at / width * width];
                int high = pairs[at + at / width * width + width];
                return low < 0 || high < 0 ? Math.max(low, high) : draft.choose(select, low, high);
              });
    }
    return Arrays.stream(level).map(bit -> Math.max(bit, Literal.FALSE)).toArray();
  }

  private int[] distributed(int[] address) {
    int[] hits =
        Words.of(
            1 << address.length,
            word -> words.equal(address, Words.constant(word, address.length)));
    return Words.of(width, at -> draft.and(hits[at / first.length], first[at % first.length]));
  }

  /** At most one select is high. A case whose value is x takes whatever costs least. */
  private IntUnaryOperator selector(int[] selects) {
    int none = Literal.not(words.any(selects));
    return bit -> {
      int[] cases =
          IntStream.range(0, selects.length)
              .filter(i -> cell.pin("B").get(i * width + bit) != YosysNetlist.UNKNOWN)
              .toArray();
      boolean hasDefault = cell.pin("A").get(bit) != YosysNetlist.UNKNOWN;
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
}
