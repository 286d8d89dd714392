package dev.maskbook.cli;

import dev.maskbook.flow.Minimization;
import dev.maskbook.flow.Version;
import dev.maskbook.logic.twolevel.Cube;
import dev.maskbook.run.Figures;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "minimize",
    description =
        "Minimises a PLA file, or any spec of logic, in two levels, and proves the result.")
final class MinimizeCommand extends Job {
  @Parameters(
      paramLabel = "IN",
      description =
          "A .pla file, a truth table in .csv or .txt, or a .kiss2, .eqn, .blif or other spec of"
              + " logic.")
  private Path spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.pla",
      description = "The file for the cover; without it, the cover is printed.")
  private @Nullable Path output;

  @Mixin private MinimizeOptions options = new MinimizeOptions();

  @Mixin private OverwriteOptions files = new OverwriteOptions();

  @Override
  Outcome run(Console console) {
    long start = System.nanoTime();
    Minimization result = options.minimize(spec, output, files.overwrite(), console);
    result.warnings().forEach(console::warn);
    Figures figures =
        new Figures()
            .with("name", result.given().name())
            .with("inputs", result.cover().inputs())
            .with("outputs", result.cover().outputs())
            .with("initial_terms", result.given().cover().terms())
            .with("terms", result.terms())
            .with("literals", result.cover().literals())
            .with("connections", result.cover().connections())
            .with("seconds", secondsSince(start))
            .with("version", Version.number())
            .with("seed", result.seed());
    if (!result.codes().isEmpty()) {
      figures.put("codes", result.codes());
    }
    if (output == null) {
      figures.put("cubes", result.cover().cubes().stream().map(Cube::toString).toList());
      return new Outcome(DONE, figures, result.toPla().stripTrailing());
    }
    figures.put("files", List.of(output.toString()));
    return new Outcome(DONE, figures, result + "; proved.\n" + output);
  }
}
