package dev.maskbook.geometry;

import dev.maskbook.run.IntList;
import java.util.Arrays;

/** Merges boxes into a region with one sweep from the bottom up. */
public final class RegionBuilder {
  private final IntList lefts = new IntList();
  private final IntList bottoms = new IntList();
  private final IntList rights = new IntList();
  private final IntList tops = new IntList();

  public void add(Box box) {
    if (box.area() > 0) {
      lefts.add(box.left());
      bottoms.add(box.bottom());
      rights.add(box.right());
      tops.add(box.top());
    }
  }

  public Region build() {
    long[] waiting = new long[lefts.size()];
    Arrays.setAll(waiting, box -> keyed(bottoms.get(box), box));
    Arrays.sort(waiting);
    Bands bands = new Bands();
    IntList crossed = new IntList();
    int next = 0;
    int nextTop = Integer.MAX_VALUE;
    while (next < waiting.length || !crossed.isEmpty()) {
      int y = next < waiting.length ? Math.min(nextTop, bottoms.get((int) waiting[next])) : nextTop;
      int first = next;
      for (; next < waiting.length && bottoms.get((int) waiting[next]) == y; next++) {
        waiting[next] = keyed(lefts.get((int) waiting[next]), (int) waiting[next]);
      }
      Arrays.sort(waiting, first, next);
      crossed = merge(crossed, y, waiting, first, next);
      nextTop = Integer.MAX_VALUE;
      for (int i = 0; i < crossed.size(); ) {
        int right = lefts.get(crossed.get(i));
        bands.add(right);
        for (; i < crossed.size() && lefts.get(crossed.get(i)) <= right; i++) {
          right = Math.max(right, rights.get(crossed.get(i)));
          nextTop = Math.min(nextTop, tops.get(crossed.get(i)));
        }
        bands.add(right);
      }
      bands.close(y);
    }
    return bands.finish();
  }

  /** The boxes that go on above y and those that begin there, by their left edge. */
  private IntList merge(IntList crossed, int y, long[] beginning, int first, int end) {
    IntList merged = new IntList();
    int next = first;
    for (int i = 0; i < crossed.size(); i++) {
      int box = crossed.get(i);
      while (next < end && lefts.get((int) beginning[next]) < lefts.get(box)) {
        merged.add((int) beginning[next++]);
      }
      if (tops.get(box) > y) {
        merged.add(box);
      }
    }
    while (next < end) {
      merged.add((int) beginning[next++]);
    }
    return merged;
  }

  private static long keyed(int key, int box) {
    return (long) key << 32 | box;
  }
}
