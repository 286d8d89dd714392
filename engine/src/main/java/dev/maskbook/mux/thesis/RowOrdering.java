package dev.maskbook.mux.thesis;

import dev.maskbook.mux.Problem;
import dev.maskbook.mux.search.StepBudget;
import dev.maskbook.run.UnionFind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Orders the rows so that every group fills a frame in each of its columns, in the same order in
 * all, and no row leaves its step of the staircase. A group makes its rows agree on the high bits
 * of their positions within a column, and on the low bits across columns.
 */
final class RowOrdering {
  private static final int MOST_STEPS = 40_000;

  private final Staircase staircase;
  private final List<Integer> steps;
  private final int bits;
  private final List<Integer> grouped;

  /** By bit and row, a row that stands for all that must agree with it. */
  private final int[][] leaders;

  private final int[][] values;
  private final int[] positions;
  private final BitSet taken = new BitSet();

  /** The last group's rows are placed first, since they are the likeliest to fail. */
  RowOrdering(Problem problem, Staircase staircase, List<Integer> steps, List<CommonGroup> groups) {
    this.staircase = staircase;
    this.steps = steps;
    bits = problem.bits();
    leaders = new int[bits][];
    values = new int[bits][problem.rows()];
    for (int bit = 0; bit < bits; bit++) {
      UnionFind agreeing = new UnionFind(problem.rows());
      for (CommonGroup group : groups) {
        for (List<Integer> rows : group.rows()) {
          for (int i = 0; i < rows.size(); i++) {
            agreeing.union(
                rows.get(i), bit < group.levels() ? group.rows().get(0).get(i) : rows.get(0));
          }
        }
      }
      leaders[bit] = IntStream.range(0, problem.rows()).map(agreeing::find).toArray();
      Arrays.fill(values[bit], -1);
    }
    grouped =
        IntStream.range(0, groups.size())
            .mapToObj(i -> groups.get(groups.size() - 1 - i))
            .flatMap(group -> group.rows().stream())
            .flatMap(List::stream)
            .distinct()
            .toList();
    positions = new int[problem.rows()];
    Arrays.fill(positions, -1);
  }

  /** Whether the groups force two rows into one position. */
  boolean collides() {
    return grouped.stream()
            .map(row -> Arrays.stream(leaders).map(leader -> leader[row]).toList())
            .distinct()
            .count()
        < grouped.size();
  }

  /** Each row's position, if an order is found. */
  Optional<int[]> find(StepBudget effort) {
    if (!place(effort.overdraft(MOST_STEPS))) {
      return Optional.empty();
    }
    for (int row = 0; row < positions.length; row++) {
      if (positions[row] < 0) {
        int position = taken.nextClearBit(steps.indexOf(staircase.width(row)));
        positions[row] = position;
        taken.set(position);
      }
    }
    return Optional.of(positions);
  }

  private boolean place(StepBudget effort) {
    int row = -1;
    int known = 0;
    for (int other : grouped) {
      if (positions[other] < 0
          && (row < 0 || Integer.bitCount(bitsOf(other, -1)) < Integer.bitCount(known))) {
        row = other;
        known = bitsOf(other, -1);
      }
    }
    if (row < 0) {
      return true;
    }
    int free = known;
    int ones = bitsOf(row, 1);
    for (int position = 0; position < steps.size() && !effort.isSpent(); position++) {
      if ((position & ~free) == ones
          && !taken.get(position)
          && steps.get(position) == staircase.width(row)) {
        effort.spend(grouped.size());
        set(row, free, position);
        taken.set(position);
        if (place(effort)) {
          return true;
        }
        taken.clear(position);
        set(row, free, -1);
      }
    }
    return false;
  }

  /** The bits of a row's position that have this value; −1 for those that are free. */
  private int bitsOf(int row, int value) {
    int mask = 0;
    for (int bit = 0; bit < bits; bit++) {
      mask |= values[bit][leaders[bit][row]] == value ? 1 << bit : 0;
    }
    return mask;
  }

  private void set(int row, int free, int position) {
    positions[row] = position;
    for (int bit = 0; bit < bits; bit++) {
      if ((free >> bit & 1) != 0) {
        values[bit][leaders[bit][row]] = position < 0 ? -1 : position >> bit & 1;
      }
    }
  }
}
