package dev.maskbook.layout.routing;

import dev.maskbook.geometry.Edge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * A routing problem: nodes at each column, track and metal, who may use them, and the nets to
 * connect.
 */
public final class Grid {
  /** The owner of a node that any net may use. */
  static final int FREE = -1;

  /** The owner of a node that no net may use. */
  static final int BLOCKED = -2;

  /**
   * What one net must connect.
   *
   * @param terminals for each, the nodes on metal 1 at which it can be reached; they are connected
   *     already
   * @param exits the sides of the grid of which it must also reach one; none unless it is a port
   */
  public record Net(List<List<Integer>> terminals, Set<Edge.Facing> exits) {}

  private final Pitches pitches;
  private final int columns;
  private final int tracks;
  private final int[] owners;
  private final List<Net> nets = new ArrayList<>();

  /** A grid whose metal 1 is all blocked, and whose upper metals are free. */
  public Grid(Pitches pitches, int columns, int tracks) {
    this.pitches = pitches;
    this.columns = columns;
    this.tracks = tracks;
    owners = new int[Math.multiplyExact(Pitches.LAYERS * columns, tracks)];
    Arrays.fill(owners, FREE);
    Arrays.fill(owners, 0, columns * tracks, BLOCKED);
  }

  /** Lets wires use a node of metal 1. */
  public void open(int column, int track) {
    owners[node(column, track, 0)] = FREE;
  }

  /** Keeps every net off a column of metal 2. */
  public void reserve(int column) {
    for (int track = 0; track < tracks; track++) {
      owners[node(column, track, 1)] = BLOCKED;
    }
  }

  /**
   * Adds a net, and keeps for it its terminals and the only way up from those that have just one.
   */
  public void add(Net net) {
    for (List<Integer> terminal : net.terminals()) {
      terminal.forEach(node -> owners[node] = nets.size());
      if (terminal.size() == 1) {
        owners[terminal.get(0) + columns * tracks] = nets.size();
      }
    }
    nets.add(net);
  }

  public Pitches pitches() {
    return pitches;
  }

  List<Net> nets() {
    return Collections.unmodifiableList(nets);
  }

  public int columns() {
    return columns;
  }

  public int tracks() {
    return tracks;
  }

  int size() {
    return owners.length;
  }

  public int node(int column, int track, int layer) {
    return (layer * tracks + track) * columns + column;
  }

  public int column(int node) {
    return node % columns;
  }

  public int track(int node) {
    return node / columns % tracks;
  }

  public int layer(int node) {
    return node / (columns * tracks);
  }

  /**
   * Whether a wire can leave the grid here: on metal 2 at the top or bottom, on metal 3 at the
   * sides.
   */
  boolean isExit(int node, Set<Edge.Facing> sides) {
    return switch (layer(node)) {
      case 1 ->
          (track(node) == 0 && sides.contains(Edge.Facing.DOWN))
              || (track(node) == tracks - 1 && sides.contains(Edge.Facing.UP));
      case 2 ->
          (column(node) == 0 && sides.contains(Edge.Facing.LEFT))
              || (column(node) == columns - 1 && sides.contains(Edge.Facing.RIGHT));
      default -> false;
    };
  }

  /**
   * Whether a net may step between two neighbours. A terminal lies inside a cell, so only a via can
   * reach it.
   */
  boolean allows(int net, int from, int to) {
    int plane = columns * tracks;
    if (from < plane && to < plane) {
      return owners[from] == FREE && owners[to] == FREE;
    }
    return owners[to] == FREE || owners[to] == net;
  }
}
