package dev.maskbook.layout.rows;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The clashes that new lines of one direction could cure. A new line cures the nearest clash at
 * each step along it.
 */
final class Shortage {
  private final int[] lines;
  private final int reach;

  /** For each step along the lines, how far across the clashes there are. */
  private final Map<Integer, TreeSet<Integer>> clashes = new TreeMap<>();

  /** New lines can go at the given positions, and help within a reach. */
  Shortage(int[] lines, int reach) {
    this.lines = lines;
    this.reach = reach;
  }

  void add(int across, int along) {
    clashes.computeIfAbsent(along, step -> new TreeSet<>()).add(across);
  }

  int bestLine() {
    double[] reliefs = IntStream.range(0, lines.length).mapToDouble(this::relief).toArray();
    return IntStream.range(0, lines.length)
        .reduce((a, b) -> reliefs[b] > reliefs[a] ? b : a)
        .orElseThrow();
  }

  /** The clashes within reach of a line, the nearer ones counting more. */
  double relief(int line) {
    double relief = 0;
    for (TreeSet<Integer> step : clashes.values()) {
      for (int across : near(step, line)) {
        relief += 1 - Math.abs(across - lines[line]) / (reach + 1.0);
      }
    }
    return relief;
  }

  /** Removes the clashes that a line cures, and returns their number. */
  int relieve(int line) {
    int cured = 0;
    for (TreeSet<Integer> step : clashes.values()) {
      Optional<Integer> nearest =
          near(step, line).stream()
              .min(Comparator.comparingInt(across -> Math.abs(across - lines[line])));
      nearest.ifPresent(step::remove);
      cured += nearest.isPresent() ? 1 : 0;
    }
    return cured;
  }

  private Set<Integer> near(NavigableSet<Integer> step, int line) {
    return step.subSet(lines[line] - reach, true, lines[line] + reach, true);
  }
}
