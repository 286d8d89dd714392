package dev.maskbook.mux;

import dev.maskbook.source.Keys;

/** The designs that a proof ranges over. The manual defines them. */
public enum Scope {
  /** A tree for each output, wired only to that output's inputs; trees may share subtrees. */
  TREES,
  /** Components wired to each other and to the inputs in any way without a loop. */
  NETWORKS;

  public String key() {
    return Keys.of(this);
  }
}
