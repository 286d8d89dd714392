package dev.maskbook.logic.twolevel;

import dev.maskbook.logic.Literal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether cubes cover a region, by splitting on binate inputs and dropping unate ones. */
record Tautology(CubeSpace space, CubeBudget work) {
  /** A part of a cube, on one output, that none of the others meets; null if they cover it. */
  long @Nullable [] outside(List<long[]> others, long[] cube) {
    work.add(others.size());
    List<long[]> near = space.meeting(others, cube);
    for (int output : space.fed(cube)) {
      long[] gap = gap(space.feeding(near, output), space.literals(cube));
      if (gap != null) {
        return space.feedingOnly(gap, output);
      }
    }
    return null;
  }

  /** A part of a region that none of one output's cubes meets, or null. Reorders the cubes. */
  long @Nullable [] gap(long[][] cubes, long[] region) {
    return gap(cubes, cubes.length, region, 0);
  }

  private long @Nullable [] gap(long[][] cubes, int among, long[] start, int depth) {
    if (depth > Collapse.INPUTS.most()) {
      throw Collapse.INPUTS.passed(null, CubeBudget.ADVICE);
    }
    long[] region = start;
    int count = among;
    while (true) {
      Cofactor left = new Cofactor(cubes, count, region, work);
      if (left.whole > 0 || left.hasOppositeCubes()) {
        return null;
      }
      count = left.count;
      if (count == 0) {
        return region;
      }
      long[] rest = left.hardestPart(true);
      if (rest == null) {
        int literal = left.splittingLiteral();
        long[] gap = gap(cubes, count, Cofactor.narrowed(region, Literal.not(literal)), depth + 1);
        if (gap != null) {
          return gap;
        }
        rest = Cofactor.narrowed(region, literal);
      }
      region = rest;
    }
  }
}
