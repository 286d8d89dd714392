package dev.maskbook.layout.rows;

import dev.maskbook.layout.CellPosition;
import dev.maskbook.technology.Polarity;
import java.util.List;

/**
 * Where the cells are, in lines of the routing grid. Odd rows are upside down, so that neighbours
 * share a rail.
 *
 * @param sites the width of a row
 * @param channels the extra tracks under each row, and over the last; rows with tracks between them
 *     have a rail each
 * @param spots one for each cell
 * @param straps the first site of each pair of {@link SupplyStraps}, from left to right
 */
record Floorplan(
    int sites,
    int tracksPerRow,
    List<Integer> channels,
    List<CellPosition> spots,
    List<Integer> straps) {

  int rows() {
    return channels.size() - 1;
  }

  /** The track of each row's lower rail, and last, the top track. */
  int[] bottoms() {
    int[] bottoms = new int[channels.size()];
    for (int row = 0; row < bottoms.length; row++) {
      bottoms[row] = channels.get(row) + (row == 0 ? 0 : bottoms[row - 1] + tracksPerRow);
    }
    return bottoms;
  }

  /** The grid lines between two cells, without the channels. */
  int distance(CellPosition a, CellPosition b) {
    return Math.abs(a.site() - b.site()) + tracksPerRow * Math.abs(a.row() - b.row());
  }

  static boolean isUpsideDown(int row) {
    return row % 2 == 1;
  }

  /** The polarity whose rail runs under a row; for the number of rows, over the last. */
  static Polarity railUnder(int row) {
    return isUpsideDown(row) ? Polarity.P : Polarity.N;
  }
}
