package dev.maskbook.circuit.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.timing.Analysis;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Samples;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizerTest {
  private static final Settings LOADED =
      Settings.DEFAULT.withConditions(Conditions.DEFAULT.withLoad(500));

  private static Sizing adder(Settings settings, Goal goal) {
    return Samples.topolog(Samples.MIRROR_ADDER, settings).size(goal);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 50, 70})
  void everyAlgorithmMeetsTheGoalAndNoneBeatsTheOptimum(int percent) {
    Sizing optimal = adder(LOADED, Goal.reduce(percent));
    for (Algorithm algorithm : Algorithm.values()) {
      Sizing result = adder(LOADED.withAlgorithm(algorithm), Goal.reduce(percent));
      assertThat(result.met()).as(result.toString()).isTrue();
      assertThat(result.size())
          .isGreaterThanOrEqualTo(optimal.size())
          .isGreaterThanOrEqualTo(result.lowerBound());
      Settings byHand = LOADED;
      for (Transistor device : result.circuit().transistors()) {
        byHand = byHand.withWidth(device.name(), Samples.SCN3ME.toLambda(device.widthNm()));
      }
      assertThat(Samples.topolog(Samples.MIRROR_ADDER, byHand).estimatedTiming().delayNs())
          .isLessThanOrEqualTo(result.initialDelayNs() * (1 - percent / 100.0) * 1.02);
    }
  }

  /** Tries every width up to 14 λ for four transistors. */
  @Property(seed = "1", tries = 12)
  void agreesWithExhaustiveSearch(@ForAll long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Conditions conditions =
        Conditions.DEFAULT
            .withLoad(50 + random.nextInt(200))
            .withModel(Conditions.Model.values()[random.nextInt(3)]);
    Design design =
        Samples.topolog(
            List.of(
                    "x = compl(a). y = compl(x).",
                    "y = compl(and(a, b)).",
                    "m = transmit(a, p, q). y = compl(m).")
                .get(random.nextInt(3)),
            Settings.DEFAULT.withConditions(conditions));
    TimingGraph graph =
        TimingGraph.of(
            design.circuit(),
            Samples.SCN3ME,
            Parasitics.estimate(design.circuit(), Samples.SCN3ME.requireElectrical()),
            conditions,
            Monitor.NONE);
    Analysis analysis = new Analysis(graph, graph.widths());
    double target = analysis.delayPs() * (0.7 + 0.2 * random.nextDouble());
    double limit = 13 + random.nextInt(10);
    double leastSize = Double.POSITIVE_INFINITY;
    double leastDelay = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < 23 * 23 * 23 * 23; choice++) {
      analysis.analyse(
          new double[] {
            3 + choice % 23 * 0.5,
            3 + choice / 23 % 23 * 0.5,
            3 + choice / 529 % 23 * 0.5,
            3 + choice / 12_167 * 0.5
          });
      leastSize = analysis.delayPs() <= target ? Math.min(leastSize, analysis.size()) : leastSize;
      leastDelay = analysis.size() <= limit ? Math.min(leastDelay, analysis.delayPs()) : leastDelay;
    }
    Sizing result = design.size(Goal.delay(target / 1000));
    // A sum of at most 23 λ has no width past the search's range.
    if (leastSize <= 23) {
      assertThat(result.size()).isEqualTo(leastSize);
    }
    assertThat(result.met() ? result.lowerBound() : 0).isLessThanOrEqualTo(leastSize);
    assertThat(design.size(Goal.size(limit)).delayNs()).isCloseTo(leastDelay / 1000, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1, 15", "2, 30", "3, 40"})
  void largerCircuitsEndWithinFivePercentOfTheBound(long seed, int percent) {
    Sizing result =
        Design.parse(Source.of("pla", Samples.randomPla(seed, 9, 5, 30)), "pla", LOADED)
            .size(Goal.reduce(percent));
    assertThat(result.circuit().transistors()).hasSizeGreaterThan(200);
    assertThat(result.met()).isTrue();
    assertThat(result.size()).isBetween(result.lowerBound(), 1.05 * result.lowerBound());
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void anImpossibleGoalGivesTheBestFoundAndTheLeastPossible(Algorithm algorithm) {
    Sizing result = adder(LOADED.withAlgorithm(algorithm), Goal.reduce(99));
    double least = result.leastDelayNs().orElseThrow();
    assertThat(result.met()).isFalse();
    assertThat(result.delayNs())
        .isBetween(
            least, algorithm == Algorithm.OPTIMAL ? 1.02 * least : 0.7 * result.initialDelayNs());
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void aSizeLimitAndFixedWidthsAreKept(Algorithm algorithm) {
    Sizing result =
        adder(
            LOADED.withAlgorithm(algorithm).withWidth("co/*", 7).withFixed("co/*"), Goal.size(150));
    assertThat(result.size()).isLessThanOrEqualTo(150);
    assertThat(result.delayNs()).isLessThan(result.initialDelayNs());
    assertThat(result.circuit().transistors())
        .filteredOn(device -> device.name().startsWith("co/"))
        .extracting(Transistor::widthNm)
        .containsExactly(2100, 2100);
  }

  @Test
  void foldingKeepsFixedWidthsAndTheBoundsHoldForTheDeliveredMasks() {
    Design design =
        Samples.topolog(
            "y = transmit(a, s).",
            Settings.DEFAULT.withWidth("y/p1", 100).withFixed("y/p1").withGoal(Goal.delay(0.05)));
    Sizing result = design.sizing().orElseThrow();
    assertThat(design.circuit().transistors())
        .filteredOn(device -> device.name().equals("y/p1"))
        .singleElement()
        .matches(device -> device.widthNm() == 30_000 && device.fingers() > 1);
    assertThat(result.leastDelayNs().orElseThrow()).isBetween(0.05, design.timing().delayNs());
    assertThat(result.lowerBound()).isLessThanOrEqualTo(result.size());
  }

  @Test
  void screeningSavesAnalysesAndChangesNothingElse() {
    Settings annealed = LOADED.withAlgorithm(Algorithm.ANNEAL);
    Sizing screened = adder(annealed, Goal.reduce(70));
    Sizing plain =
        adder(annealed.withSchedule(Schedule.DEFAULT.withScreening(false)), Goal.reduce(70));
    assertThat(screened.circuit().transistors()).isEqualTo(plain.circuit().transistors());
    assertThat(screened.analyses()).isLessThan(plain.analyses());
    for (boolean start : new boolean[] {false, true}) {
      assertThat(
              adder(
                  annealed.withSchedule(new Schedule(4, 2, 0.25, 25, 0.8, 3, true, start, true)),
                  Goal.reduce(70)))
          .matches(Sizing::met)
          .matches(shrunk -> shrunk.size() < screened.size());
    }
  }
}
