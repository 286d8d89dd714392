package dev.maskbook.logic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EquivalenceTest {
  private static Equivalence.Result prove(Logic a, Logic b) {
    return Equivalence.of(a, b, Equivalence.Options.DEFAULT, Monitor.NONE);
  }

  static Logic product(int bits, boolean swapped) {
    LogicBuilder builder = new LogicBuilder("product");
    int[] inputs = IntStream.range(0, 2 * bits).map(i -> builder.input(Name.of("x" + i))).toArray();
    int[] sum = new int[bits];
    for (int i = 0; i < bits; i++) {
      int carry = Literal.FALSE;
      for (int j = 0; i + j < bits; j++) {
        int term = builder.and(inputs[swapped ? bits + i : i], inputs[swapped ? j : bits + j]);
        int half = builder.xor(sum[i + j], term);
        int next = builder.or(builder.and(sum[i + j], term), builder.and(half, carry));
        sum[i + j] = builder.xor(half, carry);
        carry = next;
      }
    }
    builder.output(Name.of("p"), sum[bits - 1]);
    return builder.build();
  }

  /** With 17 inputs the prover must use SAT, and brute force is still possible. */
  @Property(seed = "1", tries = 15)
  void agreesWithBruteForce(@ForAll long seed) {
    String pla = Samples.randomPla(seed, 17, 1, 40);
    List<String> rows = new ArrayList<>(pla.lines().skip(2).toList());
    Collections.shuffle(rows, new Random(seed));
    Logic first = Samples.logic("pla", pla);
    Logic second =
        Samples.logic("pla", ".i 17\n.o 1\n" + String.join("\n", rows.subList(1, rows.size())));
    Equivalence.Result result = prove(first, second);
    assertThat(result.verdict())
        .isEqualTo(
            Samples.columns(first).equals(Samples.columns(second))
                ? Verdict.EQUIVALENT
                : Verdict.DIFFERENT);
    if (result.verdict() == Verdict.DIFFERENT) {
      long pattern =
          IntStream.range(0, 17).map(i -> result.counterexample().get(i) ? 1 << i : 0).sum();
      assertThat(RandomNetwork.evaluate(first, pattern))
          .isNotEqualTo(RandomNetwork.evaluate(second, pattern));
    }
  }

  @Test
  void findsTheOnePatternInTwoToTheSixty() {
    String inputs = IntStream.range(0, 60).mapToObj(i -> "x" + i).collect(Collectors.joining(" "));
    Equivalence.Result result =
        prove(
            Samples.logic("eqn", "y = " + inputs.replace(" ", "*")),
            Samples.logic("eqn", "input " + inputs + "\ny = 0"));
    assertThat(result.counterexample()).hasSize(60).containsOnly(true);
  }

  @Test
  void provesByReasoningAndNeverGuessesWhenTheBudgetEnds() {
    assertThat(prove(product(7, false), product(7, true)).verdict()).isEqualTo(Verdict.EQUIVALENT);
    assertThat(
            Equivalence.of(
                    product(13, false),
                    product(13, true),
                    new Equivalence.Options(10),
                    Monitor.NONE)
                .verdict())
        .isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void provesAWideParityInAnyOrder() {
    List<String> names = new ArrayList<>(IntStream.range(0, 200).mapToObj(i -> "x" + i).toList());
    String inputs = "input " + String.join(" ", names) + "\ny = ";
    Logic straight = Samples.logic("eqn", inputs + String.join(" ^ ", names));
    Collections.shuffle(names, new Random(1));
    Logic shuffled = Samples.logic("eqn", inputs + String.join(" ^ ", names));
    assertThat(prove(straight, shuffled).verdict()).isEqualTo(Verdict.EQUIVALENT);
    Logic wrong =
        Samples.logic(
            "eqn", inputs + String.join(" ^ ", names) + " ^ (" + String.join("*", names) + ")");
    assertThat(BddProof.holds(straight, wrong, 1_000_000)).isFalse();
  }

  @Test
  void cleanUpRemovesRepeatsConstantsAndDeadNodes() {
    Logic clean =
        CleanUp.of(
            Samples.logic(
                "eqn",
                "output x y z\nx = (a*b)*c\ny = a*(b*c)\nz = (a ^ b) ^ (a ^ !b)\ndead = a ^ c"),
            Monitor.NONE);
    assertThat(clean.ands()).isEqualTo(2);
    assertThat(Samples.columns(clean)).containsExactly("00000001", "00000001", "11111111");
  }
}
