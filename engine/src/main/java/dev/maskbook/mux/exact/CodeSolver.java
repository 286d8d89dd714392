package dev.maskbook.mux.exact;

import dev.maskbook.mux.Problem;
import dev.maskbook.mux.Scope;
import dev.maskbook.mux.network.Component;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.network.Wire;
import dev.maskbook.mux.search.Demand;
import dev.maskbook.mux.search.StepBudget;
import dev.maskbook.run.IntList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Finds select codes and pins that make a skeleton satisfy its table, or shows that there are none.
 * It backtracks over rows with forward checking, the most constrained and troublesome row first
 * (Boussemart and others, "Boosting Systematic Search by Weighting Constraints"), and wires a pin
 * when a row first selects it.
 */
final class CodeSolver {
  private static final int FIRST_RUN = 4_000;
  private static final int RUN_GROWTH = 8;

  /** Ties decide most failures, so each tied cell starts with this much trouble. */
  private static final int TIE_TROUBLE = 8;

  private final Skeleton skeleton;
  private final SharedPins ties;
  private final Demand demand;
  private final int rows;

  /** Rows of one kind have only cells that share nothing, with the same takers. They can swap. */
  private final int[] kinds;

  private final PinBoard board;
  private final int[][] wires;
  private final long[] unplaced;

  private final int[] codes;
  private final int[] trouble;

  /** By depth, the codes left to each row, and each tree's inputs that have no pin. */
  private final long[][] domains;

  private final long[][] missing;
  private long trees;
  private long shared;
  private long usedCodes;

  /** Sets of lines that every component reads all or none of, so their values can be renamed. */
  private final IntList bundles = new IntList();

  /** The lines that every root reads. */
  private int rootLines;

  private StepBudget effort;

  CodeSolver(Skeleton skeleton, StepBudget effort) {
    ties = new SharedPins(skeleton, effort);
    this.skeleton = skeleton;
    this.effort = effort;
    demand = skeleton.demand;
    rows = demand.problem.rows();
    board = new PinBoard(skeleton, ties);
    wires = board.wires;
    unplaced = board.unplaced;
    kinds = new int[rows];
    codes = new int[rows];
    trouble = new int[rows];
    domains = new long[rows + 1][rows];
    missing = new long[rows + 1][demand.trees];
  }

  /** Codes some trees of the skeleton, which is settled, under each choice of ties in turn. */
  Feasibility solve(long someTrees, StepBudget steps) {
    trees = someTrees;
    shared = 0;
    long components = 0;
    rootLines = skeleton.scope == Scope.TREES ? -1 : 0;
    for (long rest = trees; rest != 0; rest &= rest - 1) {
      int tree = Skeleton.first(rest);
      shared |= components & skeleton.cones[tree];
      components |= skeleton.cones[tree];
      rootLines &= skeleton.lines[skeleton.roots[tree]];
    }
    bundles.truncate(0);
    for (int left = (1 << demand.problem.bits()) - 1; left != 0 && skeleton.linesAlike; ) {
      int bundle = left;
      for (long rest = components; rest != 0; rest &= rest - 1) {
        int lines = skeleton.lines[Skeleton.first(rest)];
        bundle &= (lines & left & -left) != 0 ? lines : ~lines;
      }
      bundles.add(bundle);
      left &= ~bundle;
    }
    Set<Long> tried = new HashSet<>();
    if (ties.any(trees, steps, () -> tried.add(ties.pattern()) && isCodable(steps))) {
      return Feasibility.FOUND;
    }
    return steps.isSpent() ? Feasibility.UNDECIDED : Feasibility.IMPOSSIBLE;
  }

  /** It restarts now and then, with what it has learnt of the rows. */
  private boolean isCodable(StepBudget steps) {
    sortRows();
    int[] spare = skeleton.spare.clone();
    for (long run = FIRST_RUN; steps.spend(rows); run *= RUN_GROWTH) {
      effort = steps.share(run);
      usedCodes = 0;
      board.clear();
      Arrays.fill(codes, -1);
      Arrays.fill(domains[0], board.allCodes);
      Arrays.setAll(missing[0], skeleton::inputsOf);
      boolean found = place(0);
      System.arraycopy(spare, 0, skeleton.spare, 0, spare.length);
      if (found || !effort.isSpent()) {

        return found;
      }
    }
    return false;
  }

  private void sortRows() {
    for (int row = 0; row < rows; row++) {
      kinds[row] = 0;
      while (kinds[row] < row && !canSwap(kinds[row], row)) {
        kinds[row]++;
      }
      trouble[row] = 1;
      for (long rest = trees; rest != 0; rest &= rest - 1) {
        int tree = Skeleton.first(rest);
        trouble[row] += bitOf(tree, row) == 0 ? 0 : isAlone(tree, row) ? 1 : TIE_TROUBLE;
      }
    }
  }

  private boolean canSwap(int a, int b) {
    for (long rest = trees; rest != 0; rest &= rest - 1) {
      int tree = Skeleton.first(rest);
      if (ties.wanted[tree][a] != ties.wanted[tree][b]
          && !(isAlone(tree, a)
              && isAlone(tree, b)
              && ties.takers[tree][a] == ties.takers[tree][b])) {
        return false;
      }
    }
    return true;
  }

