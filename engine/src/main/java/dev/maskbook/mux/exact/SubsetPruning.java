package dev.maskbook.mux.exact;

import dev.maskbook.mux.Scope;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.search.StepBudget;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Decides whether a skeleton can be coded, by way of its subsets of trees, smallest first. A subset
 * is quicker to refute, and it recurs in many skeletons and bills, so its verdict is kept.
 */
final class SubsetPruning {
  /** With more trees than this, only pairs are tried before the whole. */
  private static final int FEW_TREES = 5;

  private static final int MOST_KEPT = 1 << 19;

  /** What the coder answered, and the steps that it was allowed. */
  private record Known(Feasibility answer, long steps) {}

  private final Skeleton skeleton;
  private final CodeSolver coder;
  private final Map<Long, Known> known = new HashMap<>();

  SubsetPruning(Skeleton skeleton, StepBudget effort) {
    this.skeleton = skeleton;
    coder = new CodeSolver(skeleton, effort);
  }

  /** The design behind the last verdict, which was that all the trees can be coded. */
  MuxNetwork network() {
    return coder.network();
  }

  /**
   * Whether some subset that ends with this tree cannot be coded. The skeleton is settled for the
   * trees up to it. The set of all the problem's trees is left to the caller.
   */
  boolean refute(int tree, long steps, StepBudget effort) {
    long all = (1L << skeleton.demand.trees) - 1;
    long earlier = (1L << tree) - 1;
    long[] subsets =
        tree < FEW_TREES
            ? LongStream.rangeClosed(0, earlier).toArray()
            : LongStream.concat(
                    IntStream.range(0, tree).mapToLong(other -> 1L << other),
                    LongStream.of(earlier))
                .toArray();
    for (int size = 0; size <= tree; size++) {
      for (long others : subsets) {
        long trees = others | 1L << tree;
        if (Long.bitCount(others) == size
            && trees != all
            && answer(trees, steps, effort) == Feasibility.IMPOSSIBLE) {

          return true;
        }
      }
    }
    return false;
  }

  /** The verdict on some trees. When all are found, the coder holds the design. */
  Feasibility answer(long trees, long steps, StepBudget effort) {
    if (skeleton.scope == Scope.NETWORKS) {
      return coder.solve(trees, effort.share(steps));
    }
    effort.spend(skeleton.size);
    long key = Fingerprint.of(skeleton, trees);
    Known before = known.get(key);
    boolean whole = Long.bitCount(trees) == skeleton.demand.trees;
    if (before != null
        && (before.answer() == Feasibility.UNDECIDED
            ? before.steps() >= steps
            : before.answer() == Feasibility.IMPOSSIBLE || !whole)) {
      return before.answer();
    }
    Feasibility answer = coder.solve(trees, effort.share(steps));
    if (known.size() < MOST_KEPT && !effort.isSpent()) {
      known.put(key, new Known(answer, steps));
    }
    return answer;
  }
}
