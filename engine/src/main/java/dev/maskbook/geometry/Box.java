package dev.maskbook.geometry;

import java.util.List;

/** An upright rectangle, in nanometres. */
public record Box(int left, int bottom, int right, int top) {
  public Box {
    if (left > right || bottom > top) {
      throw new IllegalArgumentException("A box cannot be inside out.");
    }
  }

  /** The box with these two opposite corners, in any order. */
  public static Box spanning(Point a, Point b) {
    return new Box(
        Math.min(a.x(), b.x()),
        Math.min(a.y(), b.y()),
        Math.max(a.x(), b.x()),
        Math.max(a.y(), b.y()));
  }

  /** The square of a side around a centre. */
  public static Box square(Point centre, int side) {
    return spanning(centre, centre).grow(side / 2);
  }

  public int width() {
    return right - left;
  }

  public int height() {
    return top - bottom;
  }

  public long area() {
    return (long) width() * height();
  }

  public Point centre() {
    return new Point(left + width() / 2, bottom + height() / 2);
  }

  public List<Point> corners() {
    return List.of(
        new Point(left, bottom),
        new Point(right, bottom),
        new Point(left, top),
        new Point(right, top));
  }

  public Box grow(int by) {
    return new Box(left - by, bottom - by, right + by, top + by);
  }

  /** The least box that holds both. */
  public Box hull(Box other) {
    return new Box(
        Math.min(left, other.left),
        Math.min(bottom, other.bottom),
        Math.max(right, other.right),
        Math.max(top, other.top));
  }

  /** Whether the two share at least a point. */
  public boolean touches(Box other) {
    return left <= other.right && other.left <= right && bottom <= other.top && other.bottom <= top;
  }

  /** Whether the straight-line distance to another box is less than a given one. */
  public boolean isCloserThan(int distance, Box other) {
    long dx = Math.max(0, Math.max(left - other.right, other.left - right));
    long dy = Math.max(0, Math.max(bottom - other.top, other.bottom - top));
    return dx * dx + dy * dy < (long) distance * distance;
  }

  /** What lies between the two: the gap where they are apart, the overlap where they are not. */
  public Box between(Box other) {
    return spanning(
        new Point(Math.max(left, other.left), Math.max(bottom, other.bottom)),
        new Point(Math.min(right, other.right), Math.min(top, other.top)));
  }

  /** This box, or if it is a line or a point, the nanometre around it. */
  public Box solid() {
    int dx = width() == 0 ? 1 : 0;
    int dy = height() == 0 ? 1 : 0;
    return new Box(left - dx, bottom - dy, right + dx, top + dy);
  }
}
