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
   * @param terminals for each, the nodes at which it can be reached; they are connected already
   * @param exits the sides of the grid of which it must also reach one; none unless it is a port
   */
  public record Net(List<List<Integer>> terminals, Set<Edge.Facing> exits) {}

  private final Pitches pitches;
  private final List<Pitches.Level> levels;
  private final int railLevel;
  private final int columns;
  private final int tracks;
  private final int[] owners;
  private final List<Net> nets = new ArrayList<>();

  /** A grid whose metals are blocked up to that of the rails, and above it free on their tracks. */
  public Grid(Pitches pitches, int columns, int tracks) {
    this.pitches = pitches;
    this.columns = columns;
    this.tracks = tracks;
    levels = pitches.levels();
    railLevel = pitches.railLevel();
    owners = new int[Math.multiplyExact(levels.size() * columns, tracks)];
    Arrays.fill(owners, FREE);
    Arrays.fill(owners, 0, node(0, 0, railLevel + 1), BLOCKED);
    for (int layer = railLevel + 1; layer < levels.size(); layer++) {
      Pitches.Level level = levels.get(layer);
      for (int node = node(0, 0, layer);
          level.stride() > 1 && node < node(0, 0, layer + 1);
          node++) {
        owners[node] =
            (level.vertical() ? column(node) : track(node)) % level.stride() == 0 ? FREE : BLOCKED;
      }
    }
  }

  /** Lets wires use a node of the rails' metal. */
  public void open(int column, int track) {
    owners[node(column, track, railLevel)] = FREE;
  }

  /** Keeps every net off a column of the metal above the rails. */
  public void reserve(int column) {
    for (int track = 0; track < tracks; track++) {
      owners[node(column, track, railLevel + 1)] = BLOCKED;
    }
  }

  /** The metals, by the layers of the nodes. */
  public List<Pitches.Level> levels() {
    return levels;
  }

  /** From a node to the next along its metal's track. */
  int stepAlong(int layer) {
    return levels.get(layer).vertical() ? columns : 1;
  }

  /** How many nodes lie before one on its metal's track. */
  int placeAlong(int node) {
    return levels.get(layer(node)).vertical() ? track(node) : column(node);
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

  /** Whether a wire can leave the grid here: at the end of a track, above the rails. */
  boolean isExit(int node, Set<Edge.Facing> sides) {
    if (layer(node) <= railLevel) {
      return false;
    }
    return levels.get(layer(node)).vertical()
        ? (track(node) == 0 && sides.contains(Edge.Facing.DOWN))
            || (track(node) == tracks - 1 && sides.contains(Edge.Facing.UP))
        : (column(node) == 0 && sides.contains(Edge.Facing.LEFT))
            || (column(node) == columns - 1 && sides.contains(Edge.Facing.RIGHT));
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
