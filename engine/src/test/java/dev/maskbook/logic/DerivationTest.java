package dev.maskbook.logic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.logic.multilevel.Balancing;
import dev.maskbook.logic.multilevel.Rewriting;
import dev.maskbook.run.Monitor;
import dev.maskbook.testing.Samples;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DerivationTest {
  private static final int INPUTS = 13;

  private static Verdict prove(Derivation derivation) {
    return derivation.prove(null, Equivalence.Options.DEFAULT, Monitor.NONE);
  }

  /** Every hint says that nothing changed, while one node has the wrong operand. */
  @Property(seed = "1", tries = 30)
  void aWrongStepIsFoundWhateverItsHintsSay(@ForAll long seed) {
    Derivation given =
        Derivation.of(Samples.logic("pla", Samples.randomPla(seed, INPUTS, 2, 30)))
            .cleaned(Monitor.NONE);
    Logic logic = given.logic();
    int[] ands = Networks.liveAnds(logic);
    int wrong = ands[new Random(seed).nextInt(ands.length)];
    Derivation changed =
        given.rebuilt(
            (builder, copies) -> {
              for (int node : ands) {
                int left = Literal.through(copies, logic.left(node));
                copies[node] =
                    builder.and(
                        node == wrong ? Literal.TRUE : left,
                        Literal.through(copies, logic.right(node)));
              }
            });
    assertThat(prove(Balancing.of(changed)))
        .isEqualTo(
            Samples.columns(changed.logic()).equals(Samples.columns(logic))
                ? Verdict.EQUIVALENT
                : Verdict.DIFFERENT);
  }

  @Test
  void aDifferenceThatNoRandomPatternShowsIsFound() {
    String inputs = IntStream.range(0, 60).mapToObj(i -> "x" + i).collect(Collectors.joining(" "));
    Logic all = Samples.logic("eqn", "input " + inputs + "\ny = " + inputs.replace(" ", "*"));
    Logic most =
        Samples.logic("eqn", "input " + inputs + "\ny = " + inputs.substring(3).replace(" ", "*"));
    Derivation given = Derivation.of(all);
    assertThat(prove(given.then(most, new int[] {most.driver(0)}, new int[] {all.driver(0)})))
        .isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void aRestructuredMultiplierIsProvedInStepsOnABudgetThatFailsDirectly() {
    Derivation given = Derivation.of(EquivalenceTest.product(16, false));
    Derivation shallow = given;
    for (int round = 0; round < 4; round++) {
      shallow = Rewriting.forDepth(shallow, 6, Monitor.NONE);
    }
    Equivalence.Options budget = Equivalence.Options.DEFAULT.within(100_000);
    assertThat(Equivalence.of(given.logic(), shallow.logic(), budget, Monitor.NONE).verdict())
        .isEqualTo(Verdict.UNDECIDED);
    assertThat(shallow.prove(null, budget, Monitor.NONE)).isEqualTo(Verdict.EQUIVALENT);
  }
}
