package dev.maskbook.geometry;

/**
 * One of the eight upright orientations and a shift: mirror y if asked, then turn anticlockwise,
 * then move.
 */
public record Transform(boolean mirrored, int quarterTurns, int dx, int dy) {
  public static final Transform IDENTITY = new Transform(false, 0, 0, 0);

  public Transform {
    quarterTurns = Math.floorMod(quarterTurns, 4);
  }

  public static Transform shift(int dx, int dy) {
    return new Transform(false, 0, dx, dy);
  }

  /** Negates x, y or both. */
  public static Transform flip(boolean x, boolean y) {
    return new Transform(x != y, x ? 2 : 0, 0, 0);
  }

  public Point apply(Point point) {
    int x = point.x();
    int y = mirrored ? -point.y() : point.y();
    return switch (quarterTurns) {
      case 0 -> new Point(Math.addExact(dx, x), Math.addExact(dy, y));
      case 1 -> new Point(Math.subtractExact(dx, y), Math.addExact(dy, x));
      case 2 -> new Point(Math.subtractExact(dx, x), Math.subtractExact(dy, y));
      default -> new Point(Math.addExact(dx, y), Math.subtractExact(dy, x));
    };
  }

  public Box apply(Box box) {
    return Box.spanning(
        apply(new Point(box.left(), box.bottom())), apply(new Point(box.right(), box.top())));
  }

  /** This transform followed by another. */
  public Transform then(Transform next) {
    Point origin = next.apply(new Point(dx, dy));
    int turns = next.quarterTurns + (next.mirrored ? -quarterTurns : quarterTurns);
    return new Transform(mirrored != next.mirrored, turns, origin.x(), origin.y());
  }
}
