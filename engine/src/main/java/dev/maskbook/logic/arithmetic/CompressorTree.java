package dev.maskbook.logic.arithmetic;

import dev.maskbook.logic.Literal;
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
public final class CompressorTree {
  /** A sum takes about twice as long as a carry. */
  private static final int SUM_DELAY = 2;

  private record Bit(int literal, int arrival) {}

  private final AndGates gates;
  private final boolean lookAhead;
  private final List<Queue<Bit>> columns;

  /** The sum of the constant bits of each weight, which may be negative. */
  private final long[] constants;

  /** With look-ahead, the last two words are added by a prefix adder. */
  public CompressorTree(AndGates gates, int width, boolean lookAhead) {
    this.lookAhead = lookAhead;
    this.gates = gates;
    constants = new long[width];
    columns =
        Stream.<Queue<Bit>>generate(
                () ->
                    new PriorityQueue<>(
                        Comparator.comparingInt(Bit::arrival).thenComparingInt(Bit::literal)))
            .limit(width)
            .toList();
  }

  public CompressorTree plus(int[] word) {
    IntStream.range(0, word.length).forEach(bit -> add(word[bit], bit, false));
    return this;
  }

  public CompressorTree minus(int[] word) {
    IntStream.range(0, word.length).forEach(bit -> add(word[bit], bit, true));
    return this;
  }

  /** Adds a product. The sign bits of signed words weigh negatively (Baugh and Wooley). */
  public CompressorTree plusProduct(int[] a, int[] b, boolean signed) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length && i + j < columns.size(); j++) {
        add(gates.and(a[i], b[j]), i + j, signed && (i == a.length - 1) != (j == b.length - 1));
      }
    }
    return this;
  }

  public int[] total() {
    long constant = 0;
    for (int weight = 0; weight < columns.size(); weight++) {
      Queue<Bit> column = columns.get(weight);
      constant = (constant >> 1) + constants[weight];
      if ((constant & 1) != 0) {
        column.add(new Bit(Literal.TRUE, -1));
      }
      // A third bit in the lowest column is a prefix adder's carry in.
      int most = !lookAhead ? 1 : weight == 0 ? 3 : 2;
      while (column.size() > most) {
        boolean half = (column.size() - most) % 2 == 1;
        Bit a = column.remove();
        Bit b = column.remove();
        Bit c = half ? new Bit(Literal.FALSE, b.arrival()) : column.remove();
        int differ = gates.xor(a.literal(), b.literal());
        column.add(new Bit(gates.xor(differ, c.literal()), c.arrival() + SUM_DELAY));
        if (weight + 1 < columns.size()) {
          int carry = gates.or(gates.and(a.literal(), b.literal()), gates.and(differ, c.literal()));
          columns.get(weight + 1).add(new Bit(carry, c.arrival() + 1));
        }
      }
    }
    int[] first = nextWord();
    return lookAhead ? prefixSum(first, nextWord(), nextWord()) : first;
  }

  private int[] nextWord() {
    return columns.stream()
        .mapToInt(column -> column.isEmpty() ? Literal.FALSE : column.remove().literal())
        .toArray();
  }

  private int[] prefixSum(int[] a, int[] b, int[] carryIn) {
    int[] differ = Words.of(a.length, bit -> gates.xor(a[bit], b[bit]));
    int[] carries =
        new Words(gates)
            .carries(
                Words.of(
                    a.length,
                    bit ->
                        gates.or(gates.and(a[bit], b[bit]), gates.and(differ[bit], carryIn[bit]))),
                differ);
    return Words.of(
        a.length, bit -> gates.xor(differ[bit], bit == 0 ? carryIn[0] : carries[bit - 1]));
  }

  /** To subtract a bit is to add its complement and subtract one. */
  private void add(int literal, int weight, boolean negative) {
    if (weight >= columns.size()) {
      return;
    }
    int added = Literal.notIf(negative, literal);
    constants[weight] += (added == Literal.TRUE ? 1 : 0) - (negative ? 1 : 0);
    if (Literal.node(added) != 0) {
      columns.get(weight).add(new Bit(added, 0));
    }
  }
}
