package dev.maskbook.logic.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.genlib.GenlibReader;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Verdict;
import dev.maskbook.logic.twolevel.Table;
import dev.maskbook.run.Monitor;
import dev.maskbook.testing.RandomNetwork;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AlgebraTest {
  private static final int SEEDS = Integer.getInteger("seeds", 25);
  private static final Library PAIRS =
      GenlibReader.read(UserFiles.packed("catalogs", "pairs.genlib"), "pairs");

  private static Logic logic(String equations) {
    return Design.equations("t", equations).logic();
  }

  private static List<String> sums(Logic logic) {
    return Equation.of(logic, Monitor.NONE).stream()
        .map(node -> node.name() + " = " + node.sum())
        .toList();
  }

  private static WeakDivision.Result divide(String equations, WeakDivision.Options options) {
    return WeakDivision.of(logic(equations), PAIRS, options, Monitor.NONE);
  }

  private static void assertSame(Logic before, Logic after) {
    assertThat(Equivalence.of(before, after, Equivalence.Options.DEFAULT, Monitor.NONE).verdict())
        .isEqualTo(Verdict.EQUIVALENT);
  }

  @Test
  void kernelsAreTheCubeFreeQuotientsThatBruteForceFinds() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Sum sum =
          Sum.of(
                  Stream.generate(
                          () ->
                              cube(
                                  random.nextInt(64) & (random.nextInt(64) | random.nextInt(64))
                                      | 1 << random.nextInt(6)))
                      .limit(7)
                      .toList())
              .absorbed();
      List<Sum> all =
          IntStream.range(0, 64)
              .mapToObj(bits -> sum.over(cube(bits)))
              .filter(quotient -> quotient.size() > 1 && quotient.commonCube().size() == 0)
              .toList();
      assertThat(Kernels.of(sum, true)).containsExactlyInAnyOrderElementsOf(all);
      assertThat(Kernels.of(sum, false))
          .containsExactlyInAnyOrderElementsOf(
              all.stream()
                  .filter(kernel -> kernel.literals() == kernel.distinctLiterals().length)
                  .toList());
    }
  }

  private static Product cube(int bits) {
    return Product.of(
        IntStream.range(0, 6).filter(i -> (bits >> i & 1) != 0).map(Literal::of).toArray());
  }

  @Test
  void distilsTheIntersectionOfTwoKernels() {
    WeakDivision.Result result =
        divide("f = a*e*h + b*e*h + c*e*h\ng = a*e*i + b*e*i + d*e*i", WeakDivision.Options.AREA);
    assertThat(result.table().get(0))
        .extracting(WeakDivision.Divisor::expression, WeakDivision.Divisor::plain)
        .containsExactly("a + b", List.of("f", "g"));
    assertThat(result.cost()).isLessThan(result.initialCost() / 2);
  }

  @Test
  void substitutesComplementsAndCubesOnlyWhenAsked() {
    String opposite = "f = a*c + b*c + e*h\ng = !a*!b*d + !a*!b*i*e + h*a";
    assertThat(divide(opposite, WeakDivision.Options.AREA).table())
        .anyMatch(row -> !row.complemented().isEmpty() && !row.node().isEmpty());
    assertThat(
            divide(
                    opposite,
                    new WeakDivision.Options(
                        WeakDivision.Divisors.BOTH, 0, false, false, true, DelayLimit.NONE))
                .table())
        .allMatch(row -> row.complemented().isEmpty());
    String cubes = "f = d*a*b*c + h\ng = e*a*b*c + i\nj = i*a*b*c + d";
    assertThat(sums(divide(cubes, WeakDivision.Options.AREA).logic())).contains("k1 = a*b*c");
    assertThat(
            divide(
                    cubes,
                    new WeakDivision.Options(
                        WeakDivision.Divisors.KERNELS, 0, false, true, true, DelayLimit.NONE))
                .table())
        .isEmpty();
  }

  @Test
  void slackKeepsADivisorOutOfACriticalFunction() {
    String shared = "f = d*a*b*c\ng = e*a*b*c\nh = i*a*b*c";
    WeakDivision.Result limited = divide(shared, WeakDivision.Options.DELAY);
    assertThat(limited.delay()).isEqualTo(limited.initialDelay());
    assertThat(limited.table().get(0).tooLate()).containsExactly("f", "g", "h");
    WeakDivision.Result loose =
        divide(
            shared,
            WeakDivision.Options.AREA.withLimit(
                new DelayLimit(
                    DelayLimit.Critical.ABSOLUTE,
                    DelayModel.UNIT,
                    0,
                    List.of(),
                    List.of(0.0, 9.0, 9.0))));
    assertThat(loose.table().get(0).tooLate()).containsExactly("f");
    assertThat(loose.cost()).isLessThan(limited.cost());
  }

  @Test
  void meritComesFromTheLibrary() {
    Library narrow =
        new Library(
            "narrow", PAIRS.gates().stream().filter(gate -> gate.inputs().size() <= 2).toList());
    Logic logic = logic("f = c*a*b\ng = d*a*b");
    assertThat(WeakDivision.of(logic, PAIRS, WeakDivision.Options.AREA, Monitor.NONE).table())
        .allMatch(row -> row.node().isEmpty());
    assertThat(WeakDivision.of(logic, narrow, WeakDivision.Options.AREA, Monitor.NONE).table())
        .anyMatch(row -> !row.node().isEmpty());
  }

  @Test
  void usesObservabilityAndExternalDontCares() {
    Logic hidden = logic("t = a*b + !a*c*d\nf = t*a*e\ng = t*a*h");
    assertThat(
            MultilevelMinimisation.of(
                    hidden, null, PAIRS, MultilevelMinimisation.Options.AREA, Monitor.NONE)
                .logic()
                .support(0))
        .hasSize(3);
    Logic exact = logic("f = a*b + !a*!b");
    Logic free = logic("f = a*!b");
    assertThat(sums(NodeMinimisation.of(exact, free, Monitor.NONE))).containsExactly("f = a + !b");
    assertThat(
            sums(
                MultilevelMinimisation.of(
                        exact, free, PAIRS, MultilevelMinimisation.Options.AREA, Monitor.NONE)
                    .logic()))
        .containsExactly("f = a + !b");
  }

  @Test
  void everyStepInEveryModeKeepsTheFunctionAndTheDelay() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Logic given = logic(new RandomNetwork(seed, seed % 2 == 0 ? 8 : 24, 60).equations());
      Random random = new Random(seed * 7919L);
      DelayLimit limit =
          DelayLimit.of(
              DelayLimit.Critical.values()[random.nextInt(4)],
              DelayModel.values()[random.nextInt(3)]);
      Logic minimised =
          NodeMinimisation.of(
              seed % 4 == 0 ? Table.of(given, Monitor.NONE).toLogic(Monitor.NONE) : given,
              null,
              Monitor.NONE);
      WeakDivision.Result divided =
          WeakDivision.of(
              minimised,
              PAIRS,
              new WeakDivision.Options(
                  WeakDivision.Divisors.values()[random.nextInt(3)],
                  random.nextInt(2) * 4,
                  random.nextBoolean(),
                  random.nextBoolean(),
                  random.nextBoolean(),
                  limit),
              Monitor.NONE);
      MultilevelMinimisation.Result simplified =
          MultilevelMinimisation.of(
              divided.logic(),
              null,
              PAIRS,
              new MultilevelMinimisation.Options(seed % 5 > 0, limit),
              Monitor.NONE);
      Stream.of(minimised, divided.logic(), simplified.logic())
          .forEach(step -> assertSame(given, step));
      assertThat(simplified.cost()).isLessThanOrEqualTo(simplified.initialCost());
      if (limit.model() == DelayModel.UNIT
          && limit.critical().compareTo(DelayLimit.Critical.INITIAL) >= 0) {
        assertThat(divided.delay()).isLessThanOrEqualTo(divided.initialDelay() + 1e-6);
      }
    }
  }

  @Test
  void factoredFormsReadBackAsTheSameFunction() {
    assertThat(
            Equation.of(logic("f = a*c + a*d + b*c + b*d + e"), Monitor.NONE)
                .get(0)
                .factoredLiterals())
        .isEqualTo(5);
    for (int seed = 0; seed < SEEDS; seed++) {
      Logic flat =
          Table.of(logic(new RandomNetwork(seed, 7, 40).equations()), Monitor.NONE)
              .toLogic(Monitor.NONE);
      for (Equation node : Equation.of(flat, Monitor.NONE)) {
        Logic differs = logic("differs = (" + node.sum() + ") ^ (" + node.factored() + ")");
        assertThat(Table.of(differs, Monitor.NONE).cover().terms()).as(node.toString()).isZero();
      }
    }
  }
}
