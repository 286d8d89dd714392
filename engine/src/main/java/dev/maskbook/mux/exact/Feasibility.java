package dev.maskbook.mux.exact;

/** How a search for a design ended. */
enum Feasibility {
  FOUND,
  IMPOSSIBLE,
  /** The steps ran out. */
  UNDECIDED
}
