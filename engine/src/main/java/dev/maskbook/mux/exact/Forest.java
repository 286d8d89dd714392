package dev.maskbook.mux.exact;

import dev.maskbook.mux.Scope;
import dev.maskbook.mux.search.Demand;
import dev.maskbook.mux.search.StepBudget;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * The components that several trees share, chosen before any tree is grown. A tree enters the
 * forest at its tops, and the rest of it is its own. In a design with nothing to spare, a tree has
 * two or more inputs behind each top.
 *
 * <p>The forest is held as a skeleton whose first components stand for the trees, and have their
 * tops as feeders.
 */
final class Forest {
  /** An outline whose ties take more steps to refute is let through. */
  private static final int TIE_STEPS = 20_000;

  private static final int MOST_KEPT = 1 << 19;
  final Skeleton skeleton;

  /** By component: the trees that share it, the lines of its longest path, and its structure. */
  final long[] sharers = new long[Skeleton.MOST];

  final int[] height = new int[Skeleton.MOST];
  final long[] print = new long[Skeleton.MOST];

  /** By component, the soonest that it can be ready. */
  final double[] readyNs = new double[Skeleton.MOST];

  /** By tree, the least leaves of its own components, and what they need. */
  final int[] leastLeaves;

  final LeastPartSets.Need[] needs;

  /** By component, the pins for inputs on it and below it. */
  private final int[] inputPins = new int[Skeleton.MOST];

  /**
   * By component, the trees that enter the forest there for good, and what each sharer can pass.
   */
  private final long[] entrants = new long[Skeleton.MOST];

  private final int[][] mostInputs = new int[Skeleton.MOST][];
  final RowConflicts conflicts;
  private final Demand demand;
  private final LeastPartSets recipes;

  /**
   * The forest with neighbours of the same sharers merged. Each tree's root has no delay, and a pin
   * for each leaf of the tree's own components.
   */
  private final Skeleton outline;

  private final SharedPins ties;

  /** By fingerprint of the outline, whether it may have a pin for every cell. */
  private final Map<Long, Boolean> verdicts = new HashMap<>();

  /** By tree and component, the inputs that all its sharers have. */
  private final long[][] common;

  Forest(Demand demand, LeastPartSets recipes, StepBudget effort) {
    this.demand = demand;
    this.recipes = recipes;
    skeleton = new Skeleton(demand, Scope.TREES);
    skeleton.size = demand.trees;
    outline = new Skeleton(demand, Scope.TREES);
    Arrays.setAll(outline.roots, tree -> tree);
    Arrays.fill(outline.original, -1);
    ties = new SharedPins(outline, effort);
    conflicts = new RowConflicts(skeleton);
    leastLeaves = new int[demand.trees];
    needs = new LeastPartSets.Need[demand.trees];
    common = new long[demand.trees][Skeleton.MOST];
  }

  long tops(int tree) {
    return skeleton.feeders[tree];
  }

  /** Sixty-four bits of the forest, in the order in which it was grown. */
  long fingerprint() {
    long whole = 0;
    for (int component = demand.trees; component < skeleton.size; component++) {
      whole = Fingerprint.mix(whole + print[component], skeleton.feeders[component]);
    }
    return whole;
  }

  /** Whether a component and the one before it are equal, and tops of all that share them. */
  boolean followsTwin(int component) {
    boolean twins = component > demand.trees && print[component] == print[component - 1];
    for (long rest = sharers[component]; rest != 0 && twins; rest &= rest - 1) {
      twins = (tops(Skeleton.first(rest)) >> (component - 1) & 3) == 3;
    }
    return twins && skeleton.feeders[component] == 0;
  }

