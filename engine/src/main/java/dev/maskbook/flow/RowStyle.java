package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.Style;
import dev.maskbook.layout.rows.BufferTrees;
import dev.maskbook.layout.rows.Rows;
import dev.maskbook.run.Monitor;

/** Abutting rows. Only here do mapped gates get buffers for their heavy nets. */
final class RowStyle extends GeneratedStyle {
  RowStyle(Spine spine) {
    super(spine, Style.ROWS);
  }

  @Override
  Circuit written(Monitor monitor) {
    Circuit written = super.written(monitor);
    int fanout = spine.settings.floorplanning().fanout();
    return fanout == 0 || !spine.has(Level.GATES)
        ? written
        : BufferTrees.of(
            written,
            new BufferTrees.Options(
                fanout,
                spine.library.inverter().orElseThrow().stages().get(0),
                Settings.DEFAULT.seed()),
            monitor);
  }

  @Override
  Layout draw(Circuit circuit, Requests requests, Monitor monitor) {
    double aspect = spine.settings.floorplanning().aspect();
    return Rows.of(
        circuit,
        technology,
        new Rows.Options(seed, requests.sidesByLabel(circuit), requests.orders(), aspect),
        monitor);
  }
}
