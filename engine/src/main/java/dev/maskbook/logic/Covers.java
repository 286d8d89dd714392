package dev.maskbook.logic;

import dev.maskbook.library.SmallCover;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Adds functions of a few inputs to a network. */
public final class Covers {
  private Covers() {}

  /** Adds a {@link TruthTable} over some literals, in whichever phase has the smaller cover. */
  public static int add(LogicBuilder builder, long function, int[] inputs) {
    int[] plain = SmallCover.of(function, inputs.length);
    int[] inverse = SmallCover.of(~function, inputs.length);
    boolean invert = SmallCover.literals(inverse) < SmallCover.literals(plain);
    List<List<Integer>> cubes = new ArrayList<>();
    for (int cube : invert ? inverse : plain) {
      cubes.add(
          IntStream.range(0, 2 * inputs.length)
              .filter(bit -> (cube >> bit & 1) != 0)
              .mapToObj(bit -> Literal.notIf(bit % 2 == 1, inputs[bit / 2]))
              .toList());
    }
    return Literal.notIf(invert, Factoring.sumOfProducts(builder, cubes, Monitor.NONE));
  }
}
