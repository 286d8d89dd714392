package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.sticks.Sticks;
import java.util.List;

/** How a design comes by its transistors and their layout: one type for each style. */
interface Drafter {
  /** What summaries call the style. */
  String style();

  /** The circuit before sizing, with the widths that the user set. */
  Circuit circuit(Monitor monitor);

  /** A circuit that sizing changed, as it will be drawn. */
  default Circuit drawable(Circuit sized, Monitor monitor) {
    return sized;
  }

  Layout layOut(Circuit circuit, Monitor monitor);

  /** The sticks that are not those of a leaf cell. */
  default List<Sticks> sticks(Circuit circuit, Monitor monitor) {
    return List.of();
  }

  /** What the spec asks of the layout. */
  default Requests requests(Monitor monitor) {
    return Requests.NONE;
  }

  default List<Diagnostic> warnings(Monitor monitor) {
    return List.of();
  }
}
