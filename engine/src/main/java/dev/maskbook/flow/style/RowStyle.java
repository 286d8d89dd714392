package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.pipeline.Pipeline;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.buffering.BufferTrees;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.cells.CellRows;
import dev.maskbook.layout.cells.GeneratedCells;
import dev.maskbook.layout.rows.RoughPlacement;
import dev.maskbook.layout.rows.Rows;
import dev.maskbook.layout.rows.StagePairing;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Abutting rows. Only here do mapped gates get buffers for their heavy nets. */
class RowStyle extends GeneratedStyle {
  /** The gates with their trees, and the placement for which those were built, if they have any. */
  private record Buffered(Gates gates, Map<String, BufferTrees.Place> start) {}

  private final Lazy<Buffered> buffered = new Lazy<>(this::buffer);

  RowStyle(String name, Pipeline pipeline) {
    super(name, pipeline);
  }

  @Override
  Gates gates(Monitor monitor) {
    return buffered.get(monitor).gates;
  }

  private Buffered buffer(Monitor monitor) {
    if (pipeline.undelayed != pipeline
        && pipeline.undelayed.style.get(monitor) instanceof RowStyle first) {
      return first.buffered.get(monitor);
    }
    Gates mapped = super.gates(monitor);
    int fanout = pipeline.settings.floorplanning().fanout();
    Map<String, BufferTrees.Place> start = new HashMap<>();
    Gates gates =
        fanout == 0
            ? mapped
            : BufferTrees.of(
                mapped,
                new BufferTrees.Options(fanout, pipeline.library.inverter().orElseThrow()),
                given -> {
                  RoughPlacement.Result rough = places(given, monitor);
                  start.putAll(rough.start());
                  return rough.places();
                });
    return new Buffered(gates, start);
  }

  /** Roughly where the gates will lie. */
  RoughPlacement.Result places(Gates gates, Monitor monitor) {
    return RoughPlacement.of(gates, Settings.DEFAULT.seed(), monitor);
  }

  /** Inside a gate, sharing diffusion comes before the order in which signals arrive. */
  @Override
  Circuit ordered(Circuit circuit, Monitor monitor) {
    Circuit ordered = super.ordered(circuit, monitor);
    if (!pipeline.has(Level.GATES) || pipeline.settings.series() != Settings.Series.AUTO) {
      return ordered;
    }
    Circuit arranged = StagePairing.arranged(ordered, monitor);
    return GeneratedCells.suit(technology) ? arranged : StagePairing.opened(arranged, monitor);
  }

  @Override
  public boolean countsFingers() {
    return GeneratedCells.suit(technology);
  }

  @Override
  Set<Feature> features() {
    return Set.of(Feature.SIDES, Feature.PLACEMENT);
  }

  @Override
  Layout draw(Circuit circuit, Requests requests, Options options, Monitor monitor) {
    double aspect = options.floorplanning().aspect();
    var sides = requests.sidesByLabel(circuit);
    // The rough placement knows only a square chip whose ports may leave anywhere.
    boolean isForeseen = pipeline.has(Level.GATES) && aspect == 1 && sides.isEmpty();
    Rows.Options rows =
        new Rows.Options(
            options.seed(),
            sides,
            requests.orders(),
            aspect,
            options.placement(),
            isForeseen ? buffered.get(monitor).start : Map.of());
    return GeneratedCells.suit(technology)
        ? CellRows.of(circuit, technology, rows, monitor)
        : Rows.of(circuit, technology, rows, monitor);
  }
}
