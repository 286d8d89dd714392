package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Edge;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.Style;
import dev.maskbook.layout.channels.Channels;
import dev.maskbook.layout.datapath.Datapath;
import dev.maskbook.layout.pla.PlaLayout;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.layout.rows.Rows;
import dev.maskbook.layout.tree.Tree;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Technology;
import java.util.Map;

/** Chooses a design's layout style, and hands its circuit to that style. */
final class Styles {
  private Styles() {}

  static Style chosen(Spine spine, Monitor monitor) {
    Style asked = Style.named(spine.settings.style());
    if (asked != Style.AUTO) {
      return asked;
    }
    if (Isa.of(spine.entrance).isPresent()) {
      return Style.DATAPATH;
    }
    return spine.technology.metals().size() < Pitches.LAYERS
            || spine.requests(monitor).needsChannels()
        ? Style.CHANNELS
        : Style.ROWS;
  }

  /** A circuit as its style will draw it: a PLA cannot fold the transistors of its planes. */
  static Circuit drawable(Spine spine, Circuit sized, Monitor monitor) {
    return spine.isPla()
        ? spine.twoLevel.pla.get(monitor).drawable(sized)
        : spine.controller.get(monitor).map(controller -> controller.drawable(sized)).orElse(sized);
  }

  static Layout draw(Spine spine, Circuit circuit, Monitor monitor) {
    Technology technology = spine.technology;
    long seed = spine.settings.seed();
    Map<String, Edge.Facing> edges =
        spine.entrance instanceof Entrance.AtCircuit
            ? spine.topolog.get(monitor).edges()
            : Map.of();
    Requests requests = spine.requests(monitor);
    Style style = spine.style.get(monitor);
    if (requests.needsChannels() && style != Style.CHANNELS) {
      throw new InputException(
          "Only the channels style has feed, pairedSignals, rows, mirror, and ports on several"
              + " edges.");
    }
    return switch (style) {
      case AUTO, ROWS ->
          Rows.of(circuit, technology, new Rows.Options(seed, edges, requests.orders()), monitor);
      case DATAPATH ->
          Datapath.of(
              circuit, spine.controller.get(monitor).orElse(null), technology, seed, monitor);
      case TREE -> Tree.of(circuit, technology, new Tree.Options(seed), monitor);
      case PLA -> PlaLayout.of(spine.twoLevel.pla.get(monitor), circuit, technology, monitor);
      case CHANNELS ->
          Channels.of(circuit, technology, new Channels.Options(seed, requests), monitor);
    };
  }
}
