package dev.maskbook.sticks;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/**
 * Covers some boxes with few rectangles that touch none of some others, by cutting the plane into
 * slabs again and again.
 */
final class Clusters {
  private final BoxIndex foeIndex;
  private final List<Box> foes;
  private final List<Box> found = new ArrayList<>();

  private Clusters(List<Box> foes) {
    this.foes = foes;
    foeIndex = new BoxIndex(foes);
  }

  static List<Box> of(List<Box> members, List<Box> foes) {
    Clusters clusters = new Clusters(foes);
    Deque<List<Box>> waiting = new ArrayDeque<>(members.isEmpty() ? List.of() : List.of(members));
    while (!waiting.isEmpty()) {
      waiting.addAll(clusters.coverOrSplit(waiting.remove()));
    }
    return clusters.found;
  }

  private List<List<Box>> coverOrSplit(List<Box> members) {
    Box hull = members.stream().reduce(Box::hull).orElseThrow();
    if (members.size() == 1 || !foeIndex.touches(hull)) {
      found.add(hull);
      return List.of();
    }
    List<Box> within = foeIndex.touching(hull).mapToObj(foes::get).toList();
    Slabs rows = slabs(members, within, Box::bottom, Box::top);
    Slabs columns = slabs(members, within, Box::left, Box::right);
    boolean byRows =
        rows.clear() > columns.clear()
            || (rows.clear() == columns.clear() && rows.groups().size() <= columns.groups().size());
    for (Slabs slabs : byRows ? List.of(rows, columns) : List.of(columns, rows)) {
      if (slabs.groups().size() > 1) {
        return slabs.groups();
      }
    }
    List<Box> sorted =
        members.stream()
            .sorted(Comparator.comparingInt(hull.width() > hull.height() ? Box::left : Box::bottom))
            .toList();
    return List.of(
        sorted.subList(0, sorted.size() / 2), sorted.subList(sorted.size() / 2, sorted.size()));
  }

  /** The members in each slab between foes or with them, and how many are between. */
  private record Slabs(List<List<Box>> groups, int clear) {}

  private static Slabs slabs(
      List<Box> members, List<Box> foes, ToIntFunction<Box> low, ToIntFunction<Box> high) {
    TreeMap<Integer, Integer> taken = new TreeMap<>(Map.of(Integer.MIN_VALUE, Integer.MIN_VALUE));
    for (Box foe : foes.stream().sorted(Comparator.comparingInt(low)).toList()) {
      int start =
          low.applyAsInt(foe) <= taken.lastEntry().getValue()
              ? taken.lastKey()
              : low.applyAsInt(foe);
      taken.merge(start, high.applyAsInt(foe), Math::max);
    }
    Map<Long, List<Box>> groups = new TreeMap<>();
    int clear = 0;
    for (Box member : members) {
      Map.Entry<Integer, Integer> before =
          requireNonNull(taken.floorEntry(high.applyAsInt(member)));
      int past = before.getValue() < low.applyAsInt(member) ? 1 : 0;
      clear += past;
      groups.computeIfAbsent(2L * before.getKey() + past, slab -> new ArrayList<>()).add(member);
    }
    return new Slabs(List.copyOf(groups.values()), clear);
  }
}
