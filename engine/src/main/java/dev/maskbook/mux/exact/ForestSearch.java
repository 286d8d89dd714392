package dev.maskbook.mux.exact;

import dev.maskbook.mux.search.Demand;
import dev.maskbook.mux.search.StepBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Grows every {@link Forest} that leaves enough of a stock for the trees' own components. It goes
 * from the leaves up and from the largest sets of sharers down, and adds components in one order
 * only.
 */
final class ForestSearch {
  private static final int MOST_SETS = 512;

  final Forest forest;
  private final Demand demand;
  private final Skeleton skeleton;
  private final LeastPartSets recipes;

  /** The sets of trees that have two inputs in common, largest first. */
  private final long[] sets;

  /** By set and tree, the inputs that this set and later ones could share with an earlier tree. */
  private final long[][] hoped;

  /** By set and tree, the last of its subsets that has the tree; and has an earlier tree too. */
  private final int[][] lastSubset;

  private final int[][] lastSubsetOfEarlier;

  /** By component: its set, and how many components of that set lie on a path below it. */
  private final int[] setOf = new int[Skeleton.MOST];

  private final int[] level = new int[Skeleton.MOST];

  /** By tree, the tops that an earlier tree's component may yet take, and those that none will. */
  private final long[] covered;

  private final long[] lasting;
  private Stock stock;
  private StepBudget effort;
  private BooleanSupplier visitor = () -> true;
  private boolean lacksSets;
  private boolean partial;

  ForestSearch(Demand demand, LeastPartSets recipes, StepBudget effort) {
    this.demand = demand;
    this.recipes = recipes;
    this.effort = effort;
    forest = new Forest(demand, recipes, effort);
    skeleton = forest.skeleton;
    stock = new Stock(demand, new int[0]);
    sets = sets();
    covered = new long[demand.trees];
    lasting = new long[demand.trees];
    hoped = new long[sets.length + 1][demand.trees];
    lastSubset = new int[sets.length][demand.trees];
    lastSubsetOfEarlier = new int[sets.length][demand.trees];
    for (int set = sets.length - 1; set >= 0; set--) {
      hoped[set] = hoped[set + 1].clone();
      for (long rest = sets[set] & sets[set] - 1; rest != 0; rest &= rest - 1) {
        hoped[set][Skeleton.first(rest)] |= skeleton.commonTo(Skeleton.first(rest), sets[set]);
      }
      Arrays.fill(lastSubsetOfEarlier[set], -1);
      for (int subset = set; subset < sets.length; subset++) {
        long trees = (sets[subset] & ~sets[set]) == 0 ? sets[subset] : 0;
        for (long rest = trees; rest != 0; rest &= rest - 1) {
          lastSubset[set][Skeleton.first(rest)] = subset;
          if (rest != trees) {
            lastSubsetOfEarlier[set][Skeleton.first(rest)] = subset;
          }
        }
      }
    }
  }

  private long[] sets() {
    List<Long> found = new ArrayList<>();
    IntStream.range(0, demand.trees).forEach(tree -> found.add(1L << tree));
    for (int i = 0; i < found.size() && found.size() < demand.trees + MOST_SETS; i++) {
      long trees = found.get(i);
      for (int tree = Long.SIZE - Long.numberOfLeadingZeros(trees); tree < demand.trees; tree++) {
        if (Long.bitCount(skeleton.commonTo(tree, trees)) > 1) {
          found.add(trees | 1L << tree);
        }
      }
    }
    lacksSets = found.size() >= demand.trees + MOST_SETS;
    return found.stream()
        .skip(demand.trees)
        .filter(trees -> Long.bitCount(trees) > 2 || canEnterTogether(trees))
        .sorted(
            Comparator.comparingInt((Long trees) -> -Long.bitCount(trees))
                .thenComparingInt(
                    trees -> -Long.bitCount(skeleton.commonTo(Skeleton.first(trees), trees))))
        .mapToLong(trees -> trees)
        .toArray();
  }

  /** The highest component that only two trees share is a top of both. */
  private boolean canEnterTogether(long pair) {
    return forest.conflicts.mostInputs(pair, pair, Long.SIZE, effort)[Skeleton.first(pair)] >= 2;
  }

  /**
   * Whether some forest passes a test, during which its components are out of the stock. Without
   * sharing, only the empty forest is tried.
   */
  boolean any(Stock from, boolean sharing, StepBudget steps, BooleanSupplier passes) {
    stock = from;
    effort = steps;
    visitor = passes;
    partial = lacksSets;
    return grow(sharing ? 0 : sets.length);
  }

  /** Whether the last search left out forests that are too large to hold. */
  boolean wasPartial() {
    return partial;
  }

  private boolean grow(int firstSet) {
    int end = firstSet;
    while (end <= sets.length && isPromising(end)) {
      end++;
    }
    if (end > sets.length && forest.canServe(stock.left, effort) && visitor.getAsBoolean()) {
      return true;
    }
    for (int set = firstSet; set < Math.min(end, sets.length); set++) {
      long free = -1;
      for (long rest = sets[set]; rest != 0; rest &= rest - 1) {
        free &= forest.tops(Skeleton.first(rest));
      }
      long feeders = 0;
      do {
        if (add(set, feeders)) {
          return true;
        }
        feeders = (feeders - free) & free;
      } while (feeders != 0 && effort.spend(1));
    }
    return false;
  }

  private boolean add(int set, long feeders) {
    int added = skeleton.size;
    if (added == Skeleton.MOST) {
      partial = true;
      return false;
    }
    setOf[added] = set;
    level[added] = 0;
    for (long rest = feeders; rest != 0; rest &= rest - 1) {
      if (setOf[Skeleton.first(rest)] == set) {
        level[added] = Math.max(level[added], level[Skeleton.first(rest)] + 1);
      }
    }
    boolean sameSet = added > demand.trees && setOf[added - 1] == set;
    if (sameSet && level[added] < level[added - 1]) {
      return false;
    }
    boolean found = false;
    for (int choice = 0; choice < stock.uses.size() && !found && effort.spend(1); choice++) {
      Stock.Use use = stock.uses.get(choice);
      if (use.pins() >= Long.bitCount(feeders)
          && stock.has(use)
          && forest.add(use, sets[set], feeders)) {
        stock.take(use);
        found =
            (!sameSet
                    || level[added] > level[added - 1]
                    || forest.print[added] >= forest.print[added - 1])
                && grow(set);
        stock.putBack(use);
        forest.removeLast();
      }
    }
    return found;
  }

  /** Whether the stock could be enough if only this set and later ones get more components. */
  private boolean isPromising(int set) {
    for (int tree = 0; tree < demand.trees; tree++) {
      covered[tree] = 0;
      lasting[tree] = 0;
      for (long rest = forest.tops(tree); rest != 0; rest &= rest - 1) {
        int own = setOf[Skeleton.first(rest)];
        covered[tree] |= lastSubsetOfEarlier[own][tree] >= set ? Long.lowestOneBit(rest) : 0;
        lasting[tree] |= lastSubset[own][tree] < set ? Long.lowestOneBit(rest) : 0;
      }
    }
    forest.keepTops(lasting, effort);
    for (int tree = 0; tree < demand.trees; tree++) {
      if (!forest.weigh(tree, hoped[set][tree], covered[tree], lasting[tree], effort)) {
        return false;
      }
    }
    return !effort.isSpent() && recipes.canMeet(0, stock.left, forest.needs, effort);
  }
}
