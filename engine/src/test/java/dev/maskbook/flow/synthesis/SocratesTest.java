package dev.maskbook.flow.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Optimization;
import dev.maskbook.flow.Recipe;
import dev.maskbook.flow.Settings;
import dev.maskbook.gates.Aim;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.algebra.Equation;
import dev.maskbook.logic.algebra.PhaseAssignment;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Samples;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SocratesTest {
  private static final Recipe QUICK =
      Recipe.SOCRATES.withLib("pairs").withEffort("low").withLookAhead(2, 2);
  private static final Recipe NO_STEPS =
      QUICK.without(
          Recipe.Step.MINIMIZE, Recipe.Step.DIVIDE, Recipe.Step.SIMPLIFY, Recipe.Step.RULES);

  private static Design design(String format, String text) {
    return Design.parse(Source.of("circuit", text), format, Settings.DEFAULT);
  }

  /** Each carry as one flat sum. */
  private static Design lookAhead(int bits) {
    StringBuilder text = new StringBuilder();
    for (int bit = 0; bit < bits; bit++) {
      String passed = "";
      text.append("c" + (bit + 1) + " = ");
      for (int from = bit; from >= 0; from--) {
        text.append(passed + "g" + from + " + ");
        passed += "p" + from + "*";
      }
      text.append(passed + "c0\n");
    }
    return design("eqn", text.toString());
  }

  static Stream<Design> flatCarries() {
    return Stream.of(
        lookAhead(2),
        design("pla", ".i 5\n.o 2\n-1--- 10\n1-1-- 10\n---1- 01\n-1--1 01\n1-1-1 01\n"),
        design(
            "blif",
            """
            .model carries
            .inputs c g p h q
            .outputs x y
            .names c g p x
            -1- 1
            1-1 1
            .names c g p h q y
            ---1- 1
            -1--1 1
            1-1-1 1
            """));
  }

  @ParameterizedTest
  @MethodSource("flatCarries")
  void aFlatCoverIsGivenAsItWasWritten(Design design) {
    assertThat(Optimization.of(design, NO_STEPS).equations())
        .extracting(Equation::literals)
        .containsExactlyInAnyOrder(3, 6);
  }

  @Test
  void aChainIsGivenAsAChainEvenBetweenRegisters() {
    Design chain =
        design(
            "blif",
            """
            .model chain
            .inputs a b c
            .outputs q
            .latch next q 2
            .names a q either
            1- 1
            -1 1
            .names either b c next
            11- 1
            --1 1
            """);
    assertThat(Optimization.of(chain, NO_STEPS).equations())
        .extracting(Equation::name)
        .contains("either");
  }

  @Test
  void areaModeMakesARippleChainAndDelayModeDoesNot() {
    Map<String, Optimization> modes =
        Optimization.modes(lookAhead(5), QUICK.without(Recipe.Step.SIMPLIFY));
    Optimization small = modes.get("aa");
    Optimization fast = modes.get("da");
    assertThat(small.equations()).extracting(Equation::literals).containsExactly(3, 3, 3, 3, 3);
    assertThat(small.area()).isEqualTo(20);
    assertThat(fast.area()).isGreaterThan(1.5 * small.area());
    assertThat(fast.delay()).isLessThan(0.75 * small.delay());
  }

  @Test
  void anOutputIsBuiltInItsCheaperPhaseAndStaysThere() {
    Logic unequal = Samples.logic("eqn", "y = a*!b + b*!a + b*!c + c*!b + c*!d + d*!c");
    PhaseAssignment.Result result = PhaseAssignment.of(unequal, Monitor.NONE);
    assertThat(result.complemented()).containsExactly("y");
    assertThat(Equation.of(result.logic(), Monitor.NONE))
        .extracting(Equation::cubes)
        .containsExactly(2, 1);
    assertSameFunction(unequal, result.logic());
  }

  @ParameterizedTest
  @CsvSource({"1, AREA", "2, AREA", "3, DELAY"})
  void theLoopKeepsTheFunctionAndNeverLoses(long seed, Aim mode) {
    Design design = design("pla", Samples.randomPla(seed, 6, 3, 14));
    Recipe once = QUICK.without(Recipe.Step.RULES).withDivision(mode);
    Optimization plain = Optimization.of(design, once);
    Optimization looped = Optimization.of(design, once.withIteration(true));
    if (mode == Aim.AREA) {
      assertThat(looped.area()).isLessThanOrEqualTo(plain.area());
    } else {
      assertThat(looped.delay()).isLessThanOrEqualTo(plain.delay() + 1e-9);
    }
    assertSameFunction(design.logicAfterPasses(), looped.gates().toLogic());
  }

  @Test
  void theLoopShrinksACounterOfOnes() {
    StringBuilder table = new StringBuilder(".i 5\n.o 3\n");
    for (int x = 0; x < 32; x++) {
      table.append(Integer.toBinaryString(32 | x).substring(1) + " ");
      table.append(Integer.toBinaryString(8 | Integer.bitCount(x)).substring(1) + "\n");
    }
    Design design = design("pla", table.toString());
    Recipe once = QUICK.without(Recipe.Step.RULES);
    Optimization looped = Optimization.of(design, once.withIteration(true));
    assertThat(looped.area()).isLessThan(0.9 * Optimization.of(design, once).area());
    assertThat(looped.rounds()).anyMatch(Optimization.Round::kept);
  }

  @Test
  void noPointOfTheCurveIsSmallerAndFasterThanTheGoalOfDelay() {
    Design greater =
        design(
            "eqn",
            "g0 = a0*!b0; g1 = a1*!b1 + (a1 + !b1)*g0; g2 = a2*!b2 + (a2 + !b2)*g1\n"
                + "y = a3*!b3 + (a3 + !b3)*g2");
    Recipe recipe = Recipe.DEFAULT.withLib("pairs").withEffort("low");
    Optimization fastest = Optimization.of(greater, recipe.withGoal(Aim.DELAY));
    assertThat(fastest.isMet()).isTrue();
    assertThat(Optimization.tradeOff(greater, recipe, 1))
        .noneMatch(point -> point.delay() < fastest.delay() && point.area() < fastest.area());
  }

  /** 1,280 random vectors all but exhaust seven inputs. */
  private static void assertSameFunction(Logic expected, Logic actual) {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 20; round++) {
      long[] inputs = random.longs(expected.inputs().size()).toArray();
      assertThat(actual.simulate(inputs)).isEqualTo(expected.simulate(inputs));
    }
  }
}
