package dev.maskbook.adders;

import dev.maskbook.adders.AdderCells.CellType;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import java.util.Arrays;

/**
 * Chow's adder of signed binary digits, as in section 5.6 of Kelem's thesis. A digit is 0, 1 or −1:
 * a magnitude bit, and a sign bit that is set only for −1. Each column passes up a carry that
 * depends on its own signs alone, and a borrow that also depends on the carry from below, so the
 * delay does not grow with the width.
 */
final class RedundantAdder {
  /** Carry, borrow and sum digit. */
  private static final int MOST_DEPTH = 3;

  private static final CellType DIGIT =
      new CellType(
          "digit",
          "a b a_sign b_sign carry borrow",
          "out carry_out borrow_out out_sign",
          RedundantAdder::column);
  private static final CellType FIRST_DIGIT =
      new CellType(
          "first_digit",
          "a b a_sign b_sign",
          "out carry_out borrow_out",
          (cell, in) -> Arrays.copyOf(column(cell, Arrays.copyOf(in, 6)), 3));

  private RedundantAdder() {}

  static Structure of(String name, int width) {
    AdderCells cells = new AdderCells(name);
    int[] a = cells.inputs("a", width);
    int[] b = cells.inputs("b", width);
    int[] signsOfA = cells.inputs("a_sign", width);
    int[] signsOfB = cells.inputs("b_sign", width);
    int[] digits = new int[width + 1];
    int[] signs = new int[width + 1];
    int carry = Literal.FALSE;
    int borrow = Literal.FALSE;
    for (int i = 0; i < width; i++) {
      int[] wires = {a[i], b[i], signsOfA[i], signsOfB[i], carry, borrow};
      int[] column =
          i == 0
              ? cells.use("digit0", FIRST_DIGIT, Arrays.copyOf(wires, 4))
              : cells.use("digit" + i, DIGIT, wires);
      digits[i] = column[0];
      carry = column[1];
      borrow = column[2];
      signs[i] = i == 0 ? Literal.FALSE : column[3];
    }
    digits[width] = cells.builder.xor(carry, borrow);
    signs[width] = cells.builder.and(borrow, Literal.not(carry));
    cells.outputs("out", digits);
    cells.outputs("out_sign", signs);
    return new Structure(cells.builder.build(), width, Math.min(MOST_DEPTH, width + 1), 1);
  }

  /** Table 5.6 of the thesis: a + b + carry = 2 (carry out − borrow out) + rest. */
  private static int[] column(LogicBuilder cell, int[] in) {
    int carry = in[4];
    int borrow = in[5];
    int rest = cell.xor(cell.xor(in[0], in[1]), carry);
    int majority = cell.or(cell.and(in[0], in[1]), cell.and(carry, cell.or(in[0], in[1])));
    return new int[] {
      cell.xor(rest, borrow),
      Literal.not(cell.or(in[2], in[3])),
      cell.or(cell.and(in[2], in[3]), Literal.not(majority)),
      cell.and(borrow, Literal.not(rest))
    };
  }
}
