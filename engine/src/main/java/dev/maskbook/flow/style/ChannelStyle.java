package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.pipeline.Pipeline;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.buffering.BufferTrees;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.channels.Channels;
import dev.maskbook.layout.rows.RoughPlacement;
import dev.maskbook.run.Monitor;
import java.util.Set;

/** Topolog's rows around routing channels. */
final class ChannelStyle extends GeneratedStyle {
  ChannelStyle(String name, Pipeline pipeline) {
    super(name, pipeline);
  }

  /** A gate in a clock's way would make its registers late, so such clocks get trees. */
  @Override
  Gates gates(Monitor monitor) {
    Gates mapped = super.gates(monitor);
    int fanout = pipeline.settings.floorplanning().fanout();
    return fanout == 0 || mapped.flipFlops().isEmpty()
        ? mapped
        : BufferTrees.of(
            mapped,
            new BufferTrees.Options(fanout, pipeline.library.inverter().orElseThrow(), true),
            gates -> RoughPlacement.of(gates, Settings.DEFAULT.seed(), monitor).places());
  }

  @Override
  Set<Feature> features() {
    return Set.of(Feature.SIDES, Feature.CHANNEL_REQUESTS);
  }

  @Override
  Layout draw(Circuit circuit, Requests requests, Options options, Monitor monitor) {
    return Channels.of(
        circuit, technology, new Channels.Options(options.seed(), requests), monitor);
  }
}
