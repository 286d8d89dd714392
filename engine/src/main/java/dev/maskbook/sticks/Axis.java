package dev.maskbook.sticks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The grid lines of one direction and the least distances between them: a constraint graph whose
 * edges all point forwards. Longest paths are brought up to date only as far as they are asked for.
 */
final class Axis {
  private final Compactor.Guides guides;

  /** For each line, the least distance to some later lines, and from some earlier ones. */
  private final List<Map<Integer, Integer>> leaving = new ArrayList<>();

  private final List<Map<Integer, Integer>> arriving = new ArrayList<>();

  private final int[] heads;
  private final int[] tails;
  private int headsKnownBelow = 1;
  private int tailsKnownFrom;

  Axis(Compactor.Guides guides, int lines) {
    this.guides = guides;
    heads = new int[lines];
    tails = new int[lines];
    tailsKnownFrom = lines - 1;
    for (int line = 0; line < lines; line++) {
      leaving.add(new HashMap<>());
      arriving.add(new HashMap<>());
    }
    for (int line = 1; line < lines; line++) {
      require(line - 1, line, 0);
    }
    guides.gaps().stream().filter(gap -> gap.to() < lines).forEach(this::require);
  }

  /** The gap that keeps two extents a distance apart, in the order that the sticks have them. */
  static Compactor.Gap between(Shape.Extent a, Shape.Extent b, int distance) {
    Shape.Extent first = a.highLine() < b.lowLine() ? a : b;
    Shape.Extent second = a.highLine() < b.lowLine() ? b : a;
    return new Compactor.Gap(
        first.highLine(), second.lowLine(), distance + first.highOffset() - second.lowOffset());
  }

  int lines() {
    return heads.length;
  }

  /** Whether the caller leaves the lines' places to the compactor. */
  boolean isFree() {
    return guides.snaps().isEmpty() && guides.pulledHigh().isEmpty();
  }

  void require(Compactor.Gap gap) {
    require(gap.from(), gap.to(), gap.minNm());
  }

  void require(int from, int to, int distance) {
    if (from >= to) {
      throw new IllegalArgumentException("Line " + from + " does not come before line " + to + ".");
    }
    if (distance > leaving.get(from).getOrDefault(to, -1)) {
      leaving.get(from).put(to, distance);
      arriving.get(to).put(from, distance);
      headsKnownBelow = Math.min(headsKnownBelow, to);
      tailsKnownFrom = Math.max(tailsKnownFrom, from + 1);
    }
  }

  void separate(Shape.Extent a, Shape.Extent b, int distance) {
    require(between(a, b, distance));
  }

  Map<Integer, Integer> leaving(int line) {
    return leaving.get(line);
  }

  /** The lowest place of a line. */
  int head(int wanted) {
    for (; headsKnownBelow <= wanted; headsKnownBelow++) {
      int at = 0;
      for (Map.Entry<Integer, Integer> gap : arriving.get(headsKnownBelow).entrySet()) {
        at = Math.max(at, Math.addExact(heads[gap.getKey()], gap.getValue()));
      }
      Compactor.Snap snap = guides.snaps().get(headsKnownBelow);
      heads[headsKnownBelow] =
          snap == null ? at : at + Math.floorMod(snap.offsetNm() - at, snap.pitchNm());
    }
    return heads[wanted];
  }

  /** How far a gap is from being kept; not positive if it is. */
  int shortfall(Compactor.Gap gap) {
    return head(gap.from()) + gap.minNm() - head(gap.to());
  }

  /** The longest path through a gap, if it were required. */
  int lengthWith(Compactor.Gap gap) {
    while (tailsKnownFrom > gap.to()) {
      int rest = 0;
      for (Map.Entry<Integer, Integer> next : leaving.get(--tailsKnownFrom).entrySet()) {
        rest = Math.max(rest, next.getValue() + tails[next.getKey()]);
      }
      tails[tailsKnownFrom] = rest;
    }
    return head(gap.from()) + gap.minNm() + tails[gap.to()];
  }

  /** Each line as low as it can go, and then the lines that ask for it as high. */
  int[] solve() {
    head(lines() - 1);
    int[] at = heads.clone();
    for (int line = lines() - 2; line > 0; line--) {
      if (guides.pulledHigh().contains(line)) {
        at[line] += slack(line, at);
      }
    }
    return at;
  }

  private int slack(int line, int[] at) {
    return leaving.get(line).entrySet().stream()
        .mapToInt(gap -> at[gap.getKey()] - gap.getValue() - at[line])
        .min()
        .orElse(0);
  }
}
