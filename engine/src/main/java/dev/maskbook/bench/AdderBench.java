package dev.maskbook.bench;

import dev.maskbook.adders.Adder;
import dev.maskbook.adders.Kind;
import dev.maskbook.flow.Comparison;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Figures;
import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The benchmarks of adders. */
final class AdderBench {
  private static final int WIDTH = 32;
  private static final int RUNS = 3;
  private static final int SEEDS = 5;

  /** The highest density at which qflow routes this adder. */
  private static final double PEER_DENSITY = 0.8;

  private static final String PEER_ADDER =
      """
      module add32(input [31:0] a, input [31:0] b, output [31:0] s);
        assign s = a + b;
      endmodule
      """;

  private AdderBench() {}

  /**
   * Eight adders from nothing to checked and timed masks, against two runs of the peer flow on one.
   * The first comparison also pays for whatever the JVM has not compiled yet.
   */
  static Map<String, Object> comparison(Peers peers, Observer observer) {
    Comparison.Plan plan =
        Comparison.Plan.of(
            EnumSet.range(Kind.RIPPLE, Kind.HAN_CARLSON).stream().map(Kind::key).toList(),
            List.of(WIDTH));
    double first = seconds(plan, observer);
    double ours = Stopwatch.medianOf(() -> seconds(plan, observer));
    Map<String, Object> row =
        Figures.ordered("case", "eight 32-bit adders", "first_s", first, "comparison_s", ours);
    peers
        .qflowSeconds(PEER_ADDER, "add32", PEER_DENSITY, RUNS)
        .ifPresent(
            theirs -> {
              row.put("qflow_two_add32_s", Figures.rounded(2 * theirs));
              row.put("ratio", Figures.rounded(ours / (2 * theirs)));
            });
    return row;
  }

  /** The nodes that the search reaches with several seeds. */
  static List<Map<String, Object>> search(Observer observer) {
    return Stream.of(
            List.of(16, 4), List.of(32, 5), List.of(64, 6), List.of(64, 8), List.of(128, 7))
        .map(
            size ->
                search(Adder.Options.of("search", size.get(0)).withDepth(size.get(1)), observer))
        .toList();
  }

  private static Map<String, Object> search(Adder.Options options, Observer observer) {
    IntSummaryStatistics nodes = new IntSummaryStatistics();
    double seconds =
        Stopwatch.seconds(
            () ->
                IntStream.rangeClosed(1, SEEDS)
                    .map(seed -> Adder.of(options.name(), options, seed, observer).nodes())
                    .forEach(nodes));
    return Figures.ordered(
        "bits", options.width(),
        "depth", options.depth().orElseThrow(),
        "fewest_nodes", nodes.getMin(),
        "most_nodes", nodes.getMax(),
        "seconds_each", Figures.rounded(seconds / SEEDS));
  }

  private static double seconds(Comparison.Plan plan, Observer observer) {
    return Stopwatch.seconds(
        () ->
            Comparison.of(plan, observer).points().stream()
                .flatMap(point -> point.failure().stream())
                .forEach(
                    failure -> {
                      throw new CompilerFault("An adder of the benchmark failed: " + failure);
                    }));
  }
}
