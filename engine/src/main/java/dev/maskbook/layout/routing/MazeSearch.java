package dev.maskbook.layout.routing;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest path from a net's tree to one more terminal or to the edge, by A*. Costs are
 * in column pitches.
 */
final class MazeSearch {
  private static final float VIA = 1.6f;

  /** The cost factor of a step along a track and across tracks, for each metal. */
  private static final float[] ALONG = {1, 2, 1};

  private static final float[] ACROSS = {1, 1, 3};

  /**
   * How one pass searches.
   *
   * @param margin how far a path may stray, in grid lines
   * @param pressure the price of sharing a node, relative to using it
   * @param haste a factor on what remains; over 1 it gives paths that are nearly as cheap, sooner
   */
  record Effort(int margin, float pressure, float haste) {}

  private final Grid grid;
  private final Congestion congestion;
  private final float trackStep;
  private final float[] costs;
  private final int[] previous;
  private final int[] visits;
  private long[] heap = new long[1024];
  private int heapSize;
  private int visit;
  private int net;

  private float pressure;
  private float haste;

  /** What remains from each column and each track of the window. */
  private final float[] acrossToGo;

  private final float[] upToGo;
  private boolean toEdge;

  MazeSearch(Grid grid, Congestion congestion) {
    this.grid = grid;
    this.congestion = congestion;
    trackStep = (float) grid.pitches().trackNm() / grid.pitches().columnNm();
    costs = new float[grid.size()];
    previous = new int[grid.size()];
    visits = new int[grid.size()];
    acrossToGo = new float[grid.columns()];
    upToGo = new float[grid.tracks()];
  }

  /**
   * Returns the path.
   *
   * @param targets the terminal's nodes; none to head for the edge
   */
  int[] path(int net, IntList tree, List<Integer> targets, Effort effort) {
    int margin = effort.margin();
    haste = effort.haste();
    this.net = net;
    pressure = effort.pressure();
    Set<Edge.Facing> exits = grid.nets().get(net).exits();
    Box goal = targets.stream().map(this::place).reduce(Box::hull).orElse(null);
    aim(goal, exits);
    int nearest = tree.get(0);
    float least = remaining(nearest);
    for (int i = 1; i < tree.size(); i++) {
      float way = remaining(tree.get(i));
      if (way < least) {
        nearest = tree.get(i);
        least = way;
      }
    }
    Box window =
        goal == null
            ? place(nearest).grow((int) least + 4 * margin)
            : place(nearest).hull(goal).grow(margin);
    visit++;
    heapSize = 0;
    for (int i = 0; i < tree.size(); i++) {
      if (window.touches(place(tree.get(i)))) {
        reach(tree.get(i), -1, 0, remaining(tree.get(i)));
      }
    }
    int plane = grid.columns() * grid.tracks();
    while (heapSize > 0) {
      int node = pop();
      if (visits[node] > 0) {
        visits[node] = -visit;
        if (toEdge ? grid.isExit(node, exits) : node < plane && targets.contains(node)) {
          return trace(node);
        }
        expand(node, window);
      }
    }
    if (margin > grid.columns() + grid.tracks()) {
      throw new CompilerFault("A pin is walled in.");
    }
    return path(net, tree, targets, new Effort(2 * margin, pressure, haste));
  }

  /** Tabulates the way to a goal, or without one, to the nearest of some sides. */
  private void aim(@Nullable Box goal, Set<Edge.Facing> exits) {
    toEdge = goal == null;
    if (goal != null) {
      tabulate(acrossToGo, goal.left(), goal.right(), 1);
      tabulate(upToGo, goal.bottom(), goal.top(), trackStep);
    } else {
      tabulate(acrossToGo, exits.contains(Edge.Facing.LEFT), exits.contains(Edge.Facing.RIGHT), 1);
      tabulate(upToGo, exits.contains(Edge.Facing.DOWN), exits.contains(Edge.Facing.UP), trackStep);
    }
  }

  private static void tabulate(float[] ways, int first, int last, float step) {
    for (int line = 0; line < ways.length; line++) {
      ways[line] = step * Math.max(0, Math.max(first - line, line - last));
    }
  }

  private static void tabulate(float[] ways, boolean toFirst, boolean toLast, float step) {
    for (int line = 0; line < ways.length; line++) {
      ways[line] =
          step
              * Math.min(
                  toFirst ? line : Integer.MAX_VALUE,
                  toLast ? ways.length - 1 - line : Integer.MAX_VALUE);
    }
  }

  private void expand(int node, Box window) {
    int columns = grid.columns();
    int plane = columns * grid.tracks();
    int layer = node < plane ? 0 : node < 2 * plane ? 1 : 2;
    int track = (node - layer * plane) / columns;
    int column = node - layer * plane - track * columns;
    if (column > 0 && column > window.left()) {
      step(node, node - 1, ALONG[layer], column - 1, track, layer);
    }
    if (column < columns - 1 && column < window.right()) {
      step(node, node + 1, ALONG[layer], column + 1, track, layer);
    }
    boolean turns = layer < 2 || !congestion.isTopWide();
    if (turns && track > 0 && track > window.bottom()) {
      step(node, node - columns, ACROSS[layer] * trackStep, column, track - 1, layer);
    }
    if (turns && track < grid.tracks() - 1 && track < window.top()) {
      step(node, node + columns, ACROSS[layer] * trackStep, column, track + 1, layer);
    }
    if (layer > 0) {
      step(node, node - plane, VIA, column, track, layer - 1);
    }
    if (layer < 2) {
      step(node, node + plane, VIA, column, track, layer + 1);
    }
  }

  private void step(int from, int to, float base, int column, int track, int layer) {
    if (visits[to] != -visit && grid.allows(net, from, to)) {
      float history = congestion.history[to];
      float cost =
          costs[from] + base + history + pressure * congestion.rivals(to, column) * (1 + history);
      if (visits[to] != visit || cost < costs[to]) {
        reach(to, from, cost, remaining(column, track, layer));
      }
    }
  }

  private void reach(int node, int from, float cost, float remaining) {
    visits[node] = visit;
    costs[node] = cost;
    previous[node] = from;
    // Floats that are not negative sort as their bits do.
    push((long) Float.floatToRawIntBits(cost + haste * remaining) << 32 | node);
  }

  private float remaining(int node) {
    return remaining(grid.column(node), grid.track(node), grid.layer(node));
  }

  private float remaining(int column, int track, int layer) {
    float across = acrossToGo[column];
    float up = upToGo[track];
    return !toEdge ? across + up + VIA * layer : across < up ? across : up;
  }

  private Box place(int node) {
    return new Box(grid.column(node), grid.track(node), grid.column(node), grid.track(node));
  }

  private int[] trace(int end) {
    int[] backwards = IntStream.iterate(end, node -> node >= 0, node -> previous[node]).toArray();
    return IntStream.range(0, backwards.length)
        .map(i -> backwards[backwards.length - 1 - i])
        .toArray();
  }

  private void push(long entry) {
    if (heapSize == heap.length) {
      heap = Arrays.copyOf(heap, 2 * heapSize);
    }
    int at = heapSize++;
    for (; at > 0 && heap[(at - 1) / 2] > entry; at = (at - 1) / 2) {
      heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = entry;
  }

  private int pop() {
    int node = (int) heap[0];
    long entry = heap[--heapSize];
    int at = 0;
    for (int child = 1; child < heapSize; child = 2 * at + 1) {
      child += child + 1 < heapSize && heap[child + 1] < heap[child] ? 1 : 0;
      if (heap[child] >= entry) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = entry;
    return node;
  }
}
