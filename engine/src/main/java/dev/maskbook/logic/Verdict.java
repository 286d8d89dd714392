package dev.maskbook.logic;

/** The outcome of a proof. */
public enum Verdict {
  EQUIVALENT,
  DIFFERENT,
  /** The budget ran out. This must never be read as either of the others. */
  UNDECIDED
}
