package dev.maskbook.mux;

/** How a search for a design ended. */
enum Answer {
  FOUND,
  IMPOSSIBLE,
  /** The steps ran out. */
  UNDECIDED
}
