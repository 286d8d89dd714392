package dev.maskbook.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.OptionalDouble;

/** Results under their keys and in order, as commands and benchmarks report them. */
public final class Figures extends LinkedHashMap<String, Object> {

  /** Adds a result. */
  public Figures with(String key, Object value) {
    put(key, value);
    return this;
  }

  /** Adds a measurement, {@link #rounded}. */
  public Figures withRounded(String key, double value) {
    return with(key, rounded(value));
  }

  /** The same, if it could be taken. */
  public Figures withRounded(String key, OptionalDouble value) {
    return value.isPresent() ? withRounded(key, value.getAsDouble()) : this;
  }

  /** To three significant digits, which is as far as a measurement can be trusted. */
  public static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
  }
}
