package dev.maskbook.layout;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Edge;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a spec asks of its layout. Everything is by the number of a net.
 *
 * @param edges the sides at which ports leave; one that is not listed leaves where that is cheapest
 * @param aligned ports at the bottom and the top that share a column, so that copies can be stacked
 * @param orders for some stages, by their output, their pull-down's gates from left to right
 * @param rows the number of rows, or 0 to let the style choose
 * @param mirrored whether the lowest row is upside down, with the positive supply at its bottom
 */
public record Requests(
    Map<Integer, Set<Edge.Facing>> edges,
    List<Aligned> aligned,
    Map<Integer, List<Integer>> orders,
    int rows,
    boolean mirrored) {
  public static final Requests NONE = ofEdges(Map.of());

  /** Two ports, or the two ends of one that is fed through. */
  public record Aligned(int bottom, int top) {}

  public Requests {
    edges = Map.copyOf(edges);
    aligned = List.copyOf(aligned);
    orders = Map.copyOf(orders);
  }

  public static Requests ofEdges(Map<Integer, Set<Edge.Facing>> edges) {
    return new Requests(edges, List.of(), Map.of(), 0, false);
  }

  /** These requests, with other sides for some ports. */
  public Requests withSides(Map<Integer, Edge.Facing> sides) {
    Map<Integer, Set<Edge.Facing>> changed = new HashMap<>(edges);
    sides.forEach((net, side) -> changed.put(net, Set.of(side)));
    return new Requests(changed, aligned, orders, rows, mirrored);
  }

  /** One side for each port that asks for any. */
  public Map<String, Edge.Facing> sidesByLabel(Circuit circuit) {
    return edges.entrySet().stream()
        .collect(
            Collectors.toMap(
                port -> circuit.ports().get(port.getKey()).label(),
                port -> Collections.min(port.getValue())));
  }

  public Set<Edge.Facing> edgesOf(int net) {
    return edges.getOrDefault(net, Set.of());
  }

  /** Whether it asks for what only the {@code channels} style can do. */
  public boolean needsChannels() {
    return !aligned.isEmpty()
        || rows > 0
        || mirrored
        || edges.values().stream().anyMatch(sides -> sides.size() > 1);
  }
}
