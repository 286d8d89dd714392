package dev.maskbook.geometry;

import java.util.ArrayList;
import java.util.List;

/**
 * A straight piece of a region's outline: on the line {@code at}, between {@code from} and {@code
 * to}, facing outwards.
 */
public record Edge(Facing facing, int at, int from, int to) {
  /** The side on which the region is not. */
  public enum Facing {
    LEFT,
    RIGHT,
    DOWN,
    UP
  }

  /** The four sides of a box. */
  public static List<Edge> around(Box box) {
    return List.of(
        new Edge(Facing.LEFT, box.left(), box.bottom(), box.top()),
        new Edge(Facing.RIGHT, box.right(), box.bottom(), box.top()),
        new Edge(Facing.DOWN, box.bottom(), box.left(), box.right()),
        new Edge(Facing.UP, box.top(), box.left(), box.right()));
  }

  boolean isVertical() {
    return facing == Facing.LEFT || facing == Facing.RIGHT;
  }

  public int length() {
    return to - from;
  }

  /**
   * The strip along this edge, outside the region for a positive depth and inside for a negative
   * one.
   */
  public Box strip(int depth) {
    int far = facing == Facing.RIGHT || facing == Facing.UP ? at + depth : at - depth;
    int low = Math.min(at, far);
    int high = Math.max(at, far);
    return isVertical() ? new Box(low, from, high, to) : new Box(from, low, to, high);
  }

  /** Another stretch of the same line. */
  public Edge part(int newFrom, int newTo) {
    return new Edge(facing, at, newFrom, newTo);
  }

  /** The stretch of the same line that a box lies along. */
  public Edge beside(Box box) {
    return isVertical() ? part(box.bottom(), box.top()) : part(box.left(), box.right());
  }

  /** How far in front of this edge a box begins. */
  public int distanceTo(Box box) {
    return switch (facing) {
      case LEFT -> at - box.right();
      case RIGHT -> box.left() - at;
      case DOWN -> at - box.top();
      case UP -> box.bottom() - at;
    };
  }

  /** The parts of this edge that do not abut another region. */
  public List<Edge> clearOf(Region other) {
    List<Box> abutting = other.boxesIn(strip(1));
    if (abutting.isEmpty()) {
      return List.of(this);
    }
    List<Edge> parts = new ArrayList<>();
    int start = from;
    for (Box box : abutting) {
      int blocked = isVertical() ? box.bottom() : box.left();
      if (blocked > start) {
        parts.add(part(start, blocked));
      }
      start = isVertical() ? box.top() : box.right();
    }
    if (start < to) {
      parts.add(part(start, to));
    }
    return parts;
  }
}
