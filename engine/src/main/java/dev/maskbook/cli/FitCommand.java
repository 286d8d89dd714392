package dev.maskbook.cli;

import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Lays out seeded chains of random gates, has ngspice time each, and finds the figures with which
 * the distributed model has the least squared relative error. The search starts from the
 * technology's present figures, and is held near them where the data say little.
 */
@Command(
    name = "fit",
    description = "Fits a technology's delay figures to ngspice, and prints its 'fitted' block.")
final class FitCommand extends Job {
  private static final List<Figure> FITTED =
      Arrays.stream(Figure.values()).filter(figure -> figure != Figure.WIRE_FF_PER_PIN).toList();

  /** Doubling a figure costs about as much as this relative error on one circuit. */
  private static final double PULL = 0.15;

  private static final double NUDGE = 1e-4;

  @Option(
      names = "--circuits",
      paramLabel = "N",
      description = "How many circuits to simulate (default 300).")
  private int circuits = 300;

  @Mixin private DesignOptions options = new DesignOptions();

  private record Sample(Design design, double measuredNs) {}

  @Override
  Outcome run(Console console) {
    Settings settings = options.settings();
    if (circuits < FITTED.size()) {
      throw new InputException("A fit needs at least " + FITTED.size() + " circuits.");
    }
    List<Sample> samples =
        IntStream.range(0, circuits)
            .parallel()
            .mapToObj(
                number -> {
                  console.progress("Simulating", (double) number / circuits);
                  Design design =
                      TrainingChains.of(
                          new SplittableRandom(settings.seed() * circuits + number), settings);
                  try (Peers peers = new Peers(console)) {
                    return new Sample(
                        design,
                        peers
                            .ngspiceDelayNs(design)
                            .orElseThrow(
                                () ->
                                    new InputException(
                                        "ngspice is not on the PATH, or could not measure a delay"
                                            + " with these models.")));
                  }
                })
            .toList();
    Electrical start = samples.get(0).design().technology().requireElectrical();
    double[] steps =
        new LevenbergMarquardtOptimizer()
            .withCostRelativeTolerance(1e-4)
            .optimize(
                new LeastSquaresBuilder()
                    .start(new double[FITTED.size()])
                    .target(new double[samples.size() + FITTED.size()])
                    .model(
                        logs -> errors(samples, start, logs),
                        logs -> jacobian(samples, start, logs))
                    .maxIterations(Integer.MAX_VALUE)
                    .maxEvaluations(Integer.MAX_VALUE)
                    .build())
            .getPoint()
            .toArray();
    Map<Figure, Double> figures = scaled(start, steps);
    figures.put(Figure.WIRE_FF_PER_PIN, wirePerPin(settings));
    Map<String, Object> result = new LinkedHashMap<>();
    figures.forEach((figure, value) -> result.put(figure.key(), BenchCommand.rounded(value)));
    double[] errors =
        Arrays.stream(errors(samples, start, steps), 0, samples.size())
            .map(error -> Math.abs(Math.expm1(error)))
            .toArray();
    return new Outcome(
        DONE,
        result,
        result.entrySet().stream()
                .map(figure -> "    " + figure.getKey() + ": " + figure.getValue() + "\n")
                .collect(Collectors.joining("", "  fitted:\n", ""))
            + String.format(
                Locale.ROOT,
                "  # On its own %d circuits: mean error %.1f%%, worst %.1f%%.",
                errors.length,
                100 * Arrays.stream(errors).average().orElse(0),
                100 * Arrays.stream(errors).max().orElse(0)));
  }

  private static Map<Figure, Double> scaled(Electrical start, double[] logs) {
    Map<Figure, Double> figures = new EnumMap<>(start.figures());
    IntStream.range(0, logs.length)
        .forEach(i -> figures.put(FITTED.get(i), start.get(FITTED.get(i)) * Math.exp(logs[i])));
    return figures;
  }

  private static double[] errors(List<Sample> samples, Electrical start, double[] logs) {
    Electrical trial = start.withFigures(scaled(start, logs));
    double[] ofSamples =
        samples.parallelStream()
            .mapToDouble(
                sample -> {
                  Design design = sample.design();
                  return Math.log(
                      new Timing(
                                  TimingGraph.of(
                                      design.circuit(),
                                      design.technology().with(trial),
                                      design.parasitics(),
                                      design.settings().conditions(),
                                      Monitor.NONE))
                              .delayNs()
                          / sample.measuredNs());
                })
            .toArray();
    return DoubleStream.concat(
            Arrays.stream(ofSamples), Arrays.stream(logs).map(log -> PULL * log / Math.log(2)))
        .toArray();
  }

  private static double[][] jacobian(List<Sample> samples, Electrical start, double[] logs) {
    double[] base = errors(samples, start, logs);
    double[][] slopes = new double[base.length][logs.length];
    for (int figure = 0; figure < logs.length; figure++) {
      double[] nudged = logs.clone();
      nudged[figure] += NUDGE;
      double[] moved = errors(samples, start, nudged);
      for (int row = 0; row < base.length; row++) {
        slopes[row][figure] = (moved[row] - base[row]) / NUDGE;
      }
    }
    return slopes;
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
