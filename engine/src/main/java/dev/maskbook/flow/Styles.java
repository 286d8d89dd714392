package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.Style;
import dev.maskbook.layout.channels.Channels;
import dev.maskbook.layout.datapath.Datapath;
import dev.maskbook.layout.pla.PlaLayout;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.layout.rows.BufferTrees;
import dev.maskbook.layout.rows.Rows;
import dev.maskbook.layout.tree.Tree;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Technology;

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

  /** Mapped gates in rows get buffers for their heavy nets. */
  static Circuit buffered(Spine spine, Circuit mapped, Monitor monitor) {
    int fanout = spine.settings.floorplanning().fanout();
    return fanout == 0 || spine.style.get(monitor) != Style.ROWS
        ? mapped
        : BufferTrees.of(
            mapped,
            new BufferTrees.Options(
                fanout,
                spine.library.inverter().orElseThrow().stages().get(0),
                Settings.DEFAULT.seed()),
            monitor);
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
    Floorplanning asked = spine.settings.floorplanning();
    Requests requests = spine.requests(monitor).withSides(asked.edges(circuit));
    Style style = spine.style.get(monitor);
    if (requests.needsChannels() && style != Style.CHANNELS) {
      throw new InputException(
          "Only the channels style has feed, pairedSignals, rows, mirror, and ports on several"
              + " edges.");
    }
    if (style != Style.ROWS && asked.aspect() != Floorplanning.DEFAULT.aspect()) {
      throw new InputException(
          "Only the rows style takes an aspect ratio, and this is " + style.key() + ".");
    }
    if (style != Style.ROWS && style != Style.CHANNELS && !asked.sides().isEmpty()) {
      throw new InputException(
          "Only the rows and channels styles take sides for ports, and this is "
              + style.key()
              + ".");
    }
    return switch (style) {
      case AUTO, ROWS ->
          Rows.of(
              circuit,
              technology,
              new Rows.Options(
                  seed, requests.sidesByLabel(circuit), requests.orders(), asked.aspect()),
              monitor);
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
