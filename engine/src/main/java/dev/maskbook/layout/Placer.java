package dev.maskbook.layout;

import java.util.List;

/** A user's own way to place the cells of the rows style. The pipeline checks what it gives. */
@FunctionalInterface
public interface Placer {
  /** Where each of the problem's cells goes, in their order. */
  List<CellPosition> place(PlacementProblem problem);
}
