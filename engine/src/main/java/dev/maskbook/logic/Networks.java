package dev.maskbook.logic;

import java.util.Arrays;
import java.util.function.BiFunction;

/** What the passes over flat networks without registers have in common. */
public final class Networks {
  private Networks() {}

  /**
   * A network with the ports of another. The body is given the literals of the inputs, which are
   * the nodes from 1 on, and returns those of the outputs.
   */
  public static Logic like(Logic model, BiFunction<LogicBuilder, int[], int[]> body) {
    LogicBuilder builder = new LogicBuilder(model.name());
    int[] outputs =
        body.apply(
            builder,
            model.inputs().stream().mapToInt(port -> builder.input(port.name())).toArray());
    for (int i = 0; i < outputs.length; i++) {
      builder.output(model.outputs().get(i).name(), outputs[i]);
    }
    return builder.build();
  }

  /** The AND nodes that the outputs depend on, in order. */
  public static int[] liveAnds(Logic logic) {
    return logic.live().stream().filter(logic::isAnd).toArray();
  }

  /** A table for {@link Literal#through} that so far holds a literal for each input. */
  public static int[] withInputs(Logic logic, int[] inputs) {
    int[] literals = new int[logic.size()];
    for (int i = 0; i < inputs.length; i++) {
      literals[logic.inputNode(i)] = inputs[i];
    }
    return literals;
  }

  /** What the outputs become when each node is replaced by a literal. */
  public static int[] outputs(Logic logic, int[] literals) {
    return LogicBuilder.drivers(logic, literals);
  }

  /** The most AND nodes on any path. */
  public static int depth(Logic logic) {
    int[] depths = new int[logic.size()];
    for (int node : liveAnds(logic)) {
      depths[node] =
          1
              + Math.max(
                  depths[Literal.node(logic.left(node))], depths[Literal.node(logic.right(node))]);
    }
    return Arrays.stream(depths).max().orElse(0);
  }
}
