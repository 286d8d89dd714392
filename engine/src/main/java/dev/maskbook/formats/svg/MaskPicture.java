package dev.maskbook.formats.svg;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Outlines;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.LengthUnit;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws masks in the customary colours, with the ports' names, a legend and a scale in λ. */
public final class MaskPicture {
  public static final int MOST_MARKS = 2000;

  private static final double MOST_PIXELS_PER_LAMBDA = 6;
  private static final double LEGEND_WIDTH = 130;
  private static final double LEGEND_LINE = 20;
  private static final double TITLE_HEIGHT = 30;

  private static final int TAG_HEIGHT = 14;

  /** A place to frame in red, a few characters to write at it, and what a viewer may add. */
  public record Mark(Box place, String tag, String explanation) {
    public Mark(Box place, String tag) {
      this(place, tag, "");
    }
  }

  /** A picture, and the part of the masks' plane, in nanometres, that its edges enclose. */
  public record Placed(Svg.Picture picture, double left, double top, double width) {}

  /**
   * What to draw.
   *
   * @param lit what to light up, with all else dimmed
   * @param size the most pixels that the masks may take either way
   * @param window the part to draw, or null for all
   * @param captions lines to write underneath
   * @param name what the title calls the masks, or null for their top cell's name
   */
  public record Options(
      Predicate<Layer> layers,
      List<Mark> marks,
      Map<Palette.Paint, Region> lit,
      int size,
      @Nullable Box window,
      List<String> captions,
      @Nullable String name) {
    /** Everything but annotations and the selects, which show in the colour of the diffusion. */
    public static final Options DEFAULT =
        new Options(
            layer ->
                !layer.is(Role.NSELECT) && !layer.is(Role.PSELECT) && !layer.role().isAnnotation(),
            List.of(),
            Map.of(),
            620,
            null,
            List.of(),
            null);

    public Options withLayers(Predicate<Layer> shown) {
      return new Options(shown, marks, lit, size, window, captions, name);
    }

    public Options withMarks(List<Mark> tagged, List<String> explanations) {
      return new Options(layers, tagged, lit, size, window, explanations, name);
    }

    /** Lights up a critical path. */
    public Options withLit(Region shapes) {
      return withLit(shapes.isEmpty() ? Map.of() : Map.of(Palette.LIT, shapes));
    }

    public Options withLit(Map<Palette.Paint, Region> shapes) {
      return new Options(layers, marks, shapes, size, window, captions, name);
    }

    public Options withName(String called) {
      return new Options(layers, marks, lit, size, window, captions, called);
    }

    /** The name of some masks, and their size. */
    public String title(Masks masks) {
      return name == null ? masks.toString() : name + ": " + masks.dimensions();
    }

    public Options withSize(int pixels) {
      return new Options(layers, marks, lit, pixels, window, captions, name);
    }

    public Options withWindow(Box part) {
      return new Options(layers, marks, lit, size, part, captions, name);
    }
  }

  private final Svg svg = new Svg();
  private final Technology technology;
  private final Box bounds;
  private final double pixelsPerLambda;
  private final List<Box> tags = new ArrayList<>();

  private MaskPicture(Masks masks, Options options) {
    technology = masks.technology();
    Box window = options.window();
    bounds =
        window != null
            ? window
            : options.marks().stream().map(Mark::place).reduce(masks.bounds(), Box::hull);
    pixelsPerLambda =
        Math.min(
            MOST_PIXELS_PER_LAMBDA,
            options.size() / technology.toLambda(Math.max(bounds.width(), bounds.height())));
  }

  public static Svg.Picture of(Masks masks, Options options, Monitor monitor) {
    return placed(masks, options, monitor).picture();
  }

  public static Placed placed(Masks masks, Options options, Monitor monitor) {
    return new MaskPicture(masks, options).draw(masks, options, monitor);
  }

