package dev.maskbook.layout.die.wiring;

import dev.maskbook.geometry.Box;
import dev.maskbook.layout.die.wiring.PinAccess.Target;
import dev.maskbook.run.IntList;
import dev.maskbook.run.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins the pins of a net and the pieces that are left of its wire into one tree, the nearest piece
 * first.
 */
final class NetJoiner {
  /** A piece without a pin is not worth joining unless it has more elements than this. */
  private static final int SCRAP = 12;

  private static final int FAR = 1 << 20;

  /** A search starts from the tree up to so many nodes further off than its nearest point. */
  private static final int DETOUR = 20;

  /** Where a piece that is not yet joined is to be aimed at: a pin, or a loose end. */
  private static final class Aim {
    final int part;
    final Box box;
    final int level;
    final @Nullable Target bare;
    int distance = FAR;

    Aim(int part, Box box, int level, @Nullable Target bare) {
      this.part = part;
      this.box = box;
      this.level = level;
      this.bare = bare;
    }
  }

  private final TrackGrid grid;
  private final PinAccess access;
  private final PathSearch search;
  private final int net;
  private final List<Target> targets;
  private final RouteGraph graph;
  private final UnionFind parts;
  private final int[] sizes;

  /** The elements of each piece as a linked list, by their indexes plus one. */
  private final int[] firsts;

  private final int[] nexts;
  private final boolean[] joined;

  /** Whether a pin may take another access. */
  private final boolean[] open;

  private final List<Aim> aims = new ArrayList<>();
  private final IntList tree = new IntList();
  private final IntList columns = new IntList();
  private final IntList rows = new IntList();
  private final IntList elements = new IntList();
  private final IntList marked = new IntList();

  /**
   * Prepares to join some elements.
   *
   * @param cuts nodes at which wire was taken away
   */
  NetJoiner(TrackGrid grid, PinAccess access, PathSearch search, int net, int[] kept, int[] cuts) {
    this.grid = grid;
    this.access = access;
    this.search = search;
    this.net = net;
    targets = access.targets(net);
    graph = new RouteGraph(grid, access, net, kept);
    parts = graph.parts();
    sizes = new int[graph.vertices()];
    firsts = new int[graph.vertices()];
    nexts = new int[kept.length];
    joined = new boolean[graph.vertices()];
    open = new boolean[graph.pins];
    Arrays.fill(open, true);
    for (int i = 0; i < kept.length; i++) {
      int part = parts.find(graph.near[i]);
      sizes[part]++;
      nexts[i] = firsts[part];
      firsts[part] = i + 1;
      if (access.isAccess(kept[i])) {
        open[graph.far[i]] = targets.get(graph.far[i]).through();
      }
    }
    for (int pin = 0; pin < graph.pins; pin++) {
      Target target = targets.get(pin);
      int part = parts.find(pin);
      int level = access.pattern(target.from()).level();
      aims.add(new Aim(part, target.box(), level, sizes[part] == 0 ? target : null));
      for (int element = target.from(); open[pin] && element < target.to(); element++) {
        mark(access.node(element));
      }
    }
    for (int node : cuts) {
      int vertex = graph.vertex(node);
      if (vertex >= 0 && counts(parts.find(vertex))) {
        aims.add(new Aim(parts.find(vertex), access.place(node), grid.level(node), null));
      }
    }
    for (int vertex = graph.pins; vertex < graph.vertices(); vertex++) {
      if (parts.find(vertex) != 0 && counts(parts.find(vertex))) {
        mark(graph.node(vertex));
      }
    }
  }

  private boolean counts(int part) {
    return part < graph.pins || sizes[part] > SCRAP;
  }

  private void mark(int node) {
    marked.add(node);
    search.markGoal(node, true);
  }

