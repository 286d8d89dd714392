package dev.maskbook.mux;

import dev.maskbook.source.Keys;

/** How a multiplexer is designed. */
public enum Method {
  /** Sharing, covering, parts and packages together, by branch and bound. */
  SEARCH,
  /** Casavant's steps, one after another. */
  THESIS;

  public static Method named(String name) {
    return Keys.find(values(), name, "method");
  }

  public String key() {
    return Keys.of(this);
  }
}
