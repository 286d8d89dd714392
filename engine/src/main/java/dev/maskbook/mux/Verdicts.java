package dev.maskbook.mux;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Decides whether a skeleton can be coded, by way of its subsets of trees, smallest first. A subset
 * is quicker to refute, and it recurs in many skeletons and bills, so its verdict is kept.
 */
final class Verdicts {
  /** With more trees than this, only pairs are tried before the whole. */
  private static final int FEW_TREES = 5;

  private static final int MOST_KEPT = 1 << 19;

  /** What the coder answered, and the steps that it was allowed. */
  private record Known(Answer answer, long steps) {}

  private final Skeleton skeleton;
  private final Coder coder;
  private final Map<Long, Known> known = new HashMap<>();

  Verdicts(Skeleton skeleton, Effort effort) {
    this.skeleton = skeleton;
    coder = new Coder(skeleton, effort);
  }

  /** The design behind the last verdict, which was that all the trees can be coded. */
  Network network() {
    return coder.network();
  }

  /**
   * Whether some subset that ends with this tree cannot be coded. The skeleton is settled for the
   * trees up to it. The set of all the problem's trees is left to the caller.
   */
  boolean refute(int tree, long steps, Effort effort) {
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
            && answer(trees, steps, effort) == Answer.IMPOSSIBLE) {

          return true;
        }
      }
    }
    return false;
  }

  /** The verdict on some trees. When all are found, the coder holds the design. */
  Answer answer(long trees, long steps, Effort effort) {
    if (skeleton.scope == Scope.NETWORKS) {
      return coder.solve(trees, effort.share(steps));
    }
    effort.spend(skeleton.size);
    long key = Fingerprint.of(skeleton, trees);
    Known before = known.get(key);
    boolean whole = Long.bitCount(trees) == skeleton.demand.trees;
    if (before != null
        && (before.answer() == Answer.UNDECIDED
            ? before.steps() >= steps
            : before.answer() == Answer.IMPOSSIBLE || !whole)) {
      return before.answer();
    }
    Answer answer = coder.solve(trees, effort.share(steps));
    if (known.size() < MOST_KEPT && !effort.isSpent()) {
      known.put(key, new Known(answer, steps));
    }
    return answer;
  }
}
