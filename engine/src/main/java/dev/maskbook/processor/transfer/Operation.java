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

  /**
   * A use of the memory or of a register file.
   *
   * @param space {@link #CODE}, {@link #DATA} or the number of a register file
   */
  record Access(Strobe strobe, int space) implements Operation {
    public static final int CODE = -2;
    public static final int DATA = -1;

    public boolean code() {
      return space == CODE;
    }

    public boolean isFile() {
      return space >= 0;
    }

    public Access with(Strobe other) {
      return new Access(other, space);
    }

    public boolean isFetch() {
      return code() && strobe == Strobe.READ;
    }
  }
}
