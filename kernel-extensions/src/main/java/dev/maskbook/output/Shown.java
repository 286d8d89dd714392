package dev.maskbook.output;

import dev.maskbook.formats.svg.Svg;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * One output of a cell, in several media types, from which the front end picks the best that it may
 * show.
 *
 * @param picture the drawing, if this is a figure and is not a raster by nature
 * @param table all the rows, if this is a table
 * @param scene what the viewer needs beyond the picture
 */
public record Shown(
    Map<String, String> data,
    Svg.@Nullable Picture picture,
    @Nullable Table table,
    Map<String, Object> scene) {
  public static final String TEXT = "text/plain";
  public static final String HTML = "text/html";
  public static final String PNG = "image/png";
  public static final String SVG = "image/svg+xml";

  /** An SVG larger than this would slow the page down, so only its PNG is sent. */
  private static final int LARGEST_SVG = 1_500_000;

  public Shown(Map<String, String> data) {
    this(data, null, null, Map.of());
  }

  static Shown html(String html, String text) {
    return new Shown(Map.of(HTML, html, TEXT, text));
  }

  /** Preformatted text. */
  public static Shown text(String text) {
    return new Shown(Map.of(TEXT, text));
  }

  /** A picture, with a PNG for untrusted notebooks and for viewers that hide SVG. */
  public static Shown picture(Svg.Picture picture, String description) {
    if (Fonts.arePresent()) {
      return picture(picture, description, Png.of(picture, 1));
    }
    // The browser has fonts of its own.
    String note = "This picture has no viewer and cannot be saved. " + Fonts.ADVICE;
    String markup = picture.markup().length() <= LARGEST_SVG ? picture.markup() : "";
    return html(
        Html.LITERAL + ">" + markup + "<br><small>" + Html.text(note) + "</small></div>",
        description + "\n" + note);
  }

  /** A chart, or the reason why it has nothing to draw. */
  public static Shown chart(JFreeChart chart) {
    String title = chart.getTitle() == null ? "A chart" : chart.getTitle().getText();
    if (!Fonts.arePresent()) {
      return undrawn(title);
    }
    return EmptyCharts.reason(chart)
        .map(why -> picture(ChartPicture.of(EmptyCharts.notice(title, why)), title + "\n" + why))
        .orElseGet(() -> picture(ChartPicture.of(chart), title));
  }

  /** Stands for a figure that only Java could draw, on a machine without fonts. */
  public static Shown undrawn(String description) {
    return Html.verdict(description + " cannot be drawn.\n" + Fonts.ADVICE, false);
  }

  /** A figure that is a raster by nature. */
  public static Shown raster(byte[] png, String description) {
    return new Shown(Map.of(TEXT, description, PNG, Base64.getEncoder().encodeToString(png)));
  }

  /** A picture with a PNG that was made in another way. */
  public static Shown picture(Svg.Picture picture, String description, byte[] png) {
    Map<String, String> data =
        new HashMap<>(Map.of(TEXT, description, PNG, Base64.getEncoder().encodeToString(png)));
    if (picture.markup().length() <= LARGEST_SVG) {
      data.put(SVG, picture.markup());
    }
    return new Shown(Map.copyOf(data), picture, null, Map.of());
  }

  public boolean isFigure() {
    return data.containsKey(PNG);
  }

  /** The pixels of a figure. */
  public byte[] png() {
    return Base64.getDecoder().decode(data.get(PNG));
  }

  public Shown withScene(Map<String, Object> newScene) {
    return new Shown(data, picture, table, newScene);
  }

  /** This output with one more part in its scene. */
  public Shown adding(String key, Object part) {
    Map<String, Object> more = new HashMap<>(scene);
    more.put(key, part);
    return withScene(more);
  }

  Shown withTable(Table rows) {
    return new Shown(data, picture, rows, scene);
  }

  @Override
  public String toString() {
    return data.getOrDefault(TEXT, "");
  }
}
