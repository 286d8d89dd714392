package dev.maskbook.views;

import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.geometry.Point;
import dev.maskbook.source.Port;
import dev.maskbook.sticks.Conductor;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Draws leaf cells as stick diagrams, side by side, with their grid lines where the compactor put
 * them.
 */
public final class SticksPicture {
  private static final double PIXELS_PER_LAMBDA = 4.5;
  private static final double PAGE_WIDTH = 880;
  private static final double GAP = 50;
  private static final double HEADING = 50;

  private final Svg svg;
  private final LeafCell cell;
  private final double scale;
  private final double width;
  private final double height;

  private SticksPicture(Svg svg, LeafCell cell, Technology technology) {
    this.svg = svg;
    this.cell = cell;
    scale = PIXELS_PER_LAMBDA / technology.lambdaNm();
    width = scale * Collections.max(cell.spacing().columnsNm());
    height = scale * Collections.max(cell.spacing().rowsNm());
  }

  public static Svg.Picture of(List<LeafCell> cells, Technology technology) {
    Svg svg = new Svg();
    double x = GAP;
    double y = HEADING;
    double right = 0;
    double bottom = 0;
    for (LeafCell cell : cells) {
      SticksPicture picture = new SticksPicture(svg, cell, technology);
      double room = Math.max(picture.width, Svg.textWidth(cell.block().toString(), 11) * 0.85);
      if (x > GAP && x + room > PAGE_WIDTH) {
        x = GAP;
        y = bottom + HEADING + 10;
      }
      svg.group(picture::draw, "transform", Svg.path("translate(", x, y, ")"));
      x += room + GAP;
      right = Math.max(right, x);
      bottom = y + picture.height;
    }
    x = GAP;
    for (Conductor conductor :
        List.of(Conductor.N_DIFFUSION, Conductor.P_DIFFUSION, Conductor.POLY, Conductor.METAL1)) {
      svg.add(
          "path",
          "d",
          Svg.path("M", x, bottom + 30, "h 18"),
          "stroke",
          paint(conductor).colour(),
          "stroke-width",
          4);
      svg.text(paint(conductor).title(), x + 23, bottom + 30, 12, "start");
      x += 36 + Svg.textWidth(paint(conductor).title(), 12);
    }
    svg.text(
        "■ contact    ┄ edge of the well", x, bottom + 30, 12, "start", "xml:space", "preserve");
    return svg.finish("Stick diagrams", Math.max(right, x + 220), bottom + 48);
  }

  private void draw() {
    svg.text(cell.name(), 0, -36, 13, "start", "font-weight", "bold");
    svg.text(cell.block().toString(), 0, -20, 11, "start");
    svg.text(Port.VDD, -6, 0, 11, "end");
    svg.text(Port.GND, -6, height, 11, "end");
    each(Sticks.Demarcation.class)
        .forEach(
            line ->
                svg.add(
                    "path",
                    "d",
                    path(line.from(), line.to()),
                    "stroke",
                    Palette.P_ACTIVE.colour(),
                    "stroke-dasharray",
                    "3 3"));
    each(Sticks.Fet.class)
        .forEach(
            fet ->
                stick(
                    Conductor.diffusion(fet.polarity()),
                    path(fet.source().at(), fet.drain().at())));
    each(Sticks.Fet.class)
        .forEach(
            fet ->
                stick(
                    Conductor.POLY,
                    Svg.path("M", x(fet.gate().at()), y(fet.gate().at()) - 12, "v 24")));
    each(Sticks.Wire.class)
        .filter(
            wire ->
                wire.conductor() != Conductor.WELL_TAP
                    && wire.conductor() != Conductor.SUBSTRATE_TAP)
        .sorted(Comparator.comparing(Sticks.Wire::conductor))
        .forEach(wire -> stick(wire.conductor(), path(wire.from(), wire.to())));
    each(Sticks.Contact.class)
        .forEach(
            contact ->
                svg.add(
                    "rect",
                    "x",
                    x(contact.at()) - 4,
                    "y",
                    y(contact.at()) - 4,
                    "width",
                    8,
                    "height",
                    8));
    each(Sticks.Pin.class)
        .forEach(
            pin ->
                svg.text(
                    pin.net(),
                    x(pin.at()) + (pin.net().equals(cell.block().output()) ? 9 : 0),
                    y(pin.at()) - 13,
                    12,
                    "middle",
                    "font-weight",
                    "bold"));
  }

  private <E extends Sticks.Element> Stream<E> each(Class<E> kind) {
    return cell.sticks().elements().stream().filter(kind::isInstance).map(kind::cast);
  }

  private void stick(Conductor conductor, String path) {
    svg.add(
        "path",
        "d",
        path,
        "stroke",
        paint(conductor).colour(),
        "stroke-width",
        conductor.layer() == Layer.ACTIVE ? 6 : 3,
        "stroke-linecap",
        "square");
  }

  private static Palette.Paint paint(Conductor conductor) {
    return conductor == Conductor.P_DIFFUSION ? Palette.P_ACTIVE : Palette.of(conductor.layer());
  }

  private String path(Point from, Point to) {
    return Svg.path("M", x(from), y(from), "L", x(to), y(to));
  }

  private double x(Point point) {
    return scale * cell.spacing().at(point).x();
  }

  private double y(Point point) {
    return height - scale * cell.spacing().at(point).y();
  }
}
