package dev.maskbook.layout.die.wiring;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.DiePlacement;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.MacroNetlist.End;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The ways to each pin. An access is an element like those of the grid, and is numbered after them,
 * so that nets negotiate for it as they do for tracks.
 */
final class PinAccess {
  /**
   * An end of a net, with its accesses from one element up to another.
   *
   * @param pin null for a port
   * @param through whether a net may use several of its accesses, as it may those of a driver that
   *     is one piece of metal
   * @param box around the accesses' nodes, in columns and rows
   */
  record Target(
      End end, CellAbstract.@Nullable Pin pin, boolean through, int from, int to, Box box) {}

  /** What decides a pin's patterns: the cell, and how it is turned and lies against the grid. */
  private record Pose(String cell, String pin, Transform transform) {}

  private record Ways(List<AccessPattern> patterns, boolean through) {}

  /** The number of the first access. */
  final int first;

  private final TrackGrid grid;
  private final List<List<Target>> targets = new ArrayList<>();
  private final List<AccessPattern> patterns = new ArrayList<>();
  private final IntList nodes = new IntList();
  private final IntList nets = new IntList();
  private final IntList pins = new IntList();

  /** The accesses over each place of the plane, as linked lists. */
  private final int[] heads;

  private final IntList nexts = new IntList();

  /** The furthest that any access on a level reaches from its node. */
  private final int[] reaches;

  PinAccess(TrackGrid grid, DiePlacement placement, Obstacles obstacles, Monitor monitor) {
    this.grid = grid;
    first = grid.nodes * TrackGrid.KINDS;
    heads = new int[grid.plane];
    reaches = new int[grid.levels];
    Arrays.fill(heads, -1);
    AccessFinder finder = new AccessFinder(grid);
    Map<Pose, Ways> known = new HashMap<>();
    for (List<End> ends : placement.netlist().ends()) {
      monitor.checkpoint();
      List<Target> list = new ArrayList<>();
      targets.add(list);
      for (End end : ends.size() < 2 ? List.<End>of() : ends) {
        list.add(
            end.isPort()
                ? port(end, placement.pin(end.pin()), obstacles)
                : pin(end, placement, obstacles, finder, known));
      }
    }
  }

  private Target port(End end, LayerBox pin, Obstacles obstacles) {
    int from = end();
    int level = grid.layers.indexOf(pin.layer());
    for (int turn = 0; level >= 0 && turn < 2 && end() == from; turn++) {
      for (AccessPattern way :
          AccessPattern.outOf(pin, grid, grid.isVertical(level) == (turn == 0))) {
        addIfClear(way, 0, 0, obstacles, Obstacles.DIE, pin);
      }
    }
    if (end() == from) {
      throw new InputException(
          "No wire can reach the port "
              + end.pin()
              + ". It must lie in the die, on one of "
              + grid.layers
              + ", with room beside it.");
    }
    return new Target(end, null, false, from, end(), box(from));
  }

  private Target pin(
      End end,
      DiePlacement placement,
      Obstacles obstacles,
      AccessFinder finder,
      Map<Pose, Ways> known) {
    CellAbstract cell = placement.cell(end.instance());
    CellAbstract.Pin pin = cell.pin(end.pin());
    Transform transform = placement.transform(end.instance());
    int column = grid.xs.floor(transform.dx());
    int row = grid.ys.floor(transform.dy());
    Transform home =
        transform.then(Transform.shift(-column * grid.xs.pitchNm(), -row * grid.ys.pitchNm()));
    Ways ways =
        known.computeIfAbsent(
            new Pose(cell.name(), pin.name(), home),
            pose -> new Ways(finder.of(cell, pin, home), isThrough(pin)));
    int from = end();
    ways.patterns.forEach(way -> addIfClear(way, column, row, obstacles, end.instance(), null));
    if (end() == from) {
      throw new InputException(
          "No via fits on the pin "
              + pin.name()
              + " of "
              + placement.netlist().instances().get(end.instance()).name()
              + ", a "
              + cell
              + ".");
    }
    return new Target(end, pin, ways.through, from, end(), box(from));
  }

  private static boolean isThrough(CellAbstract.Pin pin) {
    return pin.use() == CellAbstract.Use.OUTPUT
        && pin.shapes().stream().map(LayerBox::layer).distinct().count() == 1
        && new Pieces(Region.of(pin.shapes().stream().map(LayerBox::box).toList())).count() == 1;
  }

