package dev.maskbook.sticks;

import dev.maskbook.technology.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Shortens the wires along one axis without growing the cell. Compaction leaves every line as low
 * as it can go; this raises each group of lines that its wires pull upwards more than downwards.
 */
final class Shortening {
  private static final int SWEEPS = 4;
  private static final int LARGEST_GROUP = 48;

  private final Axis axis;
  private final int[] tight;
  private final int[] pulls;
  private final int[] ceilings;

  Shortening(Axis axis, List<Shape> shapes, Function<Shape, Shape.Extent> along) {
    this.axis = axis;
    tight = axis.solve();
    pulls = new int[tight.length];
    ceilings = new int[tight.length];
    int edge =
        shapes.stream()
            .map(along)
            .mapToInt(extent -> tight[extent.highLine()] + extent.highOffset())
            .max()
            .orElse(0);
    Arrays.fill(ceilings, edge);
    for (Shape shape : shapes) {
      Shape.Extent extent = along.apply(shape);
      pulls[extent.lowLine()] += weight(shape);
      pulls[extent.highLine()] -= weight(shape);
      ceilings[extent.highLine()] =
          Math.min(ceilings[extent.highLine()], edge - extent.highOffset());
    }
  }

  /** Diffusion is the worst conductor, and metal the best. */
  private static int weight(Shape shape) {
    if (shape.layer() == null || shape.isImplant()) {
      return 0;
    }
    return shape.is(Role.ACTIVE) ? 4 : shape.is(Role.POLY) ? 2 : 1;
  }

  /** Keeps two shapes that shortening brought into conflict as they lay before it. */
  void hold(Shape.Extent a, Shape.Extent b) {
    int first = Math.min(a.highLine(), b.highLine());
    int second = Math.max(a.lowLine(), b.lowLine());
    IntStream ends = IntStream.of(a.lowLine(), a.highLine(), b.lowLine(), b.highLine());
    IntStream.concat(ends, IntStream.range(first, second))
        .forEach(line -> ceilings[line] = tight[line]);
  }

  /** Whether the gap was kept before shortening; if so, it stays kept. */
  boolean keep(Shape.Extent a, Shape.Extent b, int distance) {
    if (!a.isApartFrom(b)) {
      return false;
    }
    Compactor.Gap gap = Axis.between(a, b, distance);
    boolean kept = tight[gap.to()] - tight[gap.from()] >= gap.minNm();
    if (kept) {
      axis.require(gap);
    }
    return kept;
  }

  int[] solve() {
    int[] at = tight.clone();
    boolean moved = axis.isFree();
    for (int sweep = 0; moved && sweep < SWEEPS; sweep++) {
      moved = false;
      for (int line = at.length - 1; line >= 0; line--) {
        for (int step = 0; pulls[line] > 0 && step < LARGEST_GROUP && raise(line, at); step++) {
          moved = true;
        }
      }
    }
    return at;
  }

  /** Raises a line with those that it pushes, until they meet another, if that shortens wires. */
  private boolean raise(int line, int[] at) {
    TreeSet<Integer> group = new TreeSet<>(Set.of(line));
    int pull = 0;
    for (Integer member = line; member != null; member = group.higher(member)) {
      pull += pulls[member];
      for (Map.Entry<Integer, Integer> gap : axis.leaving(member).entrySet()) {
        if (at[gap.getKey()] - at[member] == gap.getValue()) {
          group.add(gap.getKey());
        }
      }
      if (group.size() > LARGEST_GROUP || at[member] >= ceilings[member]) {
        return false;
      }
    }
    if (pull <= 0) {
      return false;
    }
    int room = Integer.MAX_VALUE;
    for (int member : group) {
      room = Math.min(room, ceilings[member] - at[member]);
      for (Map.Entry<Integer, Integer> gap : axis.leaving(member).entrySet()) {
        if (!group.contains(gap.getKey())) {
          room = Math.min(room, at[gap.getKey()] - at[member] - gap.getValue());
        }
      }
    }
    for (int member : group) {
      at[member] += room;
    }
    return true;
  }
}
