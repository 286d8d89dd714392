package dev.maskbook.geometry;

import dev.maskbook.run.IntList;

/**
 * Collects a region's bands from the bottom up, and joins equal neighbours. The last band must be
 * empty.
 */
final class Bands {
  private final IntList ys = new IntList();
  private final IntList starts = new IntList();
  private final IntList xs = new IntList();
  private int open;

  /** Adds the next end of a run to the open band. */
  void add(int x) {
    xs.add(x);
  }

  /** Ends the open band, which holds from y up to the next one. */
  void close(int y) {
    int previous = starts.isEmpty() ? 0 : starts.get(starts.size() - 1);
    boolean same = open - previous == xs.size() - open;
    for (int i = previous; same && i < open; i++) {
      same = xs.get(i) == xs.get(i + open - previous);
    }
    if (same) {
      xs.truncate(open);
    } else {
      ys.add(y);
      starts.add(open);
      open = xs.size();
    }
  }

  Region finish() {
    return ys.isEmpty()
        ? new Region(new int[1], new int[1], new int[0])
        : new Region(ys.toArray(), starts.toArray(), xs.toArray());
  }
}
