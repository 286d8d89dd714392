package dev.maskbook.sticks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The grid lines of one direction and the least distances between them: a constraint graph whose
 * edges all point forwards.
 */
final class Axis {
  private final Compactor.Guides guides;
  private final List<Compactor.Gap> gaps;

  Axis(Compactor.Guides guides) {
    this.guides = guides;
    this.gaps = new ArrayList<>(guides.gaps());
  }

  void require(int from, int to, int distance) {
    if (from >= to) {
      throw new IllegalArgumentException("Line " + from + " does not come before line " + to + ".");
    }
    gaps.add(new Compactor.Gap(from, to, distance));
  }

  /** Keeps two extents a distance apart, in the order that the sticks have them. */
  void separate(Shape.Extent a, Shape.Extent b, int distance) {
    Shape.Extent first = a.highLine() < b.lowLine() ? a : b;
    Shape.Extent second = a.highLine() < b.lowLine() ? b : a;
    require(first.highLine(), second.lowLine(), distance + first.highOffset() - second.lowOffset());
  }

  /**
   * Each line as low as it can go (the longest path), and then the lines that ask for it as high.
   */
  int[] solve(int lines) {
    Map<Integer, List<Compactor.Gap>> arriving =
        gaps.stream().collect(Collectors.groupingBy(Compactor.Gap::to));
    Map<Integer, List<Compactor.Gap>> leaving =
        gaps.stream().collect(Collectors.groupingBy(Compactor.Gap::from));
    int[] at = new int[lines];
    for (int line = 1; line < lines; line++) {
      at[line] = at[line - 1];
      for (Compactor.Gap gap : arriving.getOrDefault(line, List.of())) {
        at[line] = Math.max(at[line], at[gap.from()] + gap.minNm());
      }
      Compactor.Snap snap = guides.snaps().get(line);
      if (snap != null) {
        at[line] += Math.floorMod(snap.offsetNm() - at[line], snap.pitchNm());
      }
    }
    for (int line = lines - 2; line > 0; line--) {
      if (guides.pulledHigh().contains(line)) {
        at[line] = at[line + 1];
        for (Compactor.Gap gap : leaving.getOrDefault(line, List.of())) {
          at[line] = Math.min(at[line], at[gap.to()] - gap.minNm());
        }
      }
    }
    return at;
  }
}
