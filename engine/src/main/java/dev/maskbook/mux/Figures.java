package dev.maskbook.mux;

import java.math.BigDecimal;

/** Sums of decimal figures, which binary arithmetic leaves slightly off. */
public final class Figures {
  /** Figures that differ by less than this are equal. */
  static final double TOLERANCE = 1e-9;

  /** The least difference between two delays that the searches tell apart. */
  static final double INSTANT_NS = 1e-6;

  private Figures() {}

  /** A figure to twelve significant digits. */
  public static double tidy(double value) {
    return decimal(value).doubleValue();
  }

  /** A figure without an exponent or needless zeros. */
  public static String text(double value) {
    return decimal(value).stripTrailingZeros().toPlainString();
  }

  private static BigDecimal decimal(double value) {
    return BigDecimal.valueOf(value).round(new java.math.MathContext(12));
  }
}
