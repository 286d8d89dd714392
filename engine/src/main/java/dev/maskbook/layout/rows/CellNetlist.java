package dev.maskbook.layout.rows;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.LeafCells;
import dev.maskbook.sticks.RowFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A circuit as leaf cells and the nets between their pins.
 *
 * @param cells the leaf cell of each stage
 * @param nets the nets that leave a cell, ports first
 */
record CellNetlist(RowFrame frame, List<LeafCell> cells, List<Net> nets) {
  /** A pin of one of the cells. */
  record Pin(int cell, LeafCell.Pin pin) {}

  /**
   * A net, with its port if it is one. A supply is listed only for the gates that are tied to it.
   */
  record Net(List<Pin> pins, @Nullable Port port) {
    boolean isSupply() {
      return port != null && port.direction() == Port.Direction.SUPPLY;
    }

    boolean reachesEdge() {
      return port != null && !isSupply();
    }
  }

  static CellNetlist of(Circuit circuit, Pitches pitches, Monitor monitor) {
    StaticStages.Result found = StaticStages.of(circuit);
    if (!found.others().isEmpty() || found.stages().isEmpty()) {
      throw new InputException(
          circuit.name() + " is not made of static CMOS stages, which the rows style needs.");
    }
    Labels names = new Labels();
    names.fresh(Labels.cell(circuit.name()));
    LeafCells.Result leaves =
        LeafCells.of(
            found.stages().stream().map(StaticStages.Found::stage).distinct().toList(),
            names,
            pitches.technology(),
            new LeafCells.Options(pitches.columnNm(), pitches.trackNm()),
            monitor);
    List<LeafCell> cells = new ArrayList<>();
    List<List<Pin>> pins =
        circuit.nets().stream().<List<Pin>>map(net -> new ArrayList<>()).toList();
    for (StaticStages.Found stage : found.stages()) {
      LeafCell cell = requireNonNull(leaves.cells().get(stage.stage()));
      cell.pins().forEach(pin -> pins.get(stage.net(pin.signal())).add(new Pin(cells.size(), pin)));
      cells.add(cell);
    }
    List<Net> nets =
        IntStream.range(0, pins.size())
            .mapToObj(
                net ->
                    new Net(
                        pins.get(net),
                        net < circuit.ports().size() ? circuit.ports().get(net) : null))
            .filter(net -> net.reachesEdge() || !net.pins().isEmpty())
            .toList();
    return new CellNetlist(leaves.frame(), cells, nets);
  }
}