  /** Adds a component above some tops, if it can be on time and has select lines enough. */
  boolean add(Stock.Use use, long trees, long feeders) {
    int added = skeleton.size;
    double dueNs = Double.POSITIVE_INFINITY;
    for (long rest = trees; rest != 0; rest &= rest - 1) {
      int tree = Skeleton.first(rest);
      common[tree][added] = skeleton.commonTo(tree, trees);
      dueNs = Math.min(dueNs, demand.deadlinesNs[tree]);
    }
    int first = Skeleton.first(trees);
    long later = common[first][added] & ~Long.highestOneBit(common[first][added]);
    double dataNs = feeders == 0 ? arrivalNs(first, Long.highestOneBit(later)) : 0;
    int lines = 0;
    long below = 0;
    inputPins[added] = use.pins();
    entrants[added] = -1;
    for (long rest = feeders; rest != 0; rest &= rest - 1) {
      dataNs = Math.max(dataNs, readyNs[Skeleton.first(rest)]);
      lines = Math.max(lines, height[Skeleton.first(rest)]);
      below += print[Skeleton.first(rest)];
      inputPins[added] += inputPins[Skeleton.first(rest)] - 1;
    }
    readyNs[added] = dataNs + use.delayNs();
    height[added] = lines + use.width();
    if (readyNs[added] > dueNs || height[added] > demand.problem.bits()) {
      return false;
    }
    sharers[added] = trees;
    print[added] =
        Fingerprint.mix(Fingerprint.mix(Fingerprint.mix(use.part(), use.width()), trees), below);
    skeleton.add(use, -1);
    skeleton.feeders[added] = feeders;
    toggle(added);
    return true;
  }

  void removeLast() {
    toggle(--skeleton.size);
  }

  private void toggle(int component) {
    for (long rest = sharers[component]; rest != 0; rest &= rest - 1) {
      skeleton.feeders[Skeleton.first(rest)] ^= skeleton.feeders[component] | 1L << component;
    }
  }

  /** Notes, by tree, the tops that no component still to come will take. */
  void keepTops(long[] lasting, StepBudget effort) {
    for (int component = demand.trees; component < skeleton.size; component++) {
      long trees = 0;
      for (int tree = 0; tree < demand.trees; tree++) {
        trees |= (lasting[tree] >> component & 1) << tree;
      }
      if (trees != entrants[component]) {
        entrants[component] = trees;
        mostInputs[component] =
            conflicts.mostInputs(sharers[component], trees, inputPins[component], effort);
      }
    }
  }

  /**
   * Sets a tree's need, and says whether it has inputs enough for its tops. Components that are
   * still to come count as its own, unless an earlier tree shares them.
   *
   * @param hoped the inputs that such components of earlier trees could take
   * @param covered the tops that they could take
   * @param lasting the tops that no component at all will take
   */
  boolean weigh(int tree, long hoped, long covered, long lasting, StepBudget effort) {
    long inputs = skeleton.inputsOf(tree);
    long sharable = 0;
    long entering = 0;
    int pins = 0;
    int pinsBesides = 0;
    for (int component = demand.trees; component < skeleton.size; component++) {
      if ((sharers[component] >> tree & 1) != 0) {
        long taken = common[tree][component];
        int spare = skeleton.pins[component] - Long.bitCount(skeleton.feeders[component]);
        sharable |= taken;
        entering |= (lasting >> component & 1) != 0 ? taken : 0;
        pins += Math.min(spare, Long.bitCount(taken));
        pinsBesides += Math.min(spare, Long.bitCount(taken & ~hoped));
      }
    }
    if (2 * Long.bitCount(lasting) > Long.bitCount(entering)) {
      return false;
    }
    int passed = 0;
    for (long rest = tops(tree); rest != 0; rest &= rest - 1) {
      int most = mostInputs[Skeleton.first(rest)][tree];
      if (most < 2 * (lasting >> Skeleton.first(rest) & 1)) {
        return false;
      }
      passed += most;
    }
    pins = Math.min(pins, passed);
    pinsBesides = Math.min(pinsBesides, passed);
    long kept = tops(tree) & ~covered;
    int leaves =
        Long.bitCount(inputs) - Math.min(pins, Long.bitCount(sharable)) + Long.bitCount(tops(tree));
    if (hoped != 0) {
      int routed = Math.min(pinsBesides, Long.bitCount(sharable & ~hoped));
      leaves = Math.min(leaves, Long.bitCount(inputs & ~hoped) - routed + Long.bitCount(kept) + 1);
    }
    leastLeaves[tree] = leaves;
    // Whatever takes the latest of the hoped inputs is a leaf, and no earlier than that input.
    long latest = Long.lowestOneBit(hoped & ~sharable);
    long direct = (inputs & ~sharable & ~hoped) | latest;
    needs[tree] = need(tree, leaves, kept, direct, hoped == 0, effort);
    return true;
  }

