package dev.maskbook.bench;

import dev.maskbook.flow.Multiplexers;
import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.RandomTables;
import dev.maskbook.run.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The benchmarks of multiplexer design, each beside the thesis's method. */
final class MuxBench {
  /**
   * Four outputs of 34 inputs in all, as in the largest problem of Casavant's thesis, which had
   * five common groups.
   */
  private static final List<List<Integer>> HEIGHTS =
      List.of(
          List.of(12, 10, 8, 4), List.of(10, 8, 8, 8), List.of(16, 8, 6, 4), List.of(9, 9, 8, 8));

  private static final int GROUPS = 5;
  private static final int PROBLEMS = 24;
  private static final List<Integer> DEADLINES_NS = List.of(25, 40, 60);
  private static final int LATEST_NS = 8;

  private static final String PARTS =
      """
      part,inputs,per_package,cost,power,delay
      m2-slow,2,4,8,12,14
      m2-fast,2,4,20,62,5
      m4-slow,4,2,18,15,22
      m4-fast,4,2,45,112,7
      m8-slow,8,1,40,30,28
      m8-fast,8,1,95,225,10
      """;

  private MuxBench() {}

  static List<Figures> run(Observer observer) {
    List<Problem> thesisSized = new ArrayList<>();
    for (int seed = 0; seed < PROBLEMS; seed++) {
      int latest = seed < PROBLEMS / 2 ? 0 : LATEST_NS;
      Problem table = RandomTables.of(HEIGHTS.get(seed % HEIGHTS.size()), GROUPS, latest, seed);
      thesisSized.add(table.withDeadline(DEADLINES_NS.get(seed % DEADLINES_NS.size()) + latest));
    }
    Problem grouped =
        RandomTables.of(Collections.nCopies(16, 64), 32, LATEST_NS, 1).withDeadline(60);
    Problem shuffled = RandomTables.shuffled(16, 64, 1).withDeadline(60);
    return List.of(
        row("4 outputs, 34 inputs", thesisSized, observer),
        row("16 outputs of 64 inputs, 32 common groups", List.of(grouped), observer),
        row("16 outputs of the same 64 inputs, shuffled", List.of(shuffled), observer));
  }

  private static Figures row(String title, List<Problem> problems, Observer observer) {
    Catalog catalog = Multiplexers.catalog("bench", PARTS);
    List<Multiplexer> ours = new ArrayList<>();
    Multiplexer.Options search = Multiplexer.Options.DEFAULT;
    double[] seconds = new double[problems.size()];
    double thesisCost = 0;
    for (Problem problem : problems) {
      int run = ours.size();
      seconds[run] =
          Stopwatch.seconds(() -> ours.add(Multiplexer.of(problem, catalog, search, observer)));
      thesisCost += Multiplexer.of(problem, catalog, search.withMethod("thesis"), observer).cost();
    }
    Arrays.sort(seconds);
    return new Figures()
        .with("case", title)
        .with("problems", problems.size())
        .with("proved", ours.stream().filter(Multiplexer::optimal).count())
        .withRounded("worst_gap", ours.stream().mapToDouble(Multiplexer::gap).max().orElseThrow())
        .withRounded("total_s", Arrays.stream(seconds).sum())
        .withRounded("median_s", seconds[seconds.length / 2])
        .withRounded("worst_s", seconds[seconds.length - 1])
        .withRounded(
            "cost_over_thesis", ours.stream().mapToDouble(Multiplexer::cost).sum() / thesisCost);
  }
}
