package dev.maskbook.bench;

import dev.maskbook.adders.Adder;
import dev.maskbook.adders.Kind;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.CellComparison;
import dev.maskbook.flow.Comparison;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Figures;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The benchmarks of adders. */
final class AdderBench {
  private static final int WIDTH = 32;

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
  static Figures comparison(Peers peers, Observer observer) {
    Comparison.Plan plan =
        Comparison.Plan.of(
            EnumSet.range(Kind.RIPPLE, Kind.HAN_CARLSON).stream().map(Kind::key).toList(),
            List.of(WIDTH));
    double first = seconds(plan, observer);
    double ours = Stopwatch.medianOf(() -> seconds(plan, observer));
    Figures row =
        new Figures()
            .with("case", "eight 32-bit adders")
            .with("first_s", first)
            .with("comparison_s", ours);
    peers
        .qflowSeconds(PEER_ADDER, "add32", PEER_DENSITY)
        .ifPresent(
            one ->
                row.withRounded("qflow_two_add32_s", 2 * one)
                    .withRounded("ratio", ours / (2 * one)));
    return row;
  }

  /** The area and delay of two adders on sky130, in generated cells and in the foundry's. */
  static List<Figures> cells(Settings settings, Observer observer) {
    Design[] adders =
        Stream.of(Kind.SKLANSKY, Kind.HAN_CARLSON)
            .map(
                kind ->
                    Adders.of(Adder.Options.of(kind.key(), WIDTH), settings).watchedBy(observer))
            .toArray(Design[]::new);
    List<Figures> rows = new ArrayList<>();
    observer.unlessRefused(
        () -> CellComparison.of(adders).points().forEach(point -> rows.add(row(point))));
    return rows;
  }

  private static Figures row(CellComparison.Point point) {
    return new Figures()
        .with("design", point.design().name())
        .with("cells", point.cells())
        .with("reduce_percent", point.reducePercent())
        .with("cell_area_um2", Math.round(point.cellAreaUm2()))
        .withRounded("delay_ns", point.delayNs());
  }

  /** The nodes that the search reaches with several seeds. */
  static List<Figures> search(Observer observer) {
    return Stream.of(
            List.of(16, 4), List.of(32, 5), List.of(64, 6), List.of(64, 8), List.of(128, 7))
        .map(
            size ->
                search(Adder.Options.of("search", size.get(0)).withDepth(size.get(1)), observer))
        .toList();
  }

  private static Figures search(Adder.Options options, Observer observer) {
    IntSummaryStatistics nodes = new IntSummaryStatistics();
    double seconds =
        Stopwatch.seconds(
            () ->
                IntStream.rangeClosed(1, SEEDS)
                    .map(seed -> Adder.of(options.name(), options, seed, observer).nodes())
                    .forEach(nodes));
    return new Figures()
        .with("bits", options.width())
        .with("depth", options.depth().orElseThrow())
        .with("fewest_nodes", nodes.getMin())
        .with("most_nodes", nodes.getMax())
        .withRounded("seconds_each", seconds / SEEDS);
  }

  private static double seconds(Comparison.Plan plan, Observer observer) {
    long start = System.nanoTime();
    for (Comparison.Point point : Comparison.of(plan, observer).points()) {
      if (point.failure().isPresent()) {
        throw new CompilerFault("An adder of the benchmark failed: " + point.failure().get());
      }
    }
    return Figures.rounded(Stopwatch.since(start));
  }
}
