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
  private final boolean linesAlike;

  Verdicts(Skeleton skeleton, Coder coder, boolean linesAlike) {
    this.skeleton = skeleton;
    this.coder = coder;
    this.linesAlike = linesAlike;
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
          skeleton.blamed = Math.min(skeleton.blamed, Skeleton.first(trees));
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
    long key = fingerprint(trees);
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

  /**
   * Sixty-four bits of all that the coder sees of some trees, whatever the parts, the order of
   * feeders and, mostly, the names of the lines.
   */
  private long fingerprint(long trees) {
    long[] looks = new long[skeleton.size];
    long[] weights = new long[skeleton.demand.problem.bits()];
    int shared = 0;
    for (int component = 0; component < skeleton.size; component++) {
      long users = skeleton.users[component] & trees;
      if (users != 0) {
        long look = mix(skeleton.pins[component], Long.bitCount(users) > 1 ? ++shared : 0);
        for (long rest = users; rest != 0; rest &= rest - 1) {
          look =
              mix(
                  mix(look, Skeleton.first(rest)),
                  skeleton.allowed[Skeleton.first(rest)][component]);
        }
        looks[component] = look;
        for (int line = 0; line < weights.length; line++) {
          weights[line] +=
              (skeleton.lines[component] >> line & 1)
                  * mix(look, Long.bitCount(skeleton.feeders[component]));
        }
      }
    }
    int[] names = new int[weights.length];
    for (int line = 0; line < names.length; line++) {
      for (int other = 0; other < names.length; other++) {
        boolean byWeight = linesAlike && weights[other] != weights[line];
        boolean earlier = byWeight ? weights[other] < weights[line] : other < line;
        names[line] += earlier ? 1 : 0;
      }
    }
    long print = mix(0, trees);
    for (long rest = trees; rest != 0; rest &= rest - 1) {
      print = mix(print, fingerprint(skeleton.roots[Skeleton.first(rest)], looks, names));
    }
    return print;
  }

  private long fingerprint(int component, long[] looks, int[] names) {
    long lines = 0;
    for (int line = 0; line < names.length; line++) {
      lines |= (skeleton.lines[component] >> line & 1L) << names[line];
    }
    long feeders = 0;
    for (long rest = skeleton.feeders[component]; rest != 0; rest &= rest - 1) {
      feeders += fingerprint(Skeleton.first(rest), looks, names);
    }
    return mix(mix(looks[component], lines), feeders);
  }

  /** Adds a number to a hash, with the finaliser of SplitMix64. */
  static long mix(long hash, long number) {
    long mixed = (hash + 1) * 0x9E3779B97F4A7C15L + number;
    mixed = (mixed ^ mixed >>> 30) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
    return mixed ^ mixed >>> 31;
  }
}
