package dev.maskbook.bench;

import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.spice.DeckWriter;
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
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Lays out seeded chains of random gates, has ngspice time each, and finds the figures with which
 * the distributed model has the least squared relative error. The search starts from the
 * technology's present figures, and is held near them where the data say little.
 *
 * @param technology at one corner, with the new figures
 * @param errors the relative error on each circuit, with the new figures
 */
public record DelayFit(Technology technology, DoubleSummaryStatistics errors) {
  private static final List<Figure> FITTED =
      Arrays.stream(Figure.values()).filter(figure -> figure != Figure.WIRE_FF_PER_PIN).toList();

  /** Doubling a figure costs about as much as this relative error on one circuit. */
  private static final double PULL = 0.15;

  private static final double NUDGE = 1e-4;

  private record Sample(Design design, double measuredNs) {}

  /** A fit for each corner of the technology, all on the same masks. */
  public static List<DelayFit> of(int circuits, Settings settings, Observer observer) {
    if (circuits < FITTED.size()) {
      throw new InputException("A fit needs at least " + FITTED.size() + " circuits.");
    }
    Technology technology = settings.technology();
    DeckWriter.models(technology);
    AtomicInteger done = new AtomicInteger();
    List<Design> chains =
        IntStream.range(0, circuits)
            .parallel()
            .mapToObj(
                number -> {
                  observer.progress("Laying out", (double) done.getAndIncrement() / circuits);
                  Design chain =
                      TrainingChains.of(
                          new SplittableRandom(settings.seed() * circuits + number), settings);
                  chain.parasitics();
                  return chain;
                })
            .toList();
    double wireFf = wirePerPin(settings);
    return technology.requireElectrical().corners().stream()
        .map(corner -> at(technology.at(corner.name()), chains, wireFf, observer))
        .toList();
  }

  private static DelayFit at(
      Technology corner, List<Design> chains, double wireFf, Observer observer) {
    Electrical start = corner.requireElectrical();
    AtomicInteger done = new AtomicInteger();
    List<Sample> samples =
        chains.parallelStream()
            .map(
                chain -> {
                  observer.progress(
                      "Simulating at " + start.corner().name(),
                      (double) done.getAndIncrement() / chains.size());
                  return new Sample(chain, measuredNs(chain, corner, observer));
                })
            .toList();
    FactorFit fit = new FactorFit(factors -> errors(samples, corner, factors), PULL, NUDGE);
    double[] factors = fit.factors(FITTED.size());
    Map<Figure, Double> figures = scaled(start, factors);
    figures.put(Figure.WIRE_FF_PER_PIN, wireFf);
    return new DelayFit(
        corner.with(start.withFigures(figures)),
        Arrays.stream(errors(samples, corner, factors))
            .map(error -> Math.abs(Math.expm1(error)))
            .summaryStatistics());
  }

  /** A design's masks, timed at some corner of its process. */
  static Timing timing(Design design, Technology corner) {
    Conditions conditions = design.settings().conditions();
    return new Timing(
        TimingGraph.of(design.circuit(), corner, design.parasitics(), conditions, Monitor.NONE));
  }

  static double measuredNs(Design design, Technology corner, Observer observer) {
    String deck =
        DeckWriter.write(timing(design, corner), design.parasitics(), corner, design.provenance());
    try (Peers peers = new Peers(observer)) {
      return peers
          .ngspiceDelayNs(peers.write("chain.cir", deck))
          .orElseThrow(
              () ->
                  new InputException(
                      "ngspice is not on the PATH, or could not measure a delay with these"
                          + " models."));
    }
  }

  private static Map<Figure, Double> scaled(Electrical start, double[] factors) {
    Map<Figure, Double> figures = new EnumMap<>(start.figures());
    IntStream.range(0, factors.length)
        .forEach(i -> figures.put(FITTED.get(i), start.get(FITTED.get(i)) * factors[i]));
    return figures;
  }

  private static double[] errors(List<Sample> samples, Technology corner, double[] factors) {
    Electrical start = corner.requireElectrical();
    Technology trial = corner.with(start.withFigures(scaled(start, factors)));
    return samples.parallelStream()
        .mapToDouble(
            sample -> Math.log(timing(sample.design(), trial).delayNs() / sample.measuredNs()))
        .toArray();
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
