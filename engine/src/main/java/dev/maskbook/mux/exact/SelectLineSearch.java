package dev.maskbook.mux.exact;

import dev.maskbook.mux.Scope;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.search.Demand;
import dev.maskbook.mux.search.StepBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the components of a skeleton their select lines, tree by tree, in every way that a bill's
 * packages allow, and asks for {@link SubsetPruning}. The linings of the first trees are kept while
 * the later trees change, so one that is refuted is not met again. Of linings that differ only in
 * the names of lines or the order of equal leaves, it takes the first.
 */
final class SelectLineSearch {
  /** A lining of the first trees is coded once those that extend it have taken this many steps. */
  private static final int PATIENCE = 500;

  private static final int PARTIAL_STEPS = 1_000_000;
  private static final int MOST_KEPT_PER_TREE = 1 << 15;

  /** The lines of one tree's own components. */
  private static final class Lining {
    final int[] lines;
    boolean coded;
    boolean refuted;
    long steps;

    /** The unrefuted linings of the next tree, and which of its shapes they are for. */
    List<Lining> next = List.of();

    long shape = -1;

    Lining(int[] lines) {
      this.lines = lines;
    }
  }

  private final Skeleton skeleton;
  private final Demand demand;
  private final SubsetPruning verdicts;
  private final int[] packagesLeft;
  private final boolean unlimited;
  private final StepBudget effort;
  private final long coderSteps;
  private final int[][] inUse;
  private final int[] path = new int[Skeleton.MOST];
  private final long[] shapes;
  private final int[] kept;

  /** The linings in force; that of a tree stands at the tree's number plus 1. */
  private final Lining[] chain;

  private int lastTree;
  private int linedTrees;
  private int settledTrees;
  private boolean survived;
  private boolean undecided;
  private @Nullable MuxNetwork found;

  /** Uses exactly the packages of a bill, or any of them if it is unlimited. */
  SelectLineSearch(
      Skeleton skeleton,
      SubsetPruning verdicts,
      int[] bill,
      boolean unlimited,
      long coderSteps,
      StepBudget effort) {
    this.skeleton = skeleton;
    this.verdicts = verdicts;
    this.unlimited = unlimited;
    this.effort = effort;
    demand = skeleton.demand;
    packagesLeft = bill.clone();
    this.coderSteps = coderSteps;
    inUse = new int[bill.length][1 << demand.problem.bits()];
    shapes = new long[demand.trees];
    kept = new int[demand.trees];
    chain = new Lining[demand.trees + 1];
    chain[0] = new Lining(new int[0]);
  }

  /** Notes that a tree has a new shape. */
  void reshape(int tree) {
    shapes[tree]++;
    kept[tree] = 0;
  }

  /**
   * Looks for a lining of the trees up to this one that is not refuted; of all trees, for a design.
   *
   * @return the number of trees, from the first, that have such a lining
   */
  int explore(int tree) {
    lastTree = tree;
    linedTrees = 0;
    settledTrees = 0;
    survived = false;
    walk(0);
    return linedTrees;
  }

  @Nullable MuxNetwork found() {
    return found;
  }

  /** Whether the coder gave up on some lining of all the trees. */
  boolean isUndecided() {
    return undecided;
  }

  private boolean isOver(int tree) {
    for (int i = 1; i <= tree; i++) {
      if (chain[i].refuted) {
        return true;
      }
    }
    return survived || effort.isSpent();
  }

  private void walk(int tree) {
    Lining above = chain[tree];
    int start = skeleton.starts[tree];
    if (above.shape != shapes[tree]) {
      List<Lining> made = new ArrayList<>();
      assign(tree, start, made);
      if (!isOver(tree) && kept[tree] < MOST_KEPT_PER_TREE && tree + 1 < demand.trees) {
        above.next = made;
        above.shape = shapes[tree];
      }
      return;
    }
    for (int i = 0; i < above.next.size() && !isOver(tree); i++) {
      Lining lining = above.next.get(i);
      effort.spend(1 + lining.lines.length / 2);
      for (int own = 0; own < lining.lines.length; own++) {
        put(start + own, lining.lines[own]);
      }
      visit(tree, lining);
      for (int own = 0; own < lining.lines.length; own++) {
        lift(start + own);
      }
    }
    above.next.removeIf(lining -> lining.refuted);
  }

