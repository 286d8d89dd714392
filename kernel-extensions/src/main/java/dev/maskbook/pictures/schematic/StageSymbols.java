package dev.maskbook.pictures.schematic;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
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

  private final Set<Integer> litNets;
  private final Set<String> litDevices;

  private StageSymbols(
      Circuit circuit,
      StaticStages.Found found,
      Technology technology,
      Set<Integer> litNets,
      Set<String> litDevices) {
    this.litNets = litNets;
    this.litDevices = litDevices;
    this.circuit = circuit;
    this.found = found;
    this.technology = technology;
    gateRoom = 28 + Svg.textWidth(found.inputs().stream().map(this::name), Symbols.LABEL);
  }

  static List<SchematicPart> of(
      Circuit circuit, Technology technology, Set<Integer> litNets, Set<String> litDevices) {
    StaticStages.Result found = StaticStages.of(circuit);
    List<SchematicPart> parts = new ArrayList<>(Symbols.ports(circuit.ports()));
    for (StaticStages.Found stage : found.stages()) {
      parts.add(
          new StageSymbols(circuit, stage, technology, litNets, litDevices)
              .part()
              .within(owner(circuit, stage)));
    }
    for (var gate : found.switches()) {
      List<Transistor> devices = gate.stream().map(circuit.transistors()::get).toList();
      parts.add(
          passGate(devices, circuit, technology, litDevices)
              .within(devices.get(0).path().parent()));
    }
    return parts;
  }

  private static InstancePath owner(Circuit circuit, StaticStages.Found stage) {
    return Stream.concat(
            stage.wiring().pullDown().devices().stream(),
            stage.wiring().pullUp().devices().stream())
        .map(device -> circuit.transistors().get(StaticStages.index(device)).path().parent())
        .findFirst()
        .orElse(InstancePath.TOP);
  }

  /**
   * A pass gate lies on its side, from source to drain, with the n-transistor's gate above and the
   * p-transistor's below.
   */
  private static SchematicPart passGate(
      List<Transistor> devices, Circuit circuit, Technology technology, Set<String> litDevices) {
    Transistor first = devices.get(0);
    String name =
        first.drain() < circuit.ports().size() ? "" : circuit.nets().get(first.drain()).text();
    double width = 64 + Svg.textWidth(name, Symbols.LABEL);
    ToDoubleFunction<Transistor> side = device -> device.polarity() == Polarity.N ? -1 : 1;
    List<SchematicPart.Pin> inputs =
        new ArrayList<>(List.of(new SchematicPart.Pin(first.source(), 30)));
    for (Transistor device : devices) {
      inputs.add(new SchematicPart.Pin(device.gate(), 30 + 26 * side.applyAsDouble(device)));
    }
    return new SchematicPart(
        width,
        60,
        inputs,
        List.of(new SchematicPart.Pin(first.drain(), 30)),
        svg -> {
          Symbols.line(svg, "M 0 30 H 22 M 38 30 H", width);
          Symbols.netName(svg, name, 60, 30);
          for (Transistor device : devices) {
            double out = side.applyAsDouble(device);
            String channel = Svg.path("M 22 30 v", 9 * out, "h 16 v", -9 * out);
            String symbol =
                Svg.path(channel, "M 22", 30 + 13 * out, "h 16 m -8 0 v", 13 * out, "H 0");
            if (litDevices.contains(device.name())) {
              Symbols.glow(svg, symbol);
            }
            Symbols.line(svg, symbol);
            if (out > 0) {
              Symbols.bubble(svg, 30, 43 + Symbols.BUBBLE);
            }
            svg.text(technology.number(device.widthNm()), 41, 30 + 13 * out, 9, "start")
                .fill("#5f6368");
          }
        });
  }

  private SchematicPart part() {
    Stage stage = found.wiring();
    String name = found.output() < circuit.ports().size() ? "" : name(found.output());
    double frame = 8 + Math.max(width(stage.pullUp()), width(stage.pullDown()));
    double middle = SUPPLY + height(stage.pullUp()) + MIDDLE / 2;
    double height = middle + MIDDLE / 2 + height(stage.pullDown()) + SUPPLY;
    double width = frame + 4 + Svg.textWidth(name, Symbols.LABEL);
    double spine = 4 + gateRoom;
    List<SchematicPart.Pin> inputs =
        Symbols.pins(found.inputs(), middle - Symbols.PIN_PITCH * found.inputs().size() / 2);
    return new SchematicPart(
        width,
        height,
        inputs,
        List.of(new SchematicPart.Pin(found.output(), middle)),
        svg -> {
          svg.rect(0, 0, frame, height).rounded(5).fill("#f8f9fb").stroke("#b8bec6");
          svg.text(Port.VDD, spine + 12, SUPPLY - 10, Symbols.LABEL, "start");
          Symbols.line(svg, "M", spine, SUPPLY, "v -10 m -8 0 h 16");
          draw(svg, stage.pullUp(), Polarity.P, spine, SUPPLY);
          if (litNets.contains(found.output())) {
            Symbols.glow(svg, Svg.path("M", spine, middle, "H", width));
          }
          Symbols.line(
              svg, "M", spine, middle - MIDDLE / 2, "v", MIDDLE, "M", spine, middle, "H", width);
          svg.circle(spine, middle, 2.5);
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
      Transistor transistor = circuit.transistors().get(StaticStages.index(device));
      if (litDevices.contains(transistor.name())) {
        Symbols.glow(svg, Svg.path("M", x - 24, y, "h 13 v -8 v 16"));
      }
      String channel = Svg.path("M", x, top, "V", y - 8, "h -9 v 16 h 9 V", top + DEVICE_HEIGHT);
      Symbols.line(svg, channel, "M", x - 13, y - 8, "v 16 m 0 -8 h -11");
      if (p) {
        Symbols.bubble(svg, x - 13 - Symbols.BUBBLE, y);
      }
      svg.text(name(transistor.gate()), x - 26, y, Symbols.LABEL, "end");
      svg.text(technology.number(device.widthNm()), x - 3, y, 9, "start").fill("#5f6368");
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
        String above = Svg.path("M", x, top, "v", BAR, "h", along);
        String below = Svg.path("M", x + along, top + BAR + height(part));
        Symbols.line(svg, above, below, "V", top + height(network) - BAR, "H", x, "v", BAR);
        draw(svg, part, polarity, x + along, top + BAR);
        along += width(part);
      }
    }
  }

  private String name(int net) {
    return circuit.nets().get(net).text();
  }

  private double width(Switches network) {
    return network.<Double>fold(device -> gateRoom + 24, Collections::max, StageSymbols::sum);
  }

  private static double height(Switches network) {
    return network.<Double>fold(
        device -> DEVICE_HEIGHT, StageSymbols::sum, parts -> Collections.max(parts) + 2 * BAR);
  }

  private static double sum(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).sum();
  }
}
