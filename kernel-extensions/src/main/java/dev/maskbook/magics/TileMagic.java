package dev.maskbook.magics;

import dev.maskbook.cli.OverwriteOptions;
import dev.maskbook.cli.SpecOptions;
import dev.maskbook.cli.TileOptions;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.tile.Misfit;
import dev.maskbook.flow.tile.Submission;
import dev.maskbook.flow.tile.TileRequest;
import dev.maskbook.output.Html;
import dev.maskbook.pictures.CongestionPicture;
import dev.maskbook.source.InputException;
import dev.maskbook.views.TileTables;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "%tile",
    description =
        "Makes a Tiny Tapeout tile of a design or of a project's folder, and signs it off.",
    footer = {
      "Examples:",
      "  %%tile counter -o submission",
      "  %%tile cpu --memory sum --tiles 1x2"
    })
final class TileMagic implements Magic {
  @Parameters(
      arity = "0..*",
      paramLabel = "NAME",
      description = "The design (default: the latest), a project's folder, or a spec's files.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Also write the submission into this folder.")
  private @Nullable Path folder;

  @Option(
      names = "--as",
      paramLabel = "NAME",
      description = "The variable for the tile's design (default: its top cell's name).")
  private @Nullable String variable;

  @Option(
      names = "--memory",
      paramLabel = "PROGRAM",
      description = "For a processor: a program's name or file (default: its own, or the latest).")
  private @Nullable String memory;

  @Mixin private TileOptions options = new TileOptions();
  @Mixin private SpecOptions.Top top = new SpecOptions.Top();
  @Mixin private SpecOptions.Parameter verilog = new SpecOptions.Parameter();
  @Mixin private OverwriteOptions replacing = new OverwriteOptions();

  @Override
  public Outcome run(Context context) {
    if (variable != null && !VariableName.isValid(variable)) {
      throw new InputException("'" + variable + "' cannot name a Java variable.");
    }
    Submission tile = open(context);
    Design design = tile.design();
    Outcome outcome = new Outcome();
    Optional<Misfit> misfit = tile.misfit();
    if (misfit.isPresent()) {
      return outcome
          .warnings(design.warnings(Level.GATES))
          .table(TileTables.modules(misfit.get()))
          .picture(
              CongestionPicture.of(misfit.get().congestion()), "Congestion of " + design.name())
          .fail(new InputException(misfit.get().toString()));
    }
    outcome
        .compile(design, context.monitor())
        .table(TileTables.signoff(tile))
        .show(Html.verdict(tile.verdict(), tile.isInTime()))
        .table(TileTables.pinout(tile))
        .keep(variable != null ? variable : VariableName.from(design.name()), design.unwatched());
    if (!tile.faults().isEmpty()) {
      return outcome.fail(
          new InputException("This tile cannot be submitted. " + String.join(" ", tile.faults())));
    }
    if (folder != null) {
      Submission.Written written = tile.export(folder, replacing.overwrite());
      outcome.table(ExportMagic.table(design.name(), written.files())).notes(written.notes());
    }
    return outcome;
  }

  private Submission open(Context context) {
    String first = words.isEmpty() ? null : words.get(0);
    if (first != null
        && (words.size() > 1
            || Context.isFile(first)
            || (!context.values().containsKey(first) && new File(first, "info.yaml").exists()))) {
      Settings settings =
          applyTo(memory == null ? Settings.DEFAULT : Settings.DEFAULT.withMemory(memory));
      return Submission.read(
          words.stream().map(Path::of).toList(), settings, options.request(), context.monitor());
    }
    Design given = context.design(first);
    Design design = given.with(applyTo(given.settings()));
    TileRequest request = options.request();
    return Submission.of(
        design,
        design.isProcessor() || memory != null
            ? request.withProgram(ProcessorRun.program(design, memory, context))
            : request);
  }

  private Settings applyTo(Settings before) {
    return options.applyTo(verilog.applyTo(top.applyTo(before)));
  }
}
