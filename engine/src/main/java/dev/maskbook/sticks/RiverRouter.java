package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Joins ports on the bottom of a channel to ports on its top, in the same order and on one layer,
 * with wires of any widths (Dolev et al., "Optimal Wiring between Rectangles"). Each wire hugs the
 * neighbour that it moves towards, so no lower channel exists for wires with square corners.
 */
public final class RiverRouter {
  /**
   * A wire to be drawn, between the centres of its ports.
   *
   * @param spacingNm what it keeps from its neighbours; of two wires' spacings the larger holds
   */
  public record Wire(int bottomNm, int topNm, int widthNm, int spacingNm) {
    private Wire mirrored() {
      return new Wire(-bottomNm, -topNm, widthNm, spacingNm);
    }
  }

  /**
   * The channel's margins and height.
   *
   * @param marginNm what sideways runs keep from the top and the bottom of the channel
   * @param leastHeightNm the channel is at least this high, so that several layers can share one
   */
  public record Options(int marginNm, int leastHeightNm) {}

  /** A wire's centre line from y = 0 up to the channel's height, by its ends and corners. */
  public record Path(List<Point> points, int widthNm) {
    /** What to draw. It ends flush with the channel's edges. */
    public List<Box> boxes() {
      int height = points.get(points.size() - 1).y();
      List<Box> boxes = new ArrayList<>();
      for (int i = 1; i < points.size(); i++) {
        Box box = Box.spanning(points.get(i - 1), points.get(i)).grow(widthNm / 2);
        boxes.add(
            new Box(
                box.left(), Math.max(0, box.bottom()), box.right(), Math.min(height, box.top())));
      }
      return boxes;
    }
  }

  /**
   * The channel's height, which is 0 if every wire is straight, and the paths in the wires' order.
   */
  public record Result(int heightNm, List<Path> paths) {}

  private RiverRouter() {}

  /** Whether the ports of these wires, from left to right, are in order and far enough apart. */
  static boolean fits(List<Wire> wires) {
    for (int i = 1; i < wires.size(); i++) {
      Wire left = wires.get(i - 1);
      Wire right = wires.get(i);
      if (Math.min(right.bottomNm() - left.bottomNm(), right.topNm() - left.topNm())
          < pitch(left, right)) {
        return false;
      }
    }
    return true;
  }

  /** Routes wires that {@link #fits fit}, given from left to right. */
  public static Result of(List<Wire> wires, Options options) {
    if (!fits(wires)) {
      throw new IllegalArgumentException(
          "The wires of a river cross, or their ports are too close.");
    }
    List<List<Point>> rightwards = rightwards(wires, options.marginNm());
    List<Wire> mirrored = new ArrayList<>(wires.stream().map(Wire::mirrored).toList());
    Collections.reverse(mirrored);
    List<List<Point>> leftwards = rightwards(mirrored, options.marginNm());
    List<List<Point>> steps = new ArrayList<>();
    int height = options.leastHeightNm();
    for (int i = 0; i < wires.size(); i++) {
      List<Point> own = new ArrayList<>(rightwards.get(i));
      leftwards.get(wires.size() - 1 - i).forEach(step -> own.add(new Point(-step.x(), step.y())));
      steps.add(own);
      if (!own.isEmpty()) {
        height =
            Math.max(
                height,
                own.get(own.size() - 1).y() + wires.get(i).widthNm() / 2 + options.marginNm());
      }
    }
    List<Path> paths = new ArrayList<>();
    for (int i = 0; i < wires.size(); i++) {
      paths.add(path(wires.get(i), steps.get(i), height));
    }
    return new Result(height, List.copyOf(paths));
  }

  /** For each wire that moves right, the corners at which it stops rising and turns. */
  private static List<List<Point>> rightwards(List<Wire> wires, int marginNm) {
    List<List<Point>> steps = new ArrayList<>(Collections.nCopies(wires.size(), List.<Point>of()));
    for (int i = wires.size() - 1; i >= 0; i--) {
      Wire wire = wires.get(i);
      if (wire.topNm() <= wire.bottomNm()) {
        continue;
      }
      List<Point> own =
          new ArrayList<>(List.of(new Point(wire.bottomNm(), marginNm + wire.widthNm() / 2)));
      if (i + 1 < wires.size()) {
        int pitch = pitch(wire, wires.get(i + 1));
        for (Point corner : steps.get(i + 1)) {
          Point around = new Point(corner.x() - pitch, corner.y() + pitch);
          if (around.x() == wire.bottomNm()) {
            own.set(0, around);
          } else if (around.x() < wire.topNm()) {
            own.add(around);
          }
        }
      }
      steps.set(i, own);
    }
    return steps;
  }

  private static Path path(Wire wire, List<Point> steps, int heightNm) {
    List<Point> points = new ArrayList<>(List.of(new Point(wire.bottomNm(), 0)));
    for (int i = 0; i < steps.size(); i++) {
      points.add(steps.get(i));
      points.add(
          new Point(i + 1 < steps.size() ? steps.get(i + 1).x() : wire.topNm(), steps.get(i).y()));
    }
    points.add(new Point(wire.topNm(), heightNm));
    return new Path(List.copyOf(points), wire.widthNm());
  }

  /** The least distance between the centres of two neighbours. */
  private static int pitch(Wire a, Wire b) {
    return a.widthNm() / 2 + b.widthNm() / 2 + Math.max(a.spacingNm(), b.spacingNm());
  }
}
