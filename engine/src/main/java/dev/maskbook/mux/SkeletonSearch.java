package dev.maskbook.mux;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a bill of packages can be wired into a design. It grows every skeleton, tree by
 * tree and breadth first, cuts off those with too few pins, and hands the rest to the {@link
 * Coder}. Of skeletons that differ only in the order of feeders or the names of select lines, it
 * takes the first.
 */
final class SkeletonSearch {

  /**
   * The coder gets this fraction of the steps for one skeleton, so that a hard one hides no easy
   * one.
   */
  private static final int CODER_SHARE = 8;

  /**
   * Most skeletons fail by counting, so the first trees are coded only once the later ones have
   * taken this many steps.
   */
  private static final int PATIENCE = 4_000;

  private static final int PARTIAL_STEPS = 100_000;

  private static final int MOST_DEAD_ENDS = 1 << 20;

  /** A way to use a part. */
  private record Use(int part, int lines, int pins, double delayNs) {}

  private final Demand demand;
  private final Counting counting;
  private final Skeleton skeleton;
  private final Coder coder;
  private final boolean treesOnly;
  private final Verdicts verdicts;
  private final Sharing sharing;
  private final boolean linesAlike;
  private final int[] filled;
  private final int[] starts;

  /**
   * By component: the lines read from its tree's root to it, when its data is due, and what one pin
   * could add.
   */
  private final int[] path = new int[Skeleton.MOST];

  private final double[] dueNs = new double[Skeleton.MOST];
  private final int[] growth = new int[Skeleton.MOST];
  private final int[] parent = new int[Skeleton.MOST];

  private final Map<Long, Integer> surpluses = new HashMap<>();
  private final Set<Long> deadEnds = new HashSet<>();

  private final int[][] inUse;
  private int[] packagesLeft = {};
  private int[] stock = {};
  private Use[] uses = {};

  /** By tree, the step at which it was finished; −1 once the coder has seen it. */
  private final long[] finishedAt;

  /** The tree at which the coder refuted the skeleton, and to which the search returns; or −1. */
  private int refuted = -1;

  private boolean unlimited;
  private boolean undecided;
  private long coderSteps;
  private Effort effort;
  private @Nullable Network found;

  SkeletonSearch(Demand demand, Counting counting, Scope scope, Effort effort) {
    this.demand = demand;
    this.counting = counting;
    this.effort = effort;
    skeleton = new Skeleton(demand, scope);
    coder = new Coder(skeleton, effort);
    treesOnly = scope == Scope.TREES;
    linesAlike = demand.parts.stream().allMatch(part -> Integer.bitCount(part.inputs()) == 1);
    filled = IntStream.range(0, demand.trees).map(demand::filled).toArray();
    verdicts = new Verdicts(skeleton, coder, linesAlike);
    sharing = new Sharing(skeleton, counting);
    starts = new int[demand.trees];
    finishedAt = new long[demand.trees];
    inUse = new int[demand.parts.size()][1 << demand.problem.bits()];
  }

  /** Looks for a design with exactly these packages, by part. */
  Answer search(List<Integer> bill, Effort steps) {
    unlimited = false;
    return run(bill.stream().mapToInt(count -> count).toArray(), steps);
  }

  /** Looks for a design that is on time, with any packages. Sharing cannot help with that. */
  Answer searchUnlimited(Effort steps) {
    unlimited = true;
    return run(demand.parts.stream().mapToInt(part -> Skeleton.MOST + 1).toArray(), steps);
  }

  private Answer run(int[] bill, Effort steps) {
    effort = steps;
    coderSteps = steps.left() / CODER_SHARE;
    packagesLeft = bill.clone();
    stock =
        IntStream.range(0, bill.length)
            .map(part -> bill[part] * demand.parts.get(part).perPackage())
            .toArray();
    found = null;
    undecided = false;
    surpluses.clear();
    if (treesOnly
        && !unlimited
        && counting.surplus(0, stock, sharing.ownLeaves[0], surpluses, effort) < 0) {
      return Answer.IMPOSSIBLE;
    }
    List<Use> ways = new ArrayList<>();
    for (int width = demand.problem.bits(); width >= 1; width--) {
      for (int number = 0; number < bill.length; number++) {
        Part part = demand.parts.get(number);
        for (int lines = 1;
            lines < inUse[number].length && bill[number] > 0 && width <= part.selects();
            lines++) {
          if (Integer.bitCount(lines) == width) {
            ways.add(new Use(number, lines, part.pins(width), part.delayNs()));
          }
        }
      }
    }
    uses = ways.toArray(Use[]::new);
    plant(0);
    return found != null
        ? Answer.FOUND
        : undecided || effort.isSpent() ? Answer.UNDECIDED : Answer.IMPOSSIBLE;
  }

