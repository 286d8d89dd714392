package dev.maskbook.circuit.timing;

import dev.maskbook.run.IntList;
import dev.maskbook.source.Limit;
import java.util.Arrays;

/**
 * Collects the terms of all stage delays in a row. Each is a coefficient times a net's capacitance
 * over a transistor's width, in ps for fF and λ.
 */
final class Terms {
  /**
   * A stack of n transistors has about n³/2 terms, so a PLA of very wide products can have too
   * many.
   */
  static final Limit TERMS =
      new Limit("Timing", 8_000_000, "terms in the delay equations of one circuit");

  /** The first term of each stage. */
  final IntList starts = new IntList();

  final IntList devices = new IntList();
  final IntList nets = new IntList();
  private double[] coefficients = new double[1024];

  void beginStage() {
    starts.add(nets.size());
  }

  void add(int device, int net, double coefficient) {
    TERMS.check(nets.size() + 1L, null);
    if (nets.size() == coefficients.length) {
      coefficients = Arrays.copyOf(coefficients, 2 * nets.size());
    }
    coefficients[nets.size()] = coefficient;
    devices.add(device);
    nets.add(net);
  }

  double[] coefficients() {
    return Arrays.copyOf(coefficients, nets.size());
  }
}
