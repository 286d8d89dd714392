package dev.maskbook.pictures;

import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.layout.EulerPath;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.output.ChartStyle;
import dev.maskbook.source.Plural;
import dev.maskbook.sticks.DiffusionOrder;
import dev.maskbook.technology.Polarity;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Draws stages as graphs, with nets as vertices and transistors as edges, and the Euler path
 * through them; and beside each, the two strips of diffusion that the path gives.
 */
public final class EulerPicture {

  private static final double MARGIN = 16;
  private static final double FONT = 12;
  private static final double EDGE_HEIGHT = 50;
  private static final double STRIP_HEIGHT = 26;
  private static final double STRIPS_HEIGHT = 130;

  /** A transistor's edge: from its end nearer the output, past its own lane, to the other. */
  private record Arc(Point2D near, double lane, Point2D far) {}

  private final Svg svg;
  private final DiffusionOrder.Result order;
  private final double laneWidth;

  private EulerPicture(Svg svg, DiffusionOrder.Result order) {
    this.svg = svg;
    this.order = order;
    laneWidth = 44 + Svg.textWidth(order.stage().inputs().stream(), FONT);
  }

  /** The stages, one under another. */
  public static Svg.Picture of(List<EulerPath> paths, String title) {
    Svg svg = new Svg();
    double right = 0;
    double top = MARGIN;
    for (EulerPath path : paths) {
      String breaks = path.breaks() == 0 ? "no break" : Plural.of(path.breaks(), "break");
      String caption =
          path.order().stage() + "    " + breaks + (path.given() ? ", in the order given" : "");
      svg.text(caption, MARGIN, top + 8, FONT + 1, "start").bold().set("xml:space", "preserve");
      Point2D corner = new EulerPicture(svg, path.order()).draw(top + 44);
      right =
          Math.max(right, Math.max(corner.getX(), MARGIN + 1.1 * Svg.textWidth(caption, FONT + 1)));
      top = corner.getY() + 2 * MARGIN;
    }
    svg.key("p-diffusion", "#f0d9a8");
    svg.key("n-diffusion", "#b9e2c0");
    svg.key("poly", "#e5484d");
    int stretches = 1 + paths.stream().mapToInt(EulerPath::breaks).max().orElse(0);
    for (int stretch = 0; stretch < stretches; stretch++) {
      svg.key(stretch == 0 ? "the path" : "after break " + stretch, ChartStyle.colour(stretch));
    }
    return svg.finish(title, right + MARGIN, top);
  }

  /** Returns the lower right corner of what it drew. */
  private Point2D draw(double top) {
    Stage stage = order.stage();
    double width = laneWidth * Math.max(lanes(stage.pullUp()), lanes(stage.pullDown()));
    double up = EDGE_HEIGHT * depth(stage.pullUp());
    double down = EDGE_HEIGHT * depth(stage.pullDown());
    double x = MARGIN + width / 2;
    Point2D output = new Point2D.Double(x, top + up);
    drawGraph(Polarity.P, output, new Point2D.Double(x, top));
    drawGraph(Polarity.N, output, new Point2D.Double(x, top + up + down));
    double stripsTop = top + Math.max(0, (up + down - STRIPS_HEIGHT) / 2);
    double right = drawStrips(MARGIN + width + 50, stripsTop);
    return new Point2D.Double(right, Math.max(top + up + down, stripsTop + STRIPS_HEIGHT));
  }

  private void drawGraph(Polarity polarity, Point2D output, Point2D supply) {
    Switches network = order.stage().network(polarity);
    List<Switches.Wired> edges = DiffusionOrder.edges(network);
    List<Arc> arcs = new ArrayList<>();
    arrange(network, output, output.getX(), supply, arcs);
    BitSet drawn = new BitSet();
    Map<Integer, Point2D> vertices = new TreeMap<>();
    int stretch = 0;
    for (int step = 0; step < order.columns().size(); step++) {
      DiffusionOrder.Column column = order.columns().get(step);
      DiffusionOrder.Placed placed = column.of(polarity);
      stretch += column.afterGap() ? 1 : 0;
      for (int i = 0; i < edges.size() && placed.fingers() > 0; i++) {
        Switches.Wired edge = edges.get(i);
        if (!drawn.get(i)
            && edge.device().gate().equals(column.gate())
            && Set.of(edge.drain(), edge.source()).equals(Set.of(placed.left(), placed.right()))) {
          drawn.set(i);
          vertices.put(edge.drain(), arcs.get(i).near());
          vertices.put(edge.source(), arcs.get(i).far());
          drawEdge(
              arcs.get(i),
              placed.left() == edge.drain(),
              step + 1,
              column.gate(),
              ChartStyle.colour(stretch));
          break;
        }
      }
    }
    vertices.forEach((net, at) -> drawVertex(net(polarity, net), at));
  }

