package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.Circuit;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * The result of sizing. Sizes are sums of widths, in λ.
 *
 * @param targetNs the delay that was asked for; 0 if the goal was a size
 * @param lowerBound no legal widths that reach the target have a smaller size; if it was not met,
 *     or there was none, none that reach this delay
 * @param leastDelayNs if the goal was missed, a delay that no legal widths get under
 * @param analyses how many times the whole circuit was timed
 */
public record Sizing(
    Algorithm algorithm,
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
    List<Step> trace) {
  /**
   * A state on the way. The last five are annealing's, and 0 elsewhere; the counts are those of
   * this temperature.
   *
   * @param analysed the moves that got past screening
   */
  public record Step(
      double delayNs,
      double size,
      double cost,
      double temperature,
      int moves,
      int analysed,
      int accepted) {}

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: %.3f → %.3f ns, size %.1f → %.1f λ (at least %.1f)%s",
        algorithm.key(),
        initialDelayNs,
        delayNs,
        initialSize,
        size,
        lowerBound,
        met ? "" : ", goal missed");
  }
}
