package dev.maskbook.formats.svg;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Outlines;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Draws masks in the customary colours, with the ports' names, a legend and a scale in λ. */
public final class MaskPicture {
  private static final double MOST_PIXELS_PER_LAMBDA = 6;
  private static final double LEGEND_WIDTH = 130;
  private static final double LEGEND_LINE = 20;
  private static final double TITLE_HEIGHT = 30;
  private static final int MOST_MARKS = 2000;

  /**
   * What to draw.
   *
   * @param marks places to frame in red
   * @param lit what to light up, with all else dimmed
   * @param size the most pixels that the masks may take either way
   */
  public record Options(Set<Layer> layers, List<Box> marks, Region lit, int size) {
    /** Everything but the selects, which show in the colour of the diffusion. */
    public static final Options DEFAULT =
        new Options(
            Set.copyOf(EnumSet.complementOf(EnumSet.of(Layer.NSELECT, Layer.PSELECT))),
            List.of(),
            Region.EMPTY,
            620);

    public Options withLayers(Set<Layer> shown) {
      return new Options(shown, marks, lit, size);
    }

    public Options withMarks(List<Box> places) {
      return new Options(layers, places, lit, size);
    }

    public Options withLit(Region shapes) {
      return new Options(layers, marks, shapes, size);
    }
  }

  private final Svg svg = new Svg();
  private final Technology technology;
  private final Box bounds;
  private final double pixelsPerLambda;

  private MaskPicture(Masks masks, Options options) {
    technology = masks.technology();
    bounds = options.marks().stream().reduce(masks.bounds(), Box::hull);
    pixelsPerLambda =
        Math.min(
            MOST_PIXELS_PER_LAMBDA,
            options.size() / technology.toLambda(Math.max(bounds.width(), bounds.height())));
  }

  public static Svg.Picture of(Masks masks, Options options, Monitor monitor) {
    return new MaskPicture(masks, options).draw(masks, options, monitor);
  }

  private Svg.Picture draw(Masks masks, Options options, Monitor monitor) {
    double width = pixels(bounds.width());
    double height = pixels(bounds.height());
    PortNames names =
        new PortNames(
            masks.top().labels().stream()
                .filter(label -> label.layer() == null || options.layers().contains(label.layer()))
                .map(
                    label ->
                        new PortNames.Tag(
                            label.text(),
                            pixels(label.at().x() - bounds.left()),
                            pixels(bounds.top() - label.at().y())))
                .toList(),
            width,
            height,
            Math.max(pixels(technology.railNm()), width / 50));
    Map<Palette.Paint, Region> painted = painted(masks, options.layers());
    if (!options.lit().isEmpty()) {
      Map<Palette.Paint, Region> bright = new LinkedHashMap<>(painted);
      painted.clear();
      bright.forEach(
          (paint, region) ->
              painted.put(
                  new Palette.Paint(paint.title(), paint.colour(), paint.opacity() / 4), region));
      painted.put(Palette.LIT, options.lit());
    }
    double left = names.margin(PortNames.Side.LEFT);
    double top = TITLE_HEIGHT + names.margin(PortNames.Side.TOP);
    String title = masks.toString();
    svg.text(title, left, TITLE_HEIGHT / 2 + 2, 14, "start", "font-weight", "bold");
    svg.group(
        () -> {
          // Shapes keep their own units, so that zooming in shows them exactly.
          svg.group(
              () ->
                  painted.forEach(
                      (paint, region) -> {
                        monitor.checkpoint();
                        fill(paint, region);
                      }),
              "transform",
              "scale(" + BigDecimal.valueOf(pixelsPerLambda).toPlainString() + ")");
          options.marks().stream().limit(MOST_MARKS).forEach(this::mark);
          names.draw(svg);
        },
        "transform",
        Svg.path("translate(", left, top, ")"));
    double legendLeft = left + width + names.margin(PortNames.Side.RIGHT) + 8;
    double legendBottom = legend(painted.keySet(), legendLeft, top);
    return svg.finish(
        title,
        Math.max(legendLeft + LEGEND_WIDTH, left + 1.12 * Svg.textWidth(title, 14)),
        Math.max(legendBottom, top + height + names.margin(PortNames.Side.BOTTOM)));
  }