  /** Lays a network out between two points, centred on a lane, in the order of its devices. */
  private void arrange(Switches network, Point2D near, double lane, Point2D far, List<Arc> arcs) {
    if (network instanceof Switches.Single) {
      arcs.add(new Arc(near, lane, far));
    }
    Point2D from = near;
    double left = lane - laneWidth * lanes(network) / 2;
    int done = 0;
    for (Switches part : network.parts()) {
      if (network instanceof Switches.Series) {
        done += depth(part);
        Point2D to =
            done == depth(network)
                ? far
                : new Point2D.Double(
                    lane, near.getY() + (far.getY() - near.getY()) * done / depth(network));
        arrange(part, from, lane, to, arcs);
        from = to;
      } else {
        arrange(part, near, left + laneWidth * lanes(part) / 2, far, arcs);
        left += laneWidth * lanes(part);
      }
    }
  }

  private void drawEdge(Arc arc, boolean fromNear, int step, String gate, String colour) {
    double x = arc.lane();
    double y = (arc.near().getY() + arc.far().getY()) / 2;
    Point2D near = arc.near();
    Point2D far = arc.far();
    String toLane = Svg.path("M", near.getX(), near.getY(), "Q", x, near.getY(), x, y);
    svg.line(Svg.path(toLane, "Q", x, far.getY(), far.getX(), far.getY()), colour, 2);
    double way = Math.signum((fromNear ? arc.far() : arc.near()).getY() - y);
    svg.arrowhead(x, y + 4 * way, 0, way, colour);
    svg.text(String.valueOf(step), x - 8, y, FONT - 1, "end").fill(colour).bold();
    svg.text(gate, x + 8, y, FONT, "start");
  }

  private void drawVertex(String name, Point2D at) {
    double width = Svg.textWidth(name, FONT - 2) + 8;
    svg.rect(at.getX() - width / 2, at.getY() - 7, width, 14)
        .rounded(7)
        .fill("#ffffff")
        .stroke(Palette.INK);
    svg.text(name, at.getX(), at.getY(), FONT - 2, "middle");
  }

  /** Returns the x of their right end. */
  private double drawStrips(double left, double top) {
    double pitch = Math.max(laneWidth - 14, Svg.textWidth(order.stage().output(), FONT - 2) + 20);
    double x = left;
    int stretch = 0;
    for (int step = 0; step < order.columns().size(); step++) {
      DiffusionOrder.Column column = order.columns().get(step);
      if (column.afterGap()) {
        stretch++;
        x += pitch + 12;
        double gap = x - pitch / 2 - 6;
        svg.line(Svg.path("M", gap, top + 14, "V", top + STRIPS_HEIGHT - 14), Palette.INK)
            .dashed("3 3");
        svg.text("break", gap, top + STRIPS_HEIGHT - 4, FONT - 2, "middle");
      }
      for (Polarity polarity : Polarity.values()) {
        double y = top + (polarity == Polarity.P ? 24 : STRIPS_HEIGHT - 24 - STRIP_HEIGHT);
        DiffusionOrder.Placed placed = column.of(polarity);
        if (placed.fingers() > 0) {
          svg.rect(x - pitch / 2 + 2, y, 2 * pitch - 4, STRIP_HEIGHT)
              .fill(polarity == Polarity.P ? "#f0d9a8" : "#b9e2c0");
          svg.text(net(polarity, placed.left()), x, y + STRIP_HEIGHT / 2, FONT - 2, "middle");
          svg.text(
              net(polarity, placed.right()), x + pitch, y + STRIP_HEIGHT / 2, FONT - 2, "middle");
        }
      }
      x += pitch;
      svg.text(column.gate(), x - pitch / 2, top + 4, FONT, "middle");
      svg.text(String.valueOf(step + 1), x - pitch / 2, top + STRIPS_HEIGHT - 4, FONT - 1, "middle")
          .fill(ChartStyle.colour(stretch))
          .bold();
    }
    drawPoly(left, top, pitch);
    return x + pitch / 2;
  }

  /** The gates lie over both their neighbours' diffusion, so they are drawn last. */
  private void drawPoly(double left, double top, double pitch) {
    double x = left + pitch / 2;
    for (DiffusionOrder.Column column : order.columns()) {
      x += column.afterGap() ? pitch + 12 : 0;
      double from = top + (column.p().fingers() > 0 ? 14 : STRIPS_HEIGHT / 2);
      double to = top + (column.n().fingers() > 0 ? STRIPS_HEIGHT - 14 : STRIPS_HEIGHT / 2);
      svg.rect(x - 3, from, 6, to - from).fill("#e5484d");
      x += pitch;
    }
  }

  /** The inner nets of a network go by their numbers. */
  private String net(Polarity polarity, int number) {
    return switch (number) {
      case DiffusionOrder.OUTPUT -> order.stage().output();
      case DiffusionOrder.SUPPLY -> polarity.supply();
      default -> polarity.name().toLowerCase(Locale.ROOT) + (number - DiffusionOrder.SUPPLY);
    };
  }

  private static int lanes(Switches network) {
    return depth(network.dual());
  }

  private static int depth(Switches network) {
    return network.<Integer>fold(
        device -> 1, parts -> parts.stream().mapToInt(part -> part).sum(), Collections::max);
  }
}
