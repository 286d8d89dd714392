package dev.maskbook.bench;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.BusBit;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Circuits for the benchmarks and the kernel's warm-up, built from their definitions. */
public final class BenchCircuits {
  private BenchCircuits() {}

  static List<Logic> all() {
    return List.of(comparator(8), rippleAdder(8), rippleAdder(32), multiplier(8), multiplier(16));
  }

  static Logic comparator(int bits) {
    LogicBuilder builder = new LogicBuilder("eq" + bits);
    List<Integer> a = bus(builder, "a", bits);
    List<Integer> b = bus(builder, "b", bits);
    IntStream differences = IntStream.range(0, bits).map(i -> builder.xor(a.get(i), b.get(i)));
    builder.output(Name.of("eq"), Literal.not(builder.any(differences.boxed().toList())));
    return builder.build();
  }

  static Logic rippleAdder(int bits) {
    LogicBuilder builder = new LogicBuilder("ripple" + bits);
    List<Integer> a = bus(builder, "a", bits);
    List<Integer> b = bus(builder, "b", bits);
    return finish(builder, add(builder, a, b, builder.input(Name.of("cin"))));
  }

  public static Logic multiplier(int bits) {
    LogicBuilder builder = new LogicBuilder("mul" + bits);
    List<Integer> a = bus(builder, "a", bits);
    List<Integer> product = new ArrayList<>();
    List<Integer> upper = Collections.nCopies(bits, Literal.FALSE);
    for (int b : bus(builder, "b", bits)) {
      List<Integer> sum =
          add(builder, upper, a.stream().map(bit -> builder.and(bit, b)).toList(), Literal.FALSE);
      product.add(sum.get(0));
      upper = sum.subList(1, sum.size());
    }
    product.addAll(upper);
    return finish(builder, product);
  }

  public static Logic accumulator(int bits) {
    LogicBuilder builder = new LogicBuilder("accumulator" + bits);
    int carry = Literal.FALSE;
    for (int bit = 0; bit < bits; bit++) {
      int addend = builder.input(Name.of("a[" + bit + "]"));
      int total = builder.register(Name.of("total" + bit), false);
      int half = builder.xor(addend, total);
      builder.next(total, builder.xor(half, carry));
      builder.output(Name.of("sum[" + bit + "]"), total);
      carry = builder.or(builder.and(addend, total), builder.and(half, carry));
    }
    return builder.build();
  }

  private static List<Integer> add(
      LogicBuilder builder, List<Integer> a, List<Integer> b, int carryIn) {
    List<Integer> sum = new ArrayList<>();
    int carry = carryIn;
    for (int i = 0; i < a.size(); i++) {
      int half = builder.xor(a.get(i), b.get(i));
      sum.add(builder.xor(half, carry));
      carry = builder.or(builder.and(a.get(i), b.get(i)), builder.and(half, carry));
    }
    sum.add(carry);
    return sum;
  }

  private static List<Integer> bus(LogicBuilder builder, String name, int bits) {
    return IntStream.range(0, bits)
        .mapToObj(i -> builder.input(Name.of(new BusBit(name, i).toString())))
        .toList();
  }

  private static Logic finish(LogicBuilder builder, List<Integer> outputs) {
    IntStream.range(0, outputs.size())
        .forEach(i -> builder.output(Name.of(new BusBit("out", i).toString()), outputs.get(i)));
    return builder.build();
  }
}
