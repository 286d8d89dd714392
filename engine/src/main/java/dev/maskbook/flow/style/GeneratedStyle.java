package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Expansion;
import dev.maskbook.circuit.Folding;
import dev.maskbook.circuit.SeriesOrder;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.flow.Floorplanning;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.frontend.Spec;
import dev.maskbook.flow.pipeline.Pipeline;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.buffering.DelayGates;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.layout.Requests;
import dev.maskbook.library.Stage;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.sticks.DiffusionOrder;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** What most styles share: they draw mapped gates or Topolog's transistors by themselves. */
public abstract class GeneratedStyle implements LayoutStyle {
  final Pipeline pipeline;
  final Technology technology;
  private final String name;

  GeneratedStyle(String name, Pipeline pipeline) {
    this.name = name;
    this.pipeline = pipeline;
    technology = pipeline.technology;
  }

  /** What a user may ask of a layout, which not every style can give. */
  enum Feature {
    /** Feed-throughs, pairs, given rows and ports on several edges. */
    CHANNEL_REQUESTS,
    /** The sides of ports, and the orders of gates. */
    SIDES,
    /** An aspect ratio, and a user's own placer or cost. */
    PLACEMENT
  }

  Set<Feature> features() {
    return Set.of();
  }

  /** Draws a circuit, with requests that this style is known to take. */
  abstract Layout draw(Circuit circuit, Requests requests, Options options, Monitor monitor);

  /** The gates that are to be drawn. */
  Gates gates(Monitor monitor) {
    return pipeline.logic().synthesis.get(monitor).gates();
  }

  /** The transistors as the spec or the catalog has them. */
  Circuit written(Monitor monitor) {
    return pipeline.spec instanceof Spec.OfCircuit
        ? pipeline.topolog.get(monitor).circuit()
        : Expansion.of(
            DelayGates.of(
                gates(monitor), pipeline.delays, pipeline.library.inverter().orElseThrow()),
            technology,
            stage -> DiffusionOrder.of(stage, new DiffusionOrder.Options(false), monitor).stage());
  }

  /** Planes and slices are regular only as long as their transistors keep their order. */
  boolean isRegular() {
    return false;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final Circuit circuit(Monitor monitor) {
    if (pipeline.has(Level.LOGIC) && !pipeline.library.hasTransistors()) {
      throw new InputException(
          "The gates of "
              + pipeline.library
              + " have no transistors, so they can be synthesised but not laid out.");
    }
    Circuit wide = Widths.set(written(monitor), pipeline.settings.widths(), technology);
    return drawable(
        Folding.of(isRegular() ? wide : ordered(wide, monitor), device -> true, technology),
        monitor);
  }

  @Override
  public final Layout layOut(Circuit circuit, Options options, Monitor monitor) {
    Floorplanning asked = options.floorplanning();
    Requests requests = pipeline.requests(monitor).withSides(asked.edges(circuit));
    if (requests.needsChannels() && !features().contains(Feature.CHANNEL_REQUESTS)) {
      throw new InputException(
          "Only the channels style has feed, pairedSignals, rows, mirror, and ports on several"
              + " edges.");
    }
    if (!features().contains(Feature.PLACEMENT)
        && (asked.aspect() != Floorplanning.DEFAULT.aspect()
            || !options.placement().equals(PlacementOptions.DEFAULT))) {
      throw new InputException(
          "Only the rows style takes an aspect ratio, a placer or an annealing cost, and this is "
              + name
              + ".");
    }
    if (!features().contains(Feature.SIDES) && !asked.sides().isEmpty()) {
      throw new InputException(
          "Only the rows and channels styles take sides for ports, and this is " + name + ".");
    }
    return draw(circuit, requests, options, monitor);
  }

  @Override
  public final List<Diagnostic> warnings(Monitor monitor) {
    Requests requests =
        features().contains(Feature.SIDES) ? Requests.NONE : pipeline.requests(monitor);
    List<Diagnostic> warnings = new ArrayList<>();
    if (!requests.edges().isEmpty()) {
      warnings.add(choosesItself("edges of ports"));
    }
    if (!requests.orders().isEmpty()) {
      warnings.add(choosesItself("orders of gates"));
    }
    return warnings;
  }

  private Diagnostic choosesItself(String what) {
    return new Diagnostic(
        ("The %s style chooses the %s itself, so it ignores those that are given. Rows and channels"
                + " follow them.")
            .formatted(name, what));
  }

  /** Puts the transistors of late signals nearest to the outputs, as far as the settings allow. */
  Circuit ordered(Circuit circuit, Monitor monitor) {
    Settings.Series series = pipeline.settings.series();
    boolean automatic = series == Settings.Series.AUTO;
    if (series == Settings.Series.WRITTEN
        || (automatic && (!pipeline.has(Level.GATES) || technology.electrical() == null))) {
      return circuit;
    }
    Map<Integer, Timing.Node> nodes =
        new Timing(pipeline.estimatedGraph(circuit, monitor))
            .nodes().stream().collect(Collectors.toMap(Timing.Node::net, node -> node));
    Map<Stage, Integer> costs = new HashMap<>();
    ToIntFunction<Stage> cost =
        stage ->
            costs.computeIfAbsent(
                stage,
                key -> DiffusionOrder.of(key, new DiffusionOrder.Options(true), monitor).cost());
    return SeriesOrder.byArrival(
        circuit,
        (net, polarity) ->
            Optional.ofNullable(nodes.get(net))
                .map(node -> polarity == Polarity.N ? node.riseNs() : node.fallNs())
                .filter(Double::isFinite)
                .orElse(0.0),
        (before, after) -> !automatic || cost.applyAsInt(after) <= cost.applyAsInt(before));
  }
}
