package dev.maskbook.layout.die.wiring;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.CongestionMap;
import dev.maskbook.layout.placement.SpanningTree;
import dev.maskbook.layout.routing.Frontier;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Routes the nets through coarse bins, with all levels taken together, and negotiates until no
 * border is crossed by more wires than it has free tracks. Bin b has the borders 2b, to the east,
 * and 2b + 1, to the north.
 */
final class GlobalRouter {
  /** A bin is 2 × 2 squares. */
  private static final int SHIFT = TrackGrid.SQUARE_SHIFT + 1;

  private static final int ROUNDS = 8;

  /** The shares of the free tracks that wires passing through can have, from the lowest level. */
  private static final float[] SHARES = {0.5f, 0.72f, 0.88f};

  /** The tracks that a pin takes from its bin's borders. */
  private static final float PIN_TRACKS = 0.08f;

  /** A border with fewer tracks is at the edge of the die, or blocked. */
  private static final int OPEN_TRACKS = 6;

  /** Wires begin to avoid a border when it is so full. */
  private static final float EASY = 0.65f;

  private final TrackGrid grid;
  private final int columns;
  private final int rows;
  private final float[] capacities;
  private final float[] uses;
  private final float[] histories;
  private final int[][] terminals;
  private final int[][] routes;

  private final Frontier frontier = new Frontier();
  private final float[] costs;
  private final int[] from;
  private final int[] stamps;
  private int stamp;

  GlobalRouter(TrackGrid grid, PinAccess access, BitSet blocked) {
    this.grid = grid;
    columns = (grid.columns >> SHIFT) + 1;
    rows = (grid.rows >> SHIFT) + 1;
    int bins = columns * rows;
    capacities = new float[2 * bins];
    uses = new float[2 * bins];
    histories = new float[2 * bins];
    costs = new float[bins];
    from = new int[bins];
    stamps = new int[bins];
    for (int level = 0; level < grid.levels; level++) {
      countTracks(level, blocked);
    }
    terminals = new int[access.nets()][];
    routes = new int[access.nets()][0];
    for (int net = 0; net < access.nets(); net++) {
      IntList found = new IntList();
      for (PinAccess.Target target : access.targets(net)) {
        Point at = target.box().centre();
        int bin = (at.y() >> SHIFT) * columns + (at.x() >> SHIFT);
        found.add(bin);
        uses[2 * bin] += PIN_TRACKS;
        uses[2 * bin + 1] += PIN_TRACKS;
        if (target.end().isPort()) {
          openAround(bin);
        }
      }
      terminals[net] = inJoiningOrder(RouteGraph.sortedOnce(found.toArray()));
    }
  }

  /** A port's own pin blocks the track by which its wire leaves, so that track is given back. */
  private void openAround(int bin) {
    for (int border : new int[] {2 * bin, 2 * bin + 1, 2 * bin - 2, 2 * (bin - columns) + 1}) {
      if (border >= 0 && capacities[border] < OPEN_TRACKS) {
        capacities[border] += 1;
      }
    }
  }

  /** A track counts if nothing blocks it for half a bin around the border. */
  private void countTracks(int level, BitSet blocked) {
    boolean vertical = grid.isVertical(level);
    int kind = vertical ? TrackGrid.NORTH : TrackGrid.EAST;
    int length = vertical ? grid.rows : grid.columns;
    int half = 1 << (SHIFT - 2);
    for (int track = 0; track < (vertical ? grid.columns : grid.rows); track++) {
      for (int border = 1 << SHIFT; border < length; border += 1 << SHIFT) {
        boolean free = true;
        for (int at = border - half; free && at < Math.min(length, border + half); at++) {
          int node = vertical ? grid.node(level, track, at) : grid.node(level, at, track);
          free = !blocked.get(node * TrackGrid.KINDS + kind);
        }
        int before = (border >> SHIFT) - 1;
        int bin =
            vertical ? before * columns + (track >> SHIFT) : (track >> SHIFT) * columns + before;
        capacities[2 * bin + kind] += free ? SHARES[Math.min(level, SHARES.length - 1)] : 0;
      }
    }
  }

  private int[] inJoiningOrder(int[] bins) {
    int[] ordered = bins.clone();
    int count = 1;
    for (SpanningTree.Link link :
        SpanningTree.of(bins.length, (a, b) -> distance(bins[a], bins[b]))) {
      ordered[count++] = bins[link.pin()];
    }
    return ordered;
  }

  private int distance(int a, int b) {
    return Math.abs(a % columns - b % columns) + Math.abs(a / columns - b / columns);
  }

