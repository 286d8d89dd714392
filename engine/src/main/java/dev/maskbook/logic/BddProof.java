package dev.maskbook.logic;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Compares two networks by their decision diagrams. That settles what SAT cannot, such as a wide
 * exclusive OR whose inputs are joined in another order.
 */
final class BddProof {
  private BddProof() {}

  /** Whether two flat networks without registers are proved equivalent within so many steps. */
  static boolean holds(Logic first, Logic second, long steps) {

    if (first.inputs().size() > Bdd.MOST_VARIABLES) {
      return false;
    }
    int[] met = Networks.inputsMet(first, first.roots(), () -> true);
    // The inputs met last come on top, so that each gate of a chain adds only a node or two.
    int[] variables = IntStream.range(0, first.inputs().size()).toArray();
    for (int i = 0; i < met.length; i++) {
      variables[met[i]] = -1 - i;
    }
    Bdd diagrams = new Bdd(new Bdd.Allowance(steps));
    int[] inputs = Arrays.stream(variables).map(diagrams::variable).toArray();
    try {
      return Arrays.equals(diagrams.outputs(first, inputs), diagrams.outputs(second, inputs));
    } catch (Bdd.TooLarge tooLarge) {
      return false;
    }
  }
}
