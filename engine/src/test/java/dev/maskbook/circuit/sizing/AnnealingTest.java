package dev.maskbook.circuit.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.cli.SizingOptions;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Samples;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class AnnealingTest {
  private static Sizing sized(Design design, Algorithm algorithm, long seed, Goal goal) {
    return design.with(design.settings().withAlgorithm(algorithm).withSeed(seed)).size(goal);
  }

  /** The benchmark {@code annealing} runs ten seeds of every width. */
  @ParameterizedTest
  @CsvSource({"8, 3", "16, 3", "32, 1"})
  void aRippleAdderGetsThirtyPercentFasterWithoutAHeuristic(int bits, int seeds) {
    Design adder = Adders.of("ripple", bits);
    for (int seed = 1; seed <= seeds; seed++) {
      Sizing result = sized(adder, Algorithm.ANNEAL, seed, Goal.reduce(30));
      assertThat(result.delayNs()).isLessThanOrEqualTo(0.7 * result.initialDelayNs());
      assertThat(result.size()).isBetween(result.lowerBound(), 1.25 * result.lowerBound());
      assertThat(result.trace().stream().skip(1))
          .noneMatch(step -> step.move() == Sizing.Move.NONE);
    }
  }

  @Test
  void aRunCoolsAndItsSeedDecidesIt() {
    Design adder = Samples.topolog(Samples.MIRROR_ADDER, Settings.DEFAULT);
    Sizing result = sized(adder, Algorithm.ANNEAL, 1, Goal.reduce(30));
    List<Sizing.Step> hot = result.trace().subList(1, 101);
    List<Sizing.Step> cold =
        result.trace().subList(result.trace().size() - 100, result.trace().size());
    assertThat(cold.get(0).temperature()).isLessThan(hot.get(0).temperature() / 100);
    assertThat(cold.stream().mapToDouble(Sizing.Step::kept).sum())
        .isLessThan(hot.stream().mapToDouble(Sizing.Step::kept).sum() / 3);
    assertThat(IntStream.range(1, 100)).anyMatch(i -> hot.get(i).cost() > hot.get(i - 1).cost());
    assertThat(sized(adder, Algorithm.ANNEAL, 1, Goal.reduce(30)).trace())
        .isEqualTo(result.trace());
    assertThat(sized(adder, Algorithm.ANNEAL, 2, Goal.reduce(30)).trace())
        .isNotEqualTo(result.trace());
  }

  @ParameterizedTest
  @CsvSource({"1, SIMPLE, ''", "2, MT, ''", "3, CP, ''", "4, MS, --moves=1"})
  void theLeastDelayThatAHeuristicReachesIsMet(long seed, Algorithm heuristic, String option) {
    Settings settings =
        Settings.DEFAULT.withSchedule(option.isEmpty() ? schedule() : schedule(option));
    Design design =
        Design.parse(Source.of("pla", Samples.randomPla(seed, 4, 2, 6)), "pla", settings);
    Goal goal = Goal.delay(sized(design, heuristic, 1, Goal.reduce(99)).delayNs() * (1 + 1e-9));
    assertThat(sized(design, heuristic, 1, goal).met()).isTrue();
    assertThat(sized(design, Algorithm.ANNEAL, seed, goal).met()).isTrue();
  }

  private static Schedule schedule(String... words) {
    return CommandLine.populateCommand(new SizingOptions(), words)
        .applyOneTo(Settings.DEFAULT)
        .schedule();
  }

  @Test
  void theOptionsThatOnlyTheThesisHasChooseItsSchedule() {
    assertThat(schedule("--patience", "20").kind()).isEqualTo(Schedule.Kind.SCALED);
    assertThat(schedule("--schedule", "THESIS")).isEqualTo(Schedule.THESIS);
    assertThat(schedule("--cost", "2")).isEqualTo(Schedule.THESIS.withCost(2));
    assertThatThrownBy(() -> schedule("--schedule", "SCALED", "--cost", "2"))
        .hasMessageContaining("Only the thesis's schedule");
  }
}
