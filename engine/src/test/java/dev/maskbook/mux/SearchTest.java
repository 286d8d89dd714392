package dev.maskbook.mux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.flow.Multiplexers;
import dev.maskbook.mux.exact.BranchAndBound;
import dev.maskbook.mux.exact.Pareto;
import dev.maskbook.mux.network.MuxLogic;
import dev.maskbook.mux.search.Archive;
import dev.maskbook.mux.search.Demand;
import dev.maskbook.mux.search.SelectCodeAnnealer;
import dev.maskbook.mux.search.StepBudget;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
  /** The full sweep is {@code -Dmux.problems=300}. */
  private static final int PROBLEMS = Integer.getInteger("mux.problems", 40);

  private static final long PLENTY = 1_000_000_000;

  @Test
  void theSearchEqualsBruteForceAndIsNeverWorseThanTheThesis() {
    int solved = 0;
    int better = 0;
    for (int seed = 0; solved < PROBLEMS; seed++) {
      Random random = new Random(7919L * seed);
      Problem problem = Cases.small(random, seed % 10 == 0 ? 5 : 4);
      Catalog catalog = Cases.catalog(random);
      OptionalDouble expected = BruteForce.merit(problem, catalog, Scope.NETWORKS);
      if (expected.isEmpty()) {
        assertThatThrownBy(() -> Multiplexers.solve(problem, catalog))
            .as("seed " + seed)
            .hasMessageContaining("east possible delay");
        continue;
      }
      Multiplexer ours = Multiplexers.solve(problem, catalog);
      Cases.assertValid(problem, ours.network());
      assertThat(ours.merit()).as("seed " + seed).isCloseTo(expected.getAsDouble(), within(1e-9));
      assertThat(ours.quality()).as("seed " + seed).isEqualTo("proved optimal over networks");
      double theirs = thesisMerit(problem, catalog);
      assertThat(ours.merit()).isGreaterThanOrEqualTo(theirs);
      better += ours.merit() > theirs ? 1 : 0;
      solved++;
    }
    assertThat(better).isPositive();
  }

  private static double thesisMerit(Problem problem, Catalog catalog) {
    try {
      Multiplexer theirs =
          Multiplexers.solve(problem, catalog, Multiplexer.Options.DEFAULT.withMethod("thesis"));
      Cases.assertValid(problem, theirs.network());
      return theirs.merit();
    } catch (InputException late) {
      assertThat(late).hasMessageContaining("The default method meets the deadline");
      return Double.NEGATIVE_INFINITY;
    }
  }

  /** With no design to start from, so that annealing cannot hide a skeleton that is missed. */
  @Test
  void branchAndBoundAloneFindsTheBestTrees() {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Random random = new Random(104_729L * seed + 1);
      Problem problem = Cases.small(random, seed % 5 == 0 ? 5 : 4);
      Catalog catalog = Cases.catalog(random);
      StepBudget effort = new StepBudget(PLENTY, Monitor.NONE);
      Archive archive = new Archive(problem, effort);
      Demand demand = new Demand(problem, catalog.undominated(problem.merit().counted()));
      if (demand.trees > 0) {
        double bound = BranchAndBound.bound(demand, Scope.TREES, archive, effort);
        double expected =
            BruteForce.merit(problem, catalog, Scope.TREES).orElse(Double.NEGATIVE_INFINITY);
        assertThat(BranchAndBound.countingBound(demand, new Archive(problem, effort), effort))
            .isGreaterThanOrEqualTo(expected - 1e-9);
        assertThat(List.of(bound, archive.merit()))
            .as("seed " + seed)
            .allMatch(
                merit -> merit == expected || Math.abs(merit - expected) < 1e-9, "is " + expected);
      }
    }
  }

  @Test
  void aCompleteParetoSetCoversThatOfBruteForce() {
    int complete = 0;
    for (int seed = 0; seed < PROBLEMS / 2; seed++) {
      Random random = new Random(31L * seed + 5);
      Problem problem = Cases.small(random, 4);
      Catalog catalog = Cases.catalog(random);
      List<BruteForce.Point> expected = BruteForce.pareto(problem, catalog);
      if (!expected.isEmpty()) {
        Pareto pareto = Multiplexers.solve(problem, catalog).pareto();
        pareto.designs().forEach(design -> Cases.assertValid(problem, design));
        List<BruteForce.Point> points =
            pareto.designs().stream()
                .map(
                    design ->
                        new BruteForce.Point(
                            design.totals().cost(),
                            design.totals().power(),
                            design.totals().packages(),
                            design.delayNs()))
                .toList();
        assertThat(points)
            .allMatch(point -> points.stream().filter(other -> other.covers(point)).count() == 1);
        assertThat(expected)
            .as("seed " + seed)
            .allMatch(
                point ->
                    !pareto.complete() || points.stream().anyMatch(ours -> ours.covers(point)));
        complete += pareto.complete() ? 1 : 0;
      }
    }
    assertThat(complete).isGreaterThan(PROBLEMS / 4);
  }

  /**
   * Past the reach of brute force, an unsound cut shows as an optimum that depends on how the table
   * is written.
   */
  @Test
  void aProvedOptimumDoesNotDependOnTheOrderOfRowsAndOutputs() {
    for (int seed = 0; seed < PROBLEMS / 8; seed++) {
      Problem problem =
          RandomTables.of(List.of(6 + seed % 3, 6, 6), 3, 6, seed)
              .withDeadline(30 + 10 * (seed % 3));
      Set<Double> bounds = new HashSet<>();
      for (int order = 0; order < 3; order++) {
        Problem shuffled = Cases.shuffled(problem, new Random(order));
        StepBudget effort = new StepBudget(PLENTY, Monitor.NONE);
        Archive archive = new Archive(shuffled, effort);
        bounds.add(
            BranchAndBound.bound(
                new Demand(shuffled, Cases.CATALOG.parts()), Scope.TREES, archive, effort));
        Cases.assertValid(shuffled, archive.best());
        bounds.add(archive.merit());
      }
      assertThat(bounds).as("seed " + seed).hasSize(1);
    }
  }

  @Test
  void aProblemOfTheThesisLargestSizeIsProved() {
    Problem problem = RandomTables.of(List.of(16, 8, 6, 4), 5, 8, 10).withDeadline(40);
    Multiplexer ours = Multiplexers.solve(problem, Cases.CATALOG);
    Cases.assertValid(problem, ours.network());
    assertThat(ours.optimal()).isTrue();
    assertThat(ours.merit()).isGreaterThan(thesisMerit(problem, Cases.CATALOG));
  }

  /** The outputs have runs of inputs in common a few rows apart, so counting promises too much. */
  @Test
  void sharingThatTheRowsForbidIsRefutedInAFractionOfTheBudget() {
    Problem problem = RandomTables.of(List.of(9, 9, 8, 8), 5, 0, 3).withDeadline(25);
    Multiplexer ours =
        Multiplexers.solve(
            problem, Cases.CATALOG, Multiplexer.Options.DEFAULT.withBudget(8_000_000));
    Cases.assertValid(problem, ours.network());
    assertThat(ours.quality()).isEqualTo("proved optimal over trees");
    assertThat(ours.cost()).isEqualTo(344);
  }

  /**
   * No two outputs show one input in a row, so each row needs 8 paths of their own through 8
   * inputs. The cheapest is three slow parts, and each 9 ns less makes one of them fast.
   */
  @ParameterizedTest
  @CsvSource({"30, 24", "21, 56", "12, 88", "3, 120"})
  void theBoundPricesThePathsThatMeetTheDeadline(double deadlineNs, double leastCost) {
    String rows =
        IntStream.range(0, 8)
            .mapToObj(row -> "ABCDEFGHABCDEFGH".substring(row, row + 8))
            .collect(Collectors.joining(" "));
    Problem problem = Cases.table(rows).withDeadline(deadlineNs);
    List<MuxPart> parts =
        List.of(new MuxPart("slow", 2, 1, 1, 1, 10, ""), new MuxPart("fast", 2, 1, 5, 1, 1, ""));
    StepBudget effort = new StepBudget(PLENTY, Monitor.NONE);
    assertThat(
            BranchAndBound.countingBound(
                new Demand(problem, parts), new Archive(problem, effort), effort))
        .isCloseTo(-leastCost, within(1e-6));
  }

  @Test
  void extremeFiguresEndInADesignOrAMessage() {
    Problem table = Cases.table("AB BC CA");
    assertThatThrownBy(() -> table.withArrival("A", 1e300)).hasMessageContaining("limit");
    assertThatThrownBy(
            () -> Multiplexers.solve(table.withArrival("A", 1e9).withDeadline(100), Cases.CATALOG))
        .hasMessageContaining("least possible delay is 1000000005 ns");
    for (double figure : new double[] {0, 1e9}) {
      Catalog catalog =
          new Catalog("extreme", List.of(new MuxPart("m", 4096, 1024, figure, figure, figure, "")));
      assertThat(Multiplexers.solve(table, catalog).cost()).isEqualTo(1024 * figure);
    }
  }

  @Test
  void aSpentBudgetReturnsAValidDesignAndAGap() {
    Problem problem = RandomTables.of(Collections.nCopies(16, 64), 32, 8, 1).withDeadline(60);
    for (long budget : List.of(1L, 2_000_000L)) {
      Multiplexer ours =
          Multiplexers.solve(
              problem, Cases.CATALOG, Multiplexer.Options.DEFAULT.withBudget(budget));
      Cases.assertValid(problem, ours.network());
      assertThat(ours.optimal()).isFalse();
      assertThat(ours.gap()).isStrictlyBetween(0.0, 1.0);
      assertThat(ours.meritBound()).isGreaterThan(ours.merit());
    }
  }

  /**
   * Few inputs and many don't-cares make subtrees alike whose empty codes lie in different places.
   */
  @Test
  void annealingSharesOnlyWhatServesEveryRow() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(613L * seed);
      Problem problem =
          Cases.table(
              Stream.generate(
                      () ->
                          random
                              .ints(4, 0, 5)
                              .mapToObj(i -> "ABC--".substring(i, i + 1))
                              .collect(Collectors.joining()))
                  .limit(5 + seed % 8)
                  .collect(Collectors.joining(" ")));
      StepBudget effort = new StepBudget(20_000, Monitor.NONE);
      Archive archive = new Archive(problem, effort);
      new SelectCodeAnnealer(
              new Demand(problem, Cases.catalog(random).parts()),
              IntStream.range(0, problem.rows()).boxed().toList(),
              seed)
          .run(problem.merit()::of, archive, effort);
      archive.front().forEach(design -> Cases.assertValid(problem, design));
    }
  }

  @Test
  void outputsThatNeverDisagreeShareOneComponent() {
    Multiplexer ours =
        Multiplexers.solve(
            Cases.table("A- B- -C -D"),
            new Catalog("one", List.of(new MuxPart("m4", 4, 1, 10, 1, 1, ""))));
    assertThat(ours.network().components()).hasSize(1);
  }

  @Test
  void anExtraSelectLineLetsALateInputSkipALevel() {
    Catalog pairs = new Catalog("pairs", List.of(new MuxPart("m2", 2, 1, 1, 1, 5, "")));
    Problem problem = Cases.table("A B C D").withArrival("C", 10).withDeadline(15);
    assertThatThrownBy(() -> Multiplexers.solve(problem, pairs))
        .hasMessage(
            "Output y1 cannot meet its deadline of 15 ns. The least possible delay is 20 ns, on the"
                + " slowest path C (arrives at 10 ns) -> m2 (5 ns) -> m2 (5 ns) -> y1.");
    assertThat(Multiplexers.solve(problem.withSelectBits(3), pairs).delayNs()).isEqualTo(15);
  }

  @Test
  void outputsThatNeedDifferentCodesAreNamed() {
    Catalog pairs = new Catalog("pairs", List.of(new MuxPart("m2", 2, 1, 1, 1, 5, "")));
    Problem problem =
        Cases.table("AD BE CF").withArrival("A", 10).withArrival("E", 10).withDeadline(15);
    assertThat(Multiplexers.solve(problem, pairs).delayNs()).isEqualTo(15);
    Problem three =
        Cases.table("ADG BEH CFI")
            .withArrival("A", 10)
            .withArrival("E", 10)
            .withArrival("I", 10)
            .withDeadline(15);
    assertThatThrownBy(() -> Multiplexers.solve(three, pairs))
        .hasMessageContainingAll("need different select codes", "least possible delay is 20 ns");
  }

  @Test
  void theProofRefusesWrongCodes() {
    Multiplexer ours = Multiplexers.solve(Cases.table("AB BC CA"), Cases.CATALOG);
    List<Integer> swapped = new ArrayList<>(ours.codes());
    Collections.swap(swapped, 0, 1);
    assertThatThrownBy(() -> MuxLogic.prove(ours.problem(), swapped, ours.logic(), Monitor.NONE))
        .isInstanceOf(CompilerFault.class);
  }
}
