package dev.maskbook.layout.rows;

import dev.maskbook.layout.CellPosition;
import java.util.List;

/**
 * Asks the {@link AnnealingPlacer} to refine a placement in which cells must stay in some rows.
 *
 * @param bands for each cell, the rows that it may lie in
 * @param movers the cells that moves begin with
 * @param hottest the first temperature, in sites
 * @param movesPerCell at each temperature
 */
record Confinement(
    List<CellPosition> start,
    List<Band> bands,
    List<Integer> movers,
    double hottest,
    int movesPerCell) {
  /** Adjacent rows. */
  record Band(int first, int rows) {
    boolean contains(int row) {
      return row >= first && row < first + rows;
    }
  }
}