  private Placed draw(Masks masks, Options options, Monitor monitor) {
    double width = pixels(bounds.width());
    double height = pixels(bounds.height());
    List<PortNames.Tag> labels = new ArrayList<>();
    for (Label label : masks.top().labels()) {
      if ((label.layer() == null || options.layers().test(label.layer()))
          && (options.window() == null || bounds.touches(label.place()))) {
        labels.add(new PortNames.Tag(label.text(), x(label.at().x()), y(label.at().y())));
      }
    }
    double reach = Math.max(pixels(technology.railNm()), width / 50);
    PortNames names = new PortNames(labels, width, height, reach);
    Map<Palette.Paint, Region> painted = visible(masks, options);
    double left = names.margin(PortNames.Side.LEFT);
    double top = TITLE_HEIGHT + names.margin(PortNames.Side.TOP);
    String title = options.title(masks);
    svg.text(title, left, TITLE_HEIGHT / 2 + 2, 14, "start").bold();
    svg.group(() -> drawMasks(painted, names, options.marks(), monitor)).at(left, top);
    double legendLeft = left + width + names.margin(PortNames.Side.RIGHT) + 8;
    double legendBottom = legend(painted.keySet(), legendLeft, top);
    double right =
        Math.max(
            legendLeft + legendWidth(painted.keySet()), left + 1.12 * Svg.textWidth(title, 14));
    double bottom = Math.max(legendBottom, top + height + names.margin(PortNames.Side.BOTTOM));
    for (String caption : options.captions()) {
      svg.text(caption, 8, bottom + 8, 11, "start").fill(Palette.ALARM);
      right = Math.max(right, 16 + 0.9 * Svg.textWidth(caption, 11));
      bottom += 17;
    }
    double nmPerPixel = technology.lambdaNm() / pixelsPerLambda;
    return new Placed(
        svg.finish(title, right, bottom),
        bounds.left() - left * nmPerPixel,
        bounds.top() + top * nmPerPixel,
        right * nmPerPixel);
  }

  private void drawMasks(
      Map<Palette.Paint, Region> painted, PortNames names, List<Mark> all, Monitor monitor) {
    // Shapes keep their own units, so that zooming in shows them exactly.
    svg.group(() -> fill(painted, monitor))
        .set("transform", "scale(" + BigDecimal.valueOf(pixelsPerLambda).toPlainString() + ")");
    names.draw(svg);
    List<Mark> marks =
        all.stream()
            .filter(mark -> mark.place().touches(bounds))
            .limit(MOST_MARKS)
            .map(mark -> new Mark(mark.place().between(bounds), mark.tag()))
            .toList();
    marks.forEach(mark -> mark(mark.place()));
    marks.stream().filter(mark -> !mark.tag().isEmpty()).forEach(this::tag);
  }

  private static double legendWidth(Set<Palette.Paint> paints) {
    return paints.stream()
        .mapToDouble(paint -> 24 + Svg.textWidth(paint.title(), 12))
        .reduce(LEGEND_WIDTH, Math::max);
  }

  private Map<Palette.Paint, Region> visible(Masks masks, Options options) {
    Map<Palette.Paint, Region> painted = new LinkedHashMap<>();
    double dimming = options.lit().isEmpty() ? 1 : 4;
    painted(masks, options.layers())
        .forEach(
            (paint, region) ->
                painted.put(
                    new Palette.Paint(paint.title(), paint.colour(), paint.opacity() / dimming),
                    region));
    painted.putAll(options.lit());
    if (options.window() != null) {
      painted.replaceAll((paint, region) -> region.and(Region.of(bounds)));
      painted.values().removeIf(Region::isEmpty);
    }
    return painted;
  }

  /** Writes a mark's tag at the first of its corners where no other tag is, if there is one. */
  private void tag(Mark mark) {
    int wide = (int) Svg.textWidth(mark.tag(), 10) + 6;
    int left = (int) x(mark.place().left()) - 4;
    int right = (int) x(mark.place().right()) + 4;
    int above = (int) y(mark.place().top()) - 4 - TAG_HEIGHT;
    int below = (int) y(mark.place().bottom()) + 4;
    int furthest = Math.max(0, (int) pixels(bounds.width()) - wide);
    Stream.of(
            new Point(left, above),
            new Point(left, below),
            new Point(right, above + TAG_HEIGHT),
            new Point(left - wide, above + TAG_HEIGHT))
        .map(
            corner ->
                new Point(Math.max(0, Math.min(furthest, corner.x())), Math.max(0, corner.y())))
        .map(corner -> new Box(corner.x(), corner.y(), corner.x() + wide, corner.y() + TAG_HEIGHT))
        .filter(box -> tags.stream().noneMatch(box::touches))
        .findFirst()
        .ifPresent(
            box -> {
              tags.add(box);
              svg.rect(box.left(), box.bottom(), wide, TAG_HEIGHT).fill(Palette.ALARM);
              svg.text(mark.tag(), box.centre().x(), box.centre().y(), 10, "middle")
                  .fill("#ffffff");
            });
  }

