package dev.maskbook.circuit.simulation;

/** What a net shows. */
public enum State {
  ZERO('0'),
  ONE('1'),
  /** Unknown, or between the levels. */
  X('X'),
  /** Not driven, and with no known charge. */
  Z('Z');

  private final char symbol;

  State(char symbol) {
    this.symbol = symbol;
  }

  public static State of(boolean high) {
    return high ? ONE : ZERO;
  }

  /** The state with this symbol, in either letter case. */
  public static State of(char symbol) {
    return switch (symbol) {
      case '0' -> ZERO;
      case '1' -> ONE;
      case 'x', 'X' -> X;
      case 'z', 'Z' -> Z;
      default -> throw new IllegalArgumentException("No state is written " + symbol);
    };
  }

  public char symbol() {
    return symbol;
  }

  public boolean isKnown() {
    return this == ZERO || this == ONE;
  }
}
