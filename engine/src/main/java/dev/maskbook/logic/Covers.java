package dev.maskbook.logic;

import dev.maskbook.library.SmallCover;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.List;

/** Adds functions of a few inputs to a network. */
public final class Covers {
  private Covers() {}

  /** Adds a {@link TruthTable} over some literals, in whichever phase has the smaller cover. */
  public static int add(LogicBuilder builder, long function, int[] inputs) {
    return add(
        builder,
        new int[][] {
          SmallCover.of(~function, inputs.length), SmallCover.of(function, inputs.length)
        },
        inputs);
  }

  /** The same, given the {@link SmallCover}s of where the function is 0 and of where it is 1. */
  public static int add(LogicBuilder builder, int[][] covers, int[] inputs) {
    int[] inverse = covers[0];
    int[] plain = covers[1];
    boolean invert =
        SmallCover.literals(inverse) + inverse.length < SmallCover.literals(plain) + plain.length;
    List<int[]> cubes =
        Arrays.stream(invert ? inverse : plain).mapToObj(SmallCover::literals).toList();
    return Literal.notIf(invert, Factoring.sumOfProducts(builder, cubes, inputs, Monitor.NONE));
  }
}
