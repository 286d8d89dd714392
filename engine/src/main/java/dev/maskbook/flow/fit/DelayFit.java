package dev.maskbook.flow.fit;

import dev.maskbook.circuit.timing.PathDelay;
import dev.maskbook.circuit.timing.Stimulus;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.formats.spice.Ngspice;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.FitConditions;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Has ngspice time the critical paths of seeded chains of random gates, and finds the figures with
 * which the distributed model has the least squared relative error. The search starts from the
 * technology's present figures, and is held near them where the data say little.
 */
public final class DelayFit {
  /** The technology with new figures, and the relative errors that those leave. */
  public record Result(Technology technology, DoubleSummaryStatistics errors) {}

  /** Doubling a figure costs about as much as this relative error on one circuit. */
  private static final double PULL = 0.15;

  private static final double NUDGE = 1e-2;

  /** A simulation lasts as long as the figures predict, so slow ones are tried again. */
  private static final List<Double> SLOWDOWNS = List.of(1.0, 4.0, 16.0, 64.0);

  private record Sample(PathDelay path, double measuredNs, boolean isPlain) {
    double error(Electrical trial) {
      return StrictMath.log(path.applyAsDouble(trial) / measuredNs);
    }
  }

  private final Technology start;
  private final long seed;
  private final Monitor monitor;
  private final List<Sample> samples;

  /** Simulates the chains at the technology's supply and temperature. */
  public DelayFit(Technology technology, int circuits, long seed, Monitor monitor) {
    if (circuits < Figure.values().length) {
      throw new InputException("A fit needs at least " + Figure.values().length + " circuits.");
    }
    start =
        technology.at(
            technology.requireElectrical().corner().withFittedFor(FitConditions.of(technology)));
    this.seed = seed;
    this.monitor = monitor;
    double slowdown = slowdown();
    AtomicInteger done = new AtomicInteger();
    samples =
        IntStream.range(0, circuits)
            .parallel()
            .mapToObj(
                number -> {
                  monitor.progress(
                      "Fitting to ngspice", (double) done.getAndIncrement() / circuits);
                  return sample(number, slowdown);
                })
            .flatMap(Optional::stream)
            .toList();
    if (samples.size() < circuits / 2) {
      throw noSwitching();
    }
  }

  /** How many times slower than the present figures say a first chain is. */
  private double slowdown() {
    Sample first =
        IntStream.range(0, 3)
            .mapToObj(number -> sample(number * TrainingChains.KINDS, 1))
            .flatMap(Optional::stream)
            .findFirst()
            .orElseThrow(this::noSwitching);
    return StrictMath.exp(-first.error(start.requireElectrical()));
  }

  private InputException noSwitching() {
    return new InputException(
        "In ngspice, the gates of %s do not switch at %s."
            .formatted(start, FitConditions.of(start)));
  }

  /** Empty for a chain that does not work here, or whose critical path cannot be taken. */
  private Optional<Sample> sample(int number, double slowdown) {
    TrainingChains.Chain chain = TrainingChains.of(number, seed, start);
    for (double more : SLOWDOWNS) {
      Technology slowed = start.with(slowed(slowdown * more));
      Timing timing;
      try {
        timing =
            new Timing(
                TimingGraph.of(
                    chain.circuit(), slowed, chain.parasitics(), chain.conditions(), Monitor.NONE));
      } catch (InputException levelTooWeak) {
        return Optional.empty();
      }
      if (timing.stimulus().map(Stimulus::expectedNs).orElse(0.0) < 0.99 * timing.delayNs()) {
        return Optional.empty();
      }
      Provenance provenance = new Provenance("fit", start.name(), "none", "none", seed);
      Double seconds =
          Ngspice.measure(DeckWriter.write(timing, chain.parasitics(), slowed, provenance), monitor)
              .get("delay");
      if (seconds != null && seconds > 0) {
        return Optional.of(
            new Sample(
                timing.criticalPath().orElseThrow().byFigures(), 1e9 * seconds, chain.isPlain()));
      }
    }
    return Optional.empty();
  }

  private Electrical slowed(double factor) {
    return scaled(
        start.requireElectrical(),
        List.of(Figure.N_KOHM_UM, Figure.P_KOHM_UM),
        new double[] {factor, factor});
  }

  /** The mean of the present figures' delay over ngspice's, on chains of small gates. */
  public double ratio() {
    Electrical present = start.requireElectrical();
    return StrictMath.exp(
        samples.stream()
            .filter(Sample::isPlain)
            .mapToDouble(sample -> sample.error(present))
            .average()
            .orElse(0));
  }

  /** Fits all the figures of the delay model. */
  public Result all() {
    return fit(slowed(1 / ratio()), figure -> figure != Figure.WIRE_FF_PER_PIN);
  }

  /** Keeps the figures of small gates, and fits those for long series and weak levels. */
  public Result corrections() {
    return fit(start.requireElectrical(), Figure::isCorrection);
  }

  private Result fit(Electrical first, Predicate<Figure> isFree) {
    List<Figure> free = Arrays.stream(Figure.values()).filter(isFree).toList();
    double[] factors =
        new FactorFit(trial -> errors(scaled(first, free, trial)), PULL, NUDGE)
            .factors(free.size());
    Map<Figure, Double> figures = new EnumMap<>(scaled(first, free, factors).figures());
    figures.replaceAll((figure, value) -> free.contains(figure) ? Figures.rounded(value) : value);
    Electrical fitted = first.withFigures(figures);
    return new Result(
        start.with(fitted),
        Arrays.stream(errors(fitted))
            .map(error -> Math.abs(Math.expm1(error)))
            .summaryStatistics());
  }

  private static Electrical scaled(Electrical base, List<Figure> free, double[] factors) {
    Map<Figure, Double> figures = new EnumMap<>(base.figures());
    for (int i = 0; i < factors.length; i++) {
      figures.put(free.get(i), base.get(free.get(i)) * factors[i]);
    }
    return base.withFigures(figures);
  }

  private double[] errors(Electrical trial) {
    monitor.checkpoint();
    return samples.stream().mapToDouble(sample -> sample.error(trial)).toArray();
  }
}
