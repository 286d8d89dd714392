package dev.maskbook.cli;

import dev.maskbook.bench.DelayFit;
import dev.maskbook.run.Figures;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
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
    Map<String, Object> result = new LinkedHashMap<>();
    fit.figures().forEach((figure, value) -> result.put(figure.key(), Figures.rounded(value)));
    return new Outcome(
        DONE,
        result,
        result.entrySet().stream()
                .map(figure -> "    " + figure.getKey() + ": " + figure.getValue() + "\n")
                .collect(Collectors.joining("", "  fitted:\n", ""))
            + String.format(
                Locale.ROOT,
                "  # On its own %d circuits: mean error %.1f%%, worst %.1f%%.",
                fit.errors().getCount(),
                100 * fit.errors().getAverage(),
                100 * fit.errors().getMax()));
  }
}
