package dev.maskbook.adders;

import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.List;

/**
 * Prefix graphs to anneal from, found by dynamic programming. Each is a table that gives, at {@code
 * high * width + low}, the low end of that group's upper operand.
 */
final class SeedGraphs {
  private static final int NEVER = Integer.MAX_VALUE / 2;

  /** A sparse graph that is more levels too deep than this is no help. */
  private static final int MOST_OVERRUN = 8;

  private final int width;
  private final Monitor monitor;

  /** The earliest level of each group, and the split that reaches it. */
  private final int[] earliest;

  private final int[] fastest;

  SeedGraphs(List<Integer> arrivals, Monitor monitor) {
    width = arrivals.size();
    this.monitor = monitor;
    earliest = new int[width * width];
    fastest = new int[width * width];
    for (int high = 0; high < width; high++) {
      monitor.checkpoint();
      earliest[at(high, high)] = arrivals.get(high);
      for (int low = high - 1; low >= 0; low--) {
        int best = high;
        for (int split = high - 1; split > low; split--) {
          int gain = earliestBy(high, best, low) - earliestBy(high, split, low);
          // Round splits are the ones that other groups choose too.
          if (gain > 0 || (gain == 0 && Integer.lowestOneBit(split) > Integer.lowestOneBit(best))) {
            best = split;
          }
        }
        fastest[at(high, low)] = best;
        earliest[at(high, low)] = earliestBy(high, best, low);
      }
    }
  }

  int leastDepth() {
    return earliest[at(width - 1, 0)];
  }

  /** Every carry as early as it can be: Sklansky's graph, if the bits arrive together. */
  int[] fastest() {
    return fastest.clone();
  }

  /**
   * One tree for the last carry, and one more node for each carry that is not in it. If no such
   * graph is shallow enough, the shallowest is taken and its late groups are split anew.
   */
  int[] sparse(int depth) {
    int[] splits = fastest();
    int allowed = depth;
    while (allowed <= depth + MOST_OVERRUN && !new Tree(allowed).write(depth, splits)) {
      allowed++;
    }
    int[] met = new int[splits.length];
    Arrays.fill(met, NEVER);
    for (int high = 1; high < width; high++) {
      hasten(high, 0, depth, splits, met);
    }
    return splits;
  }

  private void hasten(int high, int low, int deadline, int[] splits, int[] met) {
    int group = at(high, low);
    if (high > low && deadline < met[group]) {
      met[group] = deadline;
      if (earliestBy(high, splits[group], low) > deadline) {
        splits[group] = fastest[group];
      }
      int split = splits[group];
      hasten(high, split, deadline - 1, splits, met);
      hasten(split - 1, low, deadline - 1, splits, met);
    }
  }

  private int earliestBy(int high, int split, int low) {
    return 1 + Math.max(earliest[at(high, split)], earliest[at(split - 1, low)]);
  }

  private int at(int high, int low) {
    return high * width + low;
  }

  /**
   * The tree of the last carry is a spine of carries with a block on each. The graph has one node
   * less for every node of the spine (Snir), so the longest spine is sought whose blocks can still
   * finish their inner carries in time.
   */
  private final class Tree {
    private final int depth;

    /** A block never needs its carry more than this many levels before the end. */
    private final int mostSlack = Integer.SIZE - Integer.numberOfLeadingZeros(width);

    /** By the slack of the carry into a block: the block's earliest level, and its split. */
    private final int[][] levels = new int[mostSlack + 1][width * width];

    private final int[][] blockSplits = new int[mostSlack + 1][width * width];

    Tree(int depth) {
      this.depth = depth;
      for (int high = 1; high < width; high++) {
        monitor.checkpoint();
        for (int slack = 0; slack <= mostSlack; slack++) {
          levels[slack][at(high, high)] = earliest[at(high, high)];
          for (int low = high - 1; low > 0; low--) {
            solveBlock(high, low, slack);
          }
        }
      }
    }

    private void solveBlock(int high, int low, int slack) {
      int best = NEVER;
      for (int split = low + 1; split <= high; split++) {
        int left = slackAfter(split, low, slack);
        if (left < 0) {
          break;
        }
        int level = 1 + Math.max(levels[slack][at(split - 1, low)], levels[left][at(high, split)]);
        if (level < best) {
          best = level;
          blockSplits[slack][at(high, low)] = split;
        }
      }
      levels[slack][at(high, low)] = best;
    }

    /** The slack of the carry out of a block's lower part. */
    private int slackAfter(int split, int low, int slack) {
      return Math.min(slack, depth - levels[slack][at(split - 1, low)]) - 1;
    }

    private int slackAt(int level) {
      return Math.min(mostSlack, depth - level);
    }

    /** Writes the tree whose last carry is ready by a level, if there is one. */
    boolean write(int last, int[] splits) {
      int[][] lengths = new int[last + 1][width];
      int[][] ends = new int[last + 1][width];
      for (int level = 0; level <= last; level++) {
        monitor.checkpoint();
        Arrays.fill(lengths[level], -1);
        lengths[level][0] = earliest[0] <= level ? 0 : -1;
        for (int high = 1; level > 0 && high < width; high++) {
          for (int split = 1; split <= high; split++) {
            int below = lengths[level - 1][split - 1];
            if (below >= 0
                && below >= lengths[level][high]
                && levels[slackAt(level - 1)][at(high, split)] < level) {
              lengths[level][high] = below + 1;
              ends[level][high] = split;
            }
          }
        }
      }
      if (lengths[last][width - 1] < 0) {
        return false;
      }
      int high = width - 1;
      for (int level = last; high > 0; level--) {
        int split = ends[level][high];
        splits[at(high, 0)] = split;
        writeBlock(high, split, slackAt(level - 1), splits);
        high = split - 1;
      }
      return true;
    }

    private void writeBlock(int high, int low, int slack, int[] splits) {
      if (high > low) {
        int split = blockSplits[slack][at(high, low)];
        splits[at(high, low)] = split;
        splits[at(split - 1, 0)] = low;
        writeBlock(split - 1, low, slack, splits);
        writeBlock(high, split, slackAfter(split, low, slack), splits);
      }
    }
  }
}
