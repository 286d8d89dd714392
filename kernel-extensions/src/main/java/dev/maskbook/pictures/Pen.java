package dev.maskbook.pictures;

import dev.maskbook.formats.svg.Svg;
import java.util.stream.Stream;

/**
 * The strokes that pictures share. Each takes further SVG attributes, as names and values in turn.
 */
public final class Pen {
  private static final double ARROW_LENGTH = 8;

  private Pen() {}

  public static void line(Svg svg, String path, String colour, Object... more) {
    svg.add("path", joined(more, "d", path, "fill", "none", "stroke", colour));
  }

  static void box(Svg svg, double x, double y, double width, double height, Object... more) {
    svg.add("rect", joined(more, "x", x, "y", y, "width", width, "height", height));
  }

  public static void circle(Svg svg, double x, double y, double radius, Object... more) {
    svg.add("circle", joined(more, "cx", x, "cy", y, "r", radius));
  }

  /** An arrow's head, with its tip at a point, that points along a vector. */
  static void arrowhead(Svg svg, double x, double y, double dx, double dy, String colour) {
    double scale = ARROW_LENGTH / Math.hypot(dx, dy);
    double backX = -scale * dx;
    double backY = -scale * dy;
    svg.add(
        "path",
        "d",
        Svg.path("M", x, y, "l", backX - backY / 2, backY + backX / 2, "l", backY, -backX, "Z"),
        "fill",
        colour);
  }

  /** Draws turned to read upwards, with the origin at a point. */
  static void upright(Svg svg, double x, double y, Runnable content) {
    svg.group(content, "transform", Svg.path("translate(", x, y, ") rotate(-90)"));
  }

  private static Object[] joined(Object[] more, Object... first) {
    return Stream.concat(Stream.of(first), Stream.of(more)).toArray();
  }
}
