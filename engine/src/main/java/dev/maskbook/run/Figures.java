package dev.maskbook.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;

/** Results under their keys, as commands and benchmarks report them. */
public final class Figures {
  private Figures() {}

  /** A map in order, from keys and values in turn. */
  public static Map<String, Object> ordered(Object... pairs) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      object.put(pairs[i].toString(), pairs[i + 1]);
    }
    return object;
  }

  /** To three significant digits, which is as far as a measurement can be trusted. */
  public static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
  }
}
