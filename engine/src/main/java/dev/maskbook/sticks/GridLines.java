package dev.maskbook.sticks;

import dev.maskbook.geometry.Point;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The columns and rows that some sticks use, numbered from 0 without gaps. */
public final class GridLines {
  /** Column by column, and within one from the bottom up. */
  static final Comparator<Point> LEFT_TO_RIGHT =
      Comparator.comparingInt(Point::x).thenComparingInt(Point::y);

  private final int[] xs;
  private final int[] ys;

  public GridLines(Sticks sticks) {
    List<Point> points =
        sticks.elements().stream().flatMap(element -> Elements.points(element).stream()).toList();
    xs = points.stream().mapToInt(Point::x).distinct().sorted().toArray();
    ys = points.stream().mapToInt(Point::y).distinct().sorted().toArray();
  }

  /** The numbers of a point's column and row; for a line not in use, that of the one before. */
  public Point rank(Point point) {
    return new Point(rank(xs, point.x()), rank(ys, point.y()));
  }

  public List<Integer> columns() {
    return Arrays.stream(xs).boxed().toList();
  }

  public List<Integer> rows() {
    return Arrays.stream(ys).boxed().toList();
  }

  /** The same sticks on lines 0, 1, 2 and so on. */
  static Sticks packed(Sticks sticks) {
    return Elements.moved(sticks, new GridLines(sticks)::rank);
  }

  static Point times(Point point, int factor) {
    return new Point(point.x() * factor, point.y() * factor);
  }

  private static int rank(int[] lines, int line) {
    int found = Arrays.binarySearch(lines, line);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }
}
