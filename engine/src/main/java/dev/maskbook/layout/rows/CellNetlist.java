package dev.maskbook.layout.rows;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.geometry.Edge;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.layout.placement.SpanningTree;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.RowFrame;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A circuit as leaf cells and the nets between their pins.
 *
 * @param cells the leaf cell of each stage and pass gate
 * @param names the net that each cell drives
 * @param nets the nets that leave a cell, ports first
 * @param isLarge whether a global router is worth its time: for many cells, or many buffered gates
 */
record CellNetlist(
    RowFrame frame, List<LeafCell> cells, List<String> names, List<Net> nets, boolean isLarge) {
  private static final int MANY_CELLS = 1000;
  private static final double CRITICAL_WEIGHT = 1.5;
  private static final double CRITICAL_POWER = 12;

  /** A pin of one of the cells. */
  record Pin(int cell, LeafCell.Pin pin) {}

  /**
   * A net, with its port if it is one and the sides at which that may leave. A supply is listed
   * only for the gates that are tied to it.
   *
   * @param urgency how much its length counts, where 1 is usual
   */
  record Net(
      String name, List<Pin> pins, @Nullable Port port, Set<Edge.Facing> exits, double urgency) {
    boolean isSupply() {
      return port != null && port.direction() == Port.Direction.SUPPLY;
    }
  }

  static CellNetlist of(Circuit circuit, Rows.Options options, Pitches pitches, Monitor monitor) {
    StaticStages.Result stages = StaticStages.of(circuit);
    List<BlockUse> single = BlockUse.of(circuit, stages, options.orders());
    Criticality criticality = new Criticality(circuit, stages.stages());
    PairedCells leaves = PairedCells.of(single, circuit, pitches, monitor);
    List<BlockUse> uses = leaves.uses();
    List<LeafCell> cells = new ArrayList<>();
    List<List<Pin>> pins =
        circuit.nets().stream().<List<Pin>>map(net -> new ArrayList<>()).toList();
    for (BlockUse use : uses) {
      LeafCell cell = requireNonNull(leaves.cells().get(use.block()));
      cell.pins().forEach(pin -> pins.get(use.net(pin.signal())).add(new Pin(cells.size(), pin)));
      cells.add(cell);
    }
    List<Net> nets =
        IntStream.range(0, pins.size())
            .mapToObj(
                net -> {
                  Port port = net < circuit.ports().size() ? circuit.ports().get(net) : null;
                  Edge.Facing edge = port == null ? null : options.edges().get(port.label());
                  return new Net(
                      circuit.nets().get(net).text(),
                      pins.get(net),
                      port,
                      port == null || port.direction() == Port.Direction.SUPPLY
                          ? Set.of()
                          : edge == null ? EnumSet.allOf(Edge.Facing.class) : EnumSet.of(edge),
                      urgency(criticality.of(net)));
                })
            .filter(net -> !net.exits().isEmpty() || net.pins().size() > (net.isSupply() ? 0 : 1))
            .toList();
    return new CellNetlist(
        leaves.frame(),
        cells,
        uses.stream().map(use -> circuit.nets().get(use.output()).text()).toList(),
        nets,
        cells.size() >= MANY_CELLS || !options.start().isEmpty());
  }

  /**
   * The netlist with each net of more than some pins as the links of its spanning tree, and a net
   * of no weight for its way out.
   */
  CellNetlist inLinks(int mostPins, SpanningTree.Distance betweenCells) {
    List<Net> split = new ArrayList<>();
    for (Net net : nets) {
      List<Pin> pins = net.pins;
      if (pins.size() <= mostPins || net.isSupply()) {
        split.add(net);
        continue;
      }
      for (SpanningTree.Link link :
          SpanningTree.of(
              pins.size(), (a, b) -> betweenCells.between(pins.get(a).cell, pins.get(b).cell))) {
        List<Pin> ends = List.of(pins.get(link.pin()), pins.get(link.nearest()));
        split.add(new Net(net.name, ends, null, Set.of(), net.urgency));
      }
      if (!net.exits.isEmpty()) {
        split.add(new Net(net.name, pins, net.port, net.exits, 0));
      }
    }
    return new CellNetlist(frame, cells, names, split, isLarge);
  }

  /** Only nets close to the critical path gain much (Marquardt, Betz and Rose). */
  private static double urgency(double criticality) {
    return 1 + CRITICAL_WEIGHT * StrictMath.pow(criticality, CRITICAL_POWER);
  }
}
