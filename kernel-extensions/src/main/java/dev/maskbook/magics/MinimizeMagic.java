package dev.maskbook.magics;

import dev.maskbook.cli.MinimizeOptions;
import dev.maskbook.cli.OverwriteOptions;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Minimization;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.pictures.CoverPicture;
import dev.maskbook.views.CoverTables;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "%minimize",
    description = "Minimises a design or a file in two levels, and shows the cover.",
    footer = {"Example:", "  %%minimize decoder -o small.pla --as small"})
final class MinimizeMagic implements Magic {
  /** A larger cover is shown as rows of text. */
  private static final int MOST_CROSSPOINTS = 6000;

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME|FILE",
      description = "The design (default: the latest), or a spec file.")
  private @Nullable String spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.pla",
      description = "Also write the cover to this file.")
  private @Nullable Path output;

  @Option(
      names = "--as",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "Keep the result under this name.")
  private @Nullable String kept;

  @Mixin private MinimizeOptions options = new MinimizeOptions();

  @Mixin private OverwriteOptions files = new OverwriteOptions();

  @Override
  public Outcome run(Context context) {
    Minimization result;

    if (spec != null && Context.isFile(spec)) {
      result = options.minimize(Path.of(spec), output, files.overwrite(), context.monitor());
    } else {
      Design given = context.design(spec);
      Design design = given.with(options.applyTo(given.settings()));
      result = output == null ? design.minimize() : design.minimize(output, files.overwrite());
    }
    Outcome outcome = new Outcome();
    outcome.warnings(result.warnings());
    outcome.table(
        CoverTables.summary(result), "The minimised cover is proved to meet the given one.");
    if (!result.codes().isEmpty()) {
      outcome.table(CoverTables.codes(result));
    }
    Cover cover = result.cover();
    outcome.show(
        (cover.terms() + 1L) * (2L * cover.inputs() + cover.outputs()) > MOST_CROSSPOINTS
            ? Html.table(CoverTables.cubes(result))
            : Shown.picture(
                CoverPicture.of(result),
                "The planes of " + result.given().name() + "\n" + result.toPla()));
    return outcome.keep(kept, result);
  }
}
