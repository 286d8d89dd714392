package dev.maskbook.pictures.schematic;

import static java.util.Objects.requireNonNull;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.pictures.LayeredGraph;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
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
 * the result.
 */
final class Sheet {

  private Sheet() {}

  /** Wires, and the parts that drive them, carry the names of their nets for the viewer. */
  static Svg.Picture of(
      String title,
      List<SchematicPart> parts,
      IntFunction<String> names,
      Set<Integer> lit,
      Monitor monitor) {
    monitor.progress("Laying out the schematic", 0);
    ElkNode graph = LayeredGraph.create(16);
    graph.setProperty(
        LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
    Map<Integer, List<ElkPort>> drivers = new HashMap<>();
    Set<ElkEdge> bright = new HashSet<>();
    Map<ElkEdge, Integer> nets = new HashMap<>();
    for (SchematicPart part : parts) {
      ElkNode node = ElkGraphUtil.createNode(graph);
      node.setDimensions(part.width(), part.height());
      node.setProperty(CoreOptions.PORT_CONSTRAINTS, PortConstraints.FIXED_POS)
          .setProperty(
              LayeredOptions.LAYERING_LAYER_CONSTRAINT,
              switch (part.place()) {
                case LEFT -> LayerConstraint.FIRST_SEPARATE;
                case ANYWHERE -> LayerConstraint.NONE;
                case RIGHT -> LayerConstraint.LAST_SEPARATE;
              });
      for (SchematicPart.Pin pin : part.outputs()) {
        ElkPort driver = port(node, PortSide.EAST, part.width(), pin.y());
        drivers.computeIfAbsent(pin.net(), net -> new ArrayList<>()).add(driver);
      }
    }
    Map<Integer, List<ElkPort>> readers = new HashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      for (SchematicPart.Pin pin : parts.get(i).inputs()) {
        ElkPort reader = port(graph.getChildren().get(i), PortSide.WEST, 0, pin.y());
        readers.computeIfAbsent(pin.net(), net -> new ArrayList<>()).add(reader);
        for (ElkPort driver : drivers.getOrDefault(pin.net(), List.of())) {
          ElkEdge edge = ElkGraphUtil.createSimpleEdge(driver, reader);
          nets.put(edge, pin.net());
          if (lit.contains(pin.net()) && parts.get(i).isReachedBy(lit)) {
            bright.add(edge);
          }
        }
      }
    }
    joinUndirected(drivers, readers, nets::put);
    Consumer<Svg> drawing =
        svg -> {
          List<ElkEdge> edges = graph.getContainedEdges();
          edges.stream().filter(bright::contains).forEach(edge -> wire(svg, edge, true));
          for (ElkEdge edge : edges) {
            String net = names.apply(requireNonNull(nets.get(edge)));
            svg.group(() -> wire(svg, edge, false)).set("data-net", net);
          }
          for (int i = 0; i < parts.size(); i++) {
            SchematicPart part = parts.get(i);
            ElkNode node = graph.getChildren().get(i);
            svg.group(() -> part.drawing().accept(svg))
                .set("data-net", netOf(part, names))
                .at(node.getX(), node.getY());
          }
        };
    return LayeredGraph.picture(graph, title, drawing, monitor);
  }

  /** The one net that a part drives, or that an output port shows. */
  private static String netOf(SchematicPart part, IntFunction<String> names) {
    List<SchematicPart.Pin> pins = part.outputs().isEmpty() ? part.inputs() : part.outputs();
    return pins.size() == 1 ? names.apply(pins.get(0).net()) : "";
  }

  /**
   * Pass gates have no direction, so a net may have pins of one kind only. A port comes first among
   * them, and its wires must lead away from the left margin or towards the right one.
   */
  private static void joinUndirected(
      Map<Integer, List<ElkPort>> drivers,
      Map<Integer, List<ElkPort>> readers,
      BiConsumer<ElkEdge, Integer> made) {
    drivers.forEach(
        (net, pins) -> {
          for (int i = 1; i < pins.size() && !readers.containsKey(net); i++) {
            made.accept(ElkGraphUtil.createSimpleEdge(pins.get(0), pins.get(i)), net);
          }
        });
    readers.forEach(
        (net, pins) -> {
          for (int i = 1; i < pins.size() && !drivers.containsKey(net); i++) {
            made.accept(ElkGraphUtil.createSimpleEdge(pins.get(i), pins.get(0)), net);
          }
        });
  }

  private static ElkPort port(ElkNode node, PortSide side, double x, double y) {
    ElkPort port = ElkGraphUtil.createPort(node);
    port.setLocation(x, y);
    port.setProperty(CoreOptions.PORT_SIDE, side);
    return port;
  }

  private static void wire(Svg svg, ElkEdge edge, boolean asGlow) {
    for (ElkEdgeSection section : edge.getSections()) {
      String path = LayeredGraph.path(section);
      if (asGlow) {
        Symbols.glow(svg, path);
      } else {
        Symbols.line(svg, path);
      }
    }
    edge.getProperty(CoreOptions.JUNCTION_POINTS)
        .forEach(junction -> svg.circle(junction.x, junction.y, 2.5));
  }
}
