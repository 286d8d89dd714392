package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.Style;
import dev.maskbook.layout.channels.Channels;
import dev.maskbook.run.Monitor;

/** Topolog's rows around routing channels. */
final class ChannelStyle extends GeneratedStyle {
  ChannelStyle(Spine spine) {
    super(spine, Style.CHANNELS);
  }

  @Override
  Layout draw(Circuit circuit, Requests requests, Monitor monitor) {
    return Channels.of(circuit, technology, new Channels.Options(seed, requests), monitor);
  }
}