  /** The need of so many leaves, among which are some tops and inputs. */
  private LeastPartSets.Need need(
      int tree, int leaves, long someTops, long inputs, boolean restAreInputs, StepBudget effort) {
    double[] arrivalsNs = new double[leaves];
    int count = 0;
    for (long rest = someTops; rest != 0; rest &= rest - 1) {
      arrivalsNs[count++] = readyNs[Skeleton.first(rest)];
    }
    for (long rest = inputs; rest != 0; rest &= rest - 1) {
      arrivalsNs[count++] = arrivalNs(tree, rest);
    }
    long others = skeleton.inputsOf(tree) & ~inputs;
    while (count < leaves) {
      long earliest = Long.highestOneBit(others);
      arrivalsNs[count++] = arrivalNs(tree, earliest);
      others &= restAreInputs ? ~earliest : -1;
    }
    return recipes.need(tree, arrivalsNs, effort);
  }

  /** When the latest of some of a tree's inputs arrives. */
  private double arrivalNs(int tree, long inputs) {
    return demand.problem.arrivalNs(demand.inputs[tree][Skeleton.first(inputs)]);
  }

  /** Whether a stock can serve the forest as it stands, which is weighed without any hopes. */
  boolean canServe(int[] stock, StepBudget effort) {
    int[] merged = new int[skeleton.size];
    outline.size = demand.trees;
    for (int tree = 0; tree < demand.trees; tree++) {
      outline.feeders[tree] = 0;
      merge(tree, tree, merged);
    }
    return canServe(0, stock, effort);
  }

  private void merge(int component, int into, int[] merged) {
    for (long rest = skeleton.feeders[component]; rest != 0; rest &= rest - 1) {
      int feeder = Skeleton.first(rest);
      if (sharers[feeder] == sharers[component]) {
        outline.pins[into] += skeleton.pins[feeder] - 1;
        merge(feeder, into, merged);
      } else {
        if (merged[feeder] == 0) {
          merged[feeder] = outline.addCopy(skeleton, feeder, into);
          merge(feeder, merged[feeder], merged);
        }
        outline.feeders[into] |= 1L << merged[feeder];
      }
    }
  }

  /** Notes the leaves that a tree's own components have. */
  void setLeaves(int tree, int leaves) {
    outline.pins[tree] = Math.min(leaves, mostLeaves(tree));
  }

  private int mostLeaves(int tree) {
    return demand.inputs[tree].length - Long.bitCount(tops(tree));
  }

  /**
   * Whether a stock can give the trees from this one on so many leaves that, under some ties, every
   * cell has a pin. The forest is complete and weighed, and the earlier trees' leaves are set.
   */
  boolean canServe(int tree, int[] stock, StepBudget effort) {
    return skeleton.size == demand.trees || canServe(tree, tree, stock, effort);
  }

  private boolean canServe(int first, int tree, int[] stock, StepBudget effort) {
    if (hasPins(tree, later -> leastLeaves[later], effort)) {
      return true;
    }
    if (tree == demand.trees || !hasPins(tree, this::mostLeaves, effort)) {
      return false;
    }
    long own = skeleton.inputsOf(tree);
    for (long rest = skeleton.cone(tree) & ~(1L << tree); rest != 0; rest &= rest - 1) {
      own &= ~common[tree][Skeleton.first(rest)];
    }
    LeastPartSets.Need least = needs[tree];
    boolean can = false;
    for (int leaves = leastLeaves[tree]; leaves <= mostLeaves(tree) && !can; leaves++) {
      needs[tree] = need(tree, leaves, tops(tree), own, true, effort);
      if (!recipes.canMeet(first, stock, needs, effort) || effort.isSpent()) {
        break;
      }
      setLeaves(tree, leaves);
      can = canServe(first, tree + 1, stock, effort);
    }
    needs[tree] = least;
    return can;
  }

  private boolean hasPins(int first, IntUnaryOperator leaves, StepBudget effort) {
    for (int tree = first; tree < demand.trees; tree++) {
      setLeaves(tree, leaves.applyAsInt(tree));
    }
    effort.spend(outline.size);
    if (!outline.settle(demand.trees, demand.trees)) {
      return false;
    }
    long trees = (1L << demand.trees) - 1;
    long key = Fingerprint.withoutLines(outline, trees);
    Boolean enough = verdicts.get(key);
    if (enough == null) {
      StepBudget share = effort.share(TIE_STEPS);
      enough = ties.any(trees, share, () -> true) || share.isSpent();
      if (verdicts.size() < MOST_KEPT && !effort.isSpent()) {
        verdicts.put(key, enough);
      }
    }
    return enough;
  }
}
