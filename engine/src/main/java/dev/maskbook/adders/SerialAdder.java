package dev.maskbook.adders;

import dev.maskbook.adders.AdderCells.CellType;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.Name;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One full adder and a carry flip-flop between two shift registers. A clock with {@code reset}
 * loads the operands. Each later one adds a bit and shifts the sum in behind {@code a}, until a
 * counter stops it all with the sum on {@code out}.
 */
final class SerialAdder {
  private SerialAdder() {}

  static Structure of(String name, int width) {
    AdderCells cells = new AdderCells(name);
    LogicBuilder builder = cells.builder;
    int[] a = cells.inputs("a", width);
    int[] b = cells.inputs("b", width);
    int[] sum = registers(builder, "sum", width);
    int[] addend = registers(builder, "addend", width);
    int carry = builder.register(Name.of("carry"), false);
    int running = count(builder, width);
    int load = builder.reset();
    int shift = builder.and(running, Literal.not(load));
    int hold = builder.and(Literal.not(running), Literal.not(load));
    CellType adder = new CellType("full_adder", "a b c", "sum carry", SerialAdder::fullAdder);
    int[] added = cells.use("adder", adder, sum[0], addend[0], carry);
    for (int bit = 0; bit < width; bit++) {
      boolean last = bit == width - 1;
      int loaded = builder.and(load, a[bit]);
      int shifted = builder.and(shift, last ? added[0] : sum[bit + 1]);
      builder.next(sum[bit], builder.any(List.of(loaded, shifted, builder.and(hold, sum[bit]))));
      builder.next(
          addend[bit], choose(builder, load, b[bit], last ? Literal.FALSE : addend[bit + 1]));
    }
    builder.next(carry, choose(builder, running, added[1], carry));
    cells.outputs("out", IntStream.concat(Arrays.stream(sum), IntStream.of(carry)).toArray());
    return new Structure(builder.build(), 1, 1, 1);
  }

  private static int[] fullAdder(LogicBuilder cell, int[] in) {
    return new int[] {
      cell.xor(cell.xor(in[0], in[1]), in[2]),
      cell.or(cell.and(in[0], in[1]), cell.and(in[2], cell.or(in[0], in[1])))
    };
  }

  private static int[] registers(LogicBuilder builder, String bus, int width) {
    return IntStream.range(0, width)
        .map(bit -> builder.register(AdderCells.bit(bus, bit)))
        .toArray();
  }

  /** Counts down from the width after a reset, and returns whether it is still above zero. */
  private static int count(LogicBuilder builder, int width) {
    List<Integer> bits =
        IntStream.range(0, Integer.SIZE - Integer.numberOfLeadingZeros(width))
            .mapToObj(bit -> builder.register(AdderCells.bit("left", bit), (width >> bit & 1) == 1))
            .toList();
    int running = builder.any(bits);
    int borrow = running;
    for (int bit : bits) {
      builder.next(bit, builder.xor(bit, borrow));
      borrow = builder.and(borrow, Literal.not(bit));
    }
    return running;
  }

  private static int choose(LogicBuilder builder, int condition, int ifSo, int ifNot) {
    return builder.or(builder.and(condition, ifSo), builder.and(Literal.not(condition), ifNot));
  }
}
