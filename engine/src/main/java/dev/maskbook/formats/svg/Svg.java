package dev.maskbook.formats.svg;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds an SVG picture in pixels. All text and attribute values are escaped, and nothing has an
 * id, so pictures can share a page.
 */
public final class Svg {
  /** A finished picture. */
  public record Picture(String markup, int width, int height) {}

  /** An estimate of a character's width, as a share of the font size. */
  private static final double CHARACTER_WIDTH = 0.62;

  /**
   * A picture up to twice this wide shrinks to fit a notebook. A wider one would be unreadable, so
   * it scrolls.
   */
  private static final double PAGE_WIDTH = 860;

  private static final double ARROW_LENGTH = 8;
  private static final double SWATCH = 11;
  private static final double LEGEND_LINE = 17;
  private static final double LEAST_LEGEND_WIDTH = 360;
  private static final String HEAD =
      """
      <svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %s" \
      font-family="'DejaVu Sans', Verdana, sans-serif" fill="%s">
      <title>%s</title>
      <rect width="100%%" height="100%%" fill="#ffffff"/>
      """;

  /** An element of the picture, which takes attributes until the picture is finished. */
  public static final class Element {
    private final StringBuilder start;
    private final String end;

    private Element(String start, String end) {
      this.start = new StringBuilder(start);
      this.end = end;
    }

    public Element set(String attribute, Object value) {
      start.append(' ').append(attribute).append("=\"").append(escape(value(value))).append('"');
      return this;
    }

    public Element fill(String colour) {
      return set("fill", colour);
    }

    public Element fill(String colour, double opacity) {
      return fill(colour).set("fill-opacity", opacity);
    }

    public Element stroke(String colour) {
      return set("stroke", colour);
    }

    public Element stroke(String colour, double width) {
      return stroke(colour).set("stroke-width", width);
    }

    public Element dashed(String pattern) {
      return set("stroke-dasharray", pattern);
    }

    public Element rounded(double radius) {
      return set("rx", radius);
    }

    public Element bold() {
      return set("font-weight", "bold");
    }

    /** Moves its origin to a point. */
    public Element at(double x, double y) {
      return set("transform", path("translate(", x, y, ")"));
    }

    /** The same, turned to read upwards. */
    public Element upright(double x, double y) {
      return set("transform", path("translate(", x, y, ") rotate(-90)"));
    }
  }

  private final List<Element> body = new ArrayList<>();
  private final Map<String, Element> keys = new LinkedHashMap<>();

