package dev.maskbook.magics;

import dev.maskbook.adders.Kind;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.cli.AdderOptions;
import dev.maskbook.cli.DesignOptions;
import dev.maskbook.cli.OverwriteOptions;
import dev.maskbook.cli.SizingOptions;
import dev.maskbook.display.ComparisonViews;
import dev.maskbook.flow.Comparison;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.output.Html;
import dev.maskbook.output.OutputFiles;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Spelling;
import dev.maskbook.views.ComparisonTables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.Table;

@Command(
    name = "%compare",
    description =
        "Lays out and times designs, or kinds of adder at several widths and goals, under equal"
            + " loads.",
    footer = {
      "Examples:",
      "  %%compare mine yours",
      "  %%compare ripple sklansky --width 8,16,32 --reduce 0,20%% --as results",
      "  %%compare --kind all --width 16,32 --seeds 1,2,3 --save adders.jsonl"
    })
final class CompareMagic implements Magic {
  private static final Limit POINTS = new Limit("Notebook", 2000, "points in one %compare");

  @Parameters(paramLabel = "NAME", split = ",", description = "Designs, or kinds of adder.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = {"--kind", "--kinds"},
      split = ",",
      paramLabel = "K",
      description = "Kinds of adder, or all (default: all that are binary and combinational).")
  private List<String> kindNames = new ArrayList<>();

  @Option(
      names = {"--width", "--widths"},
      split = ",",
      paramLabel = "N",
      description = "The adders' widths.")
  private List<Integer> widths = new ArrayList<>();

  @Option(
      names = "--reduce",
      split = ",",
      paramLabel = "P%",
      description = "Goals: this much less delay; 0 leaves the sizes alone.")
  private List<String> reductions = new ArrayList<>();

  @Option(names = "--delay", split = ",", paramLabel = "NS", description = "Goals: these delays.")
  private List<Double> delays = new ArrayList<>();

  @Option(
      names = "--seeds",
      split = ",",
      paramLabel = "N",
      description = "Measure every point with each of these seeds, and show the means.")
  private List<Long> seeds = new ArrayList<>();

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description =
          "Add each finished point to this .jsonl file, and take those that it already has. A .csv"
              + " or .tex file gets the table instead.")
  private @Nullable Path file;

  @Option(
      names = "--show",
      split = ",",
      paramLabel = "V",
      description = "Beside the table, only these: width, pareto, graphs, masks; or just table.")
  private List<ComparisonViews.View> views = new ArrayList<>();

  @Option(
      names = "--as",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "The table's Java variable (default: comparison).")
  private String variable = "comparison";

  @Mixin private AdderOptions shape = new AdderOptions();
  @Mixin private DesignOptions options = new DesignOptions();

  @Mixin private OverwriteOptions files = new OverwriteOptions();

  @Override
  public Outcome run(Context context) {
    Path tableFile =
        file != null && UserFiles.suffix(file).matches("csv|tex") && !Comparison.isSavedIn(file)
            ? file
            : null;
    Comparison.Plan plan = plan(context, tableFile == null ? file : null);
    if (tableFile != null) {
      files.overwrite().requireReplaceable(tableFile);
    }
    Comparison comparison = Comparison.of(plan, context.monitor());
    Table table = ComparisonTables.points(comparison);
    ComparisonViews shown = new ComparisonViews(plan, comparison, table, views);
    String footnote =
        "Delay and energy are those of the extracted masks, under equal loads. The variable "
            + variable
            + " has all rows and columns.";
    Outcome outcome = new Outcome().notes(shown.failures()).table(shown.brief(), footnote);
    if (tableFile != null) {
      OutputFiles.save(Html.table(table), tableFile, files.overwrite());
      outcome.text("Wrote the table to " + file + ". To resume a sweep, save it as .jsonl.");
    } else if (file != null) {
      long restored = comparison.points().stream().filter(Comparison.Point::restored).count();
      outcome.text(
          restored == 0
              ? "Finished points are saved in " + file + "."
              : "%s of %s came from %s."
                  .formatted(restored, Plural.of(comparison.points().size(), "point"), file));
    }
    return outcome.show(shown.figures(context.monitor())).keep(variable, table);
  }

  private Comparison.Plan plan(Context context, @Nullable Path saved) {
    Map<String, Design> designs = new LinkedHashMap<>();
    List<Kind> kinds = new ArrayList<>();
    for (String name : kindNames) {
      kinds.addAll(name.equals("all") ? List.of(Kind.values()) : List.of(Kind.named(name)));
    }
    for (String name : names.stream().distinct().toList()) {
      Optional<Kind> kind = Kind.find(name);
      if (kind.isPresent() && !widths.isEmpty()) {
        kinds.add(kind.get());
      } else {
        designs.put(name, design(name, context));
      }
    }
    if (widths.isEmpty() && (designs.isEmpty() || !kinds.isEmpty())) {
      throw new InputException(
          "Name some designs, or give kinds of adder and their widths, as in: ripple sklansky"
              + " --width 8,16");
    }
    if (kinds.isEmpty() && !widths.isEmpty()) {
      kinds.addAll(EnumSet.complementOf(EnumSet.of(Kind.REDUNDANT, Kind.SERIAL)));
    }
    Comparison.Plan plan =
        new Comparison.Plan(
            designs,
            shape.sweep(kinds.stream().distinct().toList(), widths.stream().distinct().toList()),
            Stream.concat(
                    reductions.stream().map(SizingOptions::reduction),
                    delays.stream().map(Goal::delay))
                .distinct()
                .toList(),
            options.settings(),
            seeds.stream().distinct().toList(),
            Optional.ofNullable(saved));
    long points =
        (designs.size() + plan.adders().size())
            * Math.max(1L, plan.goals().size())
            * Math.max(1, plan.seeds().size());
    POINTS.check(points, null);
    return plan;
  }

  private static Design design(String name, Context context) {
    try {
      return context.design(name);
    } catch (InputException unknown) {
      String hint =
          Kind.find(name).isPresent()
              ? " A kind of adder needs --width."
              : Spelling.nearest(name, Kind.keys())
                  .map(kind -> " There is a kind of adder '" + kind + "'.")
                  .orElse("");
      throw new InputException(unknown.diagnostic().span(), unknown.diagnostic().message() + hint);
    }
  }
}
