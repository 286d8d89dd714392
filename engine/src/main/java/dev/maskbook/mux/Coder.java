package dev.maskbook.mux;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds select codes and pins that make a skeleton satisfy its table, or shows that there are none.
 * It backtracks over rows with forward checking, the most constrained and troublesome row first
 * (Boussemart and others, "Boosting Systematic Search by Weighting Constraints"), and wires a pin
 * when a row first selects it.
 */
final class Coder {
  private static final int FIRST_RUN = 2_000;
  private static final int RUN_GROWTH = 4;

  /**
   * Rows whose inputs could be shared decide most failures, so each such cell starts with this much
   * trouble.
   */
  private static final int SHARING_TROUBLE = 8;

  private final Skeleton skeleton;
  private final Demand demand;
  private final int rows;
  private final long allCodes;

  /** By select lines and pin, the codes that pick it. */
  private final long[][] picking;

  /**
   * Rows of one kind differ only in inputs that occur once and may go to the same components, so
   * they can swap.
   */
  private final int[] kinds;

  private final int[][] wires = new int[Skeleton.MOST][Long.SIZE];
  private final long[] unplaced = new long[Skeleton.MOST];
  private final int[] codes;
  private final int[] trouble;

  /** By depth, the codes left to each row, and each tree's inputs that have no pin. */
  private final long[][] domains;

  private final long[][] missing;
  private long trees;
  private long components;
  private boolean symmetric;
  private Effort effort;

  Coder(Skeleton skeleton, Effort effort) {
    this.skeleton = skeleton;
    this.effort = effort;
    demand = skeleton.demand;
    rows = demand.problem.rows();
    int count = 1 << demand.problem.bits();
    allCodes = -1L >>> (Long.SIZE - count);
    picking = new long[count][count];
    for (int lines = 0; lines < count; lines++) {
      for (int code = 0; code < count; code++) {
        picking[lines][Component.pin(lines, code)] |= 1L << code;
      }
    }
    kinds = new int[rows];
    codes = new int[rows];
    trouble = new int[rows];
    domains = new long[rows + 1][rows];
    missing = new long[rows + 1][demand.trees];
  }

  /**
   * Codes some trees of the skeleton, which is settled. It restarts now and then, with what it has
   * learnt of the rows.
   */
  Answer solve(long someTrees, Effort steps) {
    trees = someTrees;
    components = 0;
    Arrays.fill(trouble, 1);
    for (long rest = trees; rest != 0; rest &= rest - 1) {
      components |= skeleton.cones[Skeleton.first(rest)];
      weighRows(Skeleton.first(rest));
    }
    symmetric =
        IntStream.range(0, skeleton.size)
            .allMatch(component -> Integer.bitCount(skeleton.pins[component]) == 1);
    sortRows();
    int[] spare = skeleton.spare.clone();
    for (long run = FIRST_RUN; !steps.isSpent(); run *= RUN_GROWTH) {
      effort = steps.share(run);
      for (int component = 0; component < skeleton.size; component++) {
        Arrays.fill(wires[component], 0, skeleton.pins[component], Wire.OPEN);
        unplaced[component] = skeleton.feeders[component];
      }
      Arrays.fill(codes, -1);
      Arrays.fill(domains[0], allCodes);
      Arrays.setAll(missing[0], skeleton::inputsOf);
      boolean found = place(0);
      System.arraycopy(spare, 0, skeleton.spare, 0, spare.length);
      if (found || !effort.isSpent()) {
        return found ? Answer.FOUND : Answer.IMPOSSIBLE;
      }
    }
    return Answer.UNDECIDED;
  }

