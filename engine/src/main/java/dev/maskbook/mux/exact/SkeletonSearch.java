package dev.maskbook.mux.exact;

import static java.util.Objects.requireNonNull;

import dev.maskbook.mux.Scope;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.search.Demand;
import dev.maskbook.mux.search.StepBudget;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Decides whether a bill of packages can be wired into a design. Around each {@link Forest} it
 * grows every skeleton, tree by tree and breadth first, cuts off those with too few pins, and hands
 * the rest to {@link SelectLineSearch}. Of skeletons that differ only in the order of feeders, it
 * takes the first. For {@link Scope#NETWORKS} the forest is empty, and any component may feed any
 * other.
 */
final class SkeletonSearch {
  /**
   * Most skeletons fail by counting, so the first trees get their lines only once the later ones
   * have taken this many steps.
   */
  private static final int PATIENCE = 20_000;

  /** The coder gets this fraction of the steps for one lining, so a hard one hides no easy one. */
  private static final int CODER_SHARE = 8;

  private static final int MOST_KEPT = 1 << 19;

  /** The fingerprints of bills with forests around which they cannot be wired. */
  private final Set<Long> barren = new HashSet<>();

  private final Demand demand;

  private final LeastPartSets recipes;
  private final ForestSearch forests;
  private final Forest forest;
  private final Skeleton skeleton;
  private final SubsetPruning verdicts;
  private final boolean treesOnly;
  private final int[] filled;
  private final int mostComponents;

  /**
   * By component: the least lines read from its tree's root to it, when its data is due, and what
   * one pin could add.
   */
  private final int[] depth = new int[Skeleton.MOST];

  private final double[] dueNs = new double[Skeleton.MOST];
  private final int[] growth = new int[Skeleton.MOST];

  /** By component of the forest, its copy in the skeleton; or −1. */
  private final int[] copies = new int[Skeleton.MOST];

  /** By tree, the step at which it was finished; −1 once it has had lines. */
  private final long[] finishedAt;

  /** The tree up to which the skeleton has no lining, and to which the search returns; or −1. */
  private int refuted = -1;

  private boolean counted;
  private boolean unlimited;
  private boolean tooLarge;
  private boolean undecided;
  private Stock stock;
  private StepBudget effort;
  private SelectLineSearch linings;

  SkeletonSearch(Demand demand, CountingBounds counting, Scope scope, StepBudget effort) {
    this.demand = demand;

    this.effort = effort;
    recipes = new LeastPartSets(demand, counting);
    forests = new ForestSearch(demand, recipes, effort);
    forest = forests.forest;
    skeleton = new Skeleton(demand, scope);
    verdicts = new SubsetPruning(skeleton, effort);
    treesOnly = scope == Scope.TREES;
    filled = IntStream.range(0, demand.trees).map(demand::filled).toArray();
    mostComponents = demand.filled() - 1;
    finishedAt = new long[demand.trees];
    stock = new Stock(demand, new int[0]);
    linings = new SelectLineSearch(skeleton, verdicts, new int[0], false, 0, effort);
    Arrays.fill(copies, -1);
  }

  /** Looks for a design with exactly these packages, by part. */
  Feasibility search(int[] bill, StepBudget steps) {
    return search(bill, Long.MAX_VALUE, steps);
  }

  /** The same, with at most so many steps for one forest, so that a hard one hides no easy one. */
  Feasibility search(int[] bill, long forestSteps, StepBudget steps) {
    unlimited = false;
    return run(bill, true, forestSteps, steps);
  }

  /** Looks for a design with exactly these packages, in which the trees share nothing. */
  Feasibility searchUnshared(int[] bill, StepBudget steps) {
    unlimited = false;
    return run(bill, false, Long.MAX_VALUE, steps);
  }

  /** Looks for a design that is on time, with any packages. Sharing cannot help with that. */
  Feasibility searchUnlimited(StepBudget steps) {
    unlimited = true;
    return run(
        demand.parts.stream().mapToInt(part -> Skeleton.MOST + 1).toArray(),
        false,
        Long.MAX_VALUE,
        steps);
  }

  MuxNetwork found() {
    return requireNonNull(linings.found());
  }

  private Feasibility run(int[] bill, boolean sharing, long forestSteps, StepBudget steps) {
    counted = treesOnly && !unlimited;
    undecided = false;
    stock = new Stock(demand, bill);
    recipes.restrictTo(stock);
    long coderSteps = steps.left() / CODER_SHARE;
    BooleanSupplier wires = () -> wire(bill, coderSteps, steps.share(forestSteps));
    if (counted ? forests.any(stock, sharing, steps, wires) : wires.getAsBoolean()) {
      return Feasibility.FOUND;
    }
    return undecided || (counted && forests.wasPartial()) || steps.isSpent()
        ? Feasibility.UNDECIDED
        : Feasibility.IMPOSSIBLE;
  }

  /** Looks for a design around the present forest, unless that is known to have none. */
  private boolean wire(int[] bill, long coderSteps, StepBudget steps) {
    long key = Arrays.stream(bill).asLongStream().reduce(forest.fingerprint(), Fingerprint::mix);
    if (barren.contains(key)) {
      return false;
    }
    effort = steps;
    tooLarge = false;
    linings = new SelectLineSearch(skeleton, verdicts, bill, unlimited, coderSteps, effort);
    plant(0);
    if (linings.found() != null) {
      return true;
    }
    if (tooLarge || linings.isUndecided() || effort.isSpent()) {
      undecided = true;
    } else if (counted && barren.size() < MOST_KEPT) {
      barren.add(key);
    }
    return false;
  }

  private boolean isOver() {
    return linings.found() != null || refuted >= 0 || effort.isSpent();
  }

  private int leastLeaves(int tree) {
    return counted ? forest.leastLeaves[tree] : treesOnly ? demand.inputs[tree].length : 0;
  }

  private void plant(int tree) {
    int start = skeleton.size;
    skeleton.starts[tree] = start;
    if (leastLeaves(tree) == 1 && hasRoomFor(Skeleton.first(forest.tops(tree)))) {
      skeleton.roots[tree] = copy(Skeleton.first(forest.tops(tree)), -1);
      finish(tree, 1);
      truncate(start);
    }
    for (int choice = 0; choice < stock.uses.size() && !isOver(); choice++) {
      Stock.Use use = stock.uses.get(choice);
      if (demand.deadlinesNs[tree] - use.delayNs() >= demand.latestNs(tree) && add(tree, use, -1)) {
        skeleton.roots[tree] = start;
        grow(tree, start, 0, use.pins(), forest.tops(tree));
        remove(use);
      }
    }
    for (int old = 0; old < start && !treesOnly && !isOver(); old++) {
      skeleton.roots[tree] = old;
      finish(tree, 1);
    }
  }

  /**
   * Gives a component more feeders, from a choice on, and then goes on to the next component.
   *
   * @param leaves those of the tree's own components so far
   * @param tops those of the forest that the tree has yet to take
   */
  private void grow(int tree, int component, int from, int leaves, long tops) {
    if (component == skeleton.size) {
      if (leaves >= leastLeaves(tree) && tops == 0) {
        finish(tree, leaves);
      }
      return;
    }
    if (skeleton.isCopy(component)) {
      grow(tree, component + 1, 0, leaves, tops);
      return;
    }
    if (!effort.spend(2) || (treesOnly && !isPromising(tree, component, leaves, tops))) {
      return;
    }
    grow(tree, component + 1, 0, leaves, tops);
    long feeders = skeleton.feeders[component];
    if (Long.bitCount(feeders) == skeleton.pins[component] || hasTwinsFeeders(component)) {
      return;
    }
    int uses = stock.uses.size();
    for (int choice = from; choice < uses && !isOver(); choice++) {
      Stock.Use use = stock.uses.get(choice);
      if (add(tree, use, component)) {
        skeleton.feeders[component] = feeders | 1L << (skeleton.size - 1);
        grow(tree, component, choice, leaves + use.pins() - 1, tops);
        remove(use);
      }
    }
    int size = skeleton.size;
    long others = (treesOnly ? tops : (1L << size) - 1) & -1L << Math.max(0, from - uses);
    for (long rest = others; rest != 0 && !isOver(); rest &= rest - 1) {
      int other = Skeleton.first(rest);
      skeleton.feeders[component] = feeders;
      if (treesOnly ? canTake(other, component) : canFeed(other, component)) {
        skeleton.feeders[component] = feeders | 1L << (treesOnly ? copy(other, component) : other);
        grow(tree, component, uses + other + 1, leaves, tops & ~(1L << other));
        truncate(size);
      }
    }
    skeleton.feeders[component] = feeders;
  }

  /** Of two equal feeders, the second has no more feeders than the first. */
  private boolean hasTwinsFeeders(int component) {
    return skeleton.followsTwin(component)
        && Long.bitCount(skeleton.feeders[component])
            == Long.bitCount(skeleton.feeders[component - 1]);
  }

  private boolean canTake(int top, int component) {
    return fits(top, component)
        && !(forest.followsTwin(top) && copies[top - 1] < 0)
        && hasRoomFor(top);
  }

  private boolean fits(int top, int component) {
    return depth[component] + forest.height[top] <= demand.problem.bits()
        && forest.readyNs[top] <= dueNs[component];
  }

  private boolean canFeed(int old, int component) {
    return (skeleton.cone(old) >> component & 1) == 0
        && (skeleton.feeders[component] >> old & 1) == 0
        && depth[component] < demand.problem.bits();
  }

  /** Whether the open components and the stock can still give a tree its leaves and its tops. */
  private boolean isPromising(int tree, int component, int leaves, long tops) {
    int lacking = leastLeaves(tree) - leaves;
    int possible = 0;
    int wired = 0;
    long homeless = tops;
    for (int other = skeleton.starts[tree]; other < skeleton.size; other++) {
      if (!skeleton.isCopy(other)) {
        int feeders = Long.bitCount(skeleton.feeders[other]);
        wired += Math.max(0, 2 - feeders);
        if (other >= component && feeders < skeleton.pins[other]) {
          possible += (skeleton.pins[other] - feeders) * growth[other];
          for (long rest = homeless; rest != 0; rest &= rest - 1) {
            homeless &= fits(Skeleton.first(rest), other) ? ~Long.lowestOneBit(rest) : -1;
          }
        }
      }
    }
    return possible >= lacking
        && homeless == 0
        && wired <= filled[tree] - Long.bitCount(forest.tops(tree)) * 2 + Long.bitCount(tops)
        && (unlimited
            || recipes.surplus(tree + 1, stock.left, forest.needs, effort) >= Math.max(0, lacking));
  }

  private void finish(int tree, int leaves) {
    boolean last = tree + 1 == demand.trees;
    if (!effort.spend(skeleton.size)
        || (last && !unlimited && stock.leavesPackageEmpty())
        || !skeleton.settle(tree + 1, tree + 1)) {
      return;
    }
    forest.setLeaves(tree, leaves);
    if (counted && !forest.canServe(tree + 1, stock.left, effort)) {
      return;
    }

    skeleton.starts[tree + 1] = skeleton.size;
    linings.reshape(tree);
    finishedAt[tree] = effort.spent();
    for (int earlier = last ? tree : 0; earlier <= tree; earlier++) {
      if (last || (finishedAt[earlier] >= 0 && effort.spent() - finishedAt[earlier] > PATIENCE)) {
        finishedAt[earlier] = -1;
        int lined = linings.explore(earlier);
        if (lined <= earlier) {
          refuted = lined < tree ? lined : -1;
          return;
        }
      }
    }
    if (!last) {
      plant(tree + 1);
      refuted = refuted == tree ? -1 : refuted;
    }
  }

  /** Adds a component, if a package has room for it and it can be on time. */
  private boolean add(int tree, Stock.Use use, int fed) {
    int above = fed < 0 ? 0 : depth[fed];
    int read = treesOnly ? above + use.width() : Math.max(above + 1, use.width());
    double due = (fed < 0 ? demand.deadlinesNs[tree] : dueNs[fed]) - use.delayNs();
    double slackNs = due - (treesOnly ? demand.earliestNs(tree) : 0);
    if (slackNs < 0
        || read > demand.problem.bits()
        || !stock.has(use)
        || (!treesOnly && skeleton.size >= mostComponents)
        || !hasRoom(1)) {
      return false;
    }
    int added = skeleton.add(use, fed);
    stock.take(use);
    depth[added] = read;
    dueNs[added] = due;
    growth[added] = recipes.reach().mostLeaves(demand.problem.bits() - read, slackNs) - 1;
    return true;
  }

  private void remove(Stock.Use use) {
    skeleton.size--;
    stock.putBack(use);
  }

  private boolean hasRoomFor(int top) {
    return copies[top] >= 0 || hasRoom(Long.bitCount(forest.skeleton.cone(top)));
  }

  private boolean hasRoom(int components) {
    tooLarge |= skeleton.size + components > Skeleton.MOST;
    return skeleton.size + components <= Skeleton.MOST;
  }

  /** The copy of a component of the forest, which is made with its feeders when first needed. */
  private int copy(int original, int fed) {
    if (copies[original] < 0) {
      int added = skeleton.addCopy(forest.skeleton, original, fed);
      copies[original] = added;
      for (long rest = forest.skeleton.feeders[original]; rest != 0; rest &= rest - 1) {
        int feeder = copy(Skeleton.first(rest), added);
        skeleton.feeders[added] |= 1L << feeder;
      }
    }
    return copies[original];
  }

  /** Drops the copies that were made since the skeleton had this size. */
  private void truncate(int size) {
    while (skeleton.size > size) {
      copies[skeleton.original[--skeleton.size]] = -1;
    }
  }
}
