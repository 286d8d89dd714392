package dev.maskbook.cli;

import dev.maskbook.bench.DelayFit;
import dev.maskbook.bench.ModelFit;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.Figures;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Technology;
import java.util.DoubleSummaryStatistics;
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
    Settings settings = options.settings();
    DelayFit fit = DelayFit.of(circuits, settings, console);
    Figures result = new Figures();
    fit.figures().forEach((figure, value) -> result.withRounded(figure.key(), value));
    StringBuilder text = new StringBuilder("  fitted:\n");
    result.forEach((key, value) -> text.append("    " + key + ": " + value + "\n"));
    text.append(errors("circuits", fit.errors()));
    Technology technology = settings.technology();
    Electrical electrical = technology.requireElectrical();
    if (!electrical.spiceModels().matches("(?is).*level\\s*=\\s*3\\b.*")) {
      ModelFit cards = ModelFit.of(technology.with(electrical.withFigures(fit.figures())), console);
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