  Network found() {
    return requireNonNull(found);
  }

  private boolean isOver() {
    return found != null || refuted >= 0 || effort.isSpent();
  }

  /**
   * Goes on with a tree. If it and the later ones fail through no fault of the earlier ones, they
   * will fail after any others that leave the same packages and offer the same to share.
   */
  private void plant(int tree) {
    starts[tree] = skeleton.size;
    long state = sharing.weigh(tree, packagesLeft, unlimited, effort);
    int blamedBefore = skeleton.blamed;
    skeleton.blamed = tree;
    if (!treesOnly
        || (!deadEnds.contains(state)
            && (unlimited
                || counting.surplus(tree, stock, sharing.ownLeaves[tree], surpluses, effort)
                    >= 0))) {
      root(tree, demand.inputs[tree].length - sharing.ownLeaves[tree][tree]);
      if (treesOnly && skeleton.blamed == tree && !isOver() && deadEnds.size() < MOST_DEAD_ENDS) {
        deadEnds.add(state);
      }
    }
    skeleton.blamed = Math.min(skeleton.blamed, blamedBefore);
  }

  private void root(int tree, int hope) {
    int start = starts[tree];
    for (int choice = 0; choice < uses.length && !isOver(); choice++) {
      if (demand.deadlinesNs[tree] - uses[choice].delayNs() >= demand.latestNs(tree)
          && add(tree, uses[choice], -1)) {
        skeleton.roots[tree] = start;
        grow(tree, start, 0, uses[choice].pins(), hope);
        remove();
      }
    }
    for (int old = 0; old < start && !isOver(); old++) {
      if (sharing.gains[tree][old] + 1 >= demand.inputs[tree].length) {
        skeleton.roots[tree] = old;
        finish(tree);
      }
    }
  }

  /**
   * Gives a component more feeders, from a choice on, and then goes on to the next component.
   *
   * @param leaves the tree's leaves so far
   * @param hope the most that further sharing can add to them
   */
  private void grow(int tree, int component, int from, int leaves, int hope) {
    if (component == skeleton.size) {
      if (!treesOnly || leaves >= demand.inputs[tree].length) {
        finish(tree);
      }
      return;
    }
    if (!effort.spend(2)
        || !isPromising(tree, component, demand.inputs[tree].length - leaves, hope)) {
      return;
    }
    grow(tree, component + 1, 0, leaves, hope);
    long feeders = skeleton.feeders[component];
    if (Long.bitCount(feeders) == skeleton.pins[component] || followsBareTwin(component)) {
      return;
    }
    for (int choice = from; choice < uses.length && !isOver(); choice++) {
      Use use = uses[choice];
      if (canFeed(use.lines(), component) && add(tree, use, component)) {
        skeleton.feeders[component] = feeders | 1L << (skeleton.size - 1);
        grow(tree, component, choice, leaves + use.pins() - 1, hope);
        skeleton.feeders[component] = feeders;
        remove();
      }
    }
    int olds = treesOnly ? starts[tree] : skeleton.size;
    for (int old = Math.max(0, from - uses.length); old < olds && !isOver(); old++) {
      if (sharing.gains[tree][old] > 0 && canShare(tree, old, component)) {
        skeleton.feeders[component] = feeders | 1L << old;
        effort.spend(skeleton.size);
        if (skeleton.settle(tree + 1, tree)) {
          int gain = Math.min(hope, sharing.gains[tree][old]);
          grow(tree, component, uses.length + old + 1, leaves + gain, hope - gain);
        }
        skeleton.feeders[component] = feeders;
      }
    }
  }

  /** Of two equal feeders, the second has feeders only if the first has. */
  private boolean followsBareTwin(int component) {
    int twin = component - 1;
    return treesOnly
        && parent[component] >= 0
        && parent[twin] == parent[component]
        && skeleton.feeders[twin] == 0
        && skeleton.part[twin] == skeleton.part[component]
        && skeleton.lines[twin] == skeleton.lines[component];
  }

  private boolean canFeed(int lines, int component) {

    return treesOnly ? (lines & path[component]) == 0 : (lines & ~path[component]) != 0;
  }

