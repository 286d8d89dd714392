package dev.maskbook.logic.twolevel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Picks few columns so that every row has one, by local search in which rows that stay open gain
 * weight (Gao, Yao, Weise and Li's row weighting).
 */
final class SetCover {
  private static final int MOVES_PER_COLUMN = 12;

  private final List<int[]> rows;
  private final int[][] rowsOf;
  private final CubeBudget work;
  private final BitSet chosen = new BitSet();
  private final BitSet open = new BitSet();
  private final int[] hits;
  private final int[] weights;

  /** The weight of the rows that would open or close if a column changed sides. */
  private final long[] stakes;

  private final int[] lastMoved;

  private SetCover(List<int[]> rows, int columns, CubeBudget work) {
    this.rows = rows;
    this.work = work;
    hits = new int[rows.size()];
    weights = new int[rows.size()];
    stakes = new long[columns];
    lastMoved = new int[columns];
    rowsOf = new int[columns][];
    Arrays.fill(weights, 1);
    open.set(0, rows.size());
    rows.forEach(row -> Arrays.stream(row).forEach(column -> stakes[column]++));
    Arrays.setAll(rowsOf, column -> new int[(int) stakes[column]]);
    int[] filled = new int[columns];
    for (int row = 0; row < rows.size(); row++) {
      for (int column : rows.get(row)) {
        rowsOf[column][filled[column]++] = row;
      }
    }
  }

  /**
   * A cover with no column to spare, and no larger than the one that it starts from.
   *
   * @param first how many columns, from 0, are known to cover all rows
   */
  static BitSet of(List<int[]> rows, int columns, int first, Random random, CubeBudget work) {
    return rows.isEmpty() ? new BitSet() : new SetCover(rows, columns, work).search(first, random);
  }

  private BitSet search(int first, Random random) {
    int[] useful = IntStream.range(0, rowsOf.length).filter(c -> rowsOf[c].length > 0).toArray();
    Arrays.stream(useful).filter(column -> column < first).forEach(column -> flip(column, 0));
    BitSet best = new BitSet();
    int added = -1;
    for (int move = 1; move <= MOVES_PER_COLUMN * useful.length; move++) {
      // The latest cover of the best size is kept, so that the caller drifts across plateaus.
      while (open.isEmpty()) {
        best = (BitSet) chosen.clone();
        flip(cheapest(-1), move);
      }
      if (chosen.isEmpty()) {
        break;
      }
      int dropped = cheapest(added);
      flip(dropped, move);
      added = closer(random, dropped);
      flip(added, move);
      for (int row = open.nextSetBit(0); row >= 0; row = open.nextSetBit(row + 1)) {
        weights[row]++;
        for (int column : rows.get(row)) {
          stakes[column]++;
        }
      }
      best = sidestep(best, move);
    }
    return pruned(best);
  }

  /** A cover as small as the best, if one more column closes all open rows; else the best. */
  private BitSet sidestep(BitSet best, int move) {
    if (open.isEmpty() || move % MOVES_PER_COLUMN != 0) {
      return best;
    }
    long missing = open.stream().mapToLong(row -> weights[row]).sum();
    for (int column : rows.get(open.nextSetBit(0))) {
      if (stakes[column] == missing) {
        BitSet other = (BitSet) chosen.clone();
        other.set(column);
        return other;
      }
    }
    return best;
  }

  private BitSet pruned(BitSet cover) {
    for (int column = 0; column < rowsOf.length; column++) {
      if (cover.get(column) != chosen.get(column)) {
        flip(column, 0);
      }
    }
    cover.stream().filter(column -> stakes[column] == 0).forEach(column -> flip(column, 0));
    return chosen;
  }

  /** The chosen column that is missed least, other than one if there is a choice. */
  private int cheapest(int spared) {
    int best = -1;
    work.add(chosen.cardinality());
    for (int column = chosen.nextSetBit(0); column >= 0; column = chosen.nextSetBit(column + 1)) {
      if (column != spared && (best < 0 || beats(column, best, -1))) {
        best = column;
      }
    }
    return best < 0 ? spared : best;
  }

  /** The column of a random open row that gains most, other than one if there is a choice. */
  private int closer(Random random, int spared) {
    int row = open.nextSetBit(0);
    for (int skip = random.nextInt(open.cardinality()); skip > 0; skip--) {
      row = open.nextSetBit(row + 1);
    }
    int best = -1;
    for (int column : rows.get(row)) {
      if (column != spared && (best < 0 || beats(column, best, 1))) {
        best = column;
      }
    }
    return best < 0 ? spared : best;
  }

  private boolean beats(int column, int other, int sign) {
    long lead = sign * (stakes[column] - stakes[other]);
    return lead > 0 || (lead == 0 && lastMoved[column] < lastMoved[other]);
  }

  private void flip(int column, int move) {
    chosen.flip(column);
    lastMoved[column] = move;
    int change = chosen.get(column) ? 1 : -1;
    work.add(rowsOf[column].length);
    for (int row : rowsOf[column]) {
      int others = change > 0 ? hits[row] : hits[row] - 1;
      hits[row] += change;
      if (others == 0) {
        open.flip(row);
      }
      if (others <= 1) {
        work.add(rows.get(row).length);
        for (int other : rows.get(row)) {
          if (other != column && (others == 0 || chosen.get(other))) {
            stakes[other] -= (long) change * weights[row];
          }
        }
      }
    }
  }
}