  /** Whether a cell is filled, and no other can have its pin. */
  private boolean isAlone(int tree, int row) {
    return (bitOf(tree, row) & ties.single[tree] & ~ties.tied[tree]) != 0;
  }

  private long bitOf(int tree, int row) {
    return skeleton.cellBits[tree][row];
  }

  /** The design that was found for all the trees. */
  MuxNetwork network() {
    return demand.network(codes, board.components(), skeleton.roots);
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
    long distinct = distinctCodes(depth);
    long[] domain = domains[depth];
    for (long rest = domain[row]; rest != 0 && !effort.isSpent(); rest &= rest - 1) {
      int code = Skeleton.first(rest);
      if ((distinct >> code & 1) != 0) {
        usedCodes |= 1L << code;
        codes[row] = code;

        System.arraycopy(missing[depth], 0, missing[depth + 1], 0, demand.trees);
        if (route(depth, row, 0)) {
          return true;
        }
        codes[row] = -1;
        usedCodes &= ~(1L << code);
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
          if (bitOf(tree, row) != 0) {
            domain[row] &= board.passing(tree, row, skeleton.roots[tree], missing[depth][tree]);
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
    if (!haveCodesEnough(domain) || !havePinsEnough(depth)) {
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

  /** Whether in each tree the codes that are left reach a spare pin for each input without one. */
  private boolean havePinsEnough(int depth) {
    for (long rest = trees; rest != 0; rest &= rest - 1) {
      int tree = Skeleton.first(rest);
      long lacking = missing[depth][tree] & ~ties.tied[tree];
      long left = 0;
      for (int row = 0; row < rows; row++) {
        left |= (bitOf(tree, row) & lacking) != 0 ? domains[depth][row] : 0;
      }
      if (board.reached(skeleton.roots[tree], left) < Long.bitCount(lacking)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The codes that no symmetry turns into lower ones. A bundle's unused values are alike. So are
   * the codes under an unused value of the roots' lines, if nothing ties them to other codes.
   */
  private long distinctCodes(int depth) {
    long distinct = board.allCodes;
    for (int i = 0; i < bundles.size(); i++) {
      long unused = board.unusedValues(bundles.get(i), usedCodes);
      distinct &= ~unused | board.sameValue(bundles.get(i), Skeleton.first(unused));
    }
    if (skeleton.linesAlike && rootLines != 0 && areBranchesApart(depth)) {
      int otherLines = ((1 << demand.problem.bits()) - 1) & ~rootLines;
      distinct &= ~board.unusedValues(rootLines, usedCodes) | board.sameValue(otherLines, 0);
    }
    return distinct;
  }

  /** Whether no component can hang from an open pin of a root and from another pin too. */
  private boolean areBranchesApart(int depth) {
    for (long left = trees; left != 0; left &= left - 1) {
      int tree = Skeleton.first(left);
      int root = skeleton.roots[tree];
      for (long rest = unplaced[root]; rest != 0; rest &= rest - 1) {
        if ((skeleton.cone(Skeleton.first(rest)) & shared) != 0) {
          return false;
        }
      }
      int slack = -Long.bitCount(missing[depth][tree] & ~ties.tied[tree]);
      for (long rest = skeleton.cones[tree]; rest != 0; rest &= rest - 1) {
        slack += skeleton.spare[Skeleton.first(rest)];
      }
      if (slack > 0 && skeleton.spare[root] > 0 && skeleton.feeders[root] != 0) {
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
    if (pin >= skeleton.pins[component]
        || (ties.ways[tree][row] >> component & 1) == 0
        || !effort.spend(1)) {
      return false;
    }
    int wire = wires[component][pin];
    if (wire != Wire.OPEN) {
      return Wire.isComponent(wire)
          ? descend(depth, row, tree, wire)
          : wire == ties.wanted[tree][row] && route(depth, row, tree + 1);
    }
    long before = unplaced[component];
    for (long rest = board.candidates(component) & ties.ways[tree][row];
        rest != 0;
        rest &= rest - 1) {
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
    wires[component][pin] = ties.wanted[tree][row];
    if (board.takes(tree, row, component, missing[depth + 1][tree])
        && land(depth, row, tree, component)) {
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
    long served = skeleton.users[component] & ties.partners[tree][row];
    for (long rest = served; rest != 0; rest &= rest - 1) {
      int user = Skeleton.first(rest);
      relieved |= (lacking[user] & skeleton.bitOf[user][input]) != 0 ? 1L << user : 0;
      lacking[user] &= ~skeleton.bitOf[user][input];
    }
    int taken = (bitOf(tree, row) & ties.tied[tree]) == 0 ? 1 : 0;
    skeleton.spare[component] -= taken;
    if (taken > 0 && !hasRoom(depth, component)) {
      trouble[row]++;
    } else if (route(depth, row, tree + 1)) {
      return true;
    }
    skeleton.spare[component] += taken;
    for (long rest = relieved; rest != 0; rest &= rest - 1) {
      lacking[Skeleton.first(rest)] |= skeleton.bitOf[Skeleton.first(rest)][input];
    }
    return false;
  }

  private boolean hasRoom(int depth, int component) {
    for (long rest = skeleton.users[component] & trees; rest != 0; rest &= rest - 1) {
      int user = Skeleton.first(rest);
      if (!skeleton.hasRoom(user, missing[depth + 1][user] & ~ties.tied[user])) {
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
