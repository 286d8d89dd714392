package dev.maskbook.logic;

import dev.maskbook.source.Internal;

/** The outcome of a proof. */
@Internal
public enum Verdict {
  EQUIVALENT,
  DIFFERENT,
  /** The budget ran out. This must never be read as either of the others. */
  UNDECIDED
}
