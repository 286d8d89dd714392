package dev.maskbook.logic;

import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A flat network without registers, and the networks that it was made from, one after another.
 * After much restructuring the first and the last have so few signals in common that SAT cannot
 * compare them, but each is easily proved against the one before. All have their inputs as the
 * nodes from 1 on.
 */
public final class Derivation {
  /** The hint for a node that has no counterpart. */
  public static final int NO_HINT = -1;

  /** The network before, and the hints, unless the prover itself took the step. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Step(Derivation from, int @Nullable [] hints) {}

  private final Logic logic;
  private final @Nullable Choices choices;
  private final @Nullable Step step;

  private Derivation(Logic logic, @Nullable Choices choices, @Nullable Step step) {
    this.logic = logic;
    this.choices = choices;
    this.step = step;
  }

  public static Derivation of(Logic first) {
    return new Derivation(first, null, null);
  }

  /** The latest network. */
  public Logic logic() {
    return logic;
  }

  /** The latest network with its alternatives, if it has any. */
  public Choices choices() {
    return choices != null ? choices : Choices.of(logic);
  }

  /** A step to a network that may have nothing in common with this one. */
  public Derivation then(Logic next) {
    return then(next, new int[0], new int[0]);
  }

  /**
   * A step to a network in which some literals are likely to compute what those at the same
   * positions here do. Hints are never believed, and a pair with {@link #NO_HINT} is passed over.
   */
  public Derivation then(Logic next, int[] theirs, int[] ours) {
    int[] hints = new int[next.size()];
    Arrays.fill(hints, NO_HINT);
    for (int i = 0; i < theirs.length; i++) {
      if (theirs[i] >= 0 && ours[i] >= 0) {
        hints[Literal.node(theirs[i])] = Literal.notIf(Literal.isComplemented(theirs[i]), ours[i]);
      }
    }
    return new Derivation(next, null, new Step(this, hints));
  }

  /**
   * A step by a pass that builds a network with the same ports. It is given a table that holds the
   * literals of the inputs, and enters what the nodes that it keeps become.
   */
  public Derivation rebuilt(BiConsumer<LogicBuilder, int[]> pass) {
    int[] copies = new int[logic.size()];
    Arrays.fill(copies, 1, copies.length, NO_HINT);
    Logic next =
        Networks.like(
            logic,
            (builder, inputs) -> {
              for (int i = 0; i < inputs.length; i++) {
                copies[logic.inputNode(i)] = inputs[i];
              }
              pass.accept(builder, copies);
              return Networks.outputs(logic, copies);
            });
    return then(next, copies, IntStream.range(0, copies.length).map(Literal::of).toArray());
  }

  /** The step of {@link CleanUp}, which merges only what the prover has proved equal. */
  public Derivation cleaned(Monitor monitor) {
    return new Derivation(CleanUp.of(logic, monitor), null, new Step(this, null));
  }

  /** The same network with the nodes of others as alternatives, where they are proved equal. */
  public Derivation withChoices(List<Logic> others, Monitor monitor) {
    Choices all = Choices.of(Stream.concat(Stream.of(logic), others.stream()).toList(), monitor);
    return new Derivation(all.logic(), all, new Step(this, null));
  }

  /**
   * Whether the latest network computes what the first does.
   *
   * @param dontCares has the same ports, and is 1 where an output may be anything
   * @param options the budget for each step that its hints do not settle
   */
  public Verdict prove(@Nullable Logic dontCares, Equivalence.Options options, Monitor monitor) {
    for (Derivation at = this; at.step != null; at = at.step.from()) {
      Derivation from = at.step.from();
      int[] hints = at.step.hints();
      if (hints != null && !StepProof.holds(from.choices(), at.logic, hints, dontCares, monitor)) {
        Verdict verdict =
            Equivalence.of(from.logic, at.logic, dontCares, options, monitor).verdict();
        if (verdict != Verdict.EQUIVALENT) {
          return verdict;
        }
      }
    }
    return Verdict.EQUIVALENT;
  }
}
