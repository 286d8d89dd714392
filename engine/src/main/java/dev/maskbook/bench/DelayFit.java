package dev.maskbook.bench;

import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Lays out seeded chains of random gates, has ngspice time each, and finds the figures with which
 * the distributed model has the least squared relative error. The search starts from the
 * technology's present figures, and is held near them where the data say little.
 *
 * @param errors the relative error on each circuit, with the new figures
 */
public record DelayFit(Map<Figure, Double> figures, DoubleSummaryStatistics errors) {
  private static final List<Figure> FITTED =
      Arrays.stream(Figure.values()).filter(figure -> figure != Figure.WIRE_FF_PER_PIN).toList();

  /** Doubling a figure costs about as much as this relative error on one circuit. */
  private static final double PULL = 0.15;

  private static final double NUDGE = 1e-4;

  private record Sample(Design design, double measuredNs) {
    double error(Electrical trial) {
      Technology technology = design.technology().with(trial);
      Conditions conditions = design.settings().conditions();
      TimingGraph graph =
          TimingGraph.of(
              design.circuit(), technology, design.parasitics(), conditions, Monitor.NONE);
      return Math.log(new Timing(graph).delayNs() / measuredNs);
    }
  }

  public static DelayFit of(int circuits, Settings settings, Observer observer) {
    if (circuits < FITTED.size()) {
      throw new InputException("A fit needs at least " + FITTED.size() + " circuits.");
    }
    List<Sample> samples =
        IntStream.range(0, circuits)
            .parallel()
            .mapToObj(number -> sample(number, circuits, settings, observer))
            .toList();
    Electrical start = samples.get(0).design().technology().requireElectrical();
    FactorFit fit = new FactorFit(factors -> errors(samples, start, factors), PULL, NUDGE);
    double[] factors = fit.factors(FITTED.size());
    Map<Figure, Double> figures = scaled(start, factors);
    figures.put(Figure.WIRE_FF_PER_PIN, wirePerPin(settings));
    return new DelayFit(
        figures,
        Arrays.stream(errors(samples, start, factors))
            .map(error -> Math.abs(Math.expm1(error)))
            .summaryStatistics());
  }

  private static Sample sample(int number, int circuits, Settings settings, Observer observer) {
    observer.progress("Simulating", (double) number / circuits);
    Design design =
        TrainingChains.of(new SplittableRandom(settings.seed() * circuits + number), settings);
    try (Peers peers = new Peers(observer)) {
      OptionalDouble delayNs = peers.ngspiceDelayNs(design);
      if (delayNs.isEmpty()) {
        throw new InputException(
            "ngspice is not on the PATH, or could not measure a delay with these models.");
      }
      return new Sample(design, delayNs.getAsDouble());
    }
  }

  private static Map<Figure, Double> scaled(Electrical start, double[] factors) {
    Map<Figure, Double> figures = new EnumMap<>(start.figures());
    IntStream.range(0, factors.length)
        .forEach(i -> figures.put(FITTED.get(i), start.get(FITTED.get(i)) * factors[i]));
    return figures;
  }

  private static double[] errors(List<Sample> samples, Electrical start, double[] factors) {
    Electrical trial = start.withFigures(scaled(start, factors));
    return samples.parallelStream().mapToDouble(sample -> sample.error(trial)).toArray();
  }

  /** Chains have shorter wires than real logic, so this comes from a small multiplier. */
  private static double wirePerPin(Settings settings) {
    Design design = Design.of(BenchCircuits.multiplier(4)).with(settings);
    double[] pins = Parasitics.pins(design.circuit());
    int[] signals = IntStream.range(0, pins.length).filter(net -> pins[net] > 1).toArray();
    return Arrays.stream(signals)
            .mapToDouble(net -> design.parasitics().nets().get(net).wireFf())
            .sum()
        / Arrays.stream(signals).mapToDouble(net -> pins[net]).sum();
  }
}
