package dev.maskbook.mux;

import dev.maskbook.source.Limit;
import java.math.BigDecimal;
import java.math.MathContext;

/** Sums of decimal figures, which binary arithmetic leaves slightly off. */
public final class Decimals {
  /** Figures that differ by less than this are equal. */
  public static final double TOLERANCE = 1e-9;

  /** The least difference between two delays that the searches tell apart. */
  public static final double INSTANT_NS = 1e-6;

  /** Below it, a double still tells apart two delays that differ by an instant. */
  public static final Limit LARGEST =
      new Limit("Multiplexers", 1_000_000_000, "for a cost, power, time, target or weight");

  private Decimals() {}

  static double checked(String what, double figure) {
    if (figure > LARGEST.most()) {
      throw LARGEST.passed(null, "The " + what + " is " + figure + ".");
    }
    return figure;
  }

  /** A figure to twelve significant digits. */
  public static double tidy(double value) {
    return decimal(value).doubleValue();
  }

  /** A figure without an exponent or needless zeros. */
  public static String text(double value) {
    return decimal(value).stripTrailingZeros().toPlainString();
  }

  private static BigDecimal decimal(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(12));
  }
}
