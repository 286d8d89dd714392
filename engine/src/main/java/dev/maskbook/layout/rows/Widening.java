package dev.maskbook.layout.rows;

import dev.maskbook.layout.CellPosition;
import dev.maskbook.layout.routing.Grid;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * New grid lines where the router is stuck: empty columns through all rows, and tracks between
 * rows. The cells move apart, and the wires stretch with them, so that routing can go on from where
 * it was.
 */
final class Widening {
  /** How many columns away a new one still helps. */
  private static final int REACH = 14;

  /** The share of the clashes that one widening sets out to cure. The rest tend to go with them. */
  private static final double SHARE = 0.6;

  /** A new track counts for more than a column, since it is free on the rails' metal as well. */
  private static final double TRACK_WORTH = 1.5;

  private final Floorplan plan;
  private final Grid grid;

  /** The new columns before each site, and after the last. */
  private final int[] newColumns;

  /** The new tracks under each row, and over the last. */
  private final int[] newTracks;

  /**
   * Finds the lines that cure most clashes for their area. Clashes on a vertical metal need
   * columns; the others need tracks.
   */
  Widening(Floorplan plan, Grid grid, List<Integer> clashes) {
    this.plan = plan;
    this.grid = grid;
    newColumns = new int[plan.sites() + 1];
    newTracks = new int[plan.rows() + 1];
    int[] bottoms = plan.bottoms();
    Shortage vertical =
        new Shortage(
            IntStream.rangeClosed(0, plan.sites()).map(site -> site + RowGrid.MARGIN).toArray(),
            REACH,
            grid.columns());
    Shortage horizontal =
        new Shortage(
            IntStream.rangeClosed(0, plan.rows())
                .map(row -> bottoms[row] - plan.channels().get(row) / 2)
                .toArray(),
            plan.tracksPerRow() + Collections.max(plan.channels()) / 2,
            grid.tracks());
    for (int node : clashes) {
      if (grid.layer(node) > 0 && grid.levels().get(grid.layer(node)).vertical()) {
        vertical.add(grid.column(node), grid.track(node));
      } else {
        horizontal.add(grid.track(node), grid.column(node));
      }
    }
    int places = vertical.size() + horizontal.size();
    int cured = 0;
    do {
      int column = vertical.bestLine();
      int track = horizontal.bestLine();
      if (vertical.relief(column) / grid.tracks()
          >= TRACK_WORTH * horizontal.relief(track) / grid.columns()) {
        newColumns[column]++;
        cured += vertical.relieve(column);
      } else {
        newTracks[track]++;
        cured += horizontal.relieve(track);
      }
    } while (cured < SHARE * places);
  }

  /**
   * The floorplan with the new lines. A cell that a new column would cut goes to the side where
   * more of it is.
   */
  Floorplan widened(CellNetlist netlist) {
    int[] shifts = runningSums(newColumns);
    List<CellPosition> spots =
        IntStream.range(0, plan.spots().size())
            .mapToObj(
                cell -> {
                  CellPosition spot = plan.spots().get(cell);
                  return new CellPosition(
                      spot.row(),
                      spot.site() + shifts[spot.site() + netlist.cells().get(cell).sites() / 2],
                      spot.flipped());
                })
            .toList();
    return new Floorplan(
        plan.sites() + shifts[plan.sites()],
        plan.tracksPerRow(),
        IntStream.range(0, newTracks.length)
            .mapToObj(row -> plan.channels().get(row) + newTracks[row])
            .toList(),
        spots,
        plan.straps().stream().map(site -> site + shifts[site + SupplyStraps.SITES]).toList());
  }

  /** Where each node is on the widened floorplan's grid. */
  IntUnaryOperator moved(Grid wider) {
    int[] columnShifts = runningSums(newColumns);
    int[] opened = new int[grid.tracks()];
    int[] bottoms = plan.bottoms();
    for (int row = 0; row < plan.rows(); row++) {
      opened[row == 0 ? 0 : bottoms[row - 1] + plan.tracksPerRow() + 1] += newTracks[row];
    }
    int[] trackShifts = runningSums(opened);
    return node -> {
      int site = grid.column(node) - RowGrid.MARGIN;
      return wider.node(
          grid.column(node) + (site < 0 ? 0 : columnShifts[site]),
          grid.track(node) + trackShifts[grid.track(node)],
          grid.layer(node));
    };
  }

  private static int[] runningSums(int[] values) {
    int[] sums = values.clone();
    Arrays.parallelPrefix(sums, Integer::sum);
    return sums;
  }
}
