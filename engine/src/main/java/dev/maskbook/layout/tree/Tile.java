package dev.maskbook.layout.tree;

import java.util.Optional;

/**
 * A subtree laid out as one of Kelem's hierarchical standard cells (section 3.3.3). Its columns
 * start at x = 0 and its bottom is y = 0. Inputs reach the bottom edge and outputs the top, on the
 * cross metal. The supplies' trunks stand beside the columns on the cell metal, {@code vdd} left
 * and {@code gnd} right, so that a parent's signals can run over them and its trunks can lie on
 * them.
 */
sealed interface Tile permits StripTile, BranchTile {
  Subtree subtree();

  int columns();

  int heightNm();

  /** The number of rows of cells. */
  int rows();

  /** The column of one of the subtree's ports. */
  int column(int port);

  /**
   * A point of an input from which the parent may carry it on upwards over this tile, if there is
   * one.
   */
  Optional<Tap> tap(int port);

  /** A place on the cross metal, with nothing on that metal above it. */
  record Tap(int column, int yNm) {}

  /** Draws all but the trunks. */
  void draw(Canvas canvas);
}
