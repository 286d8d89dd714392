package dev.maskbook.layout.die.wiring;

import dev.maskbook.geometry.Box;
import dev.maskbook.layout.routing.Frontier;
import dev.maskbook.run.IntList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The A* search of one thread. It reads the occupancy and changes nothing. A cost of 1 is about one
 * step along a track.
 */
final class PathSearch {
  /** What a goal gives for a node at which the search cannot end, and for one at which it has. */
  static final int NOWHERE = -1;

  static final int ON_WIRE = -2;

  /** How a node was reached: by a step in one of six directions, or as a source. */
  private static final int FROM_WIRE = 6;

  private static final int FROM_PIN = 7;
  private static final int CLOSED = 8;
  private static final int STAMP = 16;

  private static final float VIA_COST = 2.6f;
  private static final float WRONG_WAY = 2.4f;

  /** The lowest level is kept for reaching pins. */
  private static final float LOWEST_LEVEL = 1.2f;

  private static final float GREED = 1.25f;
  private static final float HISTORY_COST = 0.25f;
  private static final float HOP_COST = 80;
  private static final float SHUNNED = 2.5f;

  private final TrackGrid grid;
  private final PinAccess access;
  private final Occupancy occupancy;
  private final int[] states;
  private final Frontier frontier = new Frontier();

  /** For each node: its stamp with how it was reached, and the bits of its cost. */
  private final int[] visits;

  private final long[] goals;
  private final long[] tree;
  private final int[] squares;
  private final int[] steps;
  private final float[] usualCosts;
  private final float[] costs;
  private final float stepX;
  private final float stepY;
  private final IntList sourceAccesses = new IntList();

  private int stamp;
  private int window;
  private boolean confined;
  private float present;
  private AntennaRepair repair = AntennaRepair.NONE;
  private Box aim = new Box(0, 0, 0, 0);
  private int aimLevel;

  PathSearch(TrackGrid grid, PinAccess access, Occupancy occupancy) {
    this.grid = grid;
    this.access = access;
    this.occupancy = occupancy;
    states = occupancy.states;
    visits = new int[2 * grid.nodes];
    goals = new long[grid.nodes / Long.SIZE + 1];
    tree = new long[goals.length];
    squares = new int[grid.squareColumns * grid.squareRows];
    steps = new int[] {1, -1, grid.columns, -grid.columns, grid.plane, -grid.plane};
    float unit = (grid.xs.pitchNm() + grid.ys.pitchNm()) / 2f;
    stepX = grid.xs.pitchNm() / unit;
    stepY = grid.ys.pitchNm() / unit;
    usualCosts = new float[grid.levels * TrackGrid.KINDS];
    for (int level = 0; level < grid.levels; level++) {
      float along = level == 0 ? LOWEST_LEVEL : 1;
      float across = WRONG_WAY * grid.stride(level);
      boolean vertical = grid.isVertical(level);
      usualCosts[level * TrackGrid.KINDS + TrackGrid.EAST] = stepX * (vertical ? across : along);
      usualCosts[level * TrackGrid.KINDS + TrackGrid.NORTH] = stepY * (vertical ? along : across);
      usualCosts[level * TrackGrid.KINDS + TrackGrid.UP] = VIA_COST;
    }
    costs = usualCosts.clone();
  }

  /**
   * Sets the squares that the next searches keep to, the price of a conflict, and the net's hops.
   */
  void prepare(int[] allowed, float conflictCost, AntennaRepair antennas) {
    window++;
    for (int square : allowed) {
      squares[square] = window;
    }
    present = conflictCost;
    repair = antennas;
    for (int i = 0; i < costs.length; i++) {
      boolean shunned = i % TrackGrid.KINDS != TrackGrid.UP && antennas.shuns(i / TrackGrid.KINDS);
      costs[i] = usualCosts[i] * (shunned ? SHUNNED : 1);
    }
  }

  boolean isInWindow(int node) {
    return squares[grid.squareOf(node)] == window;
  }

  /** Marks a node as one at which the goal is to be asked, or takes the mark away. */
  void markGoal(int node, boolean marked) {
    mark(goals, node, marked);
  }

  /** Begins a search towards a box of columns and rows, in the window or anywhere. */
  void begin(Box towards, int level, boolean inWindow) {
    if (stamp > Integer.MAX_VALUE - 2 * STAMP) {
      Arrays.fill(visits, 0);
      stamp = 0;
    }
    stamp += STAMP;
    frontier.clear();
    sourceAccesses.truncate(0);
    aim = towards;
    aimLevel = level;
    confined = inWindow;
  }

  /** Marks a node as part of the tree that searches start from, or takes the mark away. */
  void markTree(int node, boolean marked) {
    mark(tree, node, marked);
  }

  boolean isOnTree(int node) {
    return (tree[node >> 6] >> node & 1) != 0;
  }

  private static void mark(long[] bits, int node, boolean marked) {
    bits[node >> 6] = marked ? bits[node >> 6] | 1L << node : bits[node >> 6] & ~(1L << node);
  }

  /** Starts from a node of the tree. Any other that the search meets becomes a start too. */
  void startOnWire(int node) {
    if (!confined || isInWindow(node)) {
      reach(node, FROM_WIRE, 0, grid.level(node), grid.column(node), grid.row(node));
    }
  }

  void startAtPin(int element) {
    int node = access.node(element);
    sourceAccesses.add(element);
    reach(node, FROM_PIN, accessCost(element), grid.level(node), grid.column(node), grid.row(node));
  }

