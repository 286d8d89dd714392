package dev.maskbook.layout.rows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The clashes that new lines of one direction could cure. A new line cures the nearest clash at
 * each step along it.
 */
final class Shortage {
  private final int[] lines;
  private final int reach;

  /** For each position across the lines, the steps along them at which there are clashes. */
  private final BitSet[] clashes;

  /** For each line, the clashes within reach, the nearer ones counting more. */
  private final int[] reliefs;

  /** New lines can go at the given positions, which ascend, and help within a reach. */
  Shortage(int[] lines, int reach, int positions) {
    this.lines = lines;
    this.reach = reach;
    clashes = Stream.generate(BitSet::new).limit(positions).toArray(BitSet[]::new);
    reliefs = new int[lines.length];
  }

  void add(int across, int along) {
    if (!clashes[across].get(along)) {
      clashes[across].set(along);
      count(across, 1);
    }
  }

  /** Clashes on two metals at one place count once. */
  int size() {
    return Arrays.stream(clashes).mapToInt(BitSet::cardinality).sum();
  }

  int bestLine() {
    return IntStream.range(0, lines.length)
        .reduce((a, b) -> reliefs[b] > reliefs[a] ? b : a)
        .orElseThrow();
  }

  double relief(int line) {
    return reliefs[line] / (reach + 1.0);
  }

  /** Removes the clashes that a line cures, and returns their number. */
  int relieve(int line) {
    BitSet cured = new BitSet();
    for (int turn = 0; turn <= 2 * reach; turn++) {
      int across = lines[line] + (turn % 2 == 0 ? turn / 2 : -(turn + 1) / 2);
      if (across >= 0 && across < clashes.length) {
        BitSet here = (BitSet) clashes[across].clone();
        here.andNot(cured);
        clashes[across].andNot(here);
        cured.or(here);
        count(across, -here.cardinality());
      }
    }
    return cured.cardinality();
  }

  private void count(int across, int change) {
    int found = Arrays.binarySearch(lines, across - reach);
    for (int line = found < 0 ? -found - 1 : found;
        line < lines.length && lines[line] <= across + reach;
        line++) {
      reliefs[line] += change * (reach + 1 - Math.abs(across - lines[line]));
    }
  }
}
