package dev.maskbook.layout.routing;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.IntList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cheapest path from a net's tree to one more terminal or to the edge, by A*. Costs are in
 * column pitches.
 */
final class MazeSearch {
  private static final float VIA = 1.6f;

  /** The cost factor of a step against a metal's direction, for a vertical and a horizontal one. */
  private static final float JOG_SIDEWAYS = 2;

  private static final float JOG_UPWARDS = 3;

  /**
   * A metal is dearer for each of its direction above it, so that long wires leave it to the pins.
   */
  private static final float PER_METAL_ABOVE = 0.25f;

  /** What a node costs more outside the net's guides. */
  private static final float STRAY = 1;

  /**
   * How one pass searches.
   *
   * @param pressure the price of sharing a node, relative to using it
   * @param haste a factor on what remains; over 1 it gives paths that are nearly as cheap, sooner
   * @param mindsClashes whether wire is given up for a clash, or only where it is broken
   */
  record Effort(float pressure, float haste, boolean mindsClashes) {}

  private final Grid grid;
  private final Congestion congestion;
  private final float trackStep;

  /**
   * The cost of a step to the next column and to the next track on each metal; 0 if it has none.
   */
  private final float[] sideways;

  private final float[] upwards;

  private final float[] costs;
  private final int[] previous;
  private final int[] visits;
  private final Frontier frontier = new Frontier();
  private int visit;
  private int net;

  private float pressure;
  private float haste;

  /** What remains from each column and each track of the window. */
  private final float[] acrossToGo;

  private final float[] upToGo;
  private final boolean[] isTarget;

  /** Null on the way to the edge. */
  private @Nullable Box goal;

  private int goalLayer;
  private Set<Edge.Facing> exits = Set.of();

  private final @Nullable Guides guides;

  /** For each bin, one more than the last net whose guides hold it. */
  private final int[] guided;

  private boolean isGuided;

  MazeSearch(Grid grid, Congestion congestion, @Nullable Guides guides) {
    this.guides = guides;
    guided = new int[guides == null ? 0 : guides.bins()];
    this.grid = grid;
    this.congestion = congestion;
    trackStep = (float) grid.pitches().trackNm() / grid.pitches().columnNm();
    sideways = new float[grid.levels().size()];
    upwards = new float[sideways.length];
    for (int layer = 0; layer < sideways.length; layer++) {
      Pitches.Level level = grid.levels().get(layer);
      float jog =
          layer == 0 ? 1 : level.isCoarse() ? 0 : level.vertical() ? JOG_SIDEWAYS : JOG_UPWARDS;
      long above =
          grid.levels().stream()
              .skip(layer + 1L)
              .filter(other -> other.vertical() == level.vertical())
              .count();
      float run = layer == 0 ? 1 : 1 + PER_METAL_ABOVE * (float) above;
      sideways[layer] = run * (level.vertical() ? jog : 1);
      upwards[layer] = run * (level.vertical() ? 1 : jog) * trackStep;
    }
    costs = new float[grid.size()];
    previous = new int[grid.size()];
    visits = new int[grid.size()];
    acrossToGo = new float[grid.columns()];
    upToGo = new float[grid.tracks()];
    isTarget = new boolean[grid.size()];
  }

  /** Lets the next searches keep to a net's guides, and returns whether it has any. */
  boolean follow(int number) {
    int[] bins = guides == null ? new int[0] : guides.ofNet()[number];
    for (int bin : bins) {
      guided[bin] = number + 1;
    }
    isGuided = bins.length > 0;
    return isGuided;
  }

  /** A path to any node of a terminal. Here and below, it may stray by a margin of grid lines. */
  int[] toTerminal(int number, IntList tree, List<Integer> terminal, int margin, Effort effort) {
    goal = terminal.stream().map(this::place).reduce(Box::hull).orElseThrow();
    goalLayer = grid.layer(terminal.get(0));
    return path(
        number, tree, terminal.stream().mapToInt(Integer::intValue).toArray(), margin, effort);
  }

  /** A path that heads for the first node of a wire, and ends on any. */
  int[] toWire(int number, IntList tree, int[] wire, int margin, Effort effort) {
    goal = place(wire[0]);
    goalLayer = grid.layer(wire[0]);
    return path(number, tree, wire, margin, effort);
  }

  int[] toEdge(int number, IntList tree, int margin, Effort effort) {
    goal = null;
    exits = grid.nets().get(number).exits();
    return path(number, tree, new int[0], margin, effort);
  }

  private int[] path(int number, IntList tree, int[] targets, int leastMargin, Effort effort) {
    net = number;
    haste = effort.haste();
    pressure = effort.pressure();
    for (int target : targets) {
      isTarget[target] = true;
    }
    int end = -1;
    for (int margin = leastMargin; end < 0; margin *= 2) {
      end = search(tree, window(tree, margin));
      if (end < 0 && margin > grid.columns() + grid.tracks()) {
        throw new CompilerFault("A pin is walled in.");
      }
    }
    for (int target : targets) {
      isTarget[target] = false;
    }
    return trace(end);
  }

