package dev.maskbook.mux;

import dev.maskbook.source.InputException;

/** A value to aim for, with the weights of staying under it and of going over it. */
public record Target(double value, double under, double over) {
  /** The weight where none is given. */
  public static final double WEIGHT = 100;

  public Target {
    if (!(value >= Decimals.TOLERANCE && under >= 0 && over >= 0)) {
      throw new InputException("A target must be above 0, and its weights cannot be negative.");
    }
    Decimals.checked("target or its weight", Math.max(value, Math.max(under, over)));
  }

  double score(double reached) {
    return reached <= value
        ? (value - reached) / value * under
        : -(reached - value) / reached * over;
  }
}
