package dev.maskbook.gates.covering;

import java.util.Arrays;

/**
 * When the inputs of a network arrive and its outputs are due, by the pins' delays without load.
 *
 * @param due infinite for an output that is never late
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RequiredTimes(double[] arrivals, double[] due) {
  /** The last time at which any output is due. */
  public double latest() {
    return Arrays.stream(due).filter(Double::isFinite).reduce(Double.MIN_NORMAL, Math::max);
  }
}
