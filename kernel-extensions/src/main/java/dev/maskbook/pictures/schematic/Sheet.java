package dev.maskbook.pictures.schematic;

import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.pictures.LayeredGraph;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.elk.alg.layered.options.LayerConstraint;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.PortConstraints;
import org.eclipse.elk.core.options.PortSide;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkPort;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/**
 * Places the parts of a schematic and routes their wires with ELK's layered algorithm, and draws
 * the result. A wire to a pin of several nets is a bus. It is thick, and wherever its nets leave it
 * they are named.
 */
final class Sheet {
  private static final double BUS_WIDTH = 2.2;

  /** A pin as it is drawn: its nets, and what is written on its lead. */
  private record Terminal(List<Integer> nets, double y, String label) {}

  /** A part, between the leads that name its nets. */
  private record Symbol(
      SchematicPart part, ElkNode node, List<Terminal> inputs, List<Terminal> outputs) {}

  private record Wire(ElkEdge edge, List<Integer> nets, boolean isBus) {}

  private final ElkNode graph = LayeredGraph.create(16);
  private final IntFunction<String> names;
  private final IntFunction<String> labels;
  private final Set<Integer> inBuses = new HashSet<>();
  private final Set<Integer> onPorts = new HashSet<>();
  private final Set<ElkPort> busPorts = new HashSet<>();
  private final List<Symbol> symbols = new ArrayList<>();
  private final Map<List<ElkPort>, Wire> wires = new LinkedHashMap<>();
  private final Set<Wire> bright = new HashSet<>();