  /** From the wafer up, but with the cuts on top, where they can be seen. */
  public static Map<Palette.Paint, Region> painted(Masks masks, Predicate<Layer> shown) {
    Map<Palette.Paint, Region> painted = new LinkedHashMap<>();
    masks.technology().layers().stream()
        .filter(shown)
        .sorted(Comparator.comparing(Layer::isCut))
        .forEach(
            layer -> {
              Region region = masks.region(layer);
              Region implanted =
                  layer.is(Role.ACTIVE) ? region.and(masks.region(Role.PSELECT)) : Region.EMPTY;
              painted.merge(Palette.of(layer), region.minus(implanted), Region::or);
              if (!implanted.isEmpty()) {
                painted.put(Palette.P_ACTIVE, implanted);
              }
              if (layer.is(Role.ACTIVE)) {
                taps(masks)
                    .forEach(
                        (paint, tap) -> {
                          Stream.of(Palette.of(layer), Palette.P_ACTIVE)
                              .forEach(
                                  plain ->
                                      painted.computeIfPresent(
                                          plain, (key, all) -> all.minus(tap)));
                          painted.put(paint, tap);
                        });
              }
            });
    painted.values().removeIf(Region::isEmpty);
    return painted;
  }

  /** The taps that are drawn on the active layer, by their paints. */
  public static Map<Palette.Paint, Region> taps(Masks masks) {
    Region active = masks.region(Role.ACTIVE);
    Region well = masks.region(Role.NWELL);
    Map<Palette.Paint, Region> taps = new LinkedHashMap<>();
    taps.put(Palette.WELL_TAP, active.and(masks.region(Role.NSELECT)).and(well));
    taps.put(Palette.SUBSTRATE_TAP, active.and(masks.region(Role.PSELECT)).minus(well));
    taps.values().removeIf(Region::isEmpty);
    return taps;
  }

  private void fill(Map<Palette.Paint, Region> painted, Monitor monitor) {
    int done = 0;
    for (Map.Entry<Palette.Paint, Region> layer : painted.entrySet()) {
      monitor.progress("Drawing the masks", (double) done++ / painted.size());
      fill(layer.getKey(), layer.getValue(), monitor);
    }
  }

  private void fill(Palette.Paint paint, Region region, Monitor monitor) {
    LoopPath path = new LoopPath(bounds.left(), bounds.top(), technology.lambdaNm());
    Outlines.forEachLoop(
        region,
        loop -> {
          monitor.checkpoint();
          path.add(loop);
        });
    svg.add("path")
        .set("class", paint.title().replace(' ', '-'))
        .fill(paint.colour(), paint.opacity())
        .stroke(paint.colour(), 0.2)
        .set("stroke-opacity", Math.min(1, 2 * paint.opacity()))
        .set("d", path);
  }

  private void mark(Box place) {
    svg.rect(
            x(place.left()) - 3,
            y(place.top()) - 3,
            pixels(place.width()) + 6,
            pixels(place.height()) + 6)
        .fill("none")
        .stroke(Palette.ALARM, 2);
  }

  /** Draws the legend and the scale, and returns where they end. */
  private double legend(Set<Palette.Paint> paints, double left, double top) {
    double y = top + 7;
    for (Palette.Paint paint : paints) {
      svg.rect(left, y - 7, 14, 14).fill(paint.colour(), paint.opacity()).stroke(paint.colour());
      svg.text(paint.title(), left + 20, y, 12, "start");
      y += LEGEND_LINE;
    }
    double room = (LEGEND_WIDTH - 30) / pixelsPerLambda;
    double decade = Math.pow(10, Math.floor(Math.log10(room)));
    double lambdas = decade * (room >= 5 * decade ? 5 : room >= 2 * decade ? 2 : 1);
    svg.line(
        Svg.path("M", left, y + 4, "v 6 h", lambdas * pixelsPerLambda, "v -6"), Palette.INK, 1.5);
    svg.text(
        (technology.unit().equals(LengthUnit.MICRON) ? "" : Svg.number(lambdas) + " λ = ")
            + Svg.number(lambdas * technology.lambdaNm() / 1000)
            + " µm",
        left,
        y + 24,
        12,
        "start");
    return y + 2 * LEGEND_LINE;
  }

  private double x(int nm) {
    return pixels(nm - bounds.left());
  }

  private double y(int nm) {
    return pixels(bounds.top() - nm);
  }

  private double pixels(int nm) {
    return technology.toLambda(nm) * pixelsPerLambda;
  }
}
