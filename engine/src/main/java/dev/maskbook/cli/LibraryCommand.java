package dev.maskbook.cli;

import dev.maskbook.flow.Settings;
import dev.maskbook.flow.export.OwnLibrary;
import dev.maskbook.run.Figures;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "library",
    description = "Draws and characterises a catalog's cells, and writes them as a library.")
final class LibraryCommand extends Job {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder (default: one named like the library).")
  private @Nullable Path folder;

  @Option(
      names = "--no-ngspice",
      description = "Characterise with Maskbook's own simulation, which needs no PDK.")
  private boolean builtIn;

  @Mixin private TechnologyOptions options = new TechnologyOptions();
  @Mixin private OperatingOptions operating = new OperatingOptions();
  @Mixin private OverwriteOptions replacing = new OverwriteOptions();

  @Override
  Outcome run(Console console) {
    Settings settings = operating.applyTo(options.settings());
    OwnLibrary library = new OwnLibrary(settings);
    List<String> files =
        library
            .write(
                folder != null ? folder : Path.of(library.name()),
                builtIn ? OwnLibrary.Simulator.BUILT_IN : OwnLibrary.Simulator.NGSPICE,
                replacing.overwrite(),
                console)
            .stream()
            .map(Path::toString)
            .toList();
    return new Outcome(DONE, new Figures().with("files", files), String.join("\n", files));
  }
}
