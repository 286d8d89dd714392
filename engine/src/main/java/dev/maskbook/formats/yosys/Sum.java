package dev.maskbook.formats.yosys;

import dev.maskbook.logic.Literal;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adds weighted bits with full adders, column by column and the earliest bits first (Oklobdzija,
 * Villeger and Liu's three-dimensional method). Two words give a ripple-carry adder, and partial
 * products a multiplier with the fewest adders.
 */
final class Sum {
  /** A sum takes about twice as long as a carry. */
  private static final int SUM_DELAY = 2;

  private record Bit(int literal, int arrival) {}

  private final Draft draft;
  private final List<Queue<Bit>> columns;
  private BigInteger constant = BigInteger.ZERO;

  Sum(Draft draft, int width) {
    this.draft = draft;
    columns =
        Stream.<Queue<Bit>>generate(
                () ->
                    new PriorityQueue<>(
                        Comparator.comparingInt(Bit::arrival).thenComparingInt(Bit::literal)))
            .limit(width)
            .toList();
  }

  Sum plus(int[] word) {
    IntStream.range(0, word.length).forEach(bit -> add(word[bit], bit, false));
    return this;
  }

  Sum minus(int[] word) {
    IntStream.range(0, word.length).forEach(bit -> add(word[bit], bit, true));
    return this;
  }

  /** Adds a product. The sign bits of signed words weigh negatively (Baugh and Wooley). */
  Sum plusProduct(int[] a, int[] b, boolean signed) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length && i + j < columns.size(); j++) {
        add(draft.and(a[i], b[j]), i + j, signed && (i == a.length - 1) != (j == b.length - 1));
      }
    }
    return this;
  }

  int[] total() {
    int[] total = new int[columns.size()];
    for (int weight = 0; weight < total.length; weight++) {
      Queue<Bit> column = columns.get(weight);
      if (constant.testBit(weight)) {
        column.add(new Bit(Literal.TRUE, -1));
      }
      while (column.size() > 1) {
        boolean half = column.size() % 2 == 0;
        Bit a = column.remove();
        Bit b = column.remove();
        Bit c = half ? new Bit(Literal.FALSE, b.arrival()) : column.remove();
        int differ = draft.xor(a.literal(), b.literal());
        column.add(new Bit(draft.xor(differ, c.literal()), c.arrival() + SUM_DELAY));
        if (weight + 1 < total.length) {
          int carry = draft.or(draft.and(a.literal(), b.literal()), draft.and(differ, c.literal()));
          columns.get(weight + 1).add(new Bit(carry, c.arrival() + 1));
        }
      }
      total[weight] = column.isEmpty() ? Literal.FALSE : column.remove().literal();
    }
    return total;
  }

  /** To subtract a bit is to add its complement and subtract one. */
  private void add(int literal, int weight, boolean negative) {
    if (weight >= columns.size()) {
      return;
    }
    int added = Literal.notIf(negative, literal);
    int fixed = (added == Literal.TRUE ? 1 : 0) - (negative ? 1 : 0);
    constant = constant.add(BigInteger.valueOf(fixed).shiftLeft(weight));
    if (Literal.node(added) != 0) {
      columns.get(weight).add(new Bit(added, 0));
    }
  }
}
