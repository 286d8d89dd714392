package dev.maskbook.technology;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * The unit of a technology file's lengths, in which places and sizes of masks are shown too.
 *
 * @param key how the keys of JSON spell it
 */
public record LengthUnit(String symbol, String key, int nm) {
  public static final LengthUnit MICRON = new LengthUnit("µm", "um", 1000);

  public static LengthUnit lambda(int nm) {
    return new LengthUnit("λ", "lambda", nm);
  }

  public double of(int lengthNm) {
    return (double) lengthNm / nm;
  }

  public double ofArea(long nm2) {
    return (double) nm2 / nm / nm;
  }

  /** A length as a bare number, to at most three decimals. */
  public String number(int lengthNm) {
    return BigDecimal.valueOf(lengthNm)
        .divide(BigDecimal.valueOf(nm), 3, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
