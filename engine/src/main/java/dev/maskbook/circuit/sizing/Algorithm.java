package dev.maskbook.circuit.sizing;

import dev.maskbook.source.Keys;

/** The ways to size: the five of Pincus's chapter 7, and ours. */
public enum Algorithm {
  /** Widens the most useful transistor of the critical path by one unit. */
  SIMPLE,
  /** Widens the most useful transistor by as many units as help. */
  MS,
  /** Widens every transistor that helps the critical path by one unit. */
  MT,
  /** Sizes the whole critical path from its derivatives before timing the circuit again. */
  CP,
  /** Simulated annealing. */
  ANNEAL,
  /** Solves the convex problem, and rounds. */
  OPTIMAL,
  /** Gives cells delay budgets, and sizes identical cells once. */
  HIERARCHICAL;

  public String key() {
    return Keys.of(this);
  }
}
