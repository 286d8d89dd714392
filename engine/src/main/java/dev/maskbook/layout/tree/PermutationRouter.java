package dev.maskbook.layout.tree;

import java.util.Comparator;
import java.util.List;

/**
 * Routes any one-to-one wiring on two metals, without backtracking and without a spare column
 * (Kelem, section 3.3.11.2). Wires that move left cross on one metal, and those that move right on
 * the other.
 */
final class PermutationRouter {
  /** A wire from a column at the top to one at the bottom. */
  record Move(int from, int to) {}

  private PermutationRouter() {}

  /**
   * Moves hanging wires to other columns. Wires that hang and are not listed stay where they are.
   */
  static void route(List<Move> moves, Contour contour) {
    // In these orders, a route-sinister never meets one that has arrived, nor a route-dexter one
    // that has yet to leave.
    moves.stream()
        .filter(move -> move.to() < move.from())
        .sorted(Comparator.comparingInt(Move::to))
        .forEach(sinister -> contour.moveAcross(sinister.from(), sinister.to()));
    moves.stream()
        .filter(move -> move.to() > move.from())
        .sorted(Comparator.comparingInt(Move::from).reversed())
        .forEach(dexter -> contour.moveAlong(dexter.from(), dexter.to()));
    contour.surface();
  }
}
