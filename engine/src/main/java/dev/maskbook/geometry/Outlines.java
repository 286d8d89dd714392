package dev.maskbook.geometry;

import static java.util.Objects.requireNonNull;

import dev.maskbook.run.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Converts between boxes and the polygons and wires of mask files and pictures. */
public final class Outlines {
  private Outlines() {}

  /** Whether every step along the points is horizontal or vertical. */
  public static boolean isManhattanWire(List<Point> points) {
    return IntStream.range(1, points.size())
        .noneMatch(i -> isSlanted(points.get(i - 1), points.get(i)));
  }

  /** Whether every side is upright, but for the cut lines that lead to a hole and back. */
  public static boolean isManhattanPolygon(List<Point> points) {
    Map<List<Point>, Integer> surplus = new HashMap<>();
    for (int i = 0; i < points.size(); i++) {
      Point a = points.get(i);
      Point b = points.get((i + 1) % points.size());
      if (isSlanted(a, b)) {
        boolean rightwards = a.x() < b.x();
        surplus.merge(
            rightwards ? List.of(a, b) : List.of(b, a), rightwards ? 1 : -1, Integer::sum);
      }
    }
    return surplus.values().stream().allMatch(count -> count == 0);
  }

  private static boolean isSlanted(Point a, Point b) {
    return a.x() != b.x() && a.y() != b.y();
  }

  /** Half a wire's width. It is rounded up, so that an odd width does not pass for the even one. */
  public static int half(int width) {
    return (width + 1) / 2;
  }

  public static Box bounds(List<Point> points) {
    return points.stream().map(p -> Box.spanning(p, p)).reduce(Box::hull).orElseThrow();
  }

  /** A horizontal side of a polygon, and how it changes the winding number above it. */
  private record Side(int y, int left, int right, int change) {}

  /** The winding number of a stretch of the sweep line, and the height since which it holds. */
  private record Stretch(int winding, int since) {}

  /**
   * Visits the inside of a Manhattan polygon, by the non-zero winding rule, as boxes of which some
   * may be flat. The time goes with the sides and the boxes.
   */
  public static void polygon(List<Point> points, Consumer<Box> boxes) {
    List<Side> sides = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Point a = points.get(i);
      Point b = points.get((i + 1) % points.size());
      if (a.y() == b.y() && a.x() != b.x()) {
        sides.add(
            new Side(
                a.y(), Math.min(a.x(), b.x()), Math.max(a.x(), b.x()), a.x() < b.x() ? 1 : -1));
      }
    }
    if (sides.size() == 2 && points.size() <= 5) {
      // Nearly every polygon of a GDSII file is a rectangle.
      Side a = sides.get(0);
      boxes.accept(
          Box.spanning(new Point(a.left(), a.y()), new Point(a.right(), sides.get(1).y())));
      return;
    }
    sides.sort(Comparator.comparingInt(Side::y));
    // Each stretch reaches from its key to the next.
    TreeMap<Integer, Stretch> line = new TreeMap<>(Map.of(Integer.MIN_VALUE, new Stretch(0, 0)));
    sides.forEach(side -> cross(side, line, boxes));
  }

  private static void cross(Side side, NavigableMap<Integer, Stretch> line, Consumer<Box> boxes) {
    line.put(side.right(), line.floorEntry(side.right()).getValue());
    line.put(side.left(), line.floorEntry(side.left()).getValue());
    for (int x = side.left(); x < side.right(); ) {
      int next = line.higherKey(x);
      Stretch below = requireNonNull(line.remove(x));
      if (below.winding() != 0) {
        boxes.accept(new Box(x, below.since(), next, side.y()));
      }
      int winding = below.winding() + side.change();
      Stretch above = new Stretch(winding, winding == 0 ? 0 : side.y());
      if (!above.equals(line.lowerEntry(x).getValue())) {
        line.put(x, above);
      }
      x = next;
    }
    line.remove(side.right(), line.lowerEntry(side.right()).getValue());
  }

  /**
   * Visits a region's outline as closed loops of corners, with the region on the left. The first
   * side of a loop is level, and the loops begin in order from the bottom left.
   */
  public static void forEachLoop(Region region, Consumer<List<Point>> visitor) {
    IntList xs = new IntList();
    IntList ys = new IntList();
    levelSides(region, xs, ys);
    // On each upright line, the corners pair off from the bottom up.
    long[] byColumn = new long[xs.size()];
    Arrays.setAll(byColumn, corner -> (long) xs.get(corner) << Integer.SIZE | corner);
    Arrays.sort(byColumn);
    int[] partner = new int[byColumn.length];
    for (int i = 0; i < byColumn.length; i++) {
      partner[(int) byColumn[i]] = (int) byColumn[i ^ 1];
    }
    BitSet seen = new BitSet();
    for (int start = 0; start < partner.length; start += 2) {
      List<Point> loop = new ArrayList<>();
      for (int from = start; !seen.get(from); from = partner[from + 1]) {
        seen.set(from);
        loop.add(new Point(xs.get(from), ys.get(from)));
        loop.add(new Point(xs.get(from + 1), ys.get(from)));
      }
      if (!loop.isEmpty()) {
        visitor.accept(loop);
      }
    }
  }

  /** Lists the start and the end of each level side of an outline, from the bottom left. */
  private static void levelSides(Region region, IntList xs, IntList ys) {
    int[] runs = region.xs;
    for (int band = 0; band <= region.bands(); band++) {
      int below = region.starts[Math.max(0, band - 1)];
      int above = region.starts[band];
      int endBelow = above;
      int endAbove = region.starts[Math.min(band + 1, region.bands())];
      int left = 0;
      // 1 where the region is only above the line, and -1 where it is only below.
      int side = 0;
      while (below < endBelow || above < endAbove) {
        int x =
            Math.min(
                below < endBelow ? runs[below] : Integer.MAX_VALUE,
                above < endAbove ? runs[above] : Integer.MAX_VALUE);
        below += below < endBelow && runs[below] == x ? 1 : 0;
        above += above < endAbove && runs[above] == x ? 1 : 0;
        if (side != 0) {
          xs.add(side > 0 ? left : x);
          xs.add(side > 0 ? x : left);
          ys.add(region.ys[band]);
          ys.add(region.ys[band]);
        }
        side = (above & 1) - (below & 1);
        left = x;
      }
    }
  }

  /**
   * A Manhattan wire with square bends, which runs past its first and last point by the given
   * lengths.
   */
  public static List<Box> wire(List<Point> points, int width, int pastFirst, int pastLast) {
    List<Point> path = corners(points);
    int half = half(width);
    if (path.size() == 1) {
      Point at = path.get(0);
      return List.of(
          Box.spanning(
              new Point(at.x() - pastFirst, at.y() - half),
              new Point(at.x() + pastLast, at.y() + half)));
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

  /** A wire's points without those at which it stays or runs straight on. */
  private static List<Point> corners(List<Point> points) {
    List<Point> path = new ArrayList<>();
    for (Point point : points) {
      int last = path.size() - 1;
      if (last > 0
          && Box.spanning(path.get(last - 1), point).touches(Box.square(path.get(last), 0))
          && !isSlanted(path.get(last - 1), point)) {
        path.set(last, point);
      } else if (last < 0 || !path.get(last).equals(point)) {
        path.add(point);
      }
    }
    return path;
  }
}
