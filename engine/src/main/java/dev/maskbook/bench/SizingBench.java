package dev.maskbook.bench;

import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.circuit.timing.Analysis;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.flow.Design;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The benchmarks of timing and sizing. */
final class SizingBench {
  private static final int ANALYSES = 2000;
  private static final int GRAPHS = 20;

  private SizingBench() {}

  /**
   * One full analysis of an extracted 32-bit adder against one ngspice run of its critical path.
   */
  static Figures analysis(Peers peers) {
    Design adder = Design.of(BenchCircuits.rippleAdder(32));
    Supplier<TimingGraph> prepare =
        () ->
            TimingGraph.of(
                adder.circuit(),
                adder.technology(),
                adder.parasitics(),
                Conditions.DEFAULT,
                Monitor.NONE);
    TimingGraph graph = prepare.get();
    double[] widths = graph.widths();
    Analysis analysis = new Analysis(graph, widths);
    double each = Stopwatch.mean(ANALYSES, () -> analysis.analyse(widths));
    double preparing = Stopwatch.mean(GRAPHS, () -> new Analysis(prepare.get(), widths));
    Figures row =
        new Figures()
            .with("case", "ripple32")
            .withRounded("delay_ns", analysis.delayPs() / 1000)
            .withRounded("analysis_s", each)
            .withRounded("preparation_s", preparing);
    Path deck = adder.export(peers.folder(), List.of("cir")).get(0);
    long start = System.nanoTime();
    OptionalDouble delay = peers.ngspiceDelayNs(deck);
    double seconds = Stopwatch.since(start);
    if (delay.isEmpty()) {
      peers.missing("ngspice", "it is not on the PATH");
      return row;
    }
    return row.withRounded("ngspice_delay_ns", delay)
        .withRounded("ngspice_s", seconds)
        .with("times_faster", Math.round(seconds / each));
  }

  /**
   * The optimal sizer on two circuits and on ones ten times their size, preparation included: the
   * median of a few runs.
   */
  static List<Figures> scaling(Observer observer) {
    return Stream.of(
            BenchCircuits.rippleAdder(64),
            BenchCircuits.rippleAdder(640),
            BenchCircuits.multiplier(8),
            BenchCircuits.multiplier(25))
        .map(
            logic -> {
              List<Sizing> results = new ArrayList<>();
              double seconds =
                  Stopwatch.medianOf(
                      () -> {
                        Design design = Design.of(logic).watchedBy(observer);
                        design.circuit();
                        return Stopwatch.seconds(() -> results.add(design.size(Goal.reduce(20))));
                      });
              Sizing result = results.get(0);
              return new Figures()
                  .with("20% off", logic.name())
                  .with("transistors", result.circuit().transistors().size())
                  .with("met", result.met())
                  .with(
                      "size_over_bound",
                      Math.rint(1000 * result.size() / result.lowerBound()) / 1000)
                  .with("seconds", seconds)
                  .with("heap_limit_mb", Runtime.getRuntime().maxMemory() >> 20);
            })
        .toList();
  }
}
