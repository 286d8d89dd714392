package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.pipeline.Pipeline;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.channels.Channels;
import dev.maskbook.run.Monitor;
import java.util.Set;

/** Topolog's rows around routing channels. */
final class ChannelStyle extends GeneratedStyle {
  ChannelStyle(String name, Pipeline pipeline) {
    super(name, pipeline);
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
