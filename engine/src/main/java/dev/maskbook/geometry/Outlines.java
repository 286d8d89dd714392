package dev.maskbook.geometry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Converts between boxes and the polygons and wires of mask files and pictures. */
public final class Outlines {
  private Outlines() {}

  /**
   * Whether every step along the points, and back to the first if closed, is horizontal or
   * vertical.
   */
  public static boolean isManhattan(List<Point> points, boolean closed) {
    for (int i = closed ? 0 : 1; i < points.size(); i++) {
      Point a = points.get(Math.floorMod(i - 1, points.size()));
      Point b = points.get(i);
      if (a.x() != b.x() && a.y() != b.y()) {
        return false;
      }
    }
    return true;
  }

  public static Box bounds(List<Point> points) {
    return points.stream().map(p -> Box.spanning(p, p)).reduce(Box::hull).orElseThrow();
  }

  /** The inside of a Manhattan polygon, by the non-zero winding rule. */
  public static List<Box> polygon(List<Point> points) {
    // At each height, how the upright sides that begin or end there change the winding number, by
    // x.
    TreeMap<Integer, Map<Integer, Integer>> changes = new TreeMap<>();
    for (int i = 0; i < points.size(); i++) {
      Point a = points.get(i);
      Point b = points.get((i + 1) % points.size());
      if (a.y() != b.y()) {
        changes.computeIfAbsent(a.y(), y -> new HashMap<>()).merge(a.x(), 1, Integer::sum);
        changes.computeIfAbsent(b.y(), y -> new HashMap<>()).merge(a.x(), -1, Integer::sum);
      }
    }
    List<Box> boxes = new ArrayList<>();
    TreeMap<Integer, Integer> sides = new TreeMap<>();
    int bottom = 0;
    for (Map.Entry<Integer, Map<Integer, Integer>> level : changes.entrySet()) {
      int winding = 0;
      int left = 0;
      for (Map.Entry<Integer, Integer> side : sides.entrySet()) {
        if (winding != 0) {
          boxes.add(new Box(left, bottom, side.getKey(), level.getKey()));
        }
        winding += side.getValue();
        left = side.getKey();
      }
      level.getValue().forEach((x, change) -> sides.merge(x, change, Integer::sum));
      sides.values().removeIf(change -> change == 0);
      bottom = level.getKey();
    }
    return boxes;
  }

  /** A region's outline as closed loops of corners, with the region on the left. */
  public static List<List<Point>> loops(Region region) {
    Map<Point, Deque<Point>> steps = new LinkedHashMap<>();
    region.forEachEdge(
        edge -> {
          Box line = edge.strip(0);
          Point low = new Point(line.left(), line.bottom());
          Point high = new Point(line.right(), line.top());
          boolean rising = edge.facing() == Edge.Facing.RIGHT || edge.facing() == Edge.Facing.DOWN;
          steps
              .computeIfAbsent(rising ? low : high, from -> new ArrayDeque<>(2))
              .add(rising ? high : low);
        });
    List<List<Point>> loops = new ArrayList<>();
    steps.forEach(
        (start, onward) -> {
          List<Point> loop = new ArrayList<>(List.of(start));
          for (Point next = onward.poll();
              next != null;
              next = requireNonNull(steps.get(next)).poll()) {
            Point before = loop.get(Math.max(0, loop.size() - 2));
            if (loop.size() > 1 && (before.x() == next.x() || before.y() == next.y())) {
              loop.remove(loop.size() - 1);
            }
            loop.add(next);
          }
          if (loop.size() > 1) {
            loops.add(loop.subList(0, loop.size() - 1));
          }
        });
    return loops;
  }

  /**
   * A Manhattan wire with square bends, which runs past its first and last point by the given
   * lengths.
   */
  public static List<Box> wire(List<Point> points, int width, int pastFirst, int pastLast) {
    List<Point> path = new ArrayList<>();
    for (Point point : points) {
      if (path.isEmpty() || !path.get(path.size() - 1).equals(point)) {
        path.add(point);
      }
    }
    int half = width / 2;
    if (path.size() == 1) {
      return pastFirst + pastLast > 0 ? List.of(Box.square(path.get(0), width)) : List.of();
    }
    List<Box> boxes = new ArrayList<>();
    for (int i = 1; i < path.size(); i++) {
      Point a = path.get(i - 1);
      Point b = path.get(i);
      int dx = Integer.compare(b.x(), a.x());
      int dy = Integer.compare(b.y(), a.y());
      int before = i == 1 ? pastFirst : half;
      int after = i == path.size() - 1 ? pastLast : half;
      boxes.add(
          Box.spanning(
              new Point(a.x() - dx * before - dy * half, a.y() - dy * before - dx * half),
              new Point(b.x() + dx * after + dy * half, b.y() + dy * after + dx * half)));
    }
    return boxes;
  }
}
