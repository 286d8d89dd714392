package dev.maskbook.logic;

/**
 * A user's own change to logic. It gets the logic between the registers, flat, and gives logic with
 * the same ports. The pipeline proves the two equivalent.
 */
@FunctionalInterface
public interface LogicPass {
  Logic run(Logic logic);

  /** Builds what takes the place of one AND node, from the {@link Literal}s of its operands. */
  @FunctionalInterface
  interface Rewrite {
    int of(LogicBuilder builder, int left, int right);
  }

  /** A pass that builds the network again, each AND node after those that it reads. */
  static LogicPass nodeByNode(Rewrite rewrite) {
    return logic ->
        Networks.like(
            logic,
            (builder, inputs) ->
                Networks.outputs(
                    logic,
                    Networks.through(
                        logic,
                        Networks.withInputs(logic, inputs),
                        (left, right) -> rewrite.of(builder, left, right))));
  }
}
