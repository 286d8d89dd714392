package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Edge;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Style;
import dev.maskbook.layout.rows.Rows;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Technology;
import java.util.Map;

/** Chooses a design's layout style, and hands its circuit to that style. */
final class Styles {
  private Styles() {}

  static Style chosen(Settings settings) {
    Style asked = Style.named(settings.style());
    if (asked != Style.AUTO) {
      return asked;
    }
    return Style.ROWS;
  }

  static Layout draw(Spine spine, Circuit circuit, Monitor monitor) {
    Technology technology = spine.technology;
    long seed = spine.settings.seed();
    Map<String, Edge.Facing> edges =
        spine.entrance instanceof Entrance.AtCircuit
            ? spine.topolog.get(monitor).edges()
            : Map.of();
    return switch (spine.style) {
      case AUTO, ROWS -> Rows.of(circuit, technology, new Rows.Options(seed, edges), monitor);
    };
  }
}
