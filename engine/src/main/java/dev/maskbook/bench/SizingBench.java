package dev.maskbook.bench;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.sizing.Algorithm;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Schedule;
import dev.maskbook.circuit.sizing.Sizer;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.circuit.timing.Analysis;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The benchmarks of timing and sizing. */
final class SizingBench {
  private static final int ANALYSES = 2000;
  private static final int SEEDS = 10;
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

  /** Hierarchical sizing of two 64-bit adders, beside the optimal sizer. */
  static List<Figures> hierarchy(Observer observer) {
    List<Figures> rows = new ArrayList<>();
    for (String kind : List.of("ripple", "sklansky")) {
      Design adder = Adders.of(kind, 64).watchedBy(observer);
      for (Algorithm algorithm : List.of(Algorithm.OPTIMAL, Algorithm.HIERARCHICAL)) {
        Design design = adder.with(adder.settings().withAlgorithm(algorithm));
        Sizing result = design.size(Goal.reduce(30));
        double seconds =
            Stopwatch.medianOf(() -> Stopwatch.seconds(() -> design.size(Goal.reduce(30))));
        int cells = design.gates().gates().size();
        rows.add(
            new Figures()
                .with("30% off", kind + "64 " + algorithm.key())
                .with("met", result.met())
                .with("size_lambda", result.size())
                .with("cells", cells)
                .with("cells_sized", result.cells().isEmpty() ? cells : result.cells().size())
                .with("seconds", seconds));
      }
    }
    return rows;
  }

  /** Annealing for 30% less delay from ten seeds, on ripple adders and the user's circuits. */
  static List<Figures> annealing(@Nullable Path circuits, Observer observer) {
    return Stream.concat(
            Stream.of(8, 16, 24, 32).map(bits -> Adders.of("ripple", bits)),
            BenchFiles.of(circuits, List.of("bench", "blif", "aig")).stream().map(Design::read))
        .map(design -> annealed(design.watchedBy(observer)))
        .toList();
  }

  private static Figures annealed(Design design) {
    Circuit circuit = design.circuit();
    Technology technology = design.technology();
    Parasitics wires = Parasitics.estimate(circuit, technology.requireElectrical());
    TimingGraph graph =
        TimingGraph.of(circuit, technology, wires, Conditions.DEFAULT, design.monitor());
    Set<Integer> fixed =
        FlipFlops.of(circuit).stream()
            .flatMap(FlipFlops.Found::keepers)
            .collect(Collectors.toSet());
    Sizer.Options options = new Sizer.Options(Algorithm.ANNEAL, Schedule.DEFAULT, null);
    long start = System.nanoTime();
    List<Sizing> runs =
        IntStream.rangeClosed(1, SEEDS)
            .mapToObj(
                seed -> Sizer.of(graph, Goal.reduce(30), fixed, options, seed, design.monitor()))
            .toList();
    return new Figures()
        .with("30% off", design.name())
        .with("transistors", circuit.transistors().size())
        .with("seeds_met", runs.stream().filter(Sizing::met).count())
        .withRounded(
            "worst_size_over_bound",
            runs.stream().mapToDouble(run -> run.size() / run.lowerBound()).max().orElseThrow())
        .withRounded("seconds_each", Stopwatch.since(start) / SEEDS);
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
