package dev.maskbook.cli;

import dev.maskbook.bench.DelayFit;
import dev.maskbook.bench.ModelFit;
import dev.maskbook.run.Figures;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.OperatingPoint;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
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

  @Override
  Outcome run(Console console) {
    List<DelayFit> fits = DelayFit.of(circuits, options.settings(), console);
    if (fits.size() == 1) {
      return block(fits.get(0), console);
    }
    Figures result = new Figures();
    StringBuilder text = new StringBuilder("  corners:\n");
    for (DelayFit fit : fits) {
      OperatingPoint corner = fit.technology().requireElectrical().corner();
      Outcome block = block(fit, console);
      result.with(corner.name(), block.json());
      text.append("    " + corner.name() + ":\n")
          .append("      supply-v: " + corner.supplyV() + "\n")
          .append("      temperature-c: " + corner.temperatureC() + "\n")
          .append(block.text().indent(4));
    }
    return new Outcome(DONE, result, text.toString().stripTrailing());
  }

  /** The figures of one corner, and an approximation of models that we cannot simulate. */
  private static Outcome block(DelayFit fit, Console console) {
    Electrical electrical = fit.technology().requireElectrical();
    Figures result = new Figures();
    new EnumMap<>(electrical.figures())
        .forEach((figure, value) -> result.withRounded(figure.key(), value));
    StringBuilder text = new StringBuilder("  fitted:\n");
    result.forEach((key, value) -> text.append("    " + key + ": " + value + "\n"));
    text.append(errors("circuits", fit.errors()));
    if (!electrical.spiceModels().matches("(?is).*level\\s*=\\s*3\\b.*")) {
      ModelFit cards = ModelFit.of(fit.technology(), console);
      result.with("approximation", cards.approximation());
      text.append("\n  approximation: |\n").append(cards.approximation().indent(4));
      text.append(errors("figures of gates", cards.errors()));
    }
    return new Outcome(DONE, result, text.toString());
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
