package dev.maskbook.logic.sat;

import java.util.Arrays;

/**
 * The order in which variables are decided: those of the latest conflicts first (Biere and
 * Fröhlich's "variable move-to-front"), then the oldest. Variable 0 ends the list.
 */
final class DecisionQueue {
  private int[] later = new int[64];
  private int[] earlier = new int[64];
  private long[] stamps = new long[64];
  private long clock;
  private int cursor;

  void clear() {
    later[0] = 0;
    earlier[0] = 0;
    stamps[0] = Long.MIN_VALUE;
    clock = 0;
    cursor = 0;
  }

  void append(int variable) {
    if (variable == later.length) {
      later = Arrays.copyOf(later, 2 * variable);
      earlier = Arrays.copyOf(earlier, 2 * variable);
      stamps = Arrays.copyOf(stamps, 2 * variable);
    }
    stamps[variable] = -variable;
    insertAfter(earlier[0], variable);
    cursor = later[0];
  }

  /** Moves some variables to the front, in the order that they had. */
  void promote(int[] variables, int count) {
    for (int gap = count > 40 ? 13 : 1; gap > 0; gap /= 3) {
      for (int i = gap; i < count; i++) {
        int variable = variables[i];
        int at = i;
        for (; at >= gap && stamps[variables[at - gap]] > stamps[variable]; at -= gap) {
          variables[at] = variables[at - gap];
        }
        variables[at] = variable;
      }
    }
    for (int i = 0; i < count; i++) {
      int variable = variables[i];
      cursor = cursor == variable ? later[variable] : cursor;
      later[earlier[variable]] = later[variable];
      earlier[later[variable]] = earlier[variable];
      insertAfter(0, variable);
      stamps[variable] = ++clock;
    }
  }

  void unassigned(int variable) {
    cursor = stamps[variable] > stamps[cursor] ? variable : cursor;
  }

  /** The first variable whose literals have no value, or 0. */
  int next(byte[] values) {
    while (cursor != 0 && values[2 * cursor] != 0) {
      cursor = later[cursor];
    }
    return cursor;
  }

  private void insertAfter(int before, int variable) {
    earlier[variable] = before;
    later[variable] = later[before];
    earlier[later[before]] = variable;
    later[before] = variable;
  }
}
