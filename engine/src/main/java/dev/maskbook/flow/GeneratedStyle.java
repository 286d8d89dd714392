package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Expansion;
import dev.maskbook.circuit.Folding;
import dev.maskbook.circuit.SeriesOrder;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.Style;
import dev.maskbook.layout.routing.Pitches;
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
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** What the five styles share: they draw mapped gates or Topolog's transistors by themselves. */
abstract class GeneratedStyle implements Drafter {
  final Spine spine;
  final Technology technology;
  final long seed;
  private final Style style;

  GeneratedStyle(Spine spine, Style style) {
    this.spine = spine;
    this.style = style;
    technology = spine.technology;
    seed = spine.settings.seed();
  }

  /** The style that was asked for, or else the densest that suits the spec and the technology. */
  static GeneratedStyle of(Spine spine, Monitor monitor) {
    return switch (Style.named(spine.settings.style())) {
      case ROWS -> new RowStyle(spine);
      case CHANNELS -> new ChannelStyle(spine);
      case TREE -> new TreeStyle(spine);
      case PLA -> new PlaStyle(spine);
      case DATAPATH -> new DatapathStyle(spine);
      case AUTO -> {
        if (spine.entrance instanceof Isa) {
          yield new DatapathStyle(spine);
        }
        RowStyle rows = new RowStyle(spine);
        yield spine.technology.metals().size() < Pitches.LAYERS
                || rows.requests(monitor).needsChannels()
            ? new ChannelStyle(spine)
            : rows;
      }
    };
  }

  /** Draws a circuit, with requests that this style is known to take. */
  abstract Layout draw(Circuit circuit, Requests requests, Monitor monitor);

  /** The transistors as the spec or the catalog has them. */
  Circuit written(Monitor monitor) {
    return spine.entrance instanceof Entrance.AtCircuit
        ? spine.topolog.get(monitor).circuit()
        : Expansion.of(
            spine.logic().synthesis.get(monitor).gates(),
            technology,
            stage -> DiffusionOrder.of(stage, new DiffusionOrder.Options(false), monitor).stage());
  }

  /** Planes and slices are regular only as long as their transistors keep their order. */
  boolean isRegular() {
    return false;
  }

  @Override
  public final String style() {
    return style.key();
  }

  @Override
  public final Circuit circuit(Monitor monitor) {
    if (spine.has(Level.LOGIC) && !spine.library.hasTransistors()) {
      throw new InputException(
          "The gates of "
              + spine.library
              + " have no transistors, so they can be synthesised but not laid out.");
    }
    Circuit wide = Widths.set(written(monitor), spine.settings.widths(), technology);
    return drawable(
        Folding.of(isRegular() ? wide : ordered(wide, monitor), device -> true, technology),
        monitor);
  }

  @Override
  public final Requests requests(Monitor monitor) {
    return spine.entrance instanceof Entrance.AtCircuit
        ? spine.topolog.get(monitor).requests()
        : Requests.NONE;
  }

  @Override
  public final Layout layOut(Circuit circuit, Monitor monitor) {
    Floorplanning asked = spine.settings.floorplanning();
    Requests requests = requests(monitor).withSides(asked.edges(circuit));
    if (requests.needsChannels() && style != Style.CHANNELS) {
      throw new InputException(
          "Only the channels style has feed, pairedSignals, rows, mirror, and ports on several"
              + " edges.");
    }
    if (style != Style.ROWS && asked.aspect() != Floorplanning.DEFAULT.aspect()) {
      throw new InputException(
          "Only the rows style takes an aspect ratio, and this is " + style() + ".");
    }
    if (!hasRows() && !asked.sides().isEmpty()) {
      throw new InputException(
          "Only the rows and channels styles take sides for ports, and this is " + style() + ".");
    }
    return draw(circuit, requests, monitor);
  }

  @Override
  public final List<Diagnostic> warnings(Monitor monitor) {
    Requests requests = hasRows() ? Requests.NONE : requests(monitor);
    List<Diagnostic> warnings = new ArrayList<>();
    if (!requests.edges().isEmpty()) {
      warnings.add(choosesItself("edges of ports"));
    }
    if (!requests.orders().isEmpty()) {
      warnings.add(choosesItself("orders of gates"));
    }
    return warnings;
  }

  private boolean hasRows() {
    return style == Style.ROWS || style == Style.CHANNELS;
  }

  private Diagnostic choosesItself(String what) {
    return new Diagnostic(
        "The "
            + style()
            + " style chooses the "
            + what
            + " itself, so it ignores those that are given. Rows and channels follow them.",
        null);
  }

  /** Puts the transistors of late signals nearest to the outputs, as far as the settings allow. */
  private Circuit ordered(Circuit circuit, Monitor monitor) {
    Settings.Series series = spine.settings.series();
    boolean automatic = series == Settings.Series.AUTO;
    if (series == Settings.Series.WRITTEN
        || (automatic && (!spine.has(Level.GATES) || technology.electrical() == null))) {
      return circuit;
    }
    Map<Integer, Timing.Node> nodes =
        new Timing(spine.estimatedGraph(circuit, monitor))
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
