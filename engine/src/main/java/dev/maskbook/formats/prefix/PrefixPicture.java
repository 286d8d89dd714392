package dev.maskbook.formats.prefix;

import dev.maskbook.adders.PrefixGraph;
import dev.maskbook.adders.PrefixGraph.Group;
import dev.maskbook.adders.PrefixGraph.Node;
import dev.maskbook.formats.svg.Svg;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws prefix graphs as the textbooks do: the highest bit on the left, a row for each level, grey
 * nodes for carries and black ones for the other groups. One longest path is coloured.
 */
public final class PrefixPicture {
  private static final double PAGE = 840;
  private static final double WIDEST_COLUMN = 24;
  private static final double NARROWEST_COLUMN = 6;
  private static final double TALLEST_ROW = 26;
  private static final double MOST_HEIGHT = 260;
  private static final double HEADING = 44;
  private static final double GAP = 24;
  private static final double TEXT = 12;
  private static final String WIRE = "#7a8590";
  private static final String CARRY = "#b9c0c7";
  private static final String CRITICAL = "#d55e00";

  private final Svg svg;
  private final PrefixGraph graph;
  private final double column;
  private final double row;

  private PrefixPicture(Svg svg, PrefixGraph graph, int widest) {
    this.svg = svg;
    this.graph = graph;
    column = Math.max(NARROWEST_COLUMN, Math.min(WIDEST_COLUMN, (PAGE - GAP) / 2 / widest));
    row = Math.min(TALLEST_ROW, MOST_HEIGHT / (graph.depth() + 1));
  }

  /** The graphs under their names, as many to a line as fit. */
  public static Svg.Picture of(Map<String, PrefixGraph> graphs) {
    Svg svg = new Svg();
    int widest = graphs.values().stream().mapToInt(PrefixGraph::width).max().orElse(1);
    double x = 0;
    double top = 0;
    double right = 0;
    double bottom = 0;
    for (Map.Entry<String, PrefixGraph> entry : graphs.entrySet()) {
      PrefixPicture picture =
          new PrefixPicture(svg, entry.getValue(), graphs.size() == 1 ? (widest + 1) / 2 : widest);
      String title = entry.getKey() + ": " + entry.getValue();
      double width =
          Math.max(picture.column * entry.getValue().width(), Svg.textWidth(title, TEXT));
      if (x > 0 && x + width > PAGE) {
        x = 0;
        top = bottom;
      }
      svg.group(() -> picture.draw(title)).at(x + 8, top);
      right = Math.max(right, x + width);
      bottom = Math.max(bottom, top + picture.end() + GAP / 2);
      x += width + GAP;
    }
    svg.key("grey: a carry", CARRY).rounded(6).set("class", "grey");
    svg.key("black: any other group", "#000000").rounded(6).set("class", "black");
    svg.key("a longest path", CRITICAL);
    return svg.finish("Prefix graphs", right + 16, bottom);
  }

  private void draw(String title) {
    svg.text(title, 0, 14, TEXT, "start");
    int every = Integer.highestOneBit((int) (2 * Svg.textWidth("000", 9) / column) | 1);
    StringBuilder wires = new StringBuilder();
    for (int bit = 0; bit < graph.width(); bit++) {
      Group input = Group.bit(bit);
      if (bit % every == 0) {
        svg.text(Integer.toString(bit), x(input), HEADING - 10, 9, "middle");
      }
      wires.append(Svg.path("M", x(input), y(input), "V", end()));
    }
    graph.nodes().forEach(node -> wires.append(wire(node.lower(), node.group())));
    svg.shape(wires).fill("none").stroke(WIRE, 0.8);
    svg.shape(longestPath()).fill("none").stroke(CRITICAL, 1.8);
    double radius = Math.max(1.5, Math.min(5, 0.34 * Math.min(column, 1.5 * row)));
    for (Node node : graph.nodes()) {
      Group group = node.group();
      svg.circle(x(group), y(group), radius)
          .fill(group.low() == 0 ? CARRY : "#000000")
          .set("class", group.low() == 0 ? "grey" : "black")
          .stroke("#000000", 0.7);
    }
  }

  private String longestPath() {
    Map<Group, Node> nodes =
        graph.nodes().stream().collect(Collectors.toMap(Node::group, node -> node));
    Group at =
        IntStream.range(0, graph.width())
            .mapToObj(bit -> new Group(bit, 0))
            .max(Comparator.comparingInt(graph::level))
            .orElseThrow();
    StringBuilder path = new StringBuilder(Svg.path("M", x(at), y(at), "V", end()));
    for (Node node = nodes.get(at); node != null; node = nodes.get(at)) {
      at = graph.level(node.upper()) > graph.level(node.lower()) ? node.upper() : node.lower();
      path.append(wire(at, node.group()));
    }
    return path.toString();
  }

  /** Down the operand's column, and then across in the last row. */
  private String wire(Group from, Group to) {
    return Svg.path("M", x(from), y(from), "V", y(to) - row, "L", x(to), y(to));
  }

  private double x(Group group) {
    return column * (graph.width() - 0.5 - group.high());
  }

  private double y(Group group) {
    return HEADING + row * graph.level(group);
  }

  private double end() {
    return HEADING + row * graph.depth() + TALLEST_ROW / 2;
  }
}
