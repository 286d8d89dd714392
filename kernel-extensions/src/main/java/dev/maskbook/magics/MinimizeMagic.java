package dev.maskbook.magics;

import dev.maskbook.cli.MinimizeOptions;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Minimization;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.pictures.CoverPicture;
import dev.maskbook.views.CoverTables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  @Override
  public Outcome run(Context context) {
    Minimization result;
    // A file's name has a dot, and a variable's has none.
    if (spec != null && spec.contains(".")) {
      result = options.minimize(Path.of(spec), output, context.monitor());
    } else {
      Design given = context.design(spec);
      Design design = given.with(options.applyTo(given.settings()));
      result = output == null ? design.minimize() : design.minimize(output);
    }
    List<Shown> shown = new ArrayList<>();
    if (!result.warnings().isEmpty()) {
      shown.add(Html.warnings(result.warnings()));
    }
    shown.add(
        Html.table(
            CoverTables.summary(result), "The minimised cover is proved to meet the given one."));
    if (!result.codes().isEmpty()) {
      shown.add(Html.table(CoverTables.codes(result)));
    }
    Cover cover = result.cover();
    shown.add(
        (cover.terms() + 1L) * (2L * cover.inputs() + cover.outputs()) > MOST_CROSSPOINTS
            ? Html.table(CoverTables.cubes(result))
            : Shown.picture(CoverPicture.of(result), result.toPla()));
    return new Outcome(shown, kept == null ? Map.of() : Map.of(kept, result));
  }
}