  private Sheet(IntFunction<String> names, IntFunction<String> labels) {
    this.names = names;
    this.labels = labels;
    graph.setProperty(
        LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
  }

  /**
   * Wires, and the parts that drive them, carry the names of their nets for the viewer.
   *
   * @param labels what this sheet calls each net
   */
  static Svg.Picture of(
      String title,
      List<SchematicPart> parts,
      IntFunction<String> names,
      IntFunction<String> labels,
      Set<Integer> lit,
      Monitor monitor) {
    monitor.progress("Laying out the schematic", 0);
    Sheet sheet = new Sheet(names, labels);
    for (SchematicPart part : parts) {
      Stream.concat(bundles(part, part.inputs()).stream(), bundles(part, part.outputs()).stream())
          .filter(pins -> pins.size() > 1)
          .forEach(pins -> pins.forEach(pin -> sheet.inBuses.add(pin.net())));
      if (part.isPort()) {
        part.nets().forEach(sheet.onPorts::add);
      }
    }
    parts.forEach(sheet::add);
    sheet.connect(lit);
    return LayeredGraph.picture(sheet.graph, title, sheet::draw, monitor);
  }

  /** The pins of a port or a module that lie at one place are a bus. */
  private static List<List<SchematicPart.Pin>> bundles(
      SchematicPart part, List<SchematicPart.Pin> pins) {
    return part.name().isEmpty()
        ? pins.stream().map(List::of).toList()
        : List.copyOf(
            pins.stream()
                .collect(
                    Collectors.groupingBy(
                        SchematicPart.Pin::y, LinkedHashMap::new, Collectors.toList()))
                .values());
  }

  private List<Terminal> terminals(SchematicPart part, boolean inputs) {
    List<Terminal> terminals = new ArrayList<>();
    for (List<SchematicPart.Pin> pins : bundles(part, inputs ? part.inputs() : part.outputs())) {
      List<Integer> nets = pins.stream().map(SchematicPart.Pin::net).toList();
      // A port has its name in it, and a gate writes that of any net but a port's.
      boolean isNamed =
          part.isPort() || (!inputs && !part.isModule() && !onPorts.contains(nets.get(0)));
      boolean needsName = !isNamed && nets.stream().anyMatch(inBuses::contains);
      terminals.add(
          new Terminal(
              nets,
              pins.get(0).y(),
              needsName ? Buses.label(nets.stream().map(labels::apply).toList()) : ""));
    }
    return terminals;
  }

  private static double lead(List<Terminal> terminals) {
    double text = Svg.textWidth(terminals.stream().map(Terminal::label), Symbols.LABEL);
    return text == 0 ? 0 : text + 4;
  }

  private void add(SchematicPart part) {
    Symbol symbol =
        new Symbol(
            part, ElkGraphUtil.createNode(graph), terminals(part, true), terminals(part, false));
    symbol.node.setDimensions(
        lead(symbol.inputs) + part.width() + lead(symbol.outputs), part.height());
    symbol
        .node
        .setProperty(CoreOptions.PORT_CONSTRAINTS, PortConstraints.FIXED_POS)
        .setProperty(
            LayeredOptions.LAYERING_LAYER_CONSTRAINT,
            switch (part.place()) {
              case LEFT -> LayerConstraint.FIRST_SEPARATE;
              case ANYWHERE -> LayerConstraint.NONE;
              case RIGHT -> LayerConstraint.LAST_SEPARATE;
            });
    symbols.add(symbol);
  }

  private void connect(Set<Integer> lit) {
    Map<Integer, List<ElkPort>> drivers = new HashMap<>();
    Map<Integer, List<ElkPort>> readers = new HashMap<>();
    for (Symbol symbol : symbols) {
      symbol.outputs.forEach(pin -> port(symbol.node, PortSide.EAST, pin, drivers));
    }
    for (Symbol symbol : symbols) {
      for (Terminal pin : symbol.inputs) {
        ElkPort reader = port(symbol.node, PortSide.WEST, pin, readers);
        for (int net : pin.nets) {
          for (ElkPort driver : drivers.getOrDefault(net, List.of())) {
            Wire wire = join(driver, reader, net);
            if (lit.contains(net) && symbol.part.isReachedBy(lit)) {
              bright.add(wire);
            }
          }
        }
      }
    }
    // Pass gates have no direction, so a net may have pins of one kind only. A port comes first
    // among them, and its wires must lead away from the left margin or towards the right one.
    drivers.forEach(
        (net, pins) -> {
          for (int i = 1; i < pins.size() && !readers.containsKey(net); i++) {
            join(pins.get(0), pins.get(i), net);
          }
        });
    readers.forEach(
        (net, pins) -> {
          for (int i = 1; i < pins.size() && !drivers.containsKey(net); i++) {
            join(pins.get(i), pins.get(0), net);
          }
        });
  }

  private ElkPort port(
      ElkNode node, PortSide side, Terminal pin, Map<Integer, List<ElkPort>> byNet) {
    ElkPort port = ElkGraphUtil.createPort(node);
    port.setLocation(side == PortSide.EAST ? node.getWidth() : 0, pin.y);
    port.setProperty(CoreOptions.PORT_SIDE, side);
    pin.nets.forEach(net -> byNet.computeIfAbsent(net, key -> new ArrayList<>()).add(port));
    if (pin.nets.size() > 1) {
      busPorts.add(port);
    }
    return port;
  }

  private Wire join(ElkPort from, ElkPort to, int net) {
    Wire wire =
        wires.computeIfAbsent(
            List.of(from, to),
            ends ->
                new Wire(
                    ElkGraphUtil.createSimpleEdge(from, to),
                    new ArrayList<>(),
                    ends.stream().anyMatch(busPorts::contains)));
    wire.nets.add(net);
    return wire;
  }

  private void draw(Svg svg) {
    wires.values().stream()
        .filter(bright::contains)
        .forEach(
            wire ->
                wire.edge
                    .getSections()
                    .forEach(section -> Symbols.glow(svg, LayeredGraph.path(section))));
    wires.values().forEach(wire -> carrying(svg.group(() -> draw(svg, wire)), wire.nets));
    for (Symbol symbol : symbols) {
      SchematicPart part = symbol.part;
      double left = symbol.node.getX() + lead(symbol.inputs);
      double top = symbol.node.getY();
      leads(svg, symbol.inputs, symbol.node.getX(), top);
      leads(svg, symbol.outputs, left + part.width(), top);
      Svg.Element group = svg.group(() -> part.drawing().accept(svg));
      if (part.isModule()) {
        group.set("data-net", "").set("data-module", part.name());
      } else {
        // The one net or bus that a part drives, or that an output port shows.
        List<Terminal> pins = symbol.outputs.isEmpty() ? symbol.inputs : symbol.outputs;
        carrying(group, pins.size() == 1 ? pins.get(0).nets : List.of());
      }
      group.at(left, top);
    }
  }

  private void leads(Svg svg, List<Terminal> pins, double x, double top) {
    double length = lead(pins);
    for (Terminal pin : length == 0 ? List.<Terminal>of() : pins) {
      Runnable drawing =
          () -> {
            svg.line(
                Svg.path("M", x, top + pin.y, "h", length),
                Palette.INK,
                pin.nets.size() > 1 ? BUS_WIDTH : 1);
            Symbols.netName(svg, pin.label, x, top + pin.y);
          };
      carrying(svg.group(drawing), pin.nets);
    }
  }

  private void carrying(Svg.Element element, List<Integer> nets) {
    List<String> own = nets.stream().map(names::apply).toList();
    element.set("data-net", own.isEmpty() ? "" : Buses.label(own));
    if (own.size() > 1) {
      element.set("data-bits", String.join(" ", own));
    }
  }

  private static void draw(Svg svg, Wire wire) {
    for (ElkEdgeSection section : wire.edge.getSections()) {
      Svg.Element line = svg.line(LayeredGraph.path(section), Palette.INK);
      if (wire.isBus) {
        line.set("stroke-width", BUS_WIDTH);
      }
    }
    wire.edge
        .getProperty(CoreOptions.JUNCTION_POINTS)
        .forEach(junction -> svg.circle(junction.x, junction.y, wire.isBus ? 3.5 : 2.5));
  }
}
