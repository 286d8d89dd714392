package dev.maskbook.cli;

import dev.maskbook.bench.DelayFit;
import dev.maskbook.run.Figures;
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
    DelayFit fit = DelayFit.of(circuits, options.settings(), console);
    Figures result = new Figures();
    fit.figures().forEach((figure, value) -> result.withRounded(figure.key(), value));
    StringBuilder text = new StringBuilder("  fitted:\n");
    result.forEach((key, value) -> text.append("    " + key + ": " + value + "\n"));
    text.append("  # On its own " + fit.errors().getCount() + " circuits: ");
    double mean = 100 * fit.errors().getAverage();
    double worst = 100 * fit.errors().getMax();
    text.append(String.format(Locale.ROOT, "mean error %.1f%%, worst %.1f%%.", mean, worst));
    return new Outcome(DONE, result, text.toString());
  }
}
