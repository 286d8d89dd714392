package dev.maskbook.layout.cells;

import dev.maskbook.layout.routing.Frontier;
import dev.maskbook.run.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Finds the cheapest tree for one net of a cell, a terminal at a time, by A*. */
final class CellSearch {
  private static final int NONE = -1;

  /** Costs are those of so much local interconnect, in its own widths. */
  private static final float POLY = 1.6f;

  private static final float ON_TRACK = 1.6f;
  private static final float OFF_TRACK = 3f;
  private static final float CONTACT = 2f;
  private static final float VIA = 4f;
  private static final float BEND = 0.5f;

  /** What using each element costs beyond its length. */
  interface Tolls {
    float at(int element);
  }

  /** The elements of a route, and those pairs of them that a wire joins. */
  record Tree(IntList elements, IntList links) {}

  private final CellGrid grid;
  private final float unitNm;
  private final float[] costs;
  private final int[] before;
  private final BitSet done = new BitSet();
  private final Frontier frontier = new Frontier();

  /** The least cost from each column to a goal. */
  private final float[] remaining;

  private int net;
  private Tolls tolls = element -> 0;

  CellSearch(CellGrid grid) {
    this.grid = grid;
    CellFrame frame = grid.strips.frame;
    unitNm = frame.technology.width(frame.local);
    costs = new float[grid.size()];
    before = new int[grid.size()];
    remaining = new float[grid.xs.length];
  }

  /**
   * Joins some groups of elements, the last of which may be the landings. Wires of one group are
   * joined already; of contacts, one is enough.
   */
  Optional<Tree> join(int ofNet, List<int[]> groups, Tolls prices) {
    net = ofNet;
    tolls = prices;
    Tree tree = new Tree(new IntList(), new IntList());
    List<int[]> left = new ArrayList<>(groups.subList(1, groups.size()));
    BitSet sources = bits(groups.get(0));
    boolean isChoice = sources.isEmpty() || !grid.piece(groups.get(0)[0]).isWire();
    while (!left.isEmpty()) {
      BitSet goals = new BitSet();
      for (int[] group : left) {
        if (left.size() == 1 || !isLanding(group)) {
          goals.or(bits(group));
        }
      }
      int end = search(sources, isChoice, goals);
      if (end == NONE) {
        return Optional.empty();
      }
      if (isChoice) {
        sources.clear();
        isChoice = false;
      }
      trace(end, tree, sources);
      int[] reached = left.stream().filter(group -> bits(group).get(end)).findFirst().orElseThrow();
      left.remove(reached);
      if (grid.piece(end).isWire()) {
        sources.or(bits(reached));
      }
    }
    return Optional.of(tree);
  }

  private boolean isLanding(int[] group) {
    return group.length > 0 && grid.piece(group[0]) == CellGrid.Piece.LANDING;
  }

  private static BitSet bits(int[] elements) {
    BitSet bits = new BitSet();
    for (int element : elements) {
      bits.set(element);
    }
    return bits;
  }

  private void trace(int end, Tree tree, BitSet sources) {
    for (int element = end; element != NONE; element = before[element]) {
      tree.elements.add(element);
      sources.set(element);
      if (before[element] != NONE && grid.piece(before[element]) == grid.piece(element)) {
        tree.links.add(element);
        tree.links.add(before[element]);
      }
    }
  }

  private int search(BitSet sources, boolean isChoice, BitSet goals) {
    Arrays.fill(costs, Float.MAX_VALUE);
    done.clear();
    frontier.clear();
    estimate(goals);
    sources.stream().forEach(source -> reach(source, NONE, isChoice ? tolls.at(source) : 0));
    for (int element = frontier.take(); element >= 0; element = frontier.take()) {
      if (goals.get(element)) {
        return element;
      }
      if (!done.get(element)) {
        done.set(element);
        expand(element, goals);
      }
    }
    return NONE;
  }

  private void estimate(BitSet goals) {
    Arrays.fill(remaining, grid.strips.widthNm / unitNm);
    goals.stream().forEach(goal -> remaining[column(goal)] = 0);
    for (int i = 1; i < remaining.length; i++) {
      remaining[i] =
          Math.min(remaining[i], remaining[i - 1] + (grid.xs[i] - grid.xs[i - 1]) / unitNm);
    }
    for (int i = remaining.length - 1; i > 0; i--) {
      remaining[i - 1] =
          Math.min(remaining[i - 1], remaining[i] + (grid.xs[i] - grid.xs[i - 1]) / unitNm);
    }
  }

  private int column(int element) {
    return element / grid.ys.length % grid.xs.length;
  }

  private void expand(int element, BitSet goals) {
    CellGrid.Piece piece = grid.piece(element);
    switch (piece) {
      case POLY -> {
        run(element, POLY, POLY);
        change(element, CellGrid.Piece.LYING_POLY_CONTACT, CONTACT);
        change(element, CellGrid.Piece.UPRIGHT_POLY_CONTACT, CONTACT);
      }
      case LOCAL -> {
        run(element, 1, 1);
        change(element, CellGrid.Piece.LYING_POLY_CONTACT, CONTACT);
        change(element, CellGrid.Piece.UPRIGHT_POLY_CONTACT, CONTACT);
        change(element, CellGrid.Piece.VIA, VIA);
        finish(element, CellGrid.Piece.LYING_ACTIVE_CONTACT, goals);
        finish(element, CellGrid.Piece.UPRIGHT_ACTIVE_CONTACT, goals);
      }
      case METAL -> {
        run(
            element,
            grid.isTrack(grid.ys[element % grid.ys.length]) ? ON_TRACK : OFF_TRACK,
            OFF_TRACK);
        change(element, CellGrid.Piece.VIA, VIA);
        finish(element, CellGrid.Piece.LANDING, goals);
      }
      default -> {
        change(element, CellGrid.Piece.LOCAL, 0);
        if (!piece.isOnActive()) {
          change(element, piece.isPolyContact() ? CellGrid.Piece.POLY : CellGrid.Piece.METAL, 0);
        }
      }
    }
  }

  private void finish(int element, CellGrid.Piece piece, BitSet goals) {
    if (goals.get(grid.first(piece) + element % grid.crossings())) {
      change(element, piece, 0);
    }
  }

  private void change(int element, CellGrid.Piece piece, float cost) {
    int next = grid.first(piece) + element % grid.crossings();
    reach(next, element, costs[element] + cost + tolls.at(next) * (piece.isWire() ? 0.5f : 2));
  }

  private void run(int element, float along, float across) {
    int rows = grid.ys.length;
    int i = column(element);
    int j = element % rows;
    for (int way = -1; way <= 1; way += 2) {
      if (i + way >= 0 && i + way < grid.xs.length) {
        step(element, way * rows, Math.abs(grid.xs[i + way] - grid.xs[i]), along);
      }
      if (j + way >= 0 && j + way < rows) {
        step(element, way, Math.abs(grid.ys[j + way] - grid.ys[j]), across);
      }
    }
  }

  private void step(int element, int by, int lengthNm, float price) {
    int next = element + by;
    float bend = before[element] == element - by ? 0 : BEND;
    float length = lengthNm / unitNm;
    reach(next, element, costs[element] + bend + price * length + tolls.at(next) * (length + 0.1f));
  }

  private void reach(int element, int from, float cost) {
    if (cost < costs[element] && !done.get(element) && grid.isOpen(element, net)) {
      costs[element] = cost;
      before[element] = from;
      frontier.add(element, cost + remaining[column(element)]);
    }
  }
}
