package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Minimization;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that the {@code minimize} command and its magic share. */
public final class MinimizeOptions {
  @Mixin private SpecOptions.StateCodes encoding = new SpecOptions.StateCodes();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of every random choice (default 1).")
  private @Nullable Long seed;

  @Mixin private SpecOptions.Top top = new SpecOptions.Top();
  @Mixin private SpecOptions.Parameter parameters = new SpecOptions.Parameter();

  /** The settings with the options that were given. */
  public Settings applyTo(Settings base) {
    return parameters.applyTo(
        top.applyTo(encoding.applyTo(seed == null ? base : base.withSeed(seed))));
  }

  /** Minimises a file, and writes the cover if there is a file for it. */
  public Minimization minimize(
      Path spec, @Nullable Path output, Overwrite overwrite, Monitor monitor) {
    if (output != null && !UserFiles.suffix(spec).equals("pla")) {
      return Design.read(spec, applyTo(Settings.DEFAULT))
          .watchedBy(monitor)
          .minimize(output, overwrite);
    }
    Minimization result = Minimization.of(spec, applyTo(Settings.DEFAULT), monitor);
    if (output != null) {
      result.write(output, overwrite);
    }
    return result;
  }
}
