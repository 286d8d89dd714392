package dev.maskbook.formats.svg;

import java.math.BigDecimal;
import java.util.Arrays;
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

  private final StringBuilder body = new StringBuilder();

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

  /** Text of at most so many characters, the last of which is an ellipsis if any were cut. */
  static String shortened(String text, int most) {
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

  /** Adds an element without content. Attributes are names and values in turn. */
  public void add(String tag, Object... attributes) {
    start(tag, attributes);
    body.append("/>\n");
  }

  void rect(double x, double y, double width, double height, Object... attributes) {
    add("rect", joined(attributes, "x", x, "y", y, "width", width, "height", height));
  }

  /** Adds a path that is drawn and not filled. */
  void line(String path, String colour, double width, Object... attributes) {
    add(
        "path",
        joined(attributes, "d", path, "fill", "none", "stroke", colour, "stroke-width", width));
  }

  /** Adds a group around whatever the action adds. */
  public void group(Runnable content, Object... attributes) {
    start("g", attributes);
    body.append(">\n");
    content.run();
    body.append("</g>\n");
  }

  /**
   * Adds a line of text, centred vertically on y. The anchor is {@code start}, {@code middle} or
   * {@code end}.
   */
  public void text(
      String text, double x, double y, double size, String anchor, Object... attributes) {
    start(
        "text",
        joined(attributes, "x", x, "y", y + 0.35 * size, "font-size", size, "text-anchor", anchor));
    body.append('>').append(escape(text)).append("</text>\n");
  }

  /** The picture, on white so that it reads the same in a dark theme. */
  public Picture finish(String title, double width, double height) {
    double shrink = width > PAGE_WIDTH && width < 2 * PAGE_WIDTH ? PAGE_WIDTH / width : 1;
    int wide = (int) Math.ceil(width * shrink);
    int high = (int) Math.ceil(height * shrink);
    return new Picture(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
            + wide
            + "\" height=\""
            + high
            + "\" viewBox=\"0 0 "
            + path(wide / shrink, high / shrink)
            + "\" font-family=\"'DejaVu Sans', Verdana, sans-serif\" fill=\""
            + Palette.INK
            + "\">\n<title>"
            + escape(title)
            + "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n"
            + body
            + "</svg>\n",
        wide,
        high);
  }

  private void start(String tag, Object[] attributes) {
    body.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      body.append(' ')
          .append(attributes[i])
          .append("=\"")
          .append(escape(value(attributes[i + 1])))
          .append('"');
    }
  }

  private static Object[] joined(Object[] last, Object... first) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(last)).toArray();
  }

  private static String value(Object value) {
    return value instanceof Double real ? number(real) : value.toString();
  }
}
