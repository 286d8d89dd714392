package dev.maskbook.mux.exact;

import dev.maskbook.mux.Scope;
import dev.maskbook.mux.search.Demand;
import java.util.Arrays;

/**
 * Components with their parts and select lines, and which feeds which, but not on what pin; the
 * inputs are not placed either. Sets of components, trees, inputs and codes are bits of a long.
 */
final class Skeleton {
  static final int MOST = Long.SIZE - 1;
  private static final int MOST_CELLS = 512;

  final Demand demand;
  final Scope scope;
  final int[] part = new int[MOST];

  /** How many select lines each component reads; which ones is left to {@link SelectLineSearch}. */
  final int[] width = new int[MOST];

  final int[] lines = new int[MOST];
  final int[] pins = new int[MOST];
  final long[] feeders = new long[MOST];

  /** The component for which each was added; −1 for a root. */
  final int[] parent = new int[MOST];

  /** By tree, the first of its own components. They end where those of the next tree start. */
  final int[] starts;

  /** Whether every part has all its pins, so that renaming the lines changes nothing. */
  final boolean linesAlike;

  /** The component of a {@link Forest} of which each is a copy; or −1. */
  final int[] original = new int[MOST];

  final double[] delayNs = new double[MOST];
  final int[] roots;
  int size;

  /** The rest is worked out by {@link #settle}. First, each tree's components. */
  final long[] cones;

  /** By tree, the copies that feed its own components: where it enters the {@link Forest}. */
  final long[] tops;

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

  /** By tree and row, the bit of the cell's input; 0 for a don't-care. */
  final long[][] cellBits;

  private final long[][] common;

  Skeleton(Demand demand, Scope scope) {
    this.demand = demand;
    this.scope = scope;
    roots = new int[demand.trees];
    starts = new int[demand.trees + 1];
    linesAlike = demand.parts.stream().allMatch(kind -> Integer.bitCount(kind.inputs()) == 1);
    cones = new long[demand.trees];
    tops = new long[demand.trees];
    allowed = new long[demand.trees][MOST];
    bitOf = new long[demand.trees][demand.problem.inputs().size()];
    common = new long[demand.trees][demand.trees];
    cellBits = new long[demand.trees][];

    for (int tree = 0; tree < demand.trees; tree++) {
      for (int i = 0; i < demand.inputs[tree].length; i++) {
        bitOf[tree][demand.inputs[tree][i]] = 1L << i;
      }
      long[] bits = bitOf[tree];
      cellBits[tree] =
          Arrays.stream(demand.cells[tree])
              .mapToLong(input -> input < 0 ? 0 : bits[input])
              .toArray();
      for (int other = 0; other < demand.trees; other++) {
        for (int input : demand.inputs[other]) {
          common[tree][other] |= bitOf[tree][input];
        }
      }
    }
  }

  /** Whether the sets of a problem fit in a long, and the coder's recursion in the stack. */
  static boolean canHold(Demand demand) {
    return 1 << demand.problem.bits() <= Long.SIZE
        && demand.trees <= MOST
        && demand.filled() <= MOST_CELLS;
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

  /** Adds a component without feeders, for a parent, and returns its number. */
  int add(Stock.Use use, int fed) {
    part[size] = use.part();
    width[size] = use.width();
    pins[size] = use.pins();
    delayNs[size] = use.delayNs();
    feeders[size] = 0;
    parent[size] = fed;
    original[size] = -1;
    return size++;
  }

  int addCopy(Skeleton from, int old, int fed) {
    int added =
        add(new Stock.Use(from.part[old], from.width[old], from.pins[old], from.delayNs[old]), fed);
    original[added] = old;
    return added;
  }

  boolean isCopy(int component) {
    return original[component] >= 0;
  }

  /** Whether the component before this one is the same part, as wide, under the same parent. */
  boolean followsTwin(int component) {
    int twin = component - 1;
    return scope == Scope.TREES
        && parent[component] >= 0
        && parent[twin] == parent[component]
        && !isCopy(twin)
        && !isCopy(component)
        && part[twin] == part[component]
        && width[twin] == width[component];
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
    for (int component = 0; component < size; component++) {
      users[component] = 0;
      dueNs[component] = Double.POSITIVE_INFINITY;
      spare[component] = pins[component] - Long.bitCount(feeders[component]);
    }
    for (int tree = 0; tree < trees; tree++) {
      cones[tree] = 0;
      tops[tree] = 0;
      visit(tree, roots[tree], demand.deadlinesNs[tree]);
    }
    for (int tree = 0; tree < trees; tree++) {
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

          return false;
        }
      }
      if (tree < finished && !hasRoom(tree, inputsOf(tree))) {

        return false;
      }
    }
    return true;
  }

  private void visit(int tree, int component, double outputDueNs) {
    double due = outputDueNs - delayNs[component];
    cones[tree] |= 1L << component;
    users[component] |= 1L << tree;
    dueNs[component] = Math.min(dueNs[component], due);
    for (long rest = feeders[component]; rest != 0; rest &= rest - 1) {
      tops[tree] |= isCopy(first(rest)) && !isCopy(component) ? Long.lowestOneBit(rest) : 0;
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
