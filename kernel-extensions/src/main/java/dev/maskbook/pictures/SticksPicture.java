package dev.maskbook.pictures;

import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.source.Port;
import dev.maskbook.sticks.Conductor;
import dev.maskbook.sticks.GridLines;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/**
 * Draws stick diagrams: a drawing on its own numbered grid, or leaf cells with their grid lines
 * where the compactor put them.
 */
public final class SticksPicture {
  private static final double PIXELS_PER_LAMBDA = 4.5;
  private static final double PAGE_WIDTH = 880;
  private static final double GAP = 50;
  private static final double HEADING = 50;

  /** The distance of grid lines at which sticks have their full thickness. */
  private static final double ROOMY = 20;

  private static final double WIDEST_STEP = 40;
  private static final double LEAST_STEP = 3;
  private static final double HALF_PAGE = 340;

  private final Svg svg;
  private final Sticks sticks;
  private final ToDoubleFunction<Point> across;
  private final ToDoubleFunction<Point> down;
  private final double weight;

  private SticksPicture(
      Svg svg,
      Sticks sticks,
      ToDoubleFunction<Point> across,
      ToDoubleFunction<Point> down,
      double weight) {
    this.svg = svg;
    this.sticks = sticks;
    this.across = across;
    this.down = down;
    this.weight = weight;
  }

  /** Leaf cells, side by side. */
  public static Svg.Picture of(List<LeafCell> cells, Technology technology) {
    Svg svg = new Svg();
    double scale = PIXELS_PER_LAMBDA / technology.lambdaNm();
    double x = GAP;
    double y = HEADING;
    double right = 0;
    double bottom = 0;
    for (LeafCell cell : cells) {
      double height = scale * Collections.max(cell.spacing().rowsNm());
      double room =
          Math.max(
              scale * Collections.max(cell.spacing().columnsNm()),
              Svg.textWidth(cell.block().toString(), 11) * 0.85);
      if (x > GAP && x + room > PAGE_WIDTH) {
        x = GAP;
        y = bottom + HEADING + 10;
      }
      ToDoubleFunction<Point> across = at -> scale * cell.spacing().at(at).x();
      ToDoubleFunction<Point> down = at -> height - scale * cell.spacing().at(at).y();
      SticksPicture picture = new SticksPicture(svg, cell.sticks(), across, down, 1);
      svg.group(() -> picture.drawLeaf(cell, height)).at(x, y);
      x += room + GAP;
      right = Math.max(right, x);
      bottom = y + height;
    }
    Box legend =
        legend(svg, cells.stream().map(LeafCell::sticks).toList(), bottom + 30, PAGE_WIDTH);
    return svg.finish("Stick diagrams", Math.max(right, legend.right()), legend.top());
  }

  /**
   * Sticks as they were drawn, with the numbers of their lines, and a ring around each marked
   * point.
   */
  public static Svg.Picture of(Sticks sticks, List<Point> marks) {
    List<Sticks.Element> elements = new ArrayList<>(sticks.elements());
    marks.forEach(mark -> elements.add(new Sticks.Demarcation(mark, mark)));
    GridLines lines = new GridLines(new Sticks("", elements));
    List<Integer> columns = lines.columns();
    List<Integer> rows = lines.rows();
    double fitting =
        HALF_PAGE / columns.size() >= ROOMY
            ? HALF_PAGE / columns.size()
            : Math.min(ROOMY, (PAGE_WIDTH - 2 * GAP) / columns.size());
    double step =
        Math.max(LEAST_STEP, Math.min(Math.min(WIDEST_STEP, fitting), PAGE_WIDTH / rows.size()));
    double right = GAP + step * (columns.size() - 1);
    double bottom = 30 + step * (rows.size() - 1);
    Svg svg = new Svg();
    ToDoubleFunction<Point> across = at -> GAP + step * lines.rank(at).x();
    ToDoubleFunction<Point> down = at -> bottom - step * lines.rank(at).y();
    SticksPicture picture = new SticksPicture(svg, sticks, across, down, Math.min(1, step / ROOMY));
    int every = (int) Math.ceil(ROOMY / step);
    for (int i = 0; i < columns.size(); i += every) {
      svg.line(Svg.path("M", GAP + step * i, 22, "V", bottom + 8), "#e4e6ea");
      svg.text(columns.get(i).toString(), GAP + step * i, bottom + 24, 10, "middle")
          .fill("#70757a");
    }
    for (int i = 0; i < rows.size(); i += every) {
      svg.line(Svg.path("M", GAP - 8, bottom - step * i, "H", right + 8), "#e4e6ea");
      svg.text(rows.get(i).toString(), GAP - 26, bottom - step * i, 10, "end").fill("#70757a");
    }
    picture.draw();
    picture.drawNames();
    for (Point mark : marks) {
      svg.circle(picture.x(mark), picture.y(mark), 12).fill("none").stroke(Palette.ALARM, 2.5);
    }
    Box legend = legend(svg, List.of(sticks), bottom + 48, Math.max(right, HALF_PAGE) + GAP);
    return svg.finish(
        "Sticks of " + sticks.name(), Math.max(right + GAP, legend.right()), legend.top());
  }

