package dev.maskbook.pictures.schematic;

import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The pen strokes of schematics: wires, ports, boxes and the distinctive shapes of gates. */
final class Symbols {
  static final double PIN_PITCH = 16;
  static final double BUBBLE = 3.5;
  static final double LABEL = 10;
  private static final String FILL = "#f3f6fc";
  private static final String NET_COLOUR = "#0b57a4";

  /** The outline of a gate. */
  enum Shape {
    AND,
    OR,
    XOR,
    BUFFER,
    BOX
  }

  private Symbols() {}

  static void line(Svg svg, Object... path) {
    svg.line(Svg.path(path), Palette.INK);
  }

  /** A highlighter's stroke, to go under a line. */
  static void glow(Svg svg, String path) {
    svg.key(Palette.LIT.title(), "#f2a479");
    svg.line(path, Palette.LIT.colour(), 6)
        .set("stroke-opacity", 0.55)
        .set("stroke-linejoin", "round");
  }

  /** The wedge on a flip-flop's clock pin. */
  static void clockMark(Svg svg, double x, double y) {
    line(svg, "M", x, y - 4, "l 7 4 l -7 4");
  }

  static void bubble(Svg svg, double x, double y) {
    svg.circle(x, y, BUBBLE).fill("#ffffff").stroke(Palette.INK, 1.3);
  }

  /** A net's name, over a wire that begins at the point. */
  static void netName(Svg svg, String name, double x, double y) {
    if (!name.isEmpty()) {
      svg.text(name, x + 2, y - 7, LABEL, "start").fill(NET_COLOUR);
    }
  }

  /** A gate's body, over whatever wires were drawn to its middle. */
  static void body(Svg svg, Shape shape, double x, double y, double width, double height) {
    double curve = Math.min(width * 0.6, height / 2);
    double left = shape == Shape.XOR ? x + 5 : x;
    double right = x + width;
    double bottom = y + height;
    double middle = y + height / 2;
    String outline =
        switch (shape) {
          case AND ->
              Svg.path(
                  Svg.path("M", x, y),
                  Svg.path("H", right - curve),
                  Svg.path("A", curve, height / 2, "0 0 1", right - curve, bottom),
                  Svg.path("H", x),
                  "Z");
          case OR, XOR ->
              Svg.path(
                  Svg.path("M", left, y),
                  Svg.path("Q", x + 0.75 * width, y, right, middle),
                  Svg.path("Q", x + 0.75 * width, bottom, left, bottom),
                  Svg.path("Q", left + 0.35 * width, middle, left, y),
                  "Z");
          case BUFFER -> Svg.path("M", x, y, "L", right, middle, "L", x, bottom, "Z");
          case BOX -> Svg.path("M", x, y, "H", right, "V", bottom, "H", x, "Z");
        };
    svg.shape(outline).fill(FILL).stroke(Palette.INK, 1.3);
    if (shape == Shape.XOR) {
      line(svg, "M", x, y, "Q", x + 0.35 * width, middle, x, bottom);
    }
  }

  /** A port, or a constant; an output can show the complement of its net. */
  static SchematicPart port(String name, int net, boolean isInput, boolean inverted) {
    return port(name, List.of(net), isInput, inverted);
  }

  /** The port of a bus. */
  static SchematicPart port(String name, List<Integer> nets, boolean isInput, boolean inverted) {
    double start = inverted ? 2 * BUBBLE : 0;
    double width = start + Svg.textWidth(name, 12) + 20;
    List<SchematicPart.Pin> pin = nets.stream().map(net -> new SchematicPart.Pin(net, 10)).toList();
    return new SchematicPart(
        isInput ? SchematicPart.Place.LEFT : SchematicPart.Place.RIGHT,
        name,
        InstancePath.TOP,
        width,
        20,
        isInput ? List.of() : pin,
        isInput ? pin : List.of(),
        svg -> {
          svg.shape("M", start, "0 H", width - 8, "l 8 10 l -8 10 H", start, "Z")
              .fill("#fff8e1")
              .stroke(Palette.INK);
          svg.text(name, start + 6, 10, 12, "start");
          if (inverted) {
            bubble(svg, BUBBLE, 10);
          }
        });
  }

  /** The ports of a netlist in which net {@code i} is port {@code i}. */
  static List<SchematicPart> ports(List<Port> ports) {
    List<SchematicPart> parts = new ArrayList<>();
    for (int net = 0; net < ports.size(); net++) {
      Port port = ports.get(net);
      if (port.direction() != Port.Direction.SUPPLY) {
        parts.add(port(port.name().text(), net, port.direction() != Port.Direction.OUTPUT, false));
      }
    }
    return parts;
  }

  /** Pins at an even pitch, the first half a pitch down. */
  static List<SchematicPart.Pin> pins(List<Integer> nets, double top) {
    return IntStream.range(0, nets.size())
        .mapToObj(i -> new SchematicPart.Pin(nets.get(i), top + PIN_PITCH * (i + 0.5)))
        .toList();
  }
}