  private boolean canShare(int tree, int old, int component) {
    long cone = skeleton.cone(old);
    long barred = treesOnly ? skeleton.cone(skeleton.roots[tree]) : 1L << component;
    if ((cone & barred) != 0 || (skeleton.feeders[component] >> old & 1) != 0) {
      return false;
    }
    for (long rest = cone; rest != 0; rest &= rest - 1) {
      if (!canFeed(skeleton.lines[Skeleton.first(rest)], component)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether the open components and the stock can still make up for the leaves that a tree lacks.
   */
  private boolean isPromising(int tree, int component, int lacking, int hope) {
    if (!treesOnly) {
      return true;
    }
    int possible = 0;
    int leastLeaves = 0;
    for (int other = starts[tree]; other < skeleton.size; other++) {
      int feeders = Long.bitCount(skeleton.feeders[other]);
      possible += other < component ? 0 : (skeleton.pins[other] - feeders) * growth[other];
      leastLeaves += Math.max(0, 2 - feeders);
    }
    return possible >= lacking
        && leastLeaves <= filled[tree]
        && (unlimited
            || counting.surplus(tree + 1, stock, sharing.ownLeaves[tree], surpluses, effort)
                >= Math.max(0, lacking - hope));
  }

  private void finish(int tree) {
    boolean last = tree + 1 == demand.trees;
    if (!effort.spend(skeleton.size)
        || (last && !unlimited && Arrays.stream(packagesLeft).anyMatch(count -> count > 0))
        || !skeleton.settle(tree + 1, tree + 1)) {
      return;
    }
    finishedAt[tree] = effort.spent();
    for (int earlier = 0; earlier <= tree; earlier++) {
      if (finishedAt[earlier] >= 0
          && (last || effort.spent() - finishedAt[earlier] > PATIENCE)
          && isRefuted(earlier)) {
        refuted = earlier < tree ? earlier : -1;
        return;
      }
    }
    if (!last) {
      plant(tree + 1);
      refuted = refuted == tree ? -1 : refuted;
    }
  }

  /**
   * Codes the trees up to this one. If those are all, that settles the skeleton or leaves it
   * undecided.
   */
  private boolean isRefuted(int tree) {
    boolean last = tree + 1 == demand.trees;
    finishedAt[tree] = -1;
    skeleton.settle(tree + 1, 0);
    if (verdicts.refute(tree, Math.min(coderSteps, PARTIAL_STEPS), effort)) {
      return true;
    }
    Answer answer =
        last ? verdicts.answer((1L << demand.trees) - 1, coderSteps, effort) : Answer.UNDECIDED;
    undecided |= last && answer == Answer.UNDECIDED;
    skeleton.blamed =
        !last ? skeleton.blamed : answer == Answer.UNDECIDED ? -1 : Math.min(skeleton.blamed, 0);
    if (last && answer == Answer.FOUND) {
      found = coder.network();
    }
    return answer == Answer.IMPOSSIBLE;
  }

  /** Adds a component, if a package has room for it and it can be on time. */
  private boolean add(int tree, Use use, int fed) {
    int part = use.part();
    boolean opens = inUse[part][use.lines()] % demand.parts.get(part).perPackage() == 0;
    double due = (fed < 0 ? demand.deadlinesNs[tree] : dueNs[fed]) - use.delayNs();
    double slackNs = due - (treesOnly ? demand.earliestNs(tree) : 0);
    if ((opens && packagesLeft[part] == 0)
        || slackNs < 0
        || !takesLowestLines(use.lines())
        || (!treesOnly && skeleton.size >= Arrays.stream(filled).sum() - 1)) {
      return false;
    }
    if (skeleton.size == Skeleton.MOST) {
      undecided = true;
      skeleton.blamed = -1;
      return false;
    }
    int added = skeleton.size++;
    skeleton.part[added] = part;
    skeleton.lines[added] = use.lines();
    skeleton.pins[added] = use.pins();
    skeleton.feeders[added] = 0;
    parent[added] = fed;
    path[added] = use.lines() | (fed < 0 ? 0 : path[fed]);
    dueNs[added] = due;
    int linesLeft = demand.problem.bits() - Integer.bitCount(path[added]);
    growth[added] = counting.mostLeaves(linesLeft, slackNs) - 1;
    packagesLeft[part] -= opens ? 1 : 0;
    inUse[part][use.lines()]++;
    stock[part]--;
    return true;
  }

  private void remove() {
    int removed = --skeleton.size;
    int part = skeleton.part[removed];
    stock[part]++;
    if (--inUse[part][skeleton.lines[removed]] % demand.parts.get(part).perPackage() == 0) {
      packagesLeft[part]++;
    }
  }

  /**
   * Among lines that no component tells apart yet, a new one must take the lowest. Such lines are
   * therefore always neighbours.
   */
  private boolean takesLowestLines(int lines) {
    int toldApart = 0;
    for (int component = 0; component < skeleton.size; component++) {
      toldApart |= skeleton.lines[component] ^ skeleton.lines[component] >> 1;
    }
    return !linesAlike || (lines >> 1 & ~lines & ~toldApart) == 0;
  }
}
