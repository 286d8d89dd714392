package dev.maskbook.mux;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A figure that can have a target. */
public enum Measure {
  COST,
  POWER,
  PACKAGES;

  /** The measure of this name, in any letter case. */
  public static Measure named(String name) {
    List<String> keys = Stream.of(values()).map(Measure::key).toList();
    int index = keys.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException("'" + name + "' cannot have a target." + Spelling.hint(name, keys));
    }
    return values()[index];
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  double of(Totals totals) {
    return switch (this) {
      case COST -> totals.cost();
      case POWER -> totals.power();
      case PACKAGES -> totals.packages();
    };
  }
}