  /** Text as it must be written in XML or HTML. Characters that XML forbids become U+FFFD. */
  public static String escape(String text) {
    if (isPlain(text)) {
      return text;
    }
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\n\t]]", "\uFFFD");
  }

  /** Most text is path data, megabytes of it, which needs no escape. */
  private static boolean isPlain(String text) {
    return text.chars()
        .allMatch(c -> c >= ' ' && c <= '~' && c != '&' && c != '<' && c != '>' && c != '"');
  }

  public static double textWidth(String text, double size) {
    return CHARACTER_WIDTH * size * text.length();
  }

  /** The width of the widest of some texts, or 0. */
  public static double textWidth(Stream<String> texts, double size) {
    return texts.mapToDouble(text -> textWidth(text, size)).max().orElse(0);
  }

  /** Text of at most so many characters, the last of which is an ellipsis if any were cut. */
  public static String shortened(String text, int most) {
    return text.length() <= most ? text : text.substring(0, most - 1) + "…";
  }

  /** A number to two decimals, with no needless zeros. */
  public static String number(double value) {
    long hundredths = Math.round(value * 100);
    return hundredths % 100 == 0
        ? Long.toString(hundredths / 100)
        : BigDecimal.valueOf(hundredths, 2).stripTrailingZeros().toPlainString();
  }

  /** Path data from commands and numbers. */
  public static String path(Object... parts) {
    return Arrays.stream(parts).map(Svg::value).collect(Collectors.joining(" "));
  }

  /** Adds an element without content. */
  public Element add(String tag) {
    return add("<" + tag, "/>\n");
  }

  private Element add(String start, String end) {
    Element element = new Element(start, end);
    body.add(element);
    return element;
  }

  public Element rect(double x, double y, double width, double height) {
    return add("rect").set("x", x).set("y", y).set("width", width).set("height", height);
  }

  public Element circle(double x, double y, double radius) {
    return add("circle").set("cx", x).set("cy", y).set("r", radius);
  }

  /** Adds a path, from commands and numbers. */
  public Element shape(Object... parts) {
    return add("path").set("d", path(parts));
  }

  /** Adds a path that is drawn and not filled. */
  public Element line(String path, String colour) {
    return shape(path).fill("none").stroke(colour);
  }

  public Element line(String path, String colour, double width) {
    return line(path, colour).set("stroke-width", width);
  }

  /** Adds an arrow's head, with its tip at a point, that points along a vector. */
  public void arrowhead(double x, double y, double dx, double dy, String colour) {
    double scale = ARROW_LENGTH / Math.hypot(dx, dy);
    double backX = -scale * dx;
    double backY = -scale * dy;
    shape("M", x, y, "l", backX - backY / 2, backY + backX / 2, "l", backY, -backX, "Z")
        .fill(colour);
  }

  /** Adds a group around whatever the action adds. */
  public Element group(Runnable content) {
    Element group = add("<g", ">\n");
    content.run();
    add("</g", ">\n");
    return group;
  }

  /**
   * Adds a line of text, centred vertically on y. The anchor is {@code start}, {@code middle} or
   * {@code end}.
   */
  public Element text(String text, double x, double y, double size, String anchor) {
    return add("<text", ">" + escape(text) + "</text>\n")
        .set("x", x)
        .set("y", y + 0.35 * size)
        .set("font-size", size)
        .set("text-anchor", anchor);
  }

  /**
   * Adds an entry to the legend under the picture, once for each meaning, and returns its swatch.
   */
  public Element key(String meaning, String colour) {
    return keys.computeIfAbsent(
        meaning,
        unused ->
            new Element("<rect", "/>\n")
                .set("width", SWATCH)
                .set("height", SWATCH)
                .fill(colour)
                .stroke(Palette.INK, 0.5));
  }

  public boolean hasKey(String meaning) {
    return keys.containsKey(meaning);
  }

  /** The picture on white, over its legend. */
  public Picture finish(String title, double width, double height) {
    double room = Math.max(LEAST_LEGEND_WIDTH, Math.min(PAGE_WIDTH, width));
    double x = SWATCH;
    double y = height;
    double right = width;
    for (Map.Entry<String, Element> key : keys.entrySet()) {
      double length = 2.5 * SWATCH + 0.92 * textWidth(key.getKey(), SWATCH);
      if (x > SWATCH && x + length > room) {
        x = SWATCH;
        y += LEGEND_LINE;
      }
      body.add(key.getValue().set("x", x).set("y", y + 2));
      text(key.getKey(), x + SWATCH + 4, y + 2 + SWATCH / 2, SWATCH, "start");
      x += length;
      right = Math.max(right, x);
    }
    return framed(title, right, keys.isEmpty() ? height : y + LEGEND_LINE + 4);
  }

  private Picture framed(String title, double width, double height) {
    double shrink = width > PAGE_WIDTH && width < 2 * PAGE_WIDTH ? PAGE_WIDTH / width : 1;
    int wide = (int) Math.ceil(width * shrink);
    int high = (int) Math.ceil(height * shrink);
    StringBuilder markup =
        new StringBuilder(
            HEAD.formatted(
                wide, high, path(wide / shrink, high / shrink), Palette.INK, escape(title)));
    body.forEach(element -> markup.append(element.start).append(element.end));
    return new Picture(markup.append("</svg>\n").toString(), wide, high);
  }

  private static String value(Object value) {
    return value instanceof Double real ? number(real) : value.toString();
  }
}