  private void addIfClear(
      AccessPattern way,
      int dx,
      int dy,
      Obstacles obstacles,
      int instance,
      @Nullable LayerBox pin) {
    int column = way.column() + dx;
    int row = way.row() + dy;
    Box die = grid.core.die().outline();
    for (LayerBox shape : way.shapes()) {
      LayerBox placed = shape.shifted(grid.xs.at(column), grid.ys.at(row));
      if (!die.hull(placed.box()).equals(die)
          || (grid.layers.contains(shape.layer()) && !obstacles.isClear(placed, instance, pin))) {
        return;
      }
    }
    for (LayerBox shape : way.shapes()) {
      Box box = shape.box();
      reaches[way.level()] =
          Math.max(
              reaches[way.level()],
              Math.max(Math.max(-box.left(), box.right()), Math.max(-box.bottom(), box.top())));
    }
    int place = grid.node(0, column, row);
    nexts.add(heads[place]);
    heads[place] = end();
    patterns.add(way);
    nodes.add(grid.node(way.level(), column, row));
    nets.add(targets.size() - 1);
    pins.add(targets.get(targets.size() - 1).size());
  }

  private Box box(int from) {
    Box box = place(node(from));
    for (int access = from + 1; access < end(); access++) {
      box = box.hull(place(node(access)));
    }
    return box;
  }

  /** A node's column and row, as a box. */
  Box place(int node) {
    return new Box(grid.column(node), grid.row(node), grid.column(node), grid.row(node));
  }

  /** The number after the last access. */
  int end() {
    return first + patterns.size();
  }

  int nets() {
    return targets.size();
  }

  /** A net's ends; none if there is nothing to join. */
  List<Target> targets(int net) {
    return targets.get(net);
  }

  boolean isAccess(int element) {
    return element >= first;
  }

  /** The node of an access, or the near one of any other element. */
  int node(int element) {
    return element >= first ? nodes.get(element - first) : element / TrackGrid.KINDS;
  }

  AccessPattern pattern(int access) {
    return patterns.get(access - first);
  }

  int net(int access) {
    return nets.get(access - first);
  }

  /** Which of its net's targets an access leads to. */
  int target(int access) {
    return pins.get(access - first);
  }

  /** The first access at a node's place, on any level, or -1. */
  int firstAt(int node) {
    return heads[node % grid.plane];
  }

  int nextAt(int access) {
    return nexts.get(access - first);
  }

  /** The shapes of any element, where they lie. */
  List<LayerBox> shapes(int element) {
    int node = node(element);
    Point at = grid.at(node);
    List<LayerBox> shapes = new ArrayList<>();
    for (LayerBox shape :
        isAccess(element)
            ? pattern(element).shapes()
            : grid.shapes(grid.level(node), element % TrackGrid.KINDS)) {
      shapes.add(shape.shifted(at.x(), at.y()));
    }
    return shapes;
  }

  /** The other nets' accesses that one is too close to. */
  int[] rivals(int access) {
    IntList found = new IntList();
    List<LayerBox> own = shapes(access);
    Box hull = own.stream().map(LayerBox::box).reduce(Box::hull).orElseThrow();
    int level = pattern(access).level();
    Box near = hull.grow(grid.spacing(grid.layers.get(level)) + reachNear(level));
    int right = Math.min(grid.columns - 1, grid.xs.floor(near.right()));
    int top = Math.min(grid.rows - 1, grid.ys.floor(near.top()));
    for (int row = Math.max(0, grid.ys.ceiling(near.bottom())); row <= top; row++) {
      for (int column = Math.max(0, grid.xs.ceiling(near.left())); column <= right; column++) {
        for (int other = heads[row * grid.columns + column]; other >= 0; other = nextAt(other)) {
          if (net(other) != net(access) && clash(own, other, column, row)) {
            found.add(other);
          }
        }
      }
    }
    return found.toArray();
  }

  /** Accesses share a layer only if their levels are next to each other. */
  private int reachNear(int level) {
    return Math.max(
        reaches[level],
        Math.max(reaches[Math.max(0, level - 1)], reaches[Math.min(grid.levels - 1, level + 1)]));
  }

  private boolean clash(List<LayerBox> own, int other, int column, int row) {
    for (LayerBox shape : pattern(other).shapes()) {
      if (AccessPattern.clashes(grid, shape.shifted(grid.xs.at(column), grid.ys.at(row)), own)) {
        return true;
      }
    }
    return false;
  }
}
