package dev.maskbook.layout.routing;

import java.util.Arrays;

/**
 * The nodes that a search has yet to expand, in buckets by their cost (Dial's queue). Within a
 * bucket the newest comes first, so that a search follows one of many equally good paths to its
 * end.
 */
public final class Frontier {
  private static final int BUCKETS_PER_UNIT = 4;

  /** Dearer nodes share the last bucket. */
  private static final int BUCKETS = 1 << 16;

  private static final int NONE = -1;

  /** The newest entry of each bucket. */
  private final int[] newest = new int[BUCKETS];

  /** Each entry is a node and the entry before it in its bucket. */
  private int[] entries = new int[2048];

  private int used;

  /** The buckets outside these are empty. */
  private int lowest = 0;

  private int highest = BUCKETS - 1;

  public Frontier() {
    clear();
  }

  public void clear() {
    if (lowest <= highest) {
      Arrays.fill(newest, lowest, highest + 1, NONE);
    }
    used = 0;
    lowest = BUCKETS;
    highest = -1;
  }

  public void add(int node, float cost) {
    if (used == entries.length) {
      entries = Arrays.copyOf(entries, 2 * used);
    }
    int bucket = Math.min(BUCKETS - 1, (int) (BUCKETS_PER_UNIT * cost));
    entries[used] = node;
    entries[used + 1] = newest[bucket];
    newest[bucket] = used;
    used += 2;
    lowest = Math.min(lowest, bucket);
    highest = Math.max(highest, bucket);
  }

  /** Takes out a cheapest node, or returns -1. */
  public int take() {
    for (; lowest <= highest; lowest++) {
      int entry = newest[lowest];
      if (entry != NONE) {
        newest[lowest] = entries[entry + 1];
        return entries[entry];
      }
    }
    return NONE;
  }
}