  private void assign(int tree, int component, List<Lining> made) {
    if (component == skeleton.starts[tree + 1]) {
      if (skeleton.scope == Scope.TREES || readsNewLines(skeleton.roots[tree], 0)) {
        Lining lining =
            new Lining(Arrays.copyOfRange(skeleton.lines, skeleton.starts[tree], component));
        visit(tree, lining);
        if (!lining.refuted && kept[tree] < MOST_KEPT_PER_TREE) {
          kept[tree]++;
          made.add(lining);
        }
      }
      return;
    }
    int above = skeleton.parent[component] < 0 ? 0 : path[skeleton.parent[component]];
    int free = inUse[0].length - 1;
    if (skeleton.scope == Scope.TREES) {
      free &= ~(above | sharedLinesBelow(tree, component));
    }
    int least = followsLeafTwin(component) ? skeleton.lines[component - 1] : 1;
    int alike = linesAlike(component);
    int part = skeleton.part[component];
    effort.spend(2);
    for (int lines = free & -free; lines != 0 && !isOver(tree); lines = (lines - free) & free) {
      if (Integer.bitCount(lines) == skeleton.width[component]
          && lines >= least
          && (lines & ~above) != 0
          && (lines >> 1 & ~lines & alike) == 0
          && (packagesLeft[part] > 0 || !isFull(part, lines))) {
        path[component] = above | lines;
        put(component, lines);
        assign(tree, component + 1, made);
        lift(component);
      }
    }
  }

  private int sharedLinesBelow(int tree, int component) {
    int lines = 0;
    long earlier = skeleton.cone(component) & ((1L << skeleton.starts[tree]) - 1);
    for (long rest = earlier; rest != 0; rest &= rest - 1) {
      lines |= skeleton.lines[Skeleton.first(rest)];
    }
    return lines;
  }

  private boolean followsLeafTwin(int component) {
    return skeleton.followsTwin(component)
        && (skeleton.feeders[component] | skeleton.feeders[component - 1]) == 0;
  }

  /**
   * The lines that no earlier component tells from the next line. Of such lines a component takes
   * the lowest, so they are always neighbours.
   */
  private int linesAlike(int component) {
    int toldApart = 0;
    for (int earlier = 0; earlier < component; earlier++) {
      toldApart |= skeleton.lines[earlier] ^ skeleton.lines[earlier] >> 1;
    }
    return skeleton.linesAlike ? ~toldApart : 0;
  }

  private boolean readsNewLines(int component, int above) {
    boolean reads = (skeleton.lines[component] & ~above) != 0;
    for (long rest = skeleton.feeders[component]; rest != 0 && reads; rest &= rest - 1) {
      reads = readsNewLines(Skeleton.first(rest), above | skeleton.lines[component]);
    }
    return reads;
  }

  private boolean isFull(int part, int lines) {
    return inUse[part][lines] % demand.parts.get(part).perPackage() == 0;
  }

  private void put(int component, int lines) {
    int part = skeleton.part[component];
    packagesLeft[part] -= isFull(part, lines) ? 1 : 0;
    inUse[part][lines]++;
    skeleton.lines[component] = lines;
  }

  private void lift(int component) {
    int part = skeleton.part[component];
    inUse[part][skeleton.lines[component]]--;
    packagesLeft[part] += isFull(part, skeleton.lines[component]) ? 1 : 0;
  }

  private void visit(int tree, Lining lining) {
    chain[tree + 1] = lining;
    long before = effort.spent();
    if (tree + 1 == demand.trees) {
      lining.refuted = !usesWholeBill() || !survives(tree) || !isCoded();
    } else if (tree == lastTree) {
      survived = survives(tree);
    } else if (lining.steps < PATIENCE || survives(tree)) {
      walk(tree + 1);
    }
    lining.steps += effort.spent() - before;
    linedTrees = lining.refuted ? linedTrees : Math.max(linedTrees, tree + 1);
  }

  private boolean usesWholeBill() {
    for (int left : packagesLeft) {
      if (left > 0 && !unlimited) {
        return false;
      }
    }
    return true;
  }

  /** Codes the linings in force up to this tree's, and says whether none is refuted. */
  private boolean survives(int tree) {
    for (int earlier = 0; earlier <= tree; earlier++) {
      Lining lining = chain[earlier + 1];
      if (!lining.coded) {
        lining.coded = true;
        settle(earlier + 1);
        lining.refuted = verdicts.refute(earlier, Math.min(coderSteps, PARTIAL_STEPS), effort);
        if (lining.refuted) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isCoded() {
    Feasibility answer = verdicts.answer((1L << demand.trees) - 1, coderSteps, effort);
    undecided |= answer == Feasibility.UNDECIDED;
    if (answer == Feasibility.FOUND) {
      found = verdicts.network();
      survived = true;
    }
    return answer == Feasibility.FOUND;
  }

  private void settle(int trees) {
    if (settledTrees != trees) {
      settledTrees = trees;
      effort.spend(skeleton.size);
      skeleton.settle(trees, 0);
    }
  }
}
