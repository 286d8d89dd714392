package dev.maskbook.adders;

import dev.maskbook.adders.AdderCells.CellType;
import dev.maskbook.logic.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bedrij's carry-select adder. Every block but the first adds twice, for a carry of 0 and of 1, and
 * the real carry picks the sums. The same two chains give the carry out of the block.
 */
final class SelectAdder {
  private static final CellType EITHER =
      new CellType("either", "g p", "y", (cell, in) -> new int[] {cell.or(in[0], in[1])});
  private static final CellType PICK =
      new CellType(
          "pick",
          "if0 if1 c c_n",
          "y",
          (cell, in) -> new int[] {cell.or(cell.and(in[0], in[3]), cell.and(in[1], in[2]))});
  private final AdderCells cells;
  private final List<AdderCells.Pair> bits = new ArrayList<>();
  private final int[] sums;
  private int nodes;

  private SelectAdder(String name, int width) {
    cells = new AdderCells(name);
    int[] a = cells.inputs("a", width);
    int[] b = cells.inputs("b", width);
    IntStream.range(0, width).forEach(bit -> bits.add(cells.bit("bit" + bit, a[bit], b[bit])));
    sums = new int[width + 1];
  }

  /** Blocks begin at the starts, of which the last is the width. */
  static Structure of(String name, List<Integer> starts) {
    int width = starts.get(starts.size() - 1);
    SelectAdder adder = new SelectAdder(name, width);
    int carry = adder.ripple("", 0, starts.get(1), false, adder.sums);
    int depth = starts.get(1) - 1;
    int fanout = Math.min(1, width - 1);
    for (int block = 1; block + 1 < starts.size(); block++) {
      int size = starts.get(block + 1) - starts.get(block);
      carry = adder.select(starts.get(block), starts.get(block + 1), carry);
      depth = 1 + Math.max(depth, size);
      fanout = Math.max(fanout, size + 1);
    }
    adder.sums[width] = carry;
    adder.cells.outputs("out", adder.sums);
    return new Structure(adder.cells.builder.build(), adder.nodes, depth, fanout);
  }

  /** Adds a block for one carry into it, and returns the carry out. */
  private int ripple(String suffix, int start, int end, boolean carryIn, int[] results) {
    AdderCells.Pair first = bits.get(start);
    results[start] = Literal.notIf(carryIn, first.propagate());
    int carry = first.generate();
    if (carryIn) {
      nodes++;
      carry = cells.inverting("node" + start + suffix, EITHER, true, carry, first.propagate())[0];
    }
    for (int bit = start + 1; bit < end; bit++) {
      nodes++;
      results[bit] = cells.sum("sum" + bit + suffix, bits.get(bit).propagate(), carry);
      carry = cells.carry("node" + bit + suffix, bits.get(bit), carry, AdderCells.isLow(carry));
    }
    return carry;
  }

  private int select(int start, int end, int carry) {
    int[] without = new int[end];
    int[] with = new int[end];
    AdderCells.Pair block =
        new AdderCells.Pair(
            ripple("_if0", start, end, false, without), ripple("_if1", start, end, true, with));

    // Both selects come from one inverter, so that the carry to the next block has little to drive.
    int readers = end - start - 1;
    boolean low = AdderCells.isLow(carry);
    int turned = cells.spread("carry" + start, carry, !low, 1)[0];
    sums[start] = cells.sum("sum" + start, bits.get(start).propagate(), turned);
    int[] ifSo = cells.spread("select" + start, turned, false, readers);
    int[] ifNot = cells.spread("select" + start, turned, true, readers);
    for (int bit = start + 1; bit < end; bit++) {
      int i = bit - start - 1;
      sums[bit] =
          cells.use("pick" + bit, PICK, without[bit], with[bit], ifSo[i], Literal.not(ifNot[i]))[0];
    }
    nodes++;
    return cells.carry("block" + start, block, carry, low);
  }
}
