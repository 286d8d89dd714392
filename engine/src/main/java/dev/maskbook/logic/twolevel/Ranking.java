package dev.maskbook.logic.twolevel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;

/** Sorts by keys that are costly or random, and so must be computed only once. */
final class Ranking {
  private record Ranked<T>(T item, long key) {}

  private Ranking() {}

  /** A new list of the items by rising key, with equals in their old order. */
  static <T> List<T> rising(List<T> items, ToLongFunction<T> key) {
    List<Ranked<T>> ranked = new ArrayList<>(items.size());
    items.forEach(item -> ranked.add(new Ranked<>(item, key.applyAsLong(item))));
    ranked.sort(Comparator.comparingLong(Ranked::key));
    List<T> sorted = new ArrayList<>(items.size());
    ranked.forEach(entry -> sorted.add(entry.item()));
    return sorted;
  }
}
