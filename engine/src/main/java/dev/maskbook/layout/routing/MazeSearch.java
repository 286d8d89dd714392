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
  private static final float VIA = 1.3f;

  /** The cost factor of a step along a track and across tracks, for each metal. */
  private static final float[] ALONG = {1, 2.2f, 1};

  private static final float[] ACROSS = {1, 1, 3};

  /** Slightly overestimating what remains gives paths that are nearly as short, much sooner. */
  private static final float HASTE = 1.25f;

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
  private Set<Edge.Facing> exits = Set.of();
  private float pressure;
  private @Nullable Box goal;

  MazeSearch(Grid grid, Congestion congestion) {
    this.grid = grid;
    this.congestion = congestion;
    trackStep = (float) grid.pitches().trackNm() / grid.pitches().columnNm();
    costs = new float[grid.size()];
    previous = new int[grid.size()];
    visits = new int[grid.size()];
  }

  /**
   * Returns the path.
   *
   * @param targets the terminal's nodes; none to head for the edge
   * @param margin how far the path may stray, in grid lines
   * @param pressure the price of sharing a node, relative to using it
   */
  int[] path(int net, IntList tree, List<Integer> targets, int margin, float pressure) {
    this.net = net;
    exits = grid.nets().get(net).exits();
    this.pressure = pressure;
    goal = targets.stream().map(this::place).reduce(Box::hull).orElse(null);
    int nearest = tree.get(0);
    for (int i = 1; i < tree.size(); i++) {
      if (remaining(tree.get(i)) < remaining(nearest)) {
        nearest = tree.get(i);
      }
    }
    Box window =
        goal == null
            ? place(nearest).grow((int) remaining(nearest) + 4 * margin)
            : place(nearest).hull(goal).grow(margin);
    int left = Math.max(0, window.left());
    int right = Math.min(grid.columns() - 1, window.right());
    int bottom = Math.max(0, window.bottom());
    int top = Math.min(grid.tracks() - 1, window.top());
    visit++;
    heapSize = 0;
    for (int i = 0; i < tree.size(); i++) {
      if (window.touches(place(tree.get(i)))) {
        reach(tree.get(i), -1, 0);
      }
    }
    int plane = grid.columns() * grid.tracks();
    boolean topTurns = !grid.pitches().isWide(2);
    while (heapSize > 0) {
      int node = pop();
      if (visits[node] < 0) {
        continue;
      }
      visits[node] = -visit;
      int layer = grid.layer(node);
      if (goal == null ? grid.isExit(node, exits) : layer == 0 && targets.contains(node)) {
        return trace(node);
      }
      int column = grid.column(node);
      int track = grid.track(node);
      boolean turns = layer < 2 || topTurns;
      step(column > left, node, node - 1, ALONG[layer]);
      step(column < right, node, node + 1, ALONG[layer]);
      step(turns && track > bottom, node, node - grid.columns(), ACROSS[layer] * trackStep);
      step(turns && track < top, node, node + grid.columns(), ACROSS[layer] * trackStep);
      step(layer > 0, node, node - plane, VIA);
      step(layer < 2, node, node + plane, VIA);
    }
    if (margin > grid.columns() + grid.tracks()) {
      throw new CompilerFault("A pin is walled in.");
    }
    return path(net, tree, targets, 2 * margin, pressure);
  }

  private void step(boolean possible, int from, int to, float base) {
    if (possible && visits[to] != -visit && grid.allows(net, from, to)) {
      float cost =
          costs[from]
              + base
              + congestion.history[to]
              + pressure * congestion.rivals(to) * (1 + congestion.history[to]);
      if (visits[to] != visit || cost < costs[to]) {
        reach(to, from, cost);
      }
    }
  }

  private void reach(int node, int from, float cost) {
    visits[node] = visit;
    costs[node] = cost;
    previous[node] = from;
    // Floats that are not negative sort as their bits do.
    push((long) Float.floatToRawIntBits(cost + HASTE * remaining(node)) << 32 | node);
  }

  private float remaining(int node) {
    int column = grid.column(node);
    int track = grid.track(node);
    Box box = goal;
    if (box == null) {
      float nearest = Float.MAX_VALUE;
      for (Edge.Facing side : exits) {
        nearest =
            Math.min(
                nearest,
                switch (side) {
                  case LEFT -> column;
                  case RIGHT -> grid.columns() - 1 - column;
                  case DOWN -> trackStep * track;
                  case UP -> trackStep * (grid.tracks() - 1 - track);
                });
      }
      return nearest;
    }
    return Math.max(0, Math.max(box.left() - column, column - box.right()))
        + trackStep * Math.max(0, Math.max(box.bottom() - track, track - box.top()))
        + VIA * grid.layer(node);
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
