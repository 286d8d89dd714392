package dev.maskbook.mux;

/**
 * Components with their parts and select lines, and which feeds which, but not on what pin; the
 * inputs are not placed either. Sets of components, trees, inputs and codes are bits of a long.
 */
final class Skeleton {
  static final int MOST = Long.SIZE - 1;

  final Demand demand;
  final Scope scope;
  final int[] part = new int[MOST];
  final int[] lines = new int[MOST];
  final int[] pins = new int[MOST];
  final long[] feeders = new long[MOST];
  final int[] roots;
  int size;

  /** The rest is worked out by {@link #settle}. First, each tree's components. */
  final long[] cones;

  /** The trees that use each component. */
  final long[] users = new long[MOST];

  /** When each component's data must be there. */
  final double[] dueNs = new double[MOST];

  /** The pins of each component that no feeder needs. */
  final int[] spare = new int[MOST];

  /** By tree and component, which of the tree's inputs may be wired to it. */
  final long[][] allowed;

  /** By tree and input, the input's bit in that tree's sets, or 0. */
  final long[][] bitOf;

  /** The first tree that has had a part in a failure, since the search last reset this. */
  int blamed;

  private final long[][] common;

  Skeleton(Demand demand, Scope scope) {
    this.demand = demand;
    this.scope = scope;
    roots = new int[demand.trees];
    cones = new long[demand.trees];
    allowed = new long[demand.trees][MOST];
    bitOf = new long[demand.trees][demand.problem.inputs().size()];
    common = new long[demand.trees][demand.trees];
    for (int tree = 0; tree < demand.trees; tree++) {
      for (int i = 0; i < demand.inputs[tree].length; i++) {
        bitOf[tree][demand.inputs[tree][i]] = 1L << i;
      }
      for (int other = 0; other < demand.trees; other++) {
        for (int input : demand.inputs[other]) {
          common[tree][other] |= bitOf[tree][input];
        }
      }
    }
  }

  /** Whether the sets of a problem fit in a long. */
  static boolean canHold(Demand demand) {
    return 1 << demand.problem.bits() <= Long.SIZE && demand.trees <= MOST;
  }

  static int first(long set) {
    return Long.numberOfTrailingZeros(set);
  }

  long inputsOf(int tree) {
    return common[tree][tree];
  }

  /** Those of a tree's inputs that all these trees have. */
  long commonTo(int tree, long trees) {
    long inputs = inputsOf(tree);
    for (long rest = trees; rest != 0; rest &= rest - 1) {
      inputs &= common[tree][first(rest)];
    }
    return inputs;
  }

  /** Sixty-four bits of what a later tree would find if it shared a component. */
  long offer(int component) {
    long print = Verdicts.mix(Verdicts.mix(part[component], lines[component]), users[component]);
    long below = Long.bitCount(users[component]) > 1 ? component : 0;
    for (long rest = feeders[component]; rest != 0; rest &= rest - 1) {
      below += offer(first(rest));
    }
    return Verdicts.mix(Verdicts.mix(print, Double.doubleToLongBits(dueNs[component])), below);
  }

  /** A component and all that feed it. */
  long cone(int component) {
    long cone = 1L << component;
    for (long rest = feeders[component]; rest != 0; rest &= rest - 1) {
      cone |= cone(first(rest));
    }
    return cone;
  }

  /**
   * Works out the derived fields for so many trees, and says whether the finished ones have pins
   * enough.
   */
  boolean settle(int trees, int finished) {
    return settleSet((1L << trees) - 1, finished);
  }

  /** Whether the finished trees keep pins enough if a later one uses a component too. */
  boolean admits(int tree, int component, int finished) {
    roots[tree] = component;
    return settleSet(((1L << finished) - 1) | 1L << tree, finished);
  }

  private boolean settleSet(long trees, int finished) {
    for (int component = 0; component < size; component++) {
      users[component] = 0;
      dueNs[component] = Double.POSITIVE_INFINITY;
      spare[component] = pins[component] - Long.bitCount(feeders[component]);
    }
    for (long left = trees; left != 0; left &= left - 1) {
      int tree = first(left);
      cones[tree] = 0;
      visit(tree, roots[tree], demand.deadlinesNs[tree]);
    }
    for (long left = trees; left != 0; left &= left - 1) {
      int tree = first(left);
      int[] inputs = demand.inputs[tree];
      for (long rest = cones[tree]; rest != 0; rest &= rest - 1) {
        int component = first(rest);
        long fit = scope == Scope.TREES ? commonTo(tree, users[component]) : inputsOf(tree);
        for (int i = 0;
            i < inputs.length && demand.problem.arrivalNs(inputs[i]) > dueNs[component];
            i++) {
          fit &= ~(1L << i);
        }
        allowed[tree][component] = fit;
        if (dueNs[component] < 0 || (scope == Scope.TREES && Long.bitCount(fit) < 2)) {
          blamed = Math.min(blamed, Long.SIZE - 1 - Long.numberOfLeadingZeros(users[component]));
          return false;
        }
      }
      if (tree < finished && !hasRoom(tree, inputsOf(tree))) {
        blamed = Math.min(blamed, tree);
        return false;
      }
    }
    return true;
  }

  private void visit(int tree, int component, double outputDueNs) {
    double due = outputDueNs - demand.parts.get(part[component]).delayNs();
    cones[tree] |= 1L << component;
    users[component] |= 1L << tree;
    dueNs[component] = Math.min(dueNs[component], due);
    for (long rest = feeders[component]; rest != 0; rest &= rest - 1) {
      visit(tree, first(rest), due);
    }
  }

  /** Hall's condition, for all these inputs of a tree and for those that each component refuses. */
  boolean hasRoom(int tree, long inputs) {
    if (room(tree, inputs) < Long.bitCount(inputs)) {
      return false;
    }
    for (long rest = cones[tree]; rest != 0; rest &= rest - 1) {
      long refused = inputs & ~allowed[tree][first(rest)];
      if (refused != 0 && room(tree, refused) < Long.bitCount(refused)) {
        return false;
      }
    }
    return true;
  }

  private int room(int tree, long inputs) {
    int room = 0;
    for (long rest = cones[tree]; rest != 0; rest &= rest - 1) {
      room += Math.min(spare[first(rest)], Long.bitCount(inputs & allowed[tree][first(rest)]));
    }
    return room;
  }
}
