package dev.maskbook.layout.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns a rough placement into rows that fit. */
final class RowFilling {
  /** So many cells on either side of a row's end may change places to make the row fit. */
  private static final int CHOICE = 24;

  private RowFilling() {}

  /**
   * The cells of each row, from left to right. Rows are filled from the bottom up, each with its
   * share of what is left; empty if the widths do not work out.
   */
  static Optional<List<List<Integer>>> of(
      Comparator<Integer> upwards,
      Comparator<Integer> rightwards,
      int[] widths,
      int rows,
      int sites) {
    List<Integer> waiting =
        new ArrayList<>(IntStream.range(0, widths.length).boxed().sorted(upwards).toList());
    int left = Arrays.stream(widths).sum();
    List<List<Integer>> filled = new ArrayList<>();
    for (int rowsLeft = rows; rowsLeft > 0; rowsLeft--) {
      List<Integer> row = take(waiting, widths, (left + rowsLeft - 1) / rowsLeft, sites);
      left -= row.stream().mapToInt(cell -> widths[cell]).sum();
      filled.add(row.stream().sorted(rightwards).toList());
    }
    return waiting.isEmpty() ? Optional.of(filled) : Optional.empty();
  }

  /**
   * Deals the cells, widest first, to the shortest row, and evens the rows out. Notes each cell's
   * row and site, and returns the length of the longest row.
   */
  static int deal(int[] widths, int rows, int[] rowOf, int[] siteOf) {
    int[] lengths = new int[rows];
    IntStream.range(0, widths.length)
        .boxed()
        .sorted(Comparator.comparingInt(cell -> -widths[cell]))
        .forEach(
            cell -> {
              rowOf[cell] =
                  IntStream.range(0, rows)
                      .reduce((a, b) -> lengths[b] < lengths[a] ? b : a)
                      .orElseThrow();
              lengths[rowOf[cell]] += widths[cell];
            });
    boolean uneven = true;
    while (uneven) {
      uneven = evensOut(widths, rowOf, lengths);
    }
    Arrays.fill(lengths, 0);
    for (int cell = 0; cell < widths.length; cell++) {
      siteOf[cell] = lengths[rowOf[cell]];
      lengths[rowOf[cell]] += widths[cell];
    }
    return Arrays.stream(lengths).max().orElseThrow();
  }

  /** Exchanges two cells, if that brings the lengths of their rows closer together. */
  private static boolean evensOut(int[] widths, int[] rowOf, int[] lengths) {
    for (int wide = 0; wide < widths.length; wide++) {
      for (int narrow = 0; narrow < widths.length; narrow++) {
        int gain = widths[wide] - widths[narrow];
        int from = rowOf[wide];
        int to = rowOf[narrow];
        if (gain > 0 && lengths[to] + gain < lengths[from]) {
          lengths[from] -= gain;
          lengths[to] += gain;
          rowOf[wide] = to;
          rowOf[narrow] = from;
          return true;
        }
      }
    }
    return false;
  }

  /** Removes the first cells that make up a length, or more if it fits, or else nearly as much. */
  private static List<Integer> take(List<Integer> waiting, int[] widths, int wanted, int sites) {
    // For each length, the last cell of the earliest choice that has it (a subset sum).
    int[] lastOf = new int[sites + 1];
    BitSet reached = new BitSet();
    reached.set(0);
    int[] lengths = new int[waiting.size() + 1];
    int fitting = 0;
    for (; fitting < waiting.size() && lengths[fitting] < wanted; fitting++) {
      lengths[fitting + 1] = lengths[fitting] + widths[waiting.get(fitting)];
    }
    int sure = lengths[fitting] <= sites ? fitting : Math.max(0, fitting - CHOICE);
    int room = sites - lengths[sure];
    int lacking = Math.max(0, wanted - lengths[sure]);
    for (int next = sure; next < waiting.size() && reached.nextSetBit(lacking) < 0; next++) {
      int width = widths[waiting.get(next)];
      for (int length = room; length >= width; length--) {
        if (!reached.get(length) && reached.get(length - width)) {
          reached.set(length);
          lastOf[length] = next;
        }
      }
    }
    List<Integer> row = new ArrayList<>(waiting.subList(0, sure));
    int length =
        reached.nextSetBit(lacking) < 0 ? reached.length() - 1 : reached.nextSetBit(lacking);
    while (length > 0) {
      int cell = waiting.remove(lastOf[length]);
      row.add(cell);
      length -= widths[cell];
    }
    waiting.subList(0, sure).clear();
    return row;
  }
}
