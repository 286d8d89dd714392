package dev.maskbook.mux;

import dev.maskbook.source.Keys;

/** A figure that can have a target. */
public enum Measure {
  COST,
  POWER,
  PACKAGES;

  /** The measure of this name, in any letter case. */
  public static Measure named(String name) {
    return Keys.find(values(), name, "target");
  }

  public String key() {
    return Keys.of(this);
  }

  public double of(Totals totals) {
    return switch (this) {
      case COST -> totals.cost();
      case POWER -> totals.power();
      case PACKAGES -> totals.packages();
    };
  }
}
