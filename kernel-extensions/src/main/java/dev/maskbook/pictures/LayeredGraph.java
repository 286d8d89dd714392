package dev.maskbook.pictures;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.run.Monitor;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.core.util.ElkUtil;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** What the pictures that ELK's layered algorithm lays out have in common. */
public final class LayeredGraph {
  private static final double TITLE_HEIGHT = 28;
  private static final double TITLE_SIZE = 14;

  /** Bold letters are this much wider than the estimate. */
  private static final double BOLD = 1.12;

  private LayeredGraph() {}

  /** An empty graph that runs to the right, with upright edges and a gap between its layers. */
  public static ElkNode create(double gap) {
    // This registers the defaults of ELK's options.
    LayoutMetaDataService.getInstance();
    ElkNode graph = ElkGraphUtil.createGraph();
    graph
        .setProperty(CoreOptions.DIRECTION, Direction.RIGHT)
        .setProperty(CoreOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL)
        .setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, gap);
    return graph;
  }

  /** Lays a graph out, and then has it drawn in ELK's coordinates under a title. */
  public static Svg.Picture picture(
      ElkNode graph, String title, Consumer<Svg> drawing, Monitor monitor) {
    new LayeredLayoutProvider()
        .layout(
            graph,
            new BasicProgressMonitor() {
              @Override
              public boolean isCanceled() {
                return monitor.isCancelled();
              }
            });
    monitor.checkpoint();
    Svg svg = new Svg();
    svg.text(title, 12, TITLE_HEIGHT / 2 + 2, TITLE_SIZE, "start").bold();
    svg.group(() -> drawing.accept(svg)).at(0, TITLE_HEIGHT);
    return svg.finish(
        title,
        Math.max(graph.getWidth(), 24 + BOLD * Svg.textWidth(title, TITLE_SIZE)),
        graph.getHeight() + TITLE_HEIGHT);
  }

  /** The path data of a routed edge's section. */
  public static String path(ElkEdgeSection section) {
    return ElkUtil.createVectorChain(section).stream()
        .map(point -> Svg.path(point.x, point.y))
        .collect(Collectors.joining(" L ", "M ", ""));
  }
}
