package dev.maskbook.gates;

import dev.maskbook.source.Keys;

/** How long synthesis searches. It is counted in steps, so results do not depend on the machine. */
public enum Effort {
  /** The network is cleaned up and mapped, with the structure that it came in. */
  LOW,
  /** A few structures are tried, and briefly improved. */
  NORMAL,
  /** A search on all cores, some ten times as long. */
  HIGH;

  public static Effort named(String name) {
    return Keys.find(values(), name, "effort");
  }

  public String key() {
    return Keys.of(this);
  }
}
