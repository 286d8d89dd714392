package dev.maskbook.magics;

import dev.maskbook.cli.Sweep;
import dev.maskbook.cli.SweepOptions;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.SweepPoint;
import dev.maskbook.flow.SweepResult;
import dev.maskbook.output.Shown;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import dev.maskbook.viewer.Bundle;
import dev.maskbook.views.SweepCharts;
import dev.maskbook.views.SweepTables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

@Command(
    name = "%sweep",
    description =
        "Measures designs at every combination of some options, on this machine or on Slurm.",
    modelTransformer = SweepOptions.WithDesignOptions.class,
    footer = {
      "Examples:",
      "  %%sweep mul --vary param.N=4..16:4 --vary seed=1..3 --save mul.jsonl",
      "  %%sweep --vary kind=ripple,sklansky --vary width=8,16 --pareto delay_ns,area_um2",
      "  %%sweep --open mul.jsonl --plot energy_pj --against param.N"
    })
final class SweepMagic implements Magic {
  private static final long REDRAW_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** Drawing may take at most one part in so many of the time. */
  private static final int REDRAW_SHARE = 20;

  @Parameters(
      paramLabel = "NAME",
      split = ",",
      description = "The designs (default: the latest, or adders if there is a kind).")
  private List<String> names = new ArrayList<>();

  @Mixin private SweepOptions options = new SweepOptions();

  @Option(
      names = "--plot",
      split = ",",
      paramLabel = "FIGURE",
      description = "The figures to chart (default: area_um2 and delay_ns), or none.")
  private List<String> figures = new ArrayList<>();

  @Option(
      names = "--against",
      paramLabel = "OPTION",
      description = "The option across the charts (default: the first with numbers).")
  private @Nullable String against;

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "OPTION",
      description = "The options that name the series (default: all others but the seed).")
  private List<String> groups = new ArrayList<>();

  @Option(
      names = "--pareto",
      split = ",",
      paramLabel = "FIGURE",
      description = "Chart the Pareto front of two figures.")
  private List<String> front = new ArrayList<>();

  @Option(
      names = "--as",
      paramLabel = "NAME",
      converter = VariableName.class,
      description =
          "The table's Java variable (default: points). NAMESweep gives each row's design.")
  private String variable = "points";

  @Override
  public Outcome run(Context context) {
    if (!front.isEmpty() && front.size() != 2) {
      throw new InputException("--pareto takes two figures, as in delay_ns,area_um2.");
    }
    if (context.values().get(variable) instanceof Design
        || context.values().get(variable + "Sweep") instanceof Design) {
      throw new InputException(
          "Keeping the result as '"
              + variable
              + "' would replace a design. Give --as another name.");
    }
    SweepResult result = options.opened(!names.isEmpty()).orElseGet(() -> measure(context));
    Table table = SweepTables.points(result);
    boolean averages = result.options().contains("seed") && result.options().size() > 1;
    List<String> notes = new ArrayList<>();
    for (SweepPoint point : result.points()) {
      if (point.failure() != null) {
        notes.add(point.design() + " " + point.values() + " failed. " + point.failure());
      } else if (averages && !point.status().equals("ok")) {
        notes.add(point.design() + " " + point.values() + " missed its goal.");
      }
    }
    List<Shown> charts = new ArrayList<>();
    for (Supplier<JFreeChart> chart : charts(table, result.options())) {
      try {
        charts.add(Shown.chart(chart.get()));
      } catch (InputException misspelt) {
        // The points are worth more than their chart.
        notes.add(0, misspelt.getMessage());
      }
    }
    return new Outcome()
        .notes(notes)
        .table(
            SweepTables.brief(averages ? SweepTables.means(table) : table),
            result + " The variable " + variable + " has all rows and columns.")
        .show(charts)
        .keep(variable + "Sweep", result)
        .keep(variable, table);
  }

  private SweepResult measure(Context context) {
    Map<String, Design> designs = new LinkedHashMap<>();
    names.forEach(name -> designs.put(name, context.design(name)));
    Sweep sweep =
        options.applyTo(
            !designs.isEmpty()
                ? Sweep.of(designs)
                : options.namesKind() ? Sweep.ofAdders() : Sweep.of(context.design(null)));
    List<String> varied = sweep.options();
    List<String> columns = Stream.concat(varied.stream(), Stream.of(SweepResult.DESIGN)).toList();
    Stream.concat(Stream.ofNullable(against), groups.stream())
        .forEach(name -> Spelling.require("The sweep does not vary", name, columns));
    Map<Integer, SweepPoint> finished = new ConcurrentSkipListMap<>();
    context.preview().accept(new GrowingChart(finished, varied));
    return sweep.run(context.monitor(), (point, number) -> finished.put(number, point));
  }

  private List<Supplier<JFreeChart>> charts(Table table, List<String> varied) {
    String[] by = groups.toArray(String[]::new);
    String across =
        against != null
            ? against
            : varied.stream()
                .min(
                    Comparator.comparing((String name) -> name.equals("seed"))
                        .thenComparing(groups::contains)
                        .thenComparing(name -> !(table.column(name) instanceof NumericColumn)))
                .orElse(SweepResult.DESIGN);
    List<Supplier<JFreeChart>> charts = new ArrayList<>();
    for (String figure :
        figures.isEmpty() && front.isEmpty() ? List.of("area_um2", "delay_ns") : figures) {
      if (!figure.equals("none")) {
        charts.add(() -> SweepCharts.against(table, figure, across, by));
      }
    }
    if (!front.isEmpty()) {
      charts.add(() -> SweepCharts.pareto(table, front.get(0), front.get(1), by));
    }
    return charts;
  }

  /** The first chart, of the points so far. */
  private final class GrowingChart implements Function<String, Optional<Shown>> {
    private final Map<Integer, SweepPoint> finished;
    private final List<String> varied;
    private Optional<Shown> shown = Optional.empty();
    private String drawnAt = "";
    private long due = System.nanoTime();

    /** The first drawing also loads the fonts, so its time says nothing of the next one's. */
    private int drawings;

    GrowingChart(Map<Integer, SweepPoint> finished, List<String> varied) {
      this.finished = finished;
      this.varied = varied;
    }

    @Override
    public Optional<Shown> apply(String progress) {
      long start = System.nanoTime();
      if (start - due >= 0 && !finished.isEmpty() && !progress.equals(drawnAt)) {
        drawnAt = progress;
        shown = draw(progress);
        due =
            System.nanoTime()
                + Math.max(
                    REDRAW_NANOS,
                    shown.isPresent() && drawings++ > 0
                        ? REDRAW_SHARE * (System.nanoTime() - start)
                        : 0);
      }
      return shown;
    }

    private Optional<Shown> draw(String progress) {
      Table table = SweepTables.points(SweepResult.of(List.copyOf(finished.values())));
      try {
        Optional<JFreeChart> first = charts(table, varied).stream().findFirst().map(Supplier::get);
        first.ifPresent(chart -> chart.getTitle().setText(progress));
        return first.map(chart -> Shown.chart(chart).withScene(Bundle.PASSING));
      } catch (InputException notYet) {
        return Optional.empty();
      }
    }
  }
}
