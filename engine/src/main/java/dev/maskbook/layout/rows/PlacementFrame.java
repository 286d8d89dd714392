package dev.maskbook.layout.rows;

import dev.maskbook.layout.Layout;
import java.util.List;

/**
 * Where the annealing placer has its cells, for a replay. Lengths are in sites.
 *
 * @param costLambda the estimated length of the wires of just this placement
 * @param step the temperature that has just ended; at the start it is not a number
 */
@SuppressWarnings("ArrayRecordComponent") // Copies of the placer's own, which are never compared.
public record PlacementFrame(
    int rows,
    int sites,
    double rowPitch,
    int[] widths,
    int[] rowOf,
    int[] siteOf,
    double costLambda,
    Layout.AnnealingStep step) {
  /** Stands for the step before the first. */
  static final Layout.AnnealingStep START =
      new Layout.AnnealingStep(Double.NaN, Double.NaN, Double.NaN);

  /** A net, and the cells on it. */
  public record Net(String name, List<Integer> cells, boolean isSupply) {}

  /** The net that each cell drives, and the nets in the order of the router's trees. */
  public record Netlist(List<String> cells, List<Net> nets) {
    static Netlist of(CellNetlist netlist) {
      return new Netlist(
          netlist.names(),
          netlist.nets().stream()
              .map(
                  net ->
                      new Net(
                          net.name(),
                          net.pins().stream().map(CellNetlist.Pin::cell).distinct().toList(),
                          net.isSupply()))
              .toList());
    }
  }

  public boolean isStart() {
    return Double.isNaN(step.temperature());
  }
}