  float accessCost(int element) {
    return access.pattern(element).cost()
        + congestion(occupancy.pressure(element), occupancy.history(element));
  }

  private float congestion(int claims, int history) {
    float past = HISTORY_COST * history;
    return claims == 0 ? past : past + present * (1 + 0.1f * Math.min(claims, 10) + 0.25f * past);
  }

  /**
   * Finds the cheapest path to a goal.
   *
   * @param goal for a marked node: {@link #NOWHERE}, {@link #ON_WIRE}, or the access to end with
   * @param leastAccess what the cheapest access at the aim costs
   * @param path takes its elements
   * @return the node at which it ends, or -1
   */
  int run(IntUnaryOperator goal, float leastAccess, IntList path) {
    int finish = grid.nodes;
    int bestAccess = -1;
    float best = Float.MAX_VALUE;
    for (int node = frontier.take(); node >= 0; node = frontier.take()) {
      if (node == finish) {
        path.add(bestAccess);
        return traceBack(access.node(bestAccess), path);
      }
      int visit = visits[2 * node];
      if ((visit & CLOSED) != 0) {
        continue;
      }
      if (isOnTree(node)) {
        visit = stamp | FROM_WIRE;
        visits[2 * node + 1] = 0;
      }
      visits[2 * node] = visit | CLOSED;
      float cost = Float.intBitsToFloat(visits[2 * node + 1]);
      if ((goals[node >> 6] >> node & 1) != 0) {
        int end = goal.applyAsInt(node);
        if (end == ON_WIRE) {
          return traceBack(node, path);
        }
        float total = end == NOWHERE ? best : cost + accessCost(end);
        if (total < best) {
          best = total;
          bestAccess = end;
          frontier.add(finish, Math.max(0, total - leastAccess));
        }
      }
      expand(node, cost);
    }
    return -1;
  }

  private void expand(int node, float cost) {
    int level = node / grid.plane;
    int place = node - level * grid.plane;
    int row = place / grid.columns;
    int column = place - row * grid.columns;
    int shift = TrackGrid.SQUARE_SHIFT;
    if (confined && squares[(row >> shift) * grid.squareColumns + (column >> shift)] != window) {
      return;
    }
    int element = node * TrackGrid.KINDS;
    int kinds = level * TrackGrid.KINDS;
    float flat = repair.mustHop(level, column, row) ? cost + HOP_COST : cost;
    float east = flat + costs[kinds + TrackGrid.EAST];
    float north = flat + costs[kinds + TrackGrid.NORTH];
    step(node + 1, 0, element, east, level, column + 1, row);
    step(node - 1, 1, element - TrackGrid.KINDS, east, level, column - 1, row);
    int up = element + TrackGrid.NORTH;
    step(node + grid.columns, 2, up, north, level, column, row + 1);
    step(
        node - grid.columns, 3, up - grid.columns * TrackGrid.KINDS, north, level, column, row - 1);
    if (grid.leastRun[level] == 0 || hasRun(node, grid.leastRun[level])) {
      int via = element + TrackGrid.UP;
      step(node + grid.plane, 4, via, cost + VIA_COST, level + 1, column, row);
      if (level > 0) {
        int below = via - grid.plane * TrackGrid.KINDS;
        step(node - grid.plane, 5, below, cost + VIA_COST, level - 1, column, row);
      }
    }
  }

  /** Whether the path to a node has gone far enough on its level to leave it. */
  private boolean hasRun(int end, int least) {
    int node = end;
    for (int run = 0; run < least; run++) {
      int from = visits[2 * node] & 7;
      if (from >= 4) {
        return from == FROM_WIRE || (from == FROM_PIN && grid.level(node) == grid.levels - 1);
      }
      node -= steps[from];
    }
    return true;
  }

  private void step(
      int node, int direction, int element, float cost, int level, int column, int row) {
    int state = states[element];
    if (state >= 0) {
      float more =
          state == 0 ? 0 : congestion(state & Occupancy.CLAIMS, state >> Occupancy.HISTORY_SHIFT);
      reach(node, direction, cost + more, level, column, row);
    }
  }

  private void reach(int node, int from, float cost, int level, int column, int row) {
    int visit = visits[2 * node];
    // Floats that are not negative are in the order of their bits.
    int bits = Float.floatToRawIntBits(cost);
    if (visit < stamp || ((visit & CLOSED) == 0 && bits < visits[2 * node + 1])) {
      visits[2 * node] = stamp | from;
      visits[2 * node + 1] = bits;
      frontier.add(node, cost + estimate(level, column, row));
    }
  }

  private float estimate(int level, int column, int row) {
    int dx = Math.max(0, Math.max(aim.left() - column, column - aim.right()));
    int dy = Math.max(0, Math.max(aim.bottom() - row, row - aim.top()));
    return GREED * (stepX * dx + stepY * dy) + VIA_COST * Math.abs(level - aimLevel);
  }

  private int traceBack(int end, IntList path) {
    int node = end;
    int from = visits[2 * node] & 7;
    while (from < FROM_WIRE) {
      int before = node - steps[from];
      path.add(Math.min(node, before) * TrackGrid.KINDS + from / 2);
      node = before;
      from = visits[2 * node] & 7;
    }
    int cheapest = -1;
    for (int i = 0; from == FROM_PIN && i < sourceAccesses.size(); i++) {
      int element = sourceAccesses.get(i);
      if (access.node(element) == node
          && (cheapest < 0 || accessCost(element) < accessCost(cheapest))) {
        cheapest = element;
      }
    }
    if (cheapest >= 0) {
      path.add(cheapest);
    }
    return end;
  }
}
