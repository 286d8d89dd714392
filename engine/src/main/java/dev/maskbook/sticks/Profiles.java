package dev.maskbook.sticks;

import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * The rough spacing of one axis. It sweeps across the sticks with a profile of the last shape of
 * each kind on each line, and keeps every shape clear of the profiles that it faces (Bush, Cheng,
 * McGeer and Despain, "A Prototype Silicon Compiler in Prolog", 4.2).
 */
final class Profiles {
  private Profiles() {}

  static void space(
      List<Shape> shapes,
      Clearances clearances,
      Technology technology,
      Axis axis,
      boolean columns,
      Monitor monitor) {
    Function<Shape, Shape.Extent> along = columns ? Shape::x : Shape::y;
    Function<Shape, Shape.Extent> across = columns ? Shape::y : Shape::x;
    int lines = 1 + shapes.stream().map(across).mapToInt(Shape.Extent::highLine).max().orElse(0);
    int[][] profiles = new int[clearances.kinds()][lines];
    Arrays.stream(profiles).forEach(profile -> Arrays.fill(profile, -1));
    int[] ending = sorted(shapes, shape -> along.apply(shape).highLine());
    int diffusions = technology.spacing(Role.ACTIVE);
    int ended = 0;
    for (int next : sorted(shapes, shape -> along.apply(shape).lowLine())) {
      monitor.checkpoint();
      Shape shape = shapes.get(next);
      for (;
          along.apply(shapes.get(ending[ended])).highLine() < along.apply(shape).lowLine();
          ended++) {
        int passed = ending[ended];
        Shape.Extent span = across.apply(shapes.get(passed));
        Arrays.fill(profiles[clearances.kind(passed)], span.lowLine(), span.highLine() + 1, passed);
      }
      Shape.Extent span = across.apply(shape);
      for (int kind = 0; kind < profiles.length; kind++) {
        Clearances.Clearance clearance = clearances.ofKinds(kind, clearances.kind(next));
        int last = -1;
        for (int line = span.lowLine();
            line <= span.highLine() && clearance.most() != Clearances.NONE;
            line++) {
          int faced = profiles[kind][line];
          if (faced >= 0 && faced != last) {
            last = faced;
            int distance = certain(shapes.get(faced), shape, clearance, diffusions);
            if (distance != Clearances.NONE) {
              axis.separate(along.apply(shapes.get(faced)), along.apply(shape), distance);
            }
          }
        }
      }
    }
  }

  /** The distance that two shapes keep whatever comes to lie between them. */
  private static int certain(Shape a, Shape b, Clearances.Clearance clearance, int diffusions) {
    if (a.element() == b.element()) {
      return Clearances.NONE;
    }
    if (a.mayMergeWith(b)) {
      return clearance.hardNm();
    }
    if (!a.is(Role.ACTIVE) || !a.sharesLayer(b)) {
      return clearance.most();
    }
    return Math.max(
        clearance.hardNm(), a.net().isEmpty() || b.net().isEmpty() ? Clearances.NONE : diffusions);
  }

  private static int[] sorted(List<Shape> shapes, ToIntFunction<Shape> key) {
    return IntStream.range(0, shapes.size())
        .mapToLong(i -> (long) key.applyAsInt(shapes.get(i)) << 32 | i)
        .sorted()
        .mapToInt(keyed -> (int) keyed)
        .toArray();
  }
}