  void route(Monitor monitor) {
    for (int round = 0; round < ROUNDS && (round < 2 || overflow() > 0); round++) {
      for (int net = 0; net < routes.length; net++) {
        if (terminals[net].length > 1 && (round == 0 || crossesFull(net, round == 1 ? EASY : 1))) {
          monitor.progress("Routing", 0);
          add(routes[net], -1);
          routes[net] = tree(terminals[net], 1 + round);
          add(routes[net], 1);
        }
      }
      for (int border = 0; border < uses.length; border++) {
        histories[border] += uses[border] > capacities[border] ? 0.3f : 0;
      }
    }
  }

  private boolean crossesFull(int net, float share) {
    for (int border : routes[net]) {
      if (uses[border] > share * capacities[border]) {
        return true;
      }
    }
    return false;
  }

  private void add(int[] borders, int sign) {
    for (int border : borders) {
      uses[border] += sign;
    }
  }

  private int[] tree(int[] bins, float penalty) {
    IntList reached = new IntList();
    IntList borders = new IntList();
    reached.add(bins[0]);
    for (int i = 1; i < bins.length; i++) {
      int goal = bins[i];
      stamp++;
      frontier.clear();
      for (int j = 0; j < reached.size(); j++) {
        visit(reached.get(j), -1, 0, goal);
      }
      for (int bin = frontier.take(); bin != goal; bin = frontier.take()) {
        expand(bin, goal, penalty);
      }
      for (int bin = goal; from[bin] >= 0; ) {
        reached.add(bin);
        borders.add(from[bin]);
        bin = from[bin] / 2 == bin ? beyond(from[bin]) : from[bin] / 2;
      }
    }
    return borders.toArray();
  }

  private int beyond(int border) {
    return border / 2 + (border % 2 == 0 ? 1 : columns);
  }

  private void expand(int bin, int goal, float penalty) {
    int column = bin % columns;
    if (column + 1 < columns) {
      visit(bin + 1, 2 * bin, costs[bin] + cost(2 * bin, penalty), goal);
    }
    if (column > 0) {
      visit(bin - 1, 2 * bin - 2, costs[bin] + cost(2 * bin - 2, penalty), goal);
    }
    if (bin + columns < costs.length) {
      visit(bin + columns, 2 * bin + 1, costs[bin] + cost(2 * bin + 1, penalty), goal);
    }
    if (bin >= columns) {
      int border = 2 * (bin - columns) + 1;
      visit(bin - columns, border, costs[bin] + cost(border, penalty), goal);
    }
  }

  private float cost(int border, float penalty) {
    float full = (uses[border] + 1) / Math.max(0.2f, capacities[border]);
    return 1
        + histories[border]
        + 0.3f * full
        + 3 * Math.max(0, full - EASY)
        + (full > 1 ? penalty : 0);
  }

  private void visit(int bin, int border, float cost, int goal) {
    if (stamps[bin] != stamp || cost < costs[bin]) {
      stamps[bin] = stamp;
      costs[bin] = cost;
      from[bin] = border;
      frontier.add(bin, 2 * (cost + 1.15f * distance(bin, goal)));
    }
  }

  /** The number of crossings that have no track. */
  int overflow() {
    int excess = 0;
    for (int border = 0; border < uses.length; border++) {
      excess += (int) Math.max(0, uses[border] - capacities[border]);
    }
    return excess;
  }

  /** The squares of the bins that a net passes. */
  int[] corridor(int net) {
    IntList squares = new IntList();
    Arrays.stream(terminals[net]).forEach(bin -> addSquares(bin, squares));
    for (int border : routes[net]) {
      addSquares(border / 2, squares);
      addSquares(beyond(border), squares);
    }
    return RouteGraph.sortedOnce(squares.toArray());
  }

  private void addSquares(int bin, IntList squares) {
    for (int corner = 0; corner < 4; corner++) {
      int column = Math.min(grid.squareColumns - 1, bin % columns * 2 + corner % 2);
      int row = Math.min(grid.squareRows - 1, bin / columns * 2 + corner / 2);
      squares.add(row * grid.squareColumns + column);
    }
  }

  CongestionMap congestion() {
    List<Double> use = new ArrayList<>();
    for (int bin = 0; bin < costs.length; bin++) {
      use.add(Math.max(fullness(2 * bin), fullness(2 * bin + 1)));
    }
    Box area =
        new Box(
            grid.xs.at(0), grid.ys.at(0), grid.xs.at(columns << SHIFT), grid.ys.at(rows << SHIFT));
    return new CongestionMap(area, columns, rows, use);
  }

  private double fullness(int border) {
    return uses[border] < 1 ? 0 : uses[border] / Math.max(1, capacities[border]);
  }
}
