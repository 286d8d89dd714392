package dev.maskbook.layout.routing;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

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

  /** The lines that are not {@link #isNearCut near a cut}. */
  private final int firstColumn;

  private final int lastColumn;
  private final int firstTrack;
  private final int lastTrack;

  private final List<Net> nets = new ArrayList<>();

  /** A grid whose metals are blocked up to that of the rails, and above it free on their tracks. */
  public Grid(Pitches pitches, int columns, int tracks) {
    this.pitches = pitches;
    this.columns = columns;
    this.tracks = tracks;
    firstColumn = 0;
    firstTrack = 0;
    lastColumn = columns - 1;
    lastTrack = tracks - 1;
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

  private Grid(Grid whole, Box box) {
    pitches = whole.pitches;
    levels = whole.levels;
    railLevel = whole.railLevel;
    columns = box.width() + 1;
    tracks = box.height() + 1;
    owners = new int[levels.size() * columns * tracks];
    for (int line = 0; line < levels.size() * tracks; line++) {
      int first = whole.node(box.left(), box.bottom() + line % tracks, line / tracks);
      for (int column = 0; column < columns; column++) {
        owners[line * columns + column] = whole.owners[first + column] == FREE ? FREE : BLOCKED;
      }
    }
    int rim = 2 + levels.stream().mapToInt(Pitches.Level::clearance).max().orElseThrow();
    firstColumn = box.left() == 0 ? 0 : rim;
    firstTrack = box.bottom() == 0 ? 0 : rim;
    lastColumn = columns - 1 - (box.right() == whole.columns - 1 ? 0 : rim);
    lastTrack = tracks - 1 - (box.top() == whole.tracks - 1 ? 0 : rim);
  }

  /** The nodes in a box, edges included, without nets. What belongs to a net is blocked. */
  Grid part(Box box) {
    return new Grid(this, box);
  }

  /** Adds a piece of a net to a part, and gives it the nodes that its net owns in the whole. */
  void addPart(Net net, List<Branch> tree, IntPredicate isOwned) {
    IntConsumer claim =
        node -> {
          if (owners[node] == BLOCKED && isOwned.test(node)) {
            owners[node] = nets.size();
          }
        };
    net.terminals().forEach(terminal -> terminal.forEach(claim::accept));
    for (Branch branch : tree) {
      for (int node : branch.nodes()) {
        claim.accept(node);
      }
    }
    nets.add(net);
  }

  boolean isOwned(int node) {
    return owners[node] >= 0;
  }

  /** The node from which a piece of a net grows, if that is a wire's end and no pin; else -1. */
  int anchoredRoot(int net) {
    List<List<Integer>> terminals = nets.get(net).terminals();
    int root = terminals.isEmpty() ? -1 : terminals.get(0).get(0);
    return root >= 0 && owners[root] == FREE ? root : -1;
  }

  /** Whether a node is so near to where a part was cut out that its wires may be unable to move. */
  boolean isNearCut(int node) {
    int column = column(node);
    int track = track(node);
    return column < firstColumn || column > lastColumn || track < firstTrack || track > lastTrack;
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
