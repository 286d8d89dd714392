package dev.maskbook.circuit.timing;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Makes the vertices, arcs and stages of a {@link TimingGraph} from a circuit's routes. */
final class Arcs {
  static final Limit CASES =
      new Limit("Timing", 256, "cases that exclusive signals make for one net");

  /** An arc takes {@code offset + factor * delay of stage}. */
  record Arc(int from, int stage, double factor, double offset) {}

  final List<StageDelay> stages = new ArrayList<>();
  final Terms terms = new Terms();

  /** The arcs into each vertex. */
  final List<List<Arc>> incoming = new ArrayList<>();

  /** Twice the net of each vertex, plus one if it rises; -1 at either end. */
  final IntList edges = new IntList();

  private final Routes routes;
  private final DeviceModel model;
  private final Conditions conditions;

  /** For each edge, the vertex of each of its cases. */
  private final Map<Integer, Map<List<Integer>, Integer>> vertices = new HashMap<>();

  private final List<Arc> ends = new ArrayList<>();

  Arcs(Routes routes, DeviceModel model, Conditions conditions, Monitor monitor) {
    this.routes = routes;
    this.model = model;
    this.conditions = conditions;
    addVertex(-1, List.of());
    for (int edge : routes.edges()) {
      monitor.checkpoint();
      connect(edge);
    }
    routes.latches.all().forEach(latch -> endAt(latch.held()));
    addVertex(-1, ends);
    terms.beginStage();
  }

  private void connect(int edge) {
    int net = edge / 2;
    boolean rising = edge % 2 == 1;
    Map<List<Integer>, List<Arc>> cases = new LinkedHashMap<>();
    for (Route route : routes.to(net)) {
      if (routes.gives(route, rising)) {
        List<Integer> needs = requireNonNull(routes.exclusions.needs(route));
        stages(route, rising, false).forEach(stage -> add(stage, needs, cases));
      }
    }
    CASES.check(cases.size(), routes.circuit.nets().get(net).span());
    cases.forEach(
        (needs, arcs) -> {
          vertices.computeIfAbsent(edge, key -> new LinkedHashMap<>()).put(needs, incoming.size());
          addVertex(edge, arcs);
          if (routes.isEnd(net)) {
            end(arcs);
          }
        });
  }

  /** Ends the paths that bring data to a latch. A slave's have ended in its master. */
  private void endAt(int held) {
    Map<List<Integer>, List<Arc>> cases = new LinkedHashMap<>();
    for (Route route : routes.latches.isSlave(held) ? List.<Route>of() : routes.to(held)) {
      for (boolean rising : List.of(false, true)) {
        if (routes.gives(route, rising)) {
          List<Integer> needs = requireNonNull(routes.exclusions.needs(route));
          stages(route, rising, true).forEach(stage -> add(stage, needs, cases));
        }
      }
    }
    cases.values().forEach(this::end);
  }

  /** The stages of a route at which paths stop in a latch, or else all the others. */
  private List<StageDelay> stages(Route route, boolean rising, boolean stopping) {
    IntPredicate triggers =
        device ->
            routes.clocking.triggers(device) && routes.latches.stopsAt(route, device) == stopping;
    return StageDelay.of(route, rising, routes, model, conditions, terms, triggers);
  }

  private void end(List<Arc> arcs) {
    arcs.forEach(arc -> ends.add(new Arc(arc.from(), arc.stage(), 1, arc.offset())));
  }

  private void addVertex(int edge, List<Arc> arcs) {
    incoming.add(arcs);
    edges.add(edge);
  }

  /**
   * Adds a stage's arcs: one from each case of its trigger that agrees with what the stage needs.
   */
  private void add(StageDelay stage, List<Integer> needs, Map<List<Integer>, List<Arc>> cases) {
    double factor = 1 + stage.slope(model);
    int number = stages.size();
    stages.add(stage);
    if (stage.trigger() == StageDelay.FIXED) {
      double arrivalPs =
          1000 * conditions.arrivalNs(routes.circuit.ports().get(stage.route().source()));
      cases
          .computeIfAbsent(needs, key -> new ArrayList<>())
          .add(new Arc(0, number, factor, arrivalPs));
      return;
    }
    Transistor trigger = routes.device(stage.trigger());
    vertices
        .getOrDefault(2 * trigger.gate() + (trigger.polarity() == Polarity.N ? 1 : 0), Map.of())
        .forEach(
            (before, vertex) -> {
              List<Integer> both = Exclusions.joined(needs, before);
              if (both != null) {
                cases
                    .computeIfAbsent(both, key -> new ArrayList<>())
                    .add(new Arc(vertex, number, factor, 0));
              }
            });
  }
}
