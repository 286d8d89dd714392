package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.pipeline.Pipeline;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.rows.BufferTrees;
import dev.maskbook.layout.rows.Rows;
import dev.maskbook.run.Monitor;
import java.util.Set;

/** Abutting rows. Only here do mapped gates get buffers for their heavy nets. */
final class RowStyle extends GeneratedStyle {
  RowStyle(String name, Pipeline pipeline) {
    super(name, pipeline);
  }

  @Override
  Circuit written(Monitor monitor) {
    Circuit written = super.written(monitor);
    int fanout = pipeline.settings.floorplanning().fanout();
    return fanout == 0 || !pipeline.has(Level.GATES)
        ? written
        : BufferTrees.of(
            written,
            new BufferTrees.Options(
                fanout,
                pipeline.library.inverter().orElseThrow().stages().get(0),
                Settings.DEFAULT.seed()),
            monitor);
  }

  @Override
  Set<Feature> features() {
    return Set.of(Feature.SIDES, Feature.PLACEMENT);
  }

  @Override
  Layout draw(Circuit circuit, Requests requests, Options options, Monitor monitor) {
    double aspect = options.floorplanning().aspect();
    return Rows.of(
        circuit,
        technology,
        new Rows.Options(
            options.seed(),
            requests.sidesByLabel(circuit),
            requests.orders(),
            aspect,
            options.placement()),
        monitor);
  }
}