  /** Two pictures in one: side by side if the page is wide enough, and else one above the other. */
  public static Svg.Picture beside(Svg.Picture first, Svg.Picture second) {
    boolean fits = first.width() + second.width() <= 1.25 * PAGE_WIDTH;
    int width = fits ? first.width() + second.width() : Math.max(first.width(), second.width());
    int height =
        fits ? Math.max(first.height(), second.height()) : first.height() + second.height();
    Svg.Picture frame = new Svg().finish("Sticks and their masks", width, height);
    String shift = fits ? first.width() + " 0" : "0 " + first.height();
    String both =
        first.markup()
            + "<g transform=\"translate("
            + shift
            + ")\">\n"
            + second.markup()
            + "</g>\n";
    return new Svg.Picture(
        frame.markup().replace("</svg>", both + "</svg>"), frame.width(), frame.height());
  }

  /**
   * Names what the sticks use, in lines of a width, and returns the room taken, with y downwards.
   */
  private static Box legend(Svg svg, List<Sticks> all, double top, double width) {
    List<Sticks.Element> elements =
        all.stream().flatMap(sticks -> sticks.elements().stream()).toList();
    Set<Conductor> used =
        new TreeSet<>(
            List.of(
                Conductor.N_DIFFUSION,
                Conductor.P_DIFFUSION,
                Conductor.POLY,
                Conductor.CELL_METAL));
    all.stream()
        .flatMap(sticks -> sticks.each(Sticks.Wire.class))
        .map(Sticks.Wire::conductor)
        .filter(conductor -> !conductor.isTap())
        .forEach(used::add);
    Map<String, String> keys = new LinkedHashMap<>();
    used.forEach(conductor -> keys.put("━ " + paint(conductor).title(), paint(conductor).colour()));
    keys.put("■ contact", Palette.INK);
    all.stream()
        .flatMap(sticks -> sticks.each(Sticks.Contact.class))
        .map(Sticks.Contact::below)
        .filter(Conductor::isTap)
        .sorted()
        .forEach(tap -> keys.put("■ " + paint(tap).title(), paint(tap).colour()));
    if (used.contains(Conductor.CROSS_METAL)) {
      keys.put("□ via", Palette.INK);
    }
    if (elements.stream().anyMatch(Sticks.Demarcation.class::isInstance)) {
      keys.put("┄ edge of the well", Palette.P_ACTIVE.colour());
    }
    double x = GAP / 2;
    double y = top;
    double right = 0;
    for (Map.Entry<String, String> key : keys.entrySet()) {
      double room = Svg.textWidth(key.getKey(), 12) + 14;
      if (x + room > width) {
        x = GAP / 2;
        y += 18;
      }
      svg.text(key.getKey().substring(0, 1), x, y, 14, "start").fill(key.getValue());
      svg.text(key.getKey().substring(2), x + 16, y, 12, "start");
      x += room;
      right = Math.max(right, x);
    }
    return new Box(0, 0, (int) right, (int) y + 18);
  }

  private void drawLeaf(LeafCell cell, double height) {
    svg.text(cell.name(), 0, -36, 13, "start").bold();
    svg.text(cell.block().toString(), 0, -20, 11, "start");
    svg.text(Port.VDD, -6, 0, 11, "end");
    svg.text(Port.GND, -6, height, 11, "end");
    draw();
    for (Sticks.Pin pin : each(Sticks.Pin.class)) {
      double aside = pin.net().equals(cell.block().output()) ? 9 : 0;
      svg.text(pin.net(), x(pin.at()) + aside, y(pin.at()) - 13, 12, "middle").bold();
    }
  }

