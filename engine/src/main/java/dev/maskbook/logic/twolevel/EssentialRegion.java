package dev.maskbook.logic.twolevel;

import dev.maskbook.logic.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a cube alone must cover, which Espresso's REDUCE shrinks it to. Where the don't-cares are
 * only implied, by an ON-set and an OFF-set, it works from the ON-set and never lists them.
 */
final class EssentialRegion {
  private final CubeSpace space;
  private final CubeBudget work;
  private final Tautology tautology;
  private final List<long[]> dontCare;
  private final @Nullable List<long[]> on;

  EssentialRegion(Specification function, CubeSpace space, CubeBudget work) {
    this.space = space;
    this.work = work;
    tautology = new Tautology(space, work);
    dontCare = space.shared(function.dontCare().bits());
    on = function.off().isPresent() ? space.shared(function.on().bits()) : null;
  }

  /** The parts of an implicant outside which nothing needs covering. */
  List<long[]> parts(long[] cube) {
    if (on == null) {
      return List.of(cube);
    }
    work.add(on.size());
    return space.meeting(on, cube).stream().map(one -> CubeSpace.intersection(cube, one)).toList();
  }

  List<long[]> dontCares(long[] cube) {
    work.add(dontCare.size());
    return space.meeting(dontCare, cube);
  }

  /** Whether the cover would lose something without its cube at a position. */
  boolean isNeeded(List<long[]> cover, int position) {
    List<long[]> helpers = helpers(cover, position);
    return parts(cover.get(position)).stream()
        .anyMatch(part -> tautology.outside(helpers, part) != null);
  }

  /** The least cube that can stand for the one at a position, or null if none is needed. */
  long @Nullable [] reduced(List<long[]> cover, int position) {
    long[] cube = cover.get(position);
    List<long[]> helpers = helpers(cover, position);
    long[] least = space.unconnected(cube);
    long[] hull = null;
    for (long[] part : parts(cube)) {
      long[] region = space.literals(part);
      for (int output : space.fed(part)) {
        work.add(helpers.size());
        long[][] feeding = space.feeding(helpers, output);
        long[] gap = tautology.gap(feeding, region);
        if (gap != null) {
          CubeSpace.clear(least, space.outputBit(output));
          hull = widened(hull == null ? gap : CubeSpace.supercube(hull, gap), feeding, region);
        }
      }
    }
    if (hull == null) {
      return null;
    }
    System.arraycopy(hull, 0, least, 0, hull.length);
    return least;
  }

  /** Reduces each cube in turn, so that the whole stays a cover. */
  List<long[]> reduceAll(List<long[]> cover, BinaryOperator<long[]> choice) {
    List<long[]> cubes = new ArrayList<>(cover);
    int position = 0;
    while (position < cubes.size()) {
      long[] least = reduced(cubes, position);
      if (least == null) {
        cubes.remove(position);
      } else {
        cubes.set(position, choice.apply(cubes.get(position), least));
        position++;
      }
    }
    return cubes;
  }

  /** Drops each literal of a hull beyond which the cubes leave something of the region open. */
  private long[] widened(long[] start, long[][] cubes, long[] region) {
    long[] hull = start;
    for (int literal : CubeSpace.bits(start)) {
      if (CubeSpace.has(hull, literal) && !CubeSpace.has(region, literal)) {
        long[] gap = tautology.gap(cubes, Cofactor.narrowed(region, Literal.not(literal)));
        hull = gap == null ? hull : CubeSpace.supercube(hull, gap);
      }
    }
    return hull;
  }

  private List<long[]> helpers(List<long[]> cover, int position) {
    work.add(cover.size());
    long[] cube = cover.get(position);
    List<long[]> helpers = dontCares(cube);
    for (int i = 0; i < cover.size(); i++) {
      if (i != position && space.meet(cube, cover.get(i))) {
        helpers.add(cover.get(i));
      }
    }
    return helpers;
  }
}
