package dev.maskbook.layout;

/** A user's own cost for the annealing placer, which makes the sum over all nets small. */
@FunctionalInterface
public interface AnnealingCost {
  /** The cost of a net whose pins span a box of this width and height, in λ. It is not negative. */
  double of(PlacementProblem.Net net, double widthLambda, double heightLambda);
}
