package dev.maskbook.circuit.characterisation;

import java.util.List;

/**
 * Finds the voltages of one cell over time. The cell's nets are its inputs, the positive supply,
 * the ground, its output and its inner nets, in that order.
 */
public interface CellSimulator {
  /** An input going to a level, by a ramp whose middle is at some time. */
  record Ramp(int pin, boolean rises, double atNs, double transitionNs) {
    public double startNs() {
      return atNs - transitionNs / 0.6 / 2;
    }

    public double endNs() {
      return atNs + transitionNs / 0.6 / 2;
    }

    /** How much of the supply it has added to its pin by some time. */
    public double share(double timeNs) {
      double done = Math.min(1, Math.max(0, (timeNs - startNs()) / (endNs() - startNs())));
      return rises ? done : -done;
    }
  }

  /**
   * Where the nets came to rest, and what the output did.
   *
   * @param crossingNs when it last crossed half the supply; NaN if it never did
   * @param transitionNs between its last crossings of 20% and 80%
   * @param pinFf the charge that the first ramp moved, over the supply
   * @param restNs when the cell was at rest
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Result(
      double[] volts,
      boolean isHigh,
      double crossingNs,
      double transitionNs,
      double pinFf,
      double restNs) {}

  /** About the delay of a transistor that drives its own like. */
  double stepNs();

  /** The power has come on, and every other net is still low. */
  double[] cold();

  boolean isHigh(double volts);

  /** Runs from some voltages until the ramps are over and the cell is at rest. */
  Result run(double[] start, List<Ramp> ramps, double loadFf);
}
