package dev.maskbook.layout.channels;

import dev.maskbook.layout.CellPosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where each cell of a {@link ChannelNetlist} lies, in rows that are counted from the bottom. */
public record RowPlan(int rows, int sites, List<CellPosition> spots) {

  public RowPlan {
    spots = List.copyOf(spots);
  }

  /** Rows of cells in the order given. The shorter rows have their spare sites spread evenly. */
  public static RowPlan packed(ChannelNetlist netlist, List<List<Integer>> rows) {
    return spread(netlist, rows, 0, cell -> false);
  }

  /** The same cells in the same order, in rows that are at least so wide. */
  RowPlan widened(ChannelNetlist netlist, int leastSites) {
    return spread(netlist, cellsByRow(), leastSites, cell -> spots.get(cell).flipped());
  }

  /** Each row's cells from left to right. */
  List<List<Integer>> cellsByRow() {
    List<List<Integer>> cells = Stream.<List<Integer>>generate(ArrayList::new).limit(rows).toList();
    IntStream.range(0, spots.size())
        .boxed()
        .sorted(Comparator.comparingInt(cell -> spots.get(cell).site()))
        .forEach(cell -> cells.get(spots.get(cell).row()).add(cell));
    return cells;
  }

  /** A pin's distance from the left end of the rows. */
  int halfSites(ChannelNetlist netlist, ChannelNetlist.Pin pin) {
    CellPosition spot = spots.get(pin.cell());
    return 2 * spot.site()
        + (spot.flipped() ? 2 * netlist.sites(pin.cell()) - pin.halfSites() : pin.halfSites());
  }

  private static RowPlan spread(
      ChannelNetlist netlist, List<List<Integer>> rows, int leastSites, IntPredicate flipped) {
    int sites = Math.max(leastSites, rows.stream().mapToInt(netlist::sites).max().orElse(0));
    CellPosition[] spots = new CellPosition[netlist.uses().size()];
    for (int row = 0; row < rows.size(); row++) {
      List<Integer> cells = rows.get(row);
      long spare = (long) sites - netlist.sites(cells);
      int filled = 0;
      for (int i = 0; i < cells.size(); i++) {
        int cell = cells.get(i);
        spots[cell] =
            new CellPosition(
                row, filled + (int) (spare * (i + 1) / (cells.size() + 1)), flipped.test(cell));
        filled += netlist.sites(cell);
      }
    }
    return new RowPlan(rows.size(), sites, List.of(spots));
  }
}
