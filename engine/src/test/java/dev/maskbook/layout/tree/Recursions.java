package dev.maskbook.layout.tree;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.Name;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;

/** Recursive designs in which every call is a marked instance. */
public final class Recursions {
  private Recursions() {}

  /** Whether two words are equal, by halves. The width is a power of two. */
  public static Logic equality(int bits) {
    Logic same =
        module(
            "same1",
            2,
            (builder, in) ->
                builder.instance(
                    "not",
                    gate("not", 1, (b, x) -> Literal.not(x[0])),
                    builder.instance("xor", gate("xor", 2, (b, x) -> b.xor(x[0], x[1])), in)));
    Logic and = gate("and", 2, (builder, in) -> builder.and(in[0], in[1]));
    for (int width = 2; width <= bits; width *= 2) {
      Logic half = same;
      int inputs = width;
      same =
          module(
              "same" + width,
              2 * inputs,
              (builder, in) ->
                  builder.instance(
                      "and",
                      and,
                      new int[] {
                        builder.instance("low", half, Arrays.copyOf(in, inputs))[0],
                        builder.instance("high", half, Arrays.copyOfRange(in, inputs, in.length))[0]
                      }));
    }
    return same;
  }

  /** An adder as one bit on top of an adder that is a bit shorter. */
  public static Logic ripple(int bits) {
    Logic nand = gate("nand", 2, (builder, in) -> Literal.not(builder.and(in[0], in[1])));
    Logic nand3 =
        gate("nand3", 3, (builder, in) -> Literal.not(builder.all(List.of(in[0], in[1], in[2]))));
    Logic xor3 = gate("xor3", 3, (builder, in) -> builder.parity(List.of(in[0], in[1], in[2])));
    Logic extend =
        module(
            "extend",
            3,
            (builder, in) -> {
              int[] pairs =
                  IntStream.range(0, 3)
                      .map(
                          i ->
                              builder
                                  .instance("nand" + i, nand, new int[] {in[i], in[(i + 1) % 3]})[
                                  0])
                      .toArray();
              return new int[] {
                builder.instance("sum", xor3, in)[0], builder.instance("carry", nand3, pairs)[0]
              };
            });
    Logic ripple = extend;
    for (int width = 2; width <= bits; width++) {
      Logic lower = ripple;
      ripple =
          module(
              "ripple" + width,
              2 * width + 1,
              (builder, in) -> {
                int[] low = builder.instance("low", lower, Arrays.copyOf(in, in.length - 2));
                int[] high =
                    builder.instance(
                        "high",
                        extend,
                        new int[] {low[low.length - 1], in[in.length - 2], in[in.length - 1]});
                return IntStream.concat(Arrays.stream(low, 0, low.length - 1), Arrays.stream(high))
                    .toArray();
              });
    }
    return ripple;
  }

  private static Logic gate(
      String name, int inputs, ToIntBiFunction<LogicBuilder, int[]> function) {
    return module(name, inputs, (builder, in) -> new int[] {function.applyAsInt(builder, in)});
  }

  private static Logic module(
      String name, int inputs, BiFunction<LogicBuilder, int[], int[]> body) {
    LogicBuilder builder = new LogicBuilder(name);
    int[] outputs =
        body.apply(
            builder,
            IntStream.range(0, inputs).map(i -> builder.input(Name.of("x" + i))).toArray());
    IntStream.range(0, outputs.length).forEach(i -> builder.output(Name.of("y" + i), outputs[i]));
    return builder.build();
  }
}
