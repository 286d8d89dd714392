package dev.maskbook.pictures;

import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.processor.Processor;
import dev.maskbook.processor.States;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.math.KVector;
import org.eclipse.elk.core.util.ElkUtil;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Draws a controller's states with their transfers, laid out by ELK's layered algorithm. */
public final class StatePicture {
  private static final Limit STATES = new Limit("Notebook", 200, "states in a diagram");

  private static final double LINE = 16;
  private static final double SIZE = 12;

  private StatePicture() {}

  public static Svg.Picture of(Processor processor, Monitor monitor) {
    States states = processor.states();
    if (states.states().size() > STATES.most()) {
      throw STATES.passed(null, "The stage 'states' lists any number.");
    }
    monitor.progress("Laying out the states", 0);
    ElkNode graph = LayeredGraph.create(12);
    graph
        .setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST)
        .setProperty(LayeredOptions.SPACING_NODE_NODE, 12.0);
    List<List<String>> texts = new ArrayList<>();
    for (States.State state : states.states()) {
      List<String> lines = new ArrayList<>(List.of(states.name(texts.size())));
      state.steps().forEach(step -> lines.add(processor.transfers().text(step.transfer())));
      texts.add(lines);
      ElkGraphUtil.createNode(graph)
          .setDimensions(Svg.textWidth(lines.stream(), SIZE) + 16, LINE * lines.size() + 8);
    }
    int hub = hub(states);
    connect(graph, processor, hub);
    texts.addAll(
        Collections.nCopies(
            graph.getChildren().size() - texts.size(), List.of(states.name(Math.max(0, hub)))));
    return LayeredGraph.picture(
        graph,
        processor.name() + ": a state is one clock cycle; the reset leads to s0",
        svg -> {
          graph.getContainedEdges().forEach(edge -> arc(svg, edge));
          for (int i = 0; i < texts.size(); i++) {
            String fill =
                i == 0 || i > states.halt()
                    ? "#e8f5e9"
                    : i == states.halt() ? "#fbe9e7" : "#e3f0fa";
            svg.key(
                i == 0 || i > states.halt()
                    ? "the first state, or a return"
                    : i == states.halt() ? "halted" : "any other state",
                fill);
            state(svg, graph.getChildren().get(i), texts.get(i), fill);
          }
        },
        monitor);
  }

  /** The state that many return to, or -1. Each return ends at a small copy of it. */
  private static int hub(States states) {
    Map<Integer, Integer> returns = new TreeMap<>();
    states.arcs().stream()
        .filter(arc -> arc.from() > arc.to())
        .forEach(arc -> returns.merge(arc.to(), 1, Integer::sum));
    returns.values().removeIf(count -> count <= 2);
    return returns.keySet().stream().max(Comparator.comparing(returns::get)).orElse(-1);
  }

  /** Arcs between the same two states are drawn as one, with a line of text for each. */
  private static void connect(ElkNode graph, Processor processor, int hub) {
    Map<List<Integer>, List<String>> labels = new LinkedHashMap<>();
    for (States.Arc arc : processor.states().arcs()) {
      if (arc.from() != processor.states().halt()) {

        labels
            .computeIfAbsent(List.of(arc.from(), arc.to()), key -> new ArrayList<>())
            .add(ProcessorLabels.when(arc, processor.transfers()));
      }
    }
    labels.forEach(
        (ends, lines) -> {
          ElkNode target = graph.getChildren().get(ends.get(1));
          if (ends.get(1) == hub && ends.get(0) > hub) {
            target = ElkGraphUtil.createNode(graph);
            target.setDimensions(2 * LINE, LINE + 8);
          }
          ElkEdge edge =
              ElkGraphUtil.createSimpleEdge(graph.getChildren().get(ends.get(0)), target);
          if (!lines.get(0).isEmpty()) {
            ElkGraphUtil.createLabel(String.join("\n", lines), edge)
                .setDimensions(Svg.textWidth(lines.stream(), SIZE), LINE * lines.size());
          }
        });
  }

  private static void state(Svg svg, ElkNode node, List<String> lines, String fill) {
    svg.rect(node.getX(), node.getY(), node.getWidth(), node.getHeight())
        .rounded(9)
        .fill(fill)
        .stroke(Palette.INK);
    for (int i = 0; i < lines.size(); i++) {
      double y = node.getY() + 4 + LINE * (i + 0.5);
      svg.text(lines.get(i), node.getX() + node.getWidth() / 2, y, SIZE, "middle")
          .set("font-weight", i == 0 ? "bold" : "normal");
    }
  }

  private static void arc(Svg svg, ElkEdge edge) {
    List<KVector> points = List.copyOf(ElkUtil.createVectorChain(edge.getSections().get(0)));
    svg.line(LayeredGraph.path(edge.getSections().get(0)), "#555555");
    KVector tip = points.get(points.size() - 1);
    KVector along = tip.clone().sub(points.get(points.size() - 2));
    svg.arrowhead(tip.x, tip.y, along.x, along.y, "#555555");
    for (ElkLabel label : edge.getLabels()) {
      List<String> lines = label.getText().lines().toList();
      for (int i = 0; i < lines.size(); i++) {
        svg.text(lines.get(i), label.getX(), label.getY() + LINE * (i + 0.5), SIZE, "start");
      }
    }
  }
}
