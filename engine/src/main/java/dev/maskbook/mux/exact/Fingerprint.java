package dev.maskbook.mux.exact;

import java.util.SplittableRandom;

/**
 * Sixty-four bits of all that the coder sees of some trees of a settled skeleton, whatever the
 * parts, the order of feeders and, mostly, the names of the lines. The tables that such bits are
 * keys of have under a million entries, so two things with the same bits are taken to be the same.
 */
final class Fingerprint {
  private final Skeleton skeleton;
  private final long[] looks;

  /** By line, its place in an order that does not depend on the lines' names. */
  private final int[] names;

  private Fingerprint(Skeleton skeleton, long trees, int lines) {
    this.skeleton = skeleton;
    looks = new long[skeleton.size];
    long[] weights = new long[lines];
    int shared = 0;
    for (int component = 0; component < skeleton.size; component++) {
      long users = skeleton.users[component] & trees;
      if (users != 0) {
        long look = mix(skeleton.pins[component], Long.bitCount(users) > 1 ? ++shared : 0);
        for (long rest = users; rest != 0; rest &= rest - 1) {
          int tree = Skeleton.first(rest);
          long isTop = Long.bitCount(users) > 1 ? skeleton.tops[tree] >> component & 1 : 0;
          look = mix(mix(look, 2L * tree + isTop), skeleton.allowed[tree][component]);
        }
        looks[component] = look;
        long weight = mix(look, Long.bitCount(skeleton.feeders[component]));
        for (int line = 0; line < lines; line++) {
          weights[line] += (skeleton.lines[component] >> line & 1) * weight;
        }
      }
    }
    names = new int[lines];
    for (int line = 0; line < lines; line++) {
      for (int other = 0; other < lines; other++) {
        boolean byWeight = skeleton.linesAlike && weights[other] != weights[line];
        boolean earlier = byWeight ? weights[other] < weights[line] : other < line;
        names[line] += earlier ? 1 : 0;
      }
    }
  }

  static long of(Skeleton skeleton, long trees) {
    return new Fingerprint(skeleton, trees, skeleton.demand.problem.bits()).ofTrees(trees);
  }

  static long withoutLines(Skeleton skeleton, long trees) {
    return new Fingerprint(skeleton, trees, 0).ofTrees(trees);
  }

  private long ofTrees(long trees) {
    long print = mix(0, trees);
    for (long rest = trees; rest != 0; rest &= rest - 1) {
      print = mix(print, ofComponent(skeleton.roots[Skeleton.first(rest)]));
    }
    return print;
  }

  private long ofComponent(int component) {
    long lines = 0;
    for (int line = 0; line < names.length; line++) {
      lines |= (skeleton.lines[component] >> line & 1L) << names[line];
    }
    long feeders = 0;
    for (long rest = skeleton.feeders[component]; rest != 0; rest &= rest - 1) {
      feeders += ofComponent(Skeleton.first(rest));
    }
    return mix(mix(looks[component], lines), feeders);
  }

  /** Adds a number to a hash, with the finaliser of SplitMix64. */
  static long mix(long hash, long number) {
    return new SplittableRandom(hash * 0x9E3779B97F4A7C15L + number).nextLong();
  }
}
