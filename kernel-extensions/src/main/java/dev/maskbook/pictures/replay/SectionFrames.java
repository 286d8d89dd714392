package dev.maskbook.pictures.replay;

import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.CrossSection;
import dev.maskbook.masks.Fabrication;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.LengthUnit;
import dev.maskbook.technology.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The making of a wafer along a line. From the top, a frame has the masks so far, turned so that
 * the line is level; the mask of this step; and the wafer from the side.
 */
public final class SectionFrames {
  private static final double LEFT = 20;
  private static final double LENGTH = 600;
  private static final double PLAN = 130;
  private static final double PLAN_TOP = 44;
  private static final double MASK_TOP = PLAN_TOP + PLAN + 24;
  private static final double WAFER_TOP = MASK_TOP + 36;

  private final CrossSection line;
  private final double scale;
  private final int highest;
  private final int lowest;

  /** The masks near the line. */
  private final Masks near;

  private SectionFrames(CrossSection line, List<Fabrication.Film> finished) {
    this.line = line;
    scale = LENGTH / line.lengthNm();
    highest = finished.stream().mapToInt(Fabrication.Film::top).max().orElseThrow();
    lowest = finished.stream().mapToInt(Fabrication.Film::bottom).min().orElseThrow();
    // A slanting line is followed in short pieces, or its box could hold a whole chip.
    List<Box> pieces = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      pieces.add(
          Box.spanning(along(i / 16.0), along((i + 1) / 16.0)).grow((int) (PLAN / 2 / scale) + 1));
    }
    Region window = Region.of(pieces);
    MaskCell.Builder cell = new MaskCell.Builder("near");
    for (Layer layer : line.masks().technology().layers()) {
      line.masks().region(layer).and(window).forEachBox(box -> cell.add(layer, box));
    }
    near = new Masks(line.masks().technology(), cell.build());
  }

  public static List<Frame> of(String title, CrossSection line) {
    List<Fabrication.Step> steps = Fabrication.of(line);
    SectionFrames pen = new SectionFrames(line, steps.get(steps.size() - 1).films());
    Set<Layer> used = new HashSet<>();
    List<Frame> frames = new ArrayList<>();
    for (Fabrication.Step step : steps) {
      used.addAll(step.masks());
      Svg svg = new Svg();
      pen.plan(svg, used);
      svg.text(Svg.shortened(title, 68), LEFT, 14, 14, "start").bold();
      pen.mask(svg, step);
      pen.wafer(svg, step.films());
      // Every frame has the whole legend, so that all are of one size.
      steps.stream()
          .flatMap(each -> each.films().stream())
          .filter(film -> film.substance() != Fabrication.Substance.HOLE)
          .map(SectionFrames::paint)
          .forEach(paint -> key(svg, paint));
      MaskPicture.painted(pen.near, MaskPicture.Options.DEFAULT.layers())
          .keySet()
          .forEach(paint -> key(svg, paint));
      frames.add(
          new Frame(
              svg.finish(title, Frame.WIDTH, WAFER_TOP + pen.highest - pen.lowest + 30),
              step.title() + ". " + step.explanation()));
    }
    return frames;
  }

  private static void key(Svg svg, Palette.Paint paint) {
    if (!svg.hasKey(paint.title())) {
      svg.key(paint.title(), paint.colour()).set("fill-opacity", paint.opacity());
    }
  }

  private Point along(double share) {
    return new Point(
        (int) (line.from().x() + share * (line.to().x() - line.from().x())),
        (int) (line.from().y() + share * (line.to().y() - line.from().y())));
  }

  private void plan(Svg svg, Set<Layer> used) {
    double middle = PLAN_TOP + PLAN / 2;
    double degrees =
        Math.toDegrees(
            Math.atan2(line.to().y() - line.from().y(), line.to().x() - line.from().x()));
    Map<Palette.Paint, Region> painted =
        MaskPicture.painted(
            near,
            layer -> used.contains(layer) && MaskPicture.Options.DEFAULT.layers().test(layer));
    svg.group(
            () ->
                painted.forEach(
                    (paint, region) ->
                        svg.shape(Frame.outline(region.boxes(), scale))
                            .fill(paint.colour(), paint.opacity())))
        .set(
            "transform",
            Svg.path(
                "translate(",
                LEFT,
                middle,
                ") rotate(",
                degrees,
                ") translate(",
                -scale * line.from().x(),
                scale * line.from().y(),
                ")"));
    // A white mount hides what lies outside the strip.
    svg.shape(
            "M 0 0 H",
            Frame.WIDTH + LEFT,
            "V 2000 H 0 Z M",
            LEFT,
            PLAN_TOP,
            "v",
            PLAN,
            "h",
            LENGTH,
            "v",
            -PLAN,
            "Z")
        .fill("#ffffff");
    svg.rect(LEFT, PLAN_TOP, LENGTH, PLAN).fill("none").stroke("#b8bec6");
    svg.line(Svg.path("M", LEFT - 8, middle, "h", LENGTH + 16), Palette.INK, 1.5).dashed("7 4");
    svg.text(
        "From above: the masks so far, and the line of the cut",
        LEFT,
        PLAN_TOP - 9,
        Frame.TEXT,
        "start");
  }

  private void mask(Svg svg, Fabrication.Step step) {
    String names = step.masks().stream().map(Layer::key).collect(Collectors.joining(" and "));
    svg.text(
        step.title() + (names.isEmpty() ? ": no mask" : ": the mask " + names + " along the line"),
        LEFT,
        MASK_TOP - 10,
        Frame.TEXT,
        "start");
    svg.rect(LEFT, MASK_TOP, LENGTH, 8).fill("none").stroke("#b8bec6");
    for (Layer layer : step.masks()) {
      line.of(layer)
          .forEachBox(
              box ->
                  svg.rect(LEFT + scale * box.left(), MASK_TOP, scale * box.width(), 8)
                      .fill(Palette.of(layer).colour()));
    }
  }

  private void wafer(Svg svg, List<Fabrication.Film> films) {
    svg.text("From the side; heights are not to scale", LEFT, WAFER_TOP - 10, Frame.TEXT, "start");
    for (Fabrication.Film film : films) {
      StringBuilder path = new StringBuilder();
      film.stretches()
          .forEachBox(
              box ->
                  path.append(
                      Svg.path(
                          "M",
                          LEFT + scale * box.left(),
                          WAFER_TOP + highest - film.top(),
                          "h",
                          scale * box.width(),
                          "v",
                          film.top() - film.bottom(),
                          "h",
                          -scale * box.width(),
                          "z")));
      // Paints are those of the masks, which let white through.
      svg.shape(path).fill("#ffffff").set("shape-rendering", "crispEdges");
      svg.shape(path)
          .fill(paint(film).colour(), paint(film).opacity())
          .stroke(film.substance() == Fabrication.Substance.METAL ? paint(film).colour() : "none")
          .set("shape-rendering", "crispEdges");
    }
    double y = WAFER_TOP + highest - lowest + 12;
    LengthUnit unit = line.masks().technology().unit();
    svg.text(place(line.from(), unit), LEFT, y, Frame.TEXT, "start");
    svg.text(
        "← " + unit.number(line.lengthNm()) + " " + unit.symbol() + " →",
        LEFT + LENGTH / 2,
        y,
        Frame.TEXT,
        "middle");
    svg.text(place(line.to(), unit), LEFT + LENGTH, y, Frame.TEXT, "end");
  }

  private static String place(Point point, LengthUnit unit) {
    return "(" + unit.number(point.x()) + ", " + unit.number(point.y()) + ")";
  }

  private static Palette.Paint paint(Fabrication.Film film) {
    return switch (film.substance()) {
      case SUBSTRATE -> new Palette.Paint("p-substrate", "#cdc3b4", 1);
      case WELL -> Palette.of(Role.NWELL, 0);
      case OXIDE -> new Palette.Paint("oxide", "#e2ebef", 1);
      case GATE_OXIDE -> new Palette.Paint("gate oxide", "#00a0c8", 1);
      case POLY -> Palette.of(Role.POLY, 0);
      case N_DIFFUSION -> Palette.of(Role.N_DIFFUSION, 0);
      case P_DIFFUSION -> Palette.P_ACTIVE;
      case WELL_TAP -> Palette.WELL_TAP;
      case SUBSTRATE_TAP -> Palette.SUBSTRATE_TAP;
      case HOLE -> new Palette.Paint("hole", "#ffffff", 1);
      case PLUG, METAL -> Palette.of(Objects.requireNonNull(film.layer()));
      case PASSIVATION -> new Palette.Paint("passivation", "#dfe8cf", 1);
    };
  }
}
