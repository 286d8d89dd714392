package dev.maskbook.cli;

import dev.maskbook.bench.BenchCircuits;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.fit.DelayFit;
import dev.maskbook.flow.fit.ModelFit;
import dev.maskbook.flow.fit.OffCurrents;
import dev.maskbook.formats.technology.CornerReader;
import dev.maskbook.run.Figures;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.OperatingPoint;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fit",
    description = "Fits a technology's delay figures to ngspice, and prints its 'fitted' block.")
final class FitCommand extends Job {
  @Option(
      names = "--circuits",
      paramLabel = "N",
      description = "How many circuits to simulate (default 300).")
  private int circuits = 300;

  @Mixin private TechnologyOptions options = new TechnologyOptions();
  @Mixin private OperatingOptions operating = new OperatingOptions();

  @Override
  Outcome run(Console console) {
    Settings settings = operating.applyTo(options.settings());
    DelayFit.Result fit =
        new DelayFit(settings.technologyAsRead(), circuits, settings.seed(), console).all();
    Electrical electrical = fit.technology().requireElectrical();
    Map<Figure, Double> figures = new EnumMap<>(electrical.figures());
    figures.put(Figure.WIRE_FF_PER_PIN, Figures.rounded(wirePerPin(settings)));
    Figures result = new Figures();
    figures.forEach((figure, value) -> result.with(figure.key(), value));
    OperatingPoint corner =
        electrical.corner().withFigures(figures).withApproximation("").withLeakage(List.of());
    String notes = errors("circuits", fit.errors());
    if (!electrical.spiceModels().matches("(?is).*level\\s*=\\s*3\\b.*")) {
      ModelFit cards = ModelFit.of(fit.technology(), console);
      result.with("approximation", cards.approximation());
      corner =
          corner
              .withApproximation(cards.approximation())
              .withLeakage(OffCurrents.of(fit.technology(), console));
      notes += "\n" + errors("figures of gates", cards.errors());
    }
    return new Outcome(DONE, result, CornerReader.figures(corner).indent(2) + notes);
  }

  /** The chains of a fit are not laid out, so this comes from the masks of a small multiplier. */
  private static double wirePerPin(Settings settings) {
    Design design = Design.of(BenchCircuits.multiplier(4)).with(settings);
    double[] pins = Parasitics.pins(design.circuit());
    int[] signals = IntStream.range(0, pins.length).filter(net -> pins[net] > 1).toArray();
    return Arrays.stream(signals)
            .mapToDouble(net -> design.parasitics().nets().get(net).wireFf())
            .sum()
        / Arrays.stream(signals).mapToDouble(net -> pins[net]).sum();
  }

  private static String errors(String what, DoubleSummaryStatistics errors) {
    return String.format(
        Locale.ROOT,
        "  # On its own %d %s: mean error %.1f%%, worst %.1f%%.",
        errors.getCount(),
        what,
        100 * errors.getAverage(),
        100 * errors.getMax());
  }
}