  /** Names the pins, and each supply that has none at the start of its first wire. */
  private void drawNames() {
    List<Sticks.Pin> pins = new ArrayList<>(each(Sticks.Pin.class));
    for (String supply : List.of(Port.VDD, Port.GND)) {
      if (pins.stream().noneMatch(pin -> pin.net().equals(supply))) {
        sticks
            .each(Sticks.Wire.class)
            .filter(wire -> wire.net().equals(supply))
            .findFirst()
            .ifPresent(wire -> pins.add(new Sticks.Pin(wire.conductor(), wire.from(), supply)));
      }
    }
    for (Sticks.Pin pin : pins) {
      svg.circle(x(pin.at()), y(pin.at()), 4 * weight)
          .fill("#ffffff")
          .stroke(paint(pin.conductor()).colour(), 2 * weight);
      name(pin, pins);
    }
  }

  /** A name that would run into its neighbour's stands on end, along its column. */
  private void name(Sticks.Pin pin, List<Sticks.Pin> pins) {
    double size = 8 + 4 * weight;
    double x = x(pin.at());
    double y = y(pin.at());
    boolean crowded =
        pins.stream()
            .filter(other -> other.at().y() == pin.at().y() && other.at().x() != pin.at().x())
            .anyMatch(
                other ->
                    2 * Math.abs(x(other.at()) - x) < Svg.textWidth(pin.net() + other.net(), size));
    if (!crowded) {
      svg.text(pin.net(), x - 4, y - 6 - 6 * weight, size, "middle").bold();
      return;
    }
    boolean fitsAbove = Svg.textWidth(pin.net(), size) + size < y;
    double along = fitsAbove ? size : -size;
    svg.text(pin.net(), along, -size * 0.7, size, fitsAbove ? "start" : "end").bold().upright(x, y);
  }

  private void draw() {
    for (Sticks.Demarcation line : each(Sticks.Demarcation.class)) {
      svg.line(path(line.from(), line.to()), Palette.P_ACTIVE.colour()).dashed("3 3");
    }
    for (Sticks.Fet fet : each(Sticks.Fet.class)) {
      stick(Conductor.diffusion(fet.polarity()), path(fet.source().at(), fet.drain().at()));
    }
    sticks
        .each(Sticks.Wire.class)
        .filter(wire -> !wire.conductor().isTap())
        .sorted(Comparator.comparing(Sticks.Wire::conductor))
        .forEach(wire -> stick(wire.conductor(), path(wire.from(), wire.to())));
    for (Sticks.Fet fet : each(Sticks.Fet.class)) {
      double dx = fet.isHorizontal() ? 0 : 12 * weight;
      double dy = 12 * weight - dx;
      stick(
          Conductor.POLY,
          Svg.path("M", x(fet.gate().at()) - dx, y(fet.gate().at()) - dy, "l", 2 * dx, 2 * dy));
    }
    for (Sticks.Contact contact : each(Sticks.Contact.class)) {
      boolean via = contact.below().isMetal();
      double half = (via || contact.below().isTap() ? 5 : 4) * weight;
      svg.rect(x(contact.at()) - half, y(contact.at()) - half, 2 * half, 2 * half)
          .fill(
              via
                  ? "none"
                  : contact.below().isTap() ? paint(contact.below()).colour() : Palette.INK)
          .stroke(via ? Palette.INK : "none", 1.5 * weight);
    }
  }

  private <T extends Sticks.Element> List<T> each(Class<T> kind) {
    return sticks.each(kind).toList();
  }

  private void stick(Conductor conductor, String path) {
    svg.line(path, paint(conductor).colour(), weight * (conductor.isActive() ? 6 : 3))
        .set("stroke-linecap", "square");
  }

  private static Palette.Paint paint(Conductor conductor) {
    return Palette.of(conductor.role(), conductor.level());
  }

  private String path(Point from, Point to) {
    return Svg.path("M", x(from), y(from), "L", x(to), y(to));
  }

  private double x(Point point) {
    return across.applyAsDouble(point);
  }

  private double y(Point point) {
    return down.applyAsDouble(point);
  }
}
