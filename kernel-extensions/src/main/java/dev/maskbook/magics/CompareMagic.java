package dev.maskbook.magics;

import dev.maskbook.adders.Adder;
import dev.maskbook.adders.Kind;
import dev.maskbook.adders.PrefixGraph;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.cli.AdderOptions;
import dev.maskbook.cli.DesignOptions;
import dev.maskbook.cli.SizingOptions;
import dev.maskbook.display.MaskGallery;
import dev.maskbook.flow.Comparison;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.prefix.PrefixPicture;
import dev.maskbook.masks.Masks;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import dev.maskbook.views.ComparisonCharts;
import dev.maskbook.views.ComparisonTables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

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
  private static final int MOST_POINTS = 2000;
  private static final int MOST_PICTURES = 24;

  /** What can be shown below the table. */
  enum View {
    TABLE,
    WIDTH,
    PARETO,
    GRAPHS,
    MASKS
  }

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
      description = "Add each finished point to this file, and take those that it already has.")
  private @Nullable Path file;

  @Option(
      names = "--show",
      split = ",",
      paramLabel = "V",
      description = "Beside the table, only these: width, pareto, graphs, masks; or just table.")
  private List<View> views = new ArrayList<>();

  @Option(
      names = "--as",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "The table's Java variable (default: comparison).")
  private String variable = "comparison";

  @Mixin private AdderOptions shape = new AdderOptions();
  @Mixin private DesignOptions options = new DesignOptions();

  @Override
  public Outcome run(Context context) {
    Comparison comparison = Comparison.of(plan(context), context.monitor());
    Table table = ComparisonTables.points(comparison);
    List<Shown> shown = new ArrayList<>();
    List<Diagnostic> failures =
        IntStream.range(0, table.rowCount())
            .boxed()
            .flatMap(
                row ->
                    comparison.points().get(row).failure().stream()
                        .map(why -> label(table, row) + " failed. " + why))
            .map(note -> new Diagnostic(note, null))
            .toList();
    if (!failures.isEmpty()) {
      shown.add(Html.warnings(failures));
    }
    shown.add(
        Html.table(
            brief(isRepeated() ? ComparisonTables.means(table) : table),
            "Delay and energy are those of the extracted masks, under equal loads. Every point is"
                + " in the table "
                + variable
                + "."));
    if (file != null) {
      shown.add(Shown.text(savedNote(comparison)));
    }
    shown.addAll(pictures(comparison, table, context.monitor()));
    return new Outcome(shown, Map.of(variable, table));
  }

  private boolean isRepeated() {
    return seeds.stream().distinct().count() > 1;
  }

  private String savedNote(Comparison comparison) {
    long restored = comparison.points().stream().filter(Comparison.Point::restored).count();
    return restored == 0
        ? "Finished points are saved in " + file + "."
        : restored + " of " + comparison.points().size() + " points came from " + file + ".";
  }

  private Comparison.Plan plan(Context context) {
    Map<String, Design> designs = new LinkedHashMap<>();
    List<Kind> kinds = new ArrayList<>();
    kindNames.stream()
        .flatMap(
            name -> name.equals("all") ? Stream.of(Kind.values()) : Stream.of(Kind.named(name)))
        .forEach(kinds::add);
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
            Optional.ofNullable(file));
    long points =
        (designs.size() + plan.adders().size())
            * Math.max(1L, plan.goals().size())
            * Math.max(1, plan.seeds().size());
    if (points > MOST_POINTS) {
      throw new InputException("That is " + points + " points; the limit is " + MOST_POINTS + ".");
    }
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

  /** Only adders of one width are rivals, so all but the charts against width show the widest. */
  private List<Shown> pictures(Comparison comparison, Table table, Monitor monitor) {
    List<Comparison.Point> points = comparison.points();
    int widest = widths.stream().max(Integer::compare).orElse(0);
    boolean sweeps = widths.stream().distinct().count() > 1;
    int[] rows =
        IntStream.range(0, points.size())
            .filter(row -> points.get(row).failure().isEmpty())
            .filter(row -> !sweeps || points.get(row).width().orElse(widest) == widest)
            .toArray();
    List<Shown> shown = new ArrayList<>();
    UnaryOperator<Table> charted =
        isRepeated() ? ComparisonTables::means : UnaryOperator.identity();
    if (wants(View.WIDTH) && sweeps && rows.length > 0) {
      Stream.of(ComparisonTables.AREA, ComparisonTables.DELAY, ComparisonTables.ENERGY)
          .forEach(
              column ->
                  shown.add(
                      Shown.chart(ComparisonCharts.againstWidth(charted.apply(table), column))));
    }
    if (wants(View.PARETO) && rows.length > 1) {
      shown.add(Shown.chart(ComparisonCharts.pareto(charted.apply(table.rows(rows)))));
    }
    Map<String, PrefixGraph> graphs = new LinkedHashMap<>();
    Map<String, Masks> masks = new LinkedHashMap<>();
    Set<String> labels = new HashSet<>();
    for (int row : rows) {
      Comparison.Point point = points.get(row);
      String label = label(table, row);
      if (labels.size() < MOST_PICTURES && labels.add(label)) {
        point.adder().flatMap(Adder::graph).ifPresent(graph -> graphs.put(point.name(), graph));
        // A saved point has no masks, and they are made again only for someone who asks by name.
        if (!point.restored() || views.contains(View.MASKS)) {
          masks.put(label, point.design().orElseThrow().watchedBy(monitor).masks());
        }
      }
    }
    if (wants(View.GRAPHS) && !graphs.isEmpty()) {
      shown.add(Shown.picture(PrefixPicture.of(graphs), "Prefix graphs"));
    }
    if (wants(View.MASKS) && !masks.isEmpty()) {
      shown.add(MaskGallery.of(masks, monitor));
    }
    return shown;
  }

  private boolean wants(View view) {
    return views.isEmpty() || views.contains(view);
  }

  /** A point's design, with its goal if it has one. */
  private static String label(Table table, int row) {
    return (table.getString(row, "design") + " " + table.getString(row, "goal")).strip();
  }

  /** The table without the columns that say nothing, so that it fits the page. */
  private static Table brief(Table table) {
    Table brief = table.copy();
    brief.removeColumns("kind");
    Stream.of("technology", "library", "seed")
        .filter(
            name ->
                table.containsColumn(name) && table.column(name).removeMissing().countUnique() < 2)
        .forEach(brief::removeColumns);
    if (brief.intColumn("cycles").removeMissing().isGreaterThan(1).isEmpty()) {
      brief.removeColumns("cycles");
    }
    return brief.removeColumns(
        brief.columns().stream()
            .filter(column -> column.countMissing() == column.size())
            .map(Column::name)
            .toArray(String[]::new));
  }
}
