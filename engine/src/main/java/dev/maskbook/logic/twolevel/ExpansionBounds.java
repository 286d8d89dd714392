package dev.maskbook.logic.twolevel;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far one cube may grow without reaching the OFF-set. */
interface ExpansionBounds {
  /**
   * Hears that the cube has grown to this, and returns restrictions that it can never lose. The
   * array is the room's own.
   */
  long[] settle(long[] cube);

  /** Whether a cube that holds the settled one, and keeps what that must, is an implicant. */
  boolean admits(long[] larger);

  /** A room bounded by the cubes of the OFF-set. */
  final class Blocked implements ExpansionBounds {
    private final CubeSpace space;
    private final CubeBudget work;
    private final long[][] threats;
    private final long[] kept;
    private int count;

    Blocked(CubeSpace space, long[][] off, CubeBudget work) {
      this.space = space;
      this.work = work;
      threats = off.clone();
      count = off.length;
      kept = new long[space.words];
    }

    @Override
    public long[] settle(long[] cube) {
      work.add(3L * count);
      for (int i = 0; i < count; i++) {
        keepSoleBarrier(cube, threats[i]);
      }
      int left = 0;
      for (int i = 0; i < count; i++) {
        if (space.meet(kept, threats[i])) {
          threats[left++] = threats[i];
        }
      }
      count = left;
      return kept;
    }

    private void keepSoleBarrier(long[] cube, long[] threat) {
      int barriers = 0;
      for (int w = 0; w < space.inputWords; w++) {
        barriers += Long.bitCount(cube[w] & CubeSpace.opposite(threat[w]));
      }
      if (barriers == 0) {
        for (int w = space.inputWords; w < space.words; w++) {
          kept[w] |= space.fed(threat, w);
        }
      } else if (barriers == 1 && space.outputsMeet(cube, threat)) {
        for (int w = 0; w < space.inputWords; w++) {
          kept[w] |= cube[w] & CubeSpace.opposite(threat[w]);
        }
      }
    }

    @Override
    public boolean admits(long[] larger) {
      for (int i = 0; i < count; i++) {
        long[] threat = threats[i];
        if (space.meet(larger, threat)) {
          // What stopped this attempt is likely to stop the next.
          threats[i] = threats[i / 2];
          threats[i / 2] = threat;
          work.add(i + 1L);
          return false;
        }
      }
      work.add(count);
      return true;
    }
  }

  /** A room within the ON-set and the don't-cares, for when the OFF-set is too large to list. */
  final class Contained implements ExpansionBounds {
    private final List<long[]> allowed;
    private final Tautology tautology;
    private long @Nullable [] kept;

    Contained(List<long[]> allowed, Tautology tautology) {
      this.allowed = allowed;
      this.tautology = tautology;
    }

    @Override
    public long[] settle(long[] cube) {
      if (kept == null) {
        kept = new long[cube.length];
        for (int bit : CubeSpace.bits(cube)) {
          long[] larger = cube.clone();
          CubeSpace.clear(larger, bit);
          if (!admits(larger)) {
            CubeSpace.set(kept, bit);
          }
        }
      }
      return kept;
    }

    @Override
    public boolean admits(long[] larger) {
      return tautology.outside(allowed, larger) == null;
    }
  }
}
