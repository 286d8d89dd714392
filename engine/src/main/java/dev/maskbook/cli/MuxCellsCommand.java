package dev.maskbook.cli;

import dev.maskbook.flow.Multiplexers;
import dev.maskbook.run.Figures;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "mux-cells",
    description =
        "Compiles multiplexer cells of 2 to 16 inputs, and prints their figures as a catalog for"
            + " mux.")
final class MuxCellsCommand extends Job {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.csv",
      description = "Also write the catalog to this file.")
  private @Nullable Path output;

  @Mixin private DesignOptions options = new DesignOptions();

  @Mixin private OverwriteOptions files = new OverwriteOptions();

  @Override
  Outcome run(Console console) {
    String csv = Multiplexers.characterise(options.settings(), console);
    if (output != null) {
      files.overwrite().write(output, csv);
    }
    return new Outcome(DONE, new Figures().with("catalog", csv), csv.stripTrailing());
  }
}
