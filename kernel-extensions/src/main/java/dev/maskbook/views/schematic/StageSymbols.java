package dev.maskbook.views.schematic;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A circuit as its static stages, each with its transistors drawn between the supplies and their
 * widths in λ.
 */
final class StageSymbols {
  private static final double DEVICE_HEIGHT = 40;
  private static final double BAR = 6;
  private static final double SUPPLY = 22;
  private static final double MIDDLE = 16;

  private final Circuit circuit;
  private final StaticStages.Found found;
  private final Technology technology;

  /** The room left of a channel, for the gate and its net's name. */
  private final double gateRoom;

  private StageSymbols(Circuit circuit, StaticStages.Found found, Technology technology) {
    this.circuit = circuit;
    this.found = found;
    this.technology = technology;
    gateRoom =
        28
            + found.inputs().stream()
                .mapToDouble(net -> Svg.textWidth(circuit.nets().get(net).text(), Symbols.LABEL))
                .max()
                .orElse(0);
  }

  static List<Part> of(Circuit circuit, Technology technology) {
    StaticStages.Result stages = StaticStages.of(circuit);
    if (!stages.others().isEmpty()) {
      throw new InputException(
          "Only static CMOS stages can be drawn, and transistor "
              + stages.others().get(0).name()
              + " of "
              + circuit.name()
              + " is in none.");
    }
    Set<Integer> driven =
        stages.stages().stream().map(StaticStages.Found::output).collect(Collectors.toSet());
    List<Port> ports =
        IntStream.range(0, circuit.ports().size())
            .mapToObj(
                net -> {
                  Port port = circuit.ports().get(net);
                  return driven.contains(net)
                      ? new Port(port.name(), port.label(), Port.Direction.OUTPUT)
                      : port;
                })
            .toList();
    return Stream.concat(
            Symbols.ports(ports),
            stages.stages().stream()
                .map(stage -> new StageSymbols(circuit, stage, technology).part()))
        .toList();
  }

  private Part part() {
    Stage stage = found.stage();
    String name =
        found.output() < circuit.ports().size() ? "" : circuit.nets().get(found.output()).text();
    double frame = 8 + Math.max(width(stage.pullUp()), width(stage.pullDown()));
    double middle = SUPPLY + height(stage.pullUp()) + MIDDLE / 2;
    double height = middle + MIDDLE / 2 + height(stage.pullDown()) + SUPPLY;
    double width = frame + 4 + Svg.textWidth(name, Symbols.LABEL);
    double spine = 4 + gateRoom;
    List<Part.Pin> inputs =
        Symbols.pins(found.inputs(), middle - Symbols.PIN_PITCH * found.inputs().size() / 2);
    return new Part(
        Part.Place.ANYWHERE,
        width,
        height,
        inputs,
        List.of(new Part.Pin(found.output(), middle)),
        svg -> {
          svg.add(
              "rect", "width", frame, "height", height, "rx", 5, "fill", "#f8f9fb", "stroke",
              "#b8bec6");
          svg.text(Port.VDD, spine + 12, SUPPLY - 10, Symbols.LABEL, "start");
          Symbols.line(svg, "M", spine, SUPPLY, "v -10 m -8 0 h 16");
          draw(svg, stage.pullUp(), Polarity.P, spine, SUPPLY);
          Symbols.line(
              svg, "M", spine, middle - MIDDLE / 2, "v", MIDDLE, "M", spine, middle, "H", width);
          svg.add("circle", "cx", spine, "cy", middle, "r", 2.5);
          Symbols.netName(svg, name, frame, middle);
          draw(svg, stage.pullDown(), Polarity.N, spine, middle + MIDDLE / 2);
          Symbols.line(svg, "M", spine, height - SUPPLY, "v 7 m -8 0 h 16 l -8 8 l -8 -8");
        });
  }

  /** Draws a network whose two ends lie on a vertical line. */
  private void draw(Svg svg, Switches network, Polarity polarity, double x, double top) {
    if (network instanceof Switches.Single device) {
      boolean p = polarity == Polarity.P;
      double y = top + DEVICE_HEIGHT / 2;
      Symbols.line(
          svg,
          "M",
          x,
          top,
          "V",
          y - 8,
          "h -9 v 16 h 9 V",
          top + DEVICE_HEIGHT,
          "M",
          x - 13,
          y - 8,
          "v 16 m 0 -8 h -11");
      if (p) {
        Symbols.bubble(svg, x - 13 - Symbols.BUBBLE, y);
      }
      svg.text(
          circuit.nets().get(found.net(device.gate())).text(), x - 26, y, Symbols.LABEL, "end");
      svg.text(technology.number(device.widthNm()), x - 3, y, 9, "start", "fill", "#5f6368");
      return;
    }
    List<Switches> parts = new ArrayList<>(network.parts());
    if (network instanceof Switches.Series && polarity == Polarity.P) {
      Collections.reverse(parts);
    }
    double along = 0;
    for (Switches part : parts) {
      if (network instanceof Switches.Series) {
        draw(svg, part, polarity, x, top + along);
        along += height(part);
      } else {
        Symbols.line(
            svg,
            "M",
            x,
            top,
            "v",
            BAR,
            "h",
            along,
            "M",
            x + along,
            top + BAR + height(part),
            "V",
            top + height(network) - BAR,
            "H",
            x,
            "v",
            BAR);
        draw(svg, part, polarity, x + along, top + BAR);
        along += width(part);
      }
    }
  }

  private double width(Switches network) {
    return network.<Double>fold(device -> gateRoom + 20, Collections::max, StageSymbols::sum);
  }

  private static double height(Switches network) {
    return network.<Double>fold(
        device -> DEVICE_HEIGHT, StageSymbols::sum, parts -> Collections.max(parts) + 2 * BAR);
  }

  private static double sum(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).sum();
  }
}
