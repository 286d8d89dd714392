package dev.maskbook.gates;

import dev.maskbook.source.Keys;

/** What synthesis makes small. Delays are the pins' figures without load. */
public enum Aim {
  /** The area alone, however deep the netlist gets. */
  AREA(0),
  /** Mostly the area; neither it nor the delay is more than with the network mapped as written. */
  BALANCED(0.5),
  /** Mostly the delay; area counts enough that none is spent for next to nothing. */
  DELAY(4);

  /** How many percent of area one percent of delay is worth. */
  public final double delayWeight;

  Aim(double delayWeight) {
    this.delayWeight = delayWeight;
  }

  public static Aim named(String name) {
    return Keys.find(values(), name, "goal");
  }

  public String key() {
    return Keys.of(this);
  }
}