  private void sortRows() {
    int[] chosen =
        IntStream.range(0, demand.trees).filter(tree -> (trees >> tree & 1) != 0).toArray();
    int[] uses = new int[demand.problem.inputs().size()];
    for (int tree : chosen) {
      Arrays.stream(demand.cells[tree]).filter(input -> input >= 0).forEach(input -> uses[input]++);
    }
    long[][] looks = new long[rows][chosen.length];
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < chosen.length; i++) {
        int input = demand.cells[chosen[i]][row];
        looks[row][i] =
            input >= 0 && uses[input] == 1 ? takers(chosen[i], input) : Wire.ofInput(input);
      }
      kinds[row] = 0;
      while (!Arrays.equals(looks[kinds[row]], looks[row])) {
        kinds[row]++;
      }
    }
  }

  private long takers(int tree, int input) {
    long takers = 0;
    for (long rest = skeleton.cones[tree]; rest != 0; rest &= rest - 1) {
      takers |= takes(tree, Skeleton.first(rest), input) ? Long.lowestOneBit(rest) : 0;
    }
    return takers;
  }

  private void weighRows(int tree) {
    long sharable = 0;
    for (long rest = skeleton.cones[tree]; rest != 0; rest &= rest - 1) {
      sharable |=
          Long.bitCount(skeleton.users[Skeleton.first(rest)]) > 1
              ? skeleton.allowed[tree][Skeleton.first(rest)]
              : 0;
    }
    for (int row = 0; row < rows; row++) {
      int input = demand.cells[tree][row];
      if (input != Problem.DONT_CARE) {
        trouble[row] += (skeleton.bitOf[tree][input] & sharable) != 0 ? SHARING_TROUBLE : 1;
      }
    }
  }

  /** The design that was found for all the trees. */
  Network network() {
    List<Component> wired =
        IntStream.range(0, skeleton.size)
            .mapToObj(
                c ->
                    new Component(
                        demand.parts.get(skeleton.part[c]),
                        skeleton.lines[c],
                        Arrays.stream(wires[c], 0, skeleton.pins[c]).boxed().toList()))
            .toList();
    return demand.network(codes, wired, skeleton.roots);
  }

  private boolean place(int depth) {
    if (depth == rows) {
      return true;
    }
    int row =
        effort.spend(1 + (long) (rows - depth) * Long.bitCount(trees) / 2) ? choose(depth) : -1;
    if (row < 0) {
      return false;
    }
    long[] domain = domains[depth];
    for (long rest = domain[row]; rest != 0 && !effort.isSpent(); rest &= rest - 1) {
      int code = Skeleton.first(rest);
      if (!mirrorsLowerCode(code, depth)) {
        codes[row] = code;

        System.arraycopy(missing[depth], 0, missing[depth + 1], 0, demand.trees);
        if (route(depth, row, 0)) {
          return true;
        }
        codes[row] = -1;
      }
      for (int other = 0; other < rows; other++) {
        if (kinds[other] == kinds[row]) {
          domain[other] &= ~(1L << code);
        }
      }
    }
    return false;
  }

  /** Narrows the codes of the rows that have none, and picks the next row; −1 at a dead end. */
  private int choose(int depth) {
    long[] domain = domains[depth];
    int best = -1;
    for (int row = 0; row < rows; row++) {
      if (codes[row] < 0) {
        for (long rest = trees; rest != 0; rest &= rest - 1) {
          int tree = Skeleton.first(rest);
          int input = demand.cells[tree][row];
          if (input != Problem.DONT_CARE) {
            domain[row] &= passing(tree, skeleton.roots[tree], input);
          }
        }
        if (domain[row] == 0) {
          trouble[row]++;
          return -1;
        }
        if (best < 0
            || (long) Long.bitCount(domain[row]) * trouble[best]
                < (long) Long.bitCount(domain[best]) * trouble[row]) {
          best = row;
        }
      }
    }
    if (!haveCodesEnough(domain)) {
      trouble[best]++;
      return -1;
    }
    return best;
  }

  /** Hall's condition on each row's own codes, and on all of them. */
  private boolean haveCodesEnough(long[] domain) {
    long union = 0;
    int open = 0;
    for (int row = 0; row < rows; row++) {
      if (codes[row] < 0) {
        union |= domain[row];
        open++;
        int room = Long.bitCount(domain[row]);
        for (int other = 0; other < rows && room >= 0; other++) {
          room -= codes[other] < 0 && (domain[other] & ~domain[row]) == 0 ? 1 : 0;
        }
        if (room < 0) {
          return false;
        }
      }
    }
    return Long.bitCount(union) >= open;
  }

  /** The codes under which a component could still pass an input. */
  private long passing(int tree, int component, int input) {
    long[] byPin = picking[skeleton.lines[component]];
    int[] wired = wires[component];
    int wanted = Wire.ofInput(input);
    long passing = 0;
    long open = 0;
    for (int pin = skeleton.pins[component] - 1; pin >= 0; pin--) {
      if (wired[pin] == Wire.OPEN) {
        open |= byPin[pin];
      } else if (wired[pin] == wanted) {
        passing |= byPin[pin];
      } else if (wired[pin] >= 0) {
        passing |= byPin[pin] & passing(tree, wired[pin], input);
      }
    }
    if (open == 0 || takes(tree, component, input)) {
      return passing | open;
    }
    for (long rest = candidates(component); rest != 0; rest &= rest - 1) {
      passing |= open & passing(tree, Skeleton.first(rest), input);
    }
    return passing;
  }

  private boolean takes(int tree, int component, int input) {
    return skeleton.spare[component] > 0
        && (skeleton.allowed[tree][component] & skeleton.bitOf[tree][input]) != 0;
  }

  /** The feeders that an open pin may take. One that has a pin already needs a spare one. */
  private long candidates(int component) {
    return skeleton.spare[component] > 0 ? skeleton.feeders[component] : unplaced[component];
  }

  /**
   * Whether inverting lines, or swapping two that the skeleton and the codes so far treat alike,
   * turns this code into a lower one. Neither is possible if a component lacks some pins.
   */
  private boolean mirrorsLowerCode(int code, int depth) {
    if (!symmetric) {
      return false;
    }
    for (int high = 0; high < demand.problem.bits(); high++) {
      for (int low = 0; low < high && (code >> high & 1) != 0; low++) {
        if ((code >> low & 1) == 0 && areAlike(1 << low | 1 << high)) {
          return true;
        }
      }
    }
    return depth == 0 && code != 0;
  }

  private boolean areAlike(int pair) {
    for (long rest = components; rest != 0; rest &= rest - 1) {
      if (Integer.bitCount(skeleton.lines[Skeleton.first(rest)] & pair) == 1) {
        return false;
      }
    }
    for (int code : codes) {
      if (Integer.bitCount(code & pair) == 1) {
        return false;
      }
    }
    return true;
  }

  /** Brings a row's inputs to the trees from this one on, and goes on to the next row. */
  private boolean route(int depth, int row, int tree) {
    if (trees >> tree == 0) {
      for (int other = 0; other < rows; other++) {
        domains[depth + 1][other] = domains[depth][other] & ~(1L << codes[row]);
      }
      return place(depth + 1);
    }
    boolean skipped = (trees >> tree & 1) == 0 || demand.cells[tree][row] == Problem.DONT_CARE;
    return skipped ? route(depth, row, tree + 1) : descend(depth, row, tree, skeleton.roots[tree]);
  }

  private boolean descend(int depth, int row, int tree, int component) {
    int pin = Component.pin(skeleton.lines[component], codes[row]);
    if (pin >= skeleton.pins[component] || !effort.spend(1)) {
      return false;
    }
    int input = demand.cells[tree][row];
    int wire = wires[component][pin];
    if (wire != Wire.OPEN) {
      return Wire.isComponent(wire)
          ? descend(depth, row, tree, wire)
          : wire == Wire.ofInput(input) && route(depth, row, tree + 1);
    }
    long before = unplaced[component];
    for (long rest = candidates(component); rest != 0; rest &= rest - 1) {
      int feeder = Skeleton.first(rest);
      int repeated = (before >> feeder & 1) == 0 ? 1 : 0;
      if (repeated == 0 && (before << 1 >> feeder & 1) != 0 && areTwins(feeder - 1, feeder)) {
        continue;
      }
      wires[component][pin] = feeder;
      unplaced[component] = before & ~(1L << feeder);
      skeleton.spare[component] -= repeated;
      if ((repeated == 0 || hasRoom(depth, component)) && descend(depth, row, tree, feeder)) {
        return true;
      }
      skeleton.spare[component] += repeated;
    }
    unplaced[component] = before;
    wires[component][pin] = Wire.ofInput(input);
    if (takes(tree, component, input) && land(depth, row, tree, component)) {
      return true;
    }
    wires[component][pin] = Wire.OPEN;
    return false;
  }

  /** Goes on with the row's input on a spare pin of a component. */
  private boolean land(int depth, int row, int tree, int component) {
    int input = demand.cells[tree][row];
    long[] lacking = missing[depth + 1];
    long relieved = 0;
    for (long rest = skeleton.users[component] & trees; rest != 0; rest &= rest - 1) {
      int user = Skeleton.first(rest);
      relieved |= (lacking[user] & skeleton.bitOf[user][input]) != 0 ? 1L << user : 0;
      lacking[user] &= ~skeleton.bitOf[user][input];
    }
    skeleton.spare[component]--;
    if (!hasRoom(depth, component)) {
      trouble[row]++;
    } else if (route(depth, row, tree + 1)) {
      return true;
    }
    skeleton.spare[component]++;
    for (long rest = relieved; rest != 0; rest &= rest - 1) {
      lacking[Skeleton.first(rest)] |= skeleton.bitOf[Skeleton.first(rest)][input];
    }
    return false;
  }

  private boolean hasRoom(int depth, int component) {
    for (long rest = skeleton.users[component] & trees; rest != 0; rest &= rest - 1) {
      if (!skeleton.hasRoom(Skeleton.first(rest), missing[depth + 1][Skeleton.first(rest)])) {
        return false;
      }
    }
    return true;
  }

  /** Whether two unplaced feeders of one component are leaves of one tree that can swap places. */
  private boolean areTwins(int a, int b) {
    return skeleton.scope == Scope.TREES
        && skeleton.part[a] == skeleton.part[b]
        && skeleton.lines[a] == skeleton.lines[b]
        && (skeleton.feeders[a] | skeleton.feeders[b]) == 0
        && Long.bitCount(skeleton.users[a] | skeleton.users[b]) == 1;
  }
}
