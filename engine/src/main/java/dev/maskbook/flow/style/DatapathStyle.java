package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Expansion;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.pipeline.Pipeline;
import dev.maskbook.gates.Gates;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.datapath.SlicePlan;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.layout.rows.RoughPlacement;
import dev.maskbook.layout.rows.SlicedRows;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Role;
import java.util.Map;
import java.util.Set;

/** Bit slices in abutting rows, wired over the cells, with the control between their two halves. */
final class DatapathStyle extends RowStyle {
  private final Lazy<Map<String, SlicedRows.Home>> homes = new Lazy<>(this::plan);

  private DatapathStyle(String name, Pipeline pipeline) {
    super(name, pipeline);
  }

  /** A process without the metals for that gets channels and a PLA. */
  static LayoutStyle of(String name, Pipeline pipeline) {
    return Pitches.suit(pipeline.technology)
            && !pipeline.technology.cellMetal().is(Role.LOCAL_INTERCONNECT)
        ? new DatapathStyle(name, pipeline)
        : new DatapathPlaStyle(name, pipeline);
  }

  /** The slices are planned before there are buffers, whose trees then follow the columns. */
  private Map<String, SlicedRows.Home> plan(Monitor monitor) {
    Circuit unbuffered =
        pipeline.has(Level.GATES)
            ? Expansion.of(
                pipeline.logic().synthesis.get(monitor).gates(), technology, stage -> stage)
            : written(monitor);
    return SlicePlan.of(unbuffered, pipeline.settings.seed(), monitor);
  }

  @Override
  RoughPlacement.Result places(Gates gates, Monitor monitor) {
    return new RoughPlacement.Result(SlicePlan.places(gates, homes.get(monitor)), Map.of());
  }

  @Override
  Set<Feature> features() {
    return Set.of();
  }

  @Override
  Layout draw(Circuit circuit, Requests requests, Options options, Monitor monitor) {
    return SlicedRows.of(circuit, homes.get(monitor), technology, options.seed(), monitor);
  }
}
