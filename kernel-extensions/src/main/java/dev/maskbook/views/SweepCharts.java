package dev.maskbook.views;

import dev.maskbook.flow.SweepResult;
import dev.maskbook.output.Plot;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Charts of a sweep's table, or of any selection of its rows. A mark is the mean over the seeds,
 * and its bars reach the least and the greatest.
 */
public final class SweepCharts {
  /** The share of the room between two names over which their marks are spread. */
  private static final double NUDGE = 0.6;

  private SweepCharts() {}

  /**
   * A figure against an option. There is a series for each value of the options to group by, and of
   * any other that differs between the rows, since only seeds are ever averaged.
   */
  public static JFreeChart against(Table table, String figure, String option, String... by) {
    List<String> options = SweepTables.options(table);
    List<String> groups = new ArrayList<>(known(table, by));
    Column<?> across = table.column(known(table, option).get(0));
    differing(table).stream()
        .filter(other -> !other.equals(option) && !groups.contains(other))
        .forEach(groups::add);
    NumericColumn<?> up = SweepTables.figure(table, figure);
    List<String> names =
        IntStream.range(0, table.rowCount())
            .mapToObj(row -> SweepTables.text(across, row))
            .distinct()
            .toList();
    SeedMarks marks = new SeedMarks();
    for (int row = 0; row < table.rowCount(); row++) {
      String name = SweepTables.text(across, row);
      marks.add(
          label(table, groups, row),
          List.of(name, SweepTables.identity(table, options, row)),
          across instanceof NumericColumn<?> numbers
              ? SweepTables.number(numbers, row)
              : names.indexOf(name),
          SweepTables.number(up, row));
    }
    Plot plot =
        across instanceof NumericColumn
            ? marks.plot(option, figure, true, 0)
            : marks.plot(option, figure, false, NUDGE).namesAcross(names);
    if (across instanceof NumericColumn && marks.doubles()) {
      marks.powerLaw(plot);
    } else if ((across instanceof IntColumn || across instanceof LongColumn)
        && !marks.isWideAcross()) {
      plot.counting();
    }
    return plot.ifEmpty(SeedMarks.whyEmpty(table, option, figure))
        .chart(figure + " against " + option);
  }

  /**
   * One figure against another. A dashed line joins the marks that no other beats in both, where
   * less is better.
   */
  public static JFreeChart pareto(Table table, String across, String up, String... by) {
    List<String> options = SweepTables.options(table);
    List<String> groups = by.length > 0 ? known(table, by) : differing(table);
    NumericColumn<?> x = SweepTables.figure(table, across);
    NumericColumn<?> y = SweepTables.figure(table, up);
    SeedMarks marks = new SeedMarks();
    for (int row = 0; row < table.rowCount(); row++) {
      marks.add(
          label(table, groups, row),
          SweepTables.identity(table, options, row),
          SweepTables.number(x, row),
          SweepTables.number(y, row));
    }
    return marks
        .plot(across, up, false, 0)
        .add(marks.front(), Plot.Look.BOUND)
        .ifEmpty(SeedMarks.whyEmpty(table, across, up))
        .chart(up + " against " + across);
  }

  private static List<String> known(Table table, String... names) {
    List<String> options =
        Stream.concat(SweepTables.options(table).stream(), Stream.of(SweepResult.DESIGN)).toList();
    Stream.of(names).forEach(name -> Spelling.require("The sweep does not vary", name, options));
    return List.of(names);
  }

  /**
   * The options, other than the seed, that differ between the rows; and the design, unless they
   * already say which it is.
   */
  private static List<String> differing(Table table) {
    List<String> options = SweepTables.options(table);
    List<String> differing =
        new ArrayList<>(
            options.stream()
                .filter(
                    name -> !name.equals(SweepTables.SEED) && table.column(name).countUnique() > 1)
                .toList());
    Set<List<String>> points =
        IntStream.range(0, table.rowCount())
            .mapToObj(row -> SweepTables.identity(table, options, row))
            .collect(Collectors.toSet());
    if (points.stream().map(point -> point.subList(1, point.size())).distinct().count()
        < points.size()) {
      differing.add(0, SweepResult.DESIGN);
    }
    return differing;
  }

  /** A word speaks for itself, and a number gets its option's name. */
  private static String label(Table table, List<String> groups, int row) {
    return groups.stream()
        .map(table::column)
        .map(
            column ->
                (column instanceof StringColumn ? "" : column.name() + "=")
                    + SweepTables.text(column, row))
        .collect(Collectors.joining(", "));
  }
}
