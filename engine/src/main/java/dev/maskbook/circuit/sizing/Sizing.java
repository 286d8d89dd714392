package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.source.Keys;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * The result of sizing. Sizes are sums of widths, in λ.
 *
 * @param method the algorithm's key, or "yours" for a {@link SizingPass}
 * @param targetNs the delay that was asked for; 0 if the goal was a size
 * @param lowerBound no legal widths that reach the target have a smaller size; if it was not met,
 *     or there was none, none that reach this delay
 * @param leastDelayNs if the target was missed, a delay that no legal widths get under
 * @param analyses how many times the whole circuit was timed
 * @param cells what hierarchical sizing made; empty for the other algorithms
 */
public record Sizing(
    String method,
    Circuit circuit,
    double initialDelayNs,
    double targetNs,
    double delayNs,
    double initialSize,
    double size,
    double lowerBound,
    boolean met,
    OptionalDouble leastDelayNs,
    int analyses,
    List<Step> trace,
    List<Cell> cells) {
  /**
   * A version of a cell, whose instances all have the same widths.
   *
   * @param size that of one instance
   * @param budgetNs the delay that is left to the slowest stage of any instance
   */
  public record Cell(List<InstancePath> instances, int transistors, double size, double budgetNs) {}

  /** What became of a move of annealing; the steps of the other algorithms are no moves. */
  public enum Move {
    NONE,
    SCREENED_OUT,
    REJECTED,
    ACCEPTED
  }

  /**
   * A state on the way. All but the delay and the size are annealing's, and 0 elsewhere.
   *
   * @param kept the share of the changes of width that the move tried, which it kept
   */
  public record Step(
      double delayNs, double size, double cost, double temperature, Move move, double kept) {
    Step(double delayNs, double size) {
      this(delayNs, size, 0, 0, Move.NONE, 0);
    }
  }

  /** Which of Maskbook's algorithms gave this. */
  public Algorithm algorithm() {
    return Keys.find(Algorithm.values(), method, "algorithm");
  }

  @Override
  public String toString() {
    String delay = String.format(Locale.ROOT, "%.3f → %.3f ns", initialDelayNs, delayNs);
    String sizes =
        String.format(Locale.ROOT, "%.1f → %.1f λ (at least %.1f)", initialSize, size, lowerBound);
    return method + ": " + delay + ", size " + sizes + (met ? "" : ", goal missed");
  }
}