  /** The goal and the tree's nearest node, with a margin. */
  private Box window(IntList tree, int margin) {
    int nearest = -1;
    float least = Float.MAX_VALUE;
    for (int i = 0; i < tree.size(); i++) {
      float across = across(grid.column(tree.get(i)));
      float up = up(grid.track(tree.get(i)));
      float way = goal == null ? Math.min(across, up) : across + up;
      if (way < least) {
        nearest = tree.get(i);
        least = way;
      }
    }
    Box wanted =
        goal == null
            ? place(nearest).grow((int) least + 4 * margin)
            : place(nearest).hull(goal).grow(margin);
    return new Box(
        Math.max(0, wanted.left()),
        Math.max(0, wanted.bottom()),
        Math.min(grid.columns() - 1, wanted.right()),
        Math.min(grid.tracks() - 1, wanted.top()));
  }

  /** The end of the cheapest path within a window, or -1. */
  private int search(IntList tree, Box window) {
    for (int column = window.left(); column <= window.right(); column++) {
      acrossToGo[column] = across(column);
    }
    for (int track = window.bottom(); track <= window.top(); track++) {
      upToGo[track] = up(track);
    }
    visit++;
    frontier.clear();
    for (int i = 0; i < tree.size(); i++) {
      int node = tree.get(i);
      int column = grid.column(node);
      if (column >= window.left() && column <= window.right()) {
        int track = grid.track(node);
        if (track >= window.bottom() && track <= window.top()) {
          reach(node, -1, 0, remaining(column, track, grid.layer(node)));
        }
      }
    }
    for (int node = frontier.take(); node >= 0; node = frontier.take()) {
      if (visits[node] > 0) {
        visits[node] = -visit;
        if (goal == null ? grid.isExit(node, exits) : isTarget[node]) {
          return node;
        }
        expand(node, window);
      }
    }
    return -1;
  }

  private float across(int column) {
    return goal != null
        ? Math.max(0, Math.max(goal.left() - column, column - goal.right()))
        : Math.min(
            toSide(Edge.Facing.LEFT, column),
            toSide(Edge.Facing.RIGHT, grid.columns() - 1 - column));
  }

  private float up(int track) {
    return trackStep
        * (goal != null
            ? Math.max(0, Math.max(goal.bottom() - track, track - goal.top()))
            : Math.min(
                toSide(Edge.Facing.DOWN, track),
                toSide(Edge.Facing.UP, grid.tracks() - 1 - track)));
  }

  private int toSide(Edge.Facing side, int lines) {
    return exits.contains(side) ? lines : Integer.MAX_VALUE;
  }

  private void expand(int node, Box window) {
    int columns = grid.columns();
    int plane = columns * grid.tracks();
    int layer = node / plane;
    int track = (node - layer * plane) / columns;
    int column = node - layer * plane - track * columns;
    if (sideways[layer] > 0 && column > window.left()) {
      step(node, node - 1, sideways[layer], column - 1, track, layer);
    }
    if (sideways[layer] > 0 && column < window.right()) {
      step(node, node + 1, sideways[layer], column + 1, track, layer);
    }

    if (upwards[layer] > 0 && track > window.bottom()) {
      step(node, node - columns, upwards[layer], column, track - 1, layer);
    }
    if (upwards[layer] > 0 && track < window.top()) {
      step(node, node + columns, upwards[layer], column, track + 1, layer);
    }
    if (layer > 0) {
      step(node, node - plane, VIA, column, track, layer - 1);
    }
    if (layer < sideways.length - 1) {
      step(node, node + plane, VIA, column, track, layer + 1);
    }
  }

  private void step(int from, int to, float base, int column, int track, int layer) {
    if (visits[to] != -visit && grid.allows(net, from, to)) {
      float history = congestion.history[to];
      float cost =
          costs[from]
              + base
              + history
              + pressure * congestion.rivals(to, column, track, layer) * (1 + history);
      if (isGuided
          && guides != null
          && guided[guides.ofColumn()[column] + guides.ofTrack()[track]] != net + 1) {
        cost += STRAY;
      }
      if (visits[to] != visit || cost < costs[to]) {
        reach(to, from, cost, remaining(column, track, layer));
      }
    }
  }

  private void reach(int node, int from, float cost, float remaining) {
    visits[node] = visit;
    costs[node] = cost;
    previous[node] = from;
    frontier.add(node, cost + haste * remaining);
  }

  private float remaining(int column, int track, int layer) {
    float across = acrossToGo[column];
    float up = upToGo[track];
    return goal != null
        ? across + up + VIA * Math.abs(layer - goalLayer)
        : across < up ? across : up;
  }

  private Box place(int node) {
    return new Box(grid.column(node), grid.track(node), grid.column(node), grid.track(node));
  }

  private int[] trace(int end) {
    int length = 0;
    for (int node = end; node >= 0; node = previous[node]) {
      length++;
    }
    int[] path = new int[length];
    for (int node = end; node >= 0; node = previous[node]) {
      path[--length] = node;
    }
    return path;
  }
}
