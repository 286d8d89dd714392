package dev.maskbook.logic;

import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves one step of a {@link Derivation}. Like sweeping, it merges the later network into the
 * earlier from the inputs on; but it is told which pairs to try, and so spends nothing on the many
 * signals of a long carry chain that only look alike.
 */
final class StepProof {
  private static final int CONFLICTS = 1000;

  private final LogicBuilder both;
  private final Patterns patterns;
  private final SatProof proof;

  private StepProof(Choices before, int nodes, Monitor monitor) {
    Logic logic = before.logic();
    both = new LogicBuilder(logic.name());
    logic.inputs().forEach(port -> both.input(port.name()));
    for (int node = both.size(); node < logic.size(); node++) {
      if (both.and(logic.left(node), logic.right(node)) != Literal.of(node)) {
        throw new CompilerFault("A step of " + logic.name() + " did not keep its nodes' numbers.");
      }
    }
    patterns = new Patterns(both, logic.inputs().size(), nodes);
    proof =
        new SatProof(
            both,
            node -> node < logic.size() ? before.alternatives(node) : SatProof.NO_ALTERNATIVES,
            monitor);
  }

  /** Whether the hints lead to a proof. If not, the two networks may still be equivalent. */
  static boolean holds(
      Choices before, Logic after, int[] hints, @Nullable Logic dontCares, Monitor monitor) {

    StepProof step = new StepProof(before, before.logic().size() + after.size(), monitor);
    int[] inputs = IntStream.rangeClosed(1, after.inputs().size()).map(Literal::of).toArray();
    int[] copies = Networks.withInputs(after, inputs);

    for (int node : Networks.liveAnds(after)) {
      monitor.checkpoint();
      int own =
          step.both.and(
              Literal.through(copies, after.left(node)),
              Literal.through(copies, after.right(node)));
      copies[node] =
          hints[node] != Derivation.NO_HINT && step.areEqual(own, hints[node]) ? hints[node] : own;
    }
    int[] actual = Networks.outputs(after, copies);
    int[] free = dontCares == null ? new int[actual.length] : step.both.apply(dontCares, inputs);
    return IntStream.range(0, actual.length)
        .allMatch(
            i ->
                step.areEqual(
                    step.both.or(actual[i], free[i]),
                    step.both.or(before.logic().driver(i), free[i])));
  }

  private boolean areEqual(int a, int b) {
    if (a == b) {
      return true;
    }
    patterns.catchUp();
    return patterns.difference(a, b) < 0
        && (patterns.isExhaustive()
            || proof.compare(a, b, CONFLICTS, SatProof.Reach.FAR) == Verdict.EQUIVALENT);
  }
}
