package dev.maskbook.layout.routing;

import dev.maskbook.run.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Routes one net, keeping what it can of its earlier tree. Only the stretches around a fault are
 * searched again, so a clash on a long wire costs no more than one on a short wire. The longer a
 * node has been fought over, the more is given up around it.
 */
final class TreeMender {
  /** The nodes given up on either side of a fault: at least, and for each unit of its history. */
  private static final int LEAST_CUT = 8;

  private static final float CUT_PER_HISTORY = 4f;

  /** How far a search may stray, in grid lines, in the same way. */
  private static final int LEAST_MARGIN = 6;

  private static final float MARGIN_PER_HISTORY = 3f;
  private static final int MOST_MARGIN = 16;

  /** Guides may lead further astray. */
  private static final int GUIDED_MARGIN = 32;

  /** A shorter stretch is not worth keeping. */
  private static final int LEAST_STRETCH = 6;

  /** A search may join a stretch at so many of its first nodes. */
  private static final int LANDING = 24;

  private final Grid grid;
  private final Congestion congestion;
  private final MazeSearch search;
  private final int[] marks;
  private final IntList tree = new IntList();
  private final List<Branch> branches = new ArrayList<>();
  private int mark;
  private int net;
  private int margin;

  /** Whether clashes are faults, or only broken wires are. */
  private boolean minds;

  TreeMender(Grid grid, Congestion congestion, @Nullable Guides guides) {
    this.grid = grid;
    this.congestion = congestion;
    search = new MazeSearch(grid, congestion, guides);
    marks = new int[grid.size()];
  }

  /** The new tree of a net that has terminals. Its old one, if any, must have been lifted. */
  List<Branch> mended(int number, List<Branch> before, MazeSearch.Effort effort) {
    net = number;
    margin = search.follow(net) ? GUIDED_MARGIN : LEAST_MARGIN;
    minds = effort.mindsClashes();
    mark++;
    tree.truncate(0);
    branches.clear();
    Grid.Net wanted = grid.nets().get(net);
    wanted.terminals().get(0).forEach(this::include);
    if (before.isEmpty()) {
      for (int terminal = 1; terminal < wanted.terminals().size(); terminal++) {
        reach(terminal, effort);
      }
      if (!wanted.exits().isEmpty()) {
        reach(Branch.EDGE, effort);
      }
    }
    before.forEach(branch -> mend(branch, effort));
    return Branch.pruned(branches, marks, ++mark);
  }

  private void mend(Branch branch, MazeSearch.Effort effort) {
    int[] nodes = branch.nodes();
    BitSet cut = faults(branch);
    if (cut.isEmpty()) {
      attach(nodes, 0, nodes.length, branch.terminal(), effort);
      return;
    }
    for (int from = cut.nextClearBit(0); from < nodes.length; ) {
      int to = cut.nextSetBit(from) < 0 ? nodes.length : cut.nextSetBit(from);
      if (to - from >= LEAST_STRETCH) {
        attach(nodes, from, to, to == nodes.length ? branch.terminal() : Branch.FORK, effort);
        if (to == nodes.length) {
          return;
        }
      }
      from = cut.nextClearBit(to);
    }
    if (branch.terminal() != Branch.FORK) {
      reach(branch.terminal(), effort);
    }
  }

  /** The positions to give up: around clashes, illegal steps, and ends that meet nothing. */
  private BitSet faults(Branch branch) {
    int[] nodes = branch.nodes();
    BitSet cut = new BitSet();
    cut.set(0, marks[nodes[0]] == mark ? 0 : LEAST_CUT);
    for (int i = 1; i < nodes.length; i++) {
      if ((minds && congestion.isClash(nodes[i])) || !grid.allows(net, nodes[i - 1], nodes[i])) {
        float history = congestion.history[nodes[i]];
        int around = LEAST_CUT + (int) (CUT_PER_HISTORY * history);
        cut.set(Math.max(0, i - around), i + around);
        margin =
            Math.max(
                margin, Math.min(MOST_MARGIN, LEAST_MARGIN + (int) (MARGIN_PER_HISTORY * history)));
      }
    }
    Grid.Net wanted = grid.nets().get(net);
    if (branch.terminal() == Branch.EDGE
        ? !grid.isExit(branch.end(), wanted.exits())
        : branch.terminal() != Branch.FORK
            && !wanted.terminals().get(branch.terminal()).contains(branch.end())) {
      cut.set(Math.max(0, nodes.length - LEAST_CUT), nodes.length);
    }
    return cut;
  }

  /** Adds a stretch from the last of its nodes that is on the tree, after a search if none is. */
  private void attach(int[] nodes, int from, int to, int terminal, MazeSearch.Effort effort) {
    int start = lastOnTree(nodes, from, to);
    if (start < from) {
      int[] landing = Arrays.copyOfRange(nodes, from, Math.min(to, from + LANDING));
      grow(new Branch(search.toWire(net, tree, landing, margin, effort), Branch.FORK));
      start = lastOnTree(nodes, from, to);
    }
    grow(
        new Branch(
            to - start == nodes.length ? nodes : Arrays.copyOfRange(nodes, start, to), terminal));
  }

  private int lastOnTree(int[] nodes, int from, int to) {
    int last = to - 1;
    while (last >= from && marks[nodes[last]] != mark) {
      last--;
    }
    return last;
  }

  private void reach(int terminal, MazeSearch.Effort effort) {
    grow(
        new Branch(
            terminal == Branch.EDGE
                ? search.toEdge(net, tree, margin, effort)
                : search.toTerminal(
                    net, tree, grid.nets().get(net).terminals().get(terminal), margin, effort),
            terminal));
  }

  private void grow(Branch branch) {
    branches.add(branch);
    for (int node : branch.nodes()) {
      include(node);
    }
    if (branch.terminal() >= 0) {
      grid.nets().get(net).terminals().get(branch.terminal()).forEach(this::include);
    }
  }

  private void include(int node) {
    if (marks[node] != mark) {
      marks[node] = mark;
      tree.add(node);
    }
  }
}
