package dev.maskbook.processor.transfer;

import dev.maskbook.source.Keys;

/** What a {@link Transfer} does. */
public sealed interface Operation permits Operator, Operation.Copy, Operation.Access {
  /** Moves words between registers, without a unit. */
  enum Copy implements Operation {
    MOVE,
    EXCHANGE
  }

  /** What the memory can be asked to do with a word. Each has a strobe of its own name. */
  enum Strobe {
    READ,
    WRITE,
    PROBE,
    ERASE;

    public String port() {
      return Keys.of(this);
    }

    public boolean changesMemory() {
      return this == WRITE || this == ERASE;
    }
  }

  /** A use of the memory: of its instructions if {@code code} is set, else of its data. */
  record Access(Strobe strobe, boolean code) implements Operation {
    public boolean isFetch() {
      return code && strobe == Strobe.READ;
    }
  }
}
