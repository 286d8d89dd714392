package dev.maskbook.logic.twolevel;

import dev.maskbook.logic.Literal;
import dev.maskbook.source.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Complements a cover output by output, by Shannon expansion with merging. It can give up. */
final class Complement {
  static final Limit TERMS = new Limit(Minimiser.AREA, 50_000, "product terms in a complement");
  private static final int STEPS_PER_CUBE = 10_000;

  /** Very wide cubes are given up on sooner, so that a complement stays within 32 MB. */
  private static final int MOST_WORDS = 4 << 20;

  private final CubeBudget work;
  private final int mostCubes;
  private final long lastStep;

  private Complement(int mostCubes, CubeBudget work) {
    this.work = work;
    this.mostCubes = mostCubes;
    lastStep = work.steps() + (long) STEPS_PER_CUBE * mostCubes;
  }

  /** The complement, unless it takes more than so many cubes, or work out of proportion to them. */
  static Optional<List<long[]>> of(
      CubeSpace space, List<long[]> cubes, int allowed, CubeBudget work) {
    // Each output costs at least one cube's words.
    if ((long) space.outputs * space.words > 16L * MOST_WORDS) {
      return Optional.empty();
    }
    int mostCubes = Math.min(allowed, MOST_WORDS / Math.max(1, space.words));
    Complement complement = new Complement(mostCubes, work);
    List<long[]> all = new ArrayList<>();
    for (int output = 0; output < space.outputs; output++) {
      long[][] feeding = space.feeding(cubes, output);
      List<long[]> products =
          complement.within(feeding, feeding.length, new long[space.inputWords], 0);
      if (products == null) {
        return Optional.empty();
      }
      for (long[] product : products) {
        all.add(space.feedingOnly(product, output));
      }
      if (all.size() > mostCubes) {
        all = space.shared(all);
        if (all.size() > mostCubes) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(space.shared(all));
  }

  /** The products that cover the rest of a region, without the region's own literals. */
  private @Nullable List<long[]> within(long[][] cubes, int among, long[] region, int depth) {
    Cofactor left = new Cofactor(cubes, among, region, work);
    if (left.whole > 0 || left.hasOppositeCubes()) {
      return List.of();
    }
    if (left.count == 0) {
      return List.of(new long[region.length]);
    }
    if (depth > CubeBudget.DEEPEST || work.steps() > lastStep) {
      return null;
    }
    int literal = left.splittingLiteral();
    int other = Literal.not(literal);
    List<long[]> with = within(cubes, left.count, Cofactor.narrowed(region, literal), depth + 1);
    List<long[]> without =
        with == null
            ? null
            : within(cubes, left.count, Cofactor.narrowed(region, other), depth + 1);
    if (with == null || without == null || with.size() + without.size() > mostCubes) {
      return null;
    }
    work.add((long) with.size() * without.size());
    List<long[]> merged = new ArrayList<>();
    List<long[]> lifted = new ArrayList<>();
    for (long[] product : with) {
      boolean holdsOnBothSides = !left.mentions(other) || isInOne(product, without);
      (holdsOnBothSides ? lifted : merged)
          .add(holdsOnBothSides ? product : Cofactor.narrowed(product, literal));
    }
    for (long[] product : without) {
      if (!isInOne(product, lifted)) {
        merged.add(isInOne(product, with) ? product : Cofactor.narrowed(product, other));
      }
    }
    merged.addAll(lifted);
    return merged;
  }

  private static boolean isInOne(long[] product, List<long[]> others) {
    for (long[] other : others) {
      if (CubeSpace.contains(other, product)) {
        return true;
      }
    }
    return false;
  }
}
