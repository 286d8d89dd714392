package dev.maskbook.logic.arithmetic;

import dev.maskbook.logic.Literal;

/** Whatever makes the AND of two {@link Literal}s, and the other gates in terms of that. */
public interface AndGates {
  int and(int a, int b);

  default int or(int a, int b) {
    return Literal.not(and(Literal.not(a), Literal.not(b)));
  }

  /** In the form that shares a node with the carry of the same two signals. */
  default int xor(int a, int b) {
    return and(or(a, b), Literal.not(and(a, b)));
  }

  default int choose(int select, int ifLow, int ifHigh) {
    if (ifLow == ifHigh) {
      return ifLow;
    }
    if (ifHigh == Literal.TRUE || ifLow == Literal.TRUE) {
      return ifHigh == Literal.TRUE ? or(select, ifLow) : or(Literal.not(select), ifHigh);
    }
    return or(and(select, ifHigh), and(Literal.not(select), ifLow));
  }
}