  /** From the wafer up, but with the cuts on top, where they can be seen. */
  public static Map<Palette.Paint, Region> painted(Masks masks, Set<Layer> shown) {
    Map<Palette.Paint, Region> painted = new LinkedHashMap<>();
    Arrays.stream(Layer.values())
        .filter(shown::contains)
        .sorted(Comparator.comparing(Layer.CUTS::contains))
        .forEach(
            layer -> {
              Region region = masks.region(layer);
              Region implanted =
                  layer == Layer.ACTIVE ? region.and(masks.region(Layer.PSELECT)) : Region.EMPTY;
              painted.merge(Palette.of(layer), region.minus(implanted), Region::or);
              if (!implanted.isEmpty()) {
                painted.put(Palette.P_ACTIVE, implanted);
              }
            });
    painted.values().removeIf(Region::isEmpty);
    return painted;
  }

  private void fill(Palette.Paint paint, Region region) {
    StringBuilder path = new StringBuilder();
    for (List<Point> loop : Outlines.loops(region)) {
      path.append('M')
          .append(lambda(loop.get(0).x() - bounds.left()))
          .append(' ')
          .append(lambda(bounds.top() - loop.get(0).y()));
      for (int i = 1; i < loop.size(); i++) {
        int dx = loop.get(i).x() - loop.get(i - 1).x();
        path.append(
            dx != 0 ? "h" + lambda(dx) : "v" + lambda(loop.get(i - 1).y() - loop.get(i).y()));
      }
      path.append('z');
    }
    svg.add(
        "path",
        "class",
        paint.title().replace(' ', '-'),
        "fill",
        paint.colour(),
        "fill-opacity",
        paint.opacity(),
        "stroke",
        paint.colour(),
        "stroke-width",
        0.2,
        "stroke-opacity",
        Math.min(1, 2 * paint.opacity()),
        "d",
        path);
  }

  private void mark(Box place) {
    svg.add(
        "rect",
        "x",
        pixels(place.left() - bounds.left()) - 3,
        "y",
        pixels(bounds.top() - place.top()) - 3,
        "width",
        pixels(place.width()) + 6,
        "height",
        pixels(place.height()) + 6,
        "fill",
        "none",
        "stroke",
        Palette.ALARM,
        "stroke-width",
        2);
  }

  /** Draws the legend and the scale, and returns where they end. */
  private double legend(Set<Palette.Paint> paints, double left, double top) {
    double y = top + 7;
    for (Palette.Paint paint : paints) {
      svg.add(
          "rect",
          "x",
          left,
          "y",
          y - 7,
          "width",
          14,
          "height",
          14,
          "fill",
          paint.colour(),
          "fill-opacity",
          paint.opacity(),
          "stroke",
          paint.colour());
      svg.text(paint.title(), left + 20, y, 12, "start");
      y += LEGEND_LINE;
    }
    double room = (LEGEND_WIDTH - 30) / pixelsPerLambda;
    double decade = Math.pow(10, Math.floor(Math.log10(room)));
    double lambdas = decade * (room >= 5 * decade ? 5 : room >= 2 * decade ? 2 : 1);
    svg.add(
        "path",
        "d",
        Svg.path("M", left, y + 4, "v 6 h", lambdas * pixelsPerLambda, "v -6"),
        "fill",
        "none",
        "stroke",
        Palette.INK,
        "stroke-width",
        1.5);
    svg.text(
        Svg.number(lambdas) + " λ = " + Svg.number(lambdas * technology.lambdaNm() / 1000) + " µm",
        left,
        y + 24,
        12,
        "start");
    return y + 2 * LEGEND_LINE;
  }

  private double pixels(int nm) {
    return technology.toLambda(nm) * pixelsPerLambda;
  }

  private String lambda(int nm) {
    return Svg.number(technology.toLambda(nm));
  }
}
