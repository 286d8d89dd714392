package dev.maskbook.circuit.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.circuit.Folding;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.timing.Analysis;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Samples;
import java.util.List;
import java.util.Random;
import java.util.Set;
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

  private static TimingGraph onSky130(String topolog, double loadFf) {
    Conditions conditions = Conditions.DEFAULT.withLoad(loadFf);
    Design design = Samples.topolog(topolog, Settings.DEFAULT.withTech("sky130"));
    Technology technology = design.technology();
    Parasitics wires = Parasitics.estimate(design.circuit(), technology.requireElectrical());
    return TimingGraph.of(design.circuit(), technology, wires, conditions, Monitor.NONE);
  }

  private static Sizing sized(TimingGraph graph, Goal goal, Algorithm algorithm) {
    Sizer.Options options = new Sizer.Options(algorithm, Schedule.DEFAULT, null);
    return Sizer.of(graph, goal, Set.of(), options, 1, Monitor.NONE);
  }

  /** The widths are typed here, up to 2 µm, so that the search does not share our list. */
  @Property(seed = "1", tries = 12)
  void agreesWithExhaustiveSearchOverListedWidths(@ForAll long seed) {
    double[] n = {
      4.2, 5.2, 5.4, 5.5, 5.8, 6, 6.1, 6.4, 6.5, 7.4, 8.4, 10, 12.6, 15.6, 16.2, 16.5, 16.8, 17.4,
      18, 18.3, 19.2, 19.5, 20
    };
    double[] p = {4.2, 5.5, 6.4, 8.4, 10, 12.6, 16.5, 16.8, 19.2, 20};
    SplittableRandom random = new SplittableRandom(seed);
    TimingGraph graph =
        onSky130(
            random.nextBoolean() ? "x = compl(a). y = compl(x)." : "y = compl(and(a, b)).",
            10 + random.nextInt(40));
    Analysis analysis = new Analysis(graph, graph.widths());
    double target = analysis.delayPs() * random.nextDouble(0.55, 0.9);
    double limit = random.nextDouble(19, 32);
    double leastSize = Double.POSITIVE_INFINITY;
    double leastDelay = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < n.length * n.length * p.length * p.length; choice++) {
      double[] widths = new double[4];
      for (int device = 0, rest = choice; device < widths.length; device++) {
        double[] listed =
            graph.circuit().transistors().get(device).polarity() == Polarity.N ? n : p;
        widths[device] = listed[rest % listed.length];
        rest /= listed.length;
      }
      analysis.analyse(widths);
      leastSize = analysis.delayPs() <= target ? Math.min(leastSize, analysis.size()) : leastSize;
      leastDelay = analysis.size() <= limit ? Math.min(leastDelay, analysis.delayPs()) : leastDelay;
    }
    Sizing result = sized(graph, Goal.delay(target / 1000), Algorithm.OPTIMAL);
    assertThat(result.met()).isTrue();
    assertThat(result.lowerBound()).isLessThanOrEqualTo(leastSize + 1e-9);
    // A sum of at most 32.6 λ has no width past the search's range.
    assertThat(result.size()).isBetween(leastSize <= 32.6 ? leastSize - 1e-9 : 0, leastSize + 1e-9);
    assertThat(sized(graph, Goal.size(limit), Algorithm.OPTIMAL).delayNs())
        .isCloseTo(leastDelay / 1000, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void everyAlgorithmKeepsToListedWidths(Algorithm algorithm) {
    TimingGraph graph = onSky130(Samples.MIRROR_ADDER, 100);
    Sizing result = sized(graph, Goal.reduce(50), algorithm);
    assertThat(result.met()).as(result.toString()).isTrue();
    assertThat(result.size()).isGreaterThanOrEqualTo(result.lowerBound());
    assertThat(result.circuit().transistors())
        .allMatch(device -> graph.technology().widths(device.polarity()).allows(device.widthNm()));
    assertThat(Folding.of(result.circuit(), device -> false, graph.technology()).transistors())
        .allMatch(
            device ->
                graph
                    .technology()
                    .device(device.polarity())
                    .widthsNm()
                    .contains(device.fingerNm()));
    assertThat(sized(graph, Goal.size(160), algorithm).size()).isLessThanOrEqualTo(160);
  }

  @Test
  void anUnlistedWidthIsRefusedWithTheNearest() {
    Settings sky130 = Settings.DEFAULT.withTech("sky130");
    assertThatThrownBy(() -> Samples.topolog("y = compl(a).\nsize(y, 5, 10).", sky130).circuit())
        .hasMessageContaining("line 2")
        .hasMessageContaining("The nearest width is 0.52 µm, which is 5.2 λ");
    assertThatThrownBy(
            () -> Samples.topolog("y = compl(a).", sky130.withWidth("y/p1", 7)).circuit())
        .hasMessageContaining("no p-transistor that is 0.7 µm wide. The nearest width is 0.64 µm");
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
            Settings.DEFAULT.withWidth("y/p1", 90).withFixed("y/p1").withGoal(Goal.delay(0.05)));
    Sizing result = design.sizing().orElseThrow();
    assertThat(design.circuit().transistors())
        .filteredOn(device -> device.name().equals("y/p1"))
        .singleElement()
        .matches(device -> device.widthNm() == 27_000 && device.fingers() > 1);
    assertThat(result.leastDelayNs().orElseThrow()).isBetween(0.05, design.timing().delayNs());
    assertThat(result.lowerBound()).isLessThanOrEqualTo(result.size());
  }

  @Test
  void screeningSavesAnalysesAndChangesNothingElse() {
    Settings annealed = LOADED.withAlgorithm(Algorithm.ANNEAL).withSchedule(Schedule.THESIS);
    Sizing screened = adder(annealed, Goal.reduce(70));
    Sizing plain =
        adder(annealed.withSchedule(Schedule.THESIS.withScreening(false)), Goal.reduce(70));
    assertThat(screened.circuit().transistors()).isEqualTo(plain.circuit().transistors());
    assertThat(screened.analyses()).isLessThan(plain.analyses());
    for (boolean start : new boolean[] {false, true}) {
      assertThat(
              adder(
                  annealed.withSchedule(
                      new Schedule(
                          Schedule.Kind.THESIS, 4, 2, 0.25, 25, 0.8, 3, true, start, true)),
                  Goal.reduce(70)))
          .matches(Sizing::met)
          .matches(shrunk -> shrunk.size() < screened.size());
    }
  }
}
