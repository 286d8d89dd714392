package dev.maskbook.mux;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What the finished trees of a skeleton can do for the later ones. */
final class Sharing {
  /** By tree and earlier component, the most leaves that sharing it gains. */
  final int[][] gains;

  /**
   * By tree, the least leaves that its own components and those of each later tree must have, given
   * the trees before it.
   */
  final int[][] ownLeaves;

  /** By tree and later tree, the earlier components that the later one cannot share. */
  private final long[][] barred;

  private final Skeleton skeleton;
  private final Demand demand;
  private final Counting counting;

  Sharing(Skeleton skeleton, Counting counting) {
    this.skeleton = skeleton;
    this.counting = counting;
    demand = skeleton.demand;
    barred = new long[demand.trees][demand.trees];
    ownLeaves = new int[demand.trees][];
    Arrays.setAll(
        ownLeaves, tree -> IntStream.range(0, demand.trees).map(counting::ownLeaves).toArray());
    gains = new int[demand.trees][Skeleton.MOST];
  }

  /**
   * Fills in {@link #gains} and {@link #ownLeaves} for a tree, and returns a hash of what the
   * earlier trees leave to it.
   */
  long weigh(int tree, int[] packagesLeft, boolean unlimited, Effort effort) {
    if (skeleton.scope == Scope.NETWORKS) {
      Arrays.fill(gains[tree], demand.inputs[tree].length - 1);
      return 0;
    }
    skeleton.settle(tree, 0);
    long[] users = skeleton.users.clone();
    long[] offers = new long[skeleton.size];
    Arrays.setAll(offers, skeleton::offer);
    long state = tree;
    for (int left : packagesLeft) {
      state = Verdicts.mix(state, left);
    }
    for (int old = 0; old < skeleton.size; old++) {
      state += Verdicts.mix(skeleton.part[old], skeleton.lines[old]);
    }
    for (int later = demand.trees - 1; later >= tree; later--) {
      int hope = 0;
      barred[tree][later] = tree == 0 ? 0 : barred[tree - 1][later];
      for (int old = 0; old < skeleton.size; old++) {
        gains[tree][old] =
            (unlimited || (barred[tree][later] >> old & 1) != 0)
                ? 0
                : gain(later, old, users, tree, effort);
        barred[tree][later] |= gains[tree][old] > 0 ? 0 : 1L << old;
        hope += gains[tree][old];
        state += gains[tree][old] > 0 ? Verdicts.mix(offers[old], later) : 0;
      }
      for (int between = tree; between < later; between++) {
        hope += Math.max(0, Long.bitCount(skeleton.commonTo(later, 1L << between)) - 1);
      }
      ownLeaves[tree][later] =
          Math.max(counting.ownLeaves(later), demand.inputs[later].length - hope);
    }
    return state;
  }

  /** The most leaves that a tree gains by sharing a component of the finished trees. */
  private int gain(int tree, int old, long[] users, int finished, Effort effort) {
    int leaves = 0;
    for (long rest = skeleton.cone(old); rest != 0; rest &= rest - 1) {
      leaves += skeleton.spare[Skeleton.first(rest)];
      if (Long.bitCount(skeleton.commonTo(tree, users[Skeleton.first(rest)])) < 2) {
        return 0;
      }
    }
    effort.spend(skeleton.size);
    return skeleton.admits(tree, old, finished)
        ? Math.min(leaves, Long.bitCount(skeleton.commonTo(tree, users[old]))) - 1
        : 0;
  }
}