  /** The whole tree's elements, in order; none if obstacles cut off a pin. */
  int[] join() {
    approach(targets.get(0).box());
    adopt(0);
    boolean reached = true;
    while (reached && aims.stream().anyMatch(aim -> aim.part < graph.pins)) {
      Aim nearest = aims.get(0);
      for (Aim aim : aims) {
        nearest = aim.distance < nearest.distance ? aim : nearest;
      }
      reached = connect(nearest, true) || connect(nearest, false);
    }
    for (int i = 0; i < marked.size(); i++) {
      search.markGoal(marked.get(i), false);
    }
    for (int i = 0; i < tree.size(); i++) {
      search.markTree(tree.get(i), false);
    }
    return reached ? new RouteGraph(grid, access, net, elements.toArray()).pruned() : new int[0];
  }

  private boolean connect(Aim aim, boolean inWindow) {
    search.begin(aim.box, aim.level, inWindow);
    Box near = aim.box.grow(inWindow ? aim.distance + DETOUR : FAR);
    for (int i = 0; i < tree.size(); i++) {
      int column = columns.get(i);
      int row = rows.get(i);
      if (column >= near.left()
          && column <= near.right()
          && row >= near.bottom()
          && row <= near.top()) {
        search.startOnWire(tree.get(i));
      }
    }
    for (int pin = 0; pin < graph.pins; pin++) {
      if (open[pin] && joined[parts.find(pin)]) {
        for (int element = targets.get(pin).from(); element < targets.get(pin).to(); element++) {
          search.startAtPin(element);
        }
      }
    }
    float least = aim.bare == null ? 0 : Float.MAX_VALUE;
    if (aim.bare != null) {
      for (int element = aim.bare.from(); element < aim.bare.to(); element++) {
        least = Math.min(least, search.accessCost(element));
      }
    }
    IntList path = new IntList();
    int end = search.run(this::goal, least, path);
    if (end < 0) {
      return false;
    }
    int vertex = goal(end) == PathSearch.ON_WIRE ? graph.vertex(end) : access.target(path.get(0));
    for (int i = 0; i < path.size(); i++) {
      int element = path.get(i);
      elements.add(element);
      grow(access.node(element));
      if (access.isAccess(element)) {
        open[access.target(element)] = targets.get(access.target(element)).through();
      } else {
        grow(grid.far(element));
      }
    }
    adopt(parts.find(vertex));
    return true;
  }

  private int goal(int node) {
    int vertex = graph.vertex(node);
    if (vertex >= 0 && counts(parts.find(vertex)) && !joined[parts.find(vertex)]) {
      return PathSearch.ON_WIRE;
    }
    int best = PathSearch.NOWHERE;
    for (int element = access.firstAt(node); element >= 0; element = access.nextAt(element)) {
      if (access.net(element) == net && access.node(element) == node) {
        int pin = access.target(element);
        if (open[pin]
            && !joined[parts.find(pin)]
            && (best < 0 || search.accessCost(element) < search.accessCost(best))) {
          best = element;
        }
      }
    }
    return best;
  }

  /** Makes a piece part of the tree. */
  private void adopt(int part) {
    joined[part] = true;
    aims.removeIf(aim -> aim.part == part);
    for (int i = firsts[part] - 1; i >= 0; i = nexts[i] - 1) {
      elements.add(graph.elements[i]);
      grow(graph.node(graph.near[i]));
      if (graph.far[i] >= graph.pins) {
        grow(graph.node(graph.far[i]));
      }
    }
  }

  private void grow(int node) {
    if (search.isOnTree(node)) {
      return;
    }
    search.markTree(node, true);
    tree.add(node);
    columns.add(grid.column(node));
    rows.add(grid.row(node));
    if (search.isInWindow(node)) {
      approach(access.place(node));
    }
  }

  private void approach(Box place) {
    for (Aim aim : aims) {
      int dx = Math.max(aim.box.left() - place.right(), place.left() - aim.box.right());
      int dy = Math.max(aim.box.bottom() - place.top(), place.bottom() - aim.box.top());
      aim.distance = Math.min(aim.distance, Math.max(0, dx) + Math.max(0, dy));
    }
  }
}
