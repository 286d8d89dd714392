package dev.maskbook.logic.twolevel;

import dev.maskbook.logic.Literal;
import org.jspecify.annotations.Nullable;

/**
 * What is left of one output's cubes within a region, for the recursions that split on an input.
 * Nothing is copied: the cubes that meet the region are moved to the front of their array.
 */
final class Cofactor {
  /** How many cubes cut through the region. They come first. */
  final int count;

  /** How many cubes hold the whole region. They come next. */
  final int whole;

  private final long[][] cubes;
  private final long[] region;
  private final long[] seen;
  private final long[] alone;

  /** Looks at the first cubes of an array, within a region that has only input words. */
  Cofactor(long[][] cubes, int among, long[] region, CubeBudget work) {
    this.cubes = cubes;
    this.region = region;
    seen = new long[region.length];
    alone = new long[region.length];
    work.add(8 + 2L * among * region.length);
    int cutting = 0;
    int meeting = 0;
    for (int i = 0; i < among; i++) {
      long[] cube = cubes[i];
      int open = openLiterals(cube);
      if (open < 0) {
        continue;
      }
      cubes[i] = cubes[meeting];
      cubes[meeting++] = cube;
      if (open > 0) {
        cubes[meeting - 1] = cubes[cutting];
        cubes[cutting++] = cube;
        for (int w = 0; w < region.length; w++) {
          seen[w] |= cube[w] & ~region[w];
          alone[w] |= open == 1 ? cube[w] & ~region[w] : 0;
        }
      }
    }
    count = cutting;
    whole = meeting - cutting;
  }

  /** A region with one more literal. */
  static long[] narrowed(long[] region, int literal) {
    long[] half = region.clone();
    CubeSpace.set(half, literal);
    return half;
  }

  boolean mentions(int literal) {
    return CubeSpace.has(seen, literal);
  }

  /** Whether some literal and its complement are each a whole cube. */
  boolean hasOppositeCubes() {
    for (long word : alone) {
      if ((word & CubeSpace.opposite(word)) != 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * The part of the region that is hardest to cover: against every literal whose complement no cube
   * has, and if asked, against every cube of one literal. Null if there is no such literal.
   */
  long @Nullable [] hardestPart(boolean avoidSingleLiterals) {
    long[] part = null;
    for (int w = 0; w < region.length; w++) {
      long avoided =
          (seen[w] & ~CubeSpace.opposite(seen[w])) | (avoidSingleLiterals ? alone[w] : 0);
      // Without this branch the loop is vectorised, and that crashes the JIT of OpenJDK 17.0.15.
      if (avoided != 0) {
        part = part == null ? region.clone() : part;
        part[w] |= CubeSpace.opposite(avoided);
      }
    }
    return part;
  }

  /** The commoner literal of the input to split on: a binate one, in many and in large cubes. */
  int splittingLiteral() {
    int[] weights = new int[64 * region.length];
    for (int i = 0; i < count; i++) {
      int weight = 1 + (64 >> Math.min(7, openLiterals(cubes[i])));
      for (int w = 0; w < region.length; w++) {
        for (long rest = cubes[i][w] & ~region[w]; rest != 0; rest &= rest - 1) {
          weights[64 * w + Long.numberOfTrailingZeros(rest)] += weight;
        }
      }
    }
    int best = -1;
    long bestScore = -1;
    for (int literal : CubeSpace.bits(seen)) {
      long other = weights[Literal.not(literal)];
      long score = weights[literal] * (1 + other) + (other > 0 ? 1L << 60 : 0);
      if (weights[literal] >= other && score > bestScore) {
        best = literal;
        bestScore = score;
      }
    }
    return best;
  }

  /** How many of a cube's literals the region leaves open, or -1 if it contradicts one. */
  private int openLiterals(long[] cube) {
    int open = 0;
    for (int w = 0; w < region.length; w++) {
      if ((cube[w] & CubeSpace.opposite(region[w])) != 0) {
        return -1;
      }
      open += Long.bitCount(cube[w] & ~region[w]);
    }
    return open;
  }
}
