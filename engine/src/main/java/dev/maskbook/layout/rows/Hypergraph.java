package dev.maskbook.layout.rows;

import dev.maskbook.sticks.LeafCell;
import java.util.List;

/**
 * What a rough placement needs to know of cells and nets.
 *
 * @param widths each cell's, in sites
 */
@SuppressWarnings("ArrayRecordComponent") // Read in inner loops, and never compared.
record Hypergraph(int[] widths, List<Net> nets) {
  /**
   * The cells on a net, each once.
   *
   * @param exits as in {@link WireEstimate#exits}
   * @param weight the cost of a unit of its half perimeter
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Net(int[] cells, int exits, float weight) {}

  static Hypergraph of(CellNetlist netlist) {
    return new Hypergraph(
        netlist.cells().stream().mapToInt(LeafCell::sites).toArray(),
        WireEstimate.wires(netlist).stream()
            .map(
                net ->
                    new Net(
                        net.pins().stream().mapToInt(CellNetlist.Pin::cell).distinct().toArray(),
                        WireEstimate.exits(net),
                        (float) WireEstimate.weight(net)))
            .toList());
  }
}
