package dev.maskbook.views;

import static dev.maskbook.views.ComparisonTables.AREA;
import static dev.maskbook.views.ComparisonTables.BITS;
import static dev.maskbook.views.ComparisonTables.DELAY;
import static dev.maskbook.views.ComparisonTables.DESIGN;
import static dev.maskbook.views.ComparisonTables.GOAL;
import static dev.maskbook.views.ComparisonTables.KIND;
import static dev.maskbook.views.ComparisonTables.LIBRARY;
import static dev.maskbook.views.ComparisonTables.TECHNOLOGY;

import dev.maskbook.output.Plot;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Spelling;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Charts of a comparison's table, or of any selection of its rows. The delay and energy of a serial
 * adder are multiplied by its cycles, so that every point stands for one whole addition. Seeds give
 * error bars.
 */
public final class ComparisonCharts {
  private ComparisonCharts() {}

  /** A column against the width, with a line for each kind and goal. */
  public static JFreeChart againstWidth(Table table, String column) {
    List<String> numeric = table.numericColumns().stream().map(Column::name).toList();
    Spelling.require("The table has no column of numbers", column, numeric);
    SeedMarks marks =
        marks(
            table, BITS, column, row -> (row.getString(KIND) + " " + row.getString(GOAL)).strip());
    return marks
        .powerLaw(marks.plot("width (bits)", column, true, 0))
        .ifEmpty(SeedMarks.whyEmpty(table, BITS, column))
        .chart(
            Character.toUpperCase(column.charAt(0))
                + column.substring(1).replaceFirst(" \\(.*", "")
                + " against width");
  }

  /**
   * Area against delay, with a line through each design's goals. A dashed line joins the points
   * that no other beats in both.
   */
  public static JFreeChart pareto(Table table) {
    IntColumn widths = table.intColumn(BITS);
    boolean oneWidth = widths.countMissing() == 0 && widths.countUnique() == 1;
    SeedMarks marks = marks(table, DELAY, AREA, row -> row.getString(DESIGN));
    return marks
        .plot(DELAY, AREA, true, 0)
        .add(marks.front(), Plot.Look.BOUND)
        .ifEmpty(SeedMarks.whyEmpty(table, DELAY, AREA))
        .chart(
            "Area against delay under equal loads"
                + (oneWidth ? ", " + Plural.of(widths.get(0), "bit") : ""));
  }

  private static SeedMarks marks(Table table, String x, String y, Function<Row, String> line) {
    SeedMarks marks = new SeedMarks();
    for (Row row : table) {
      marks.add(
          line.apply(row),
          Stream.of(DESIGN, GOAL, TECHNOLOGY, LIBRARY)
              .filter(table::containsColumn)
              .map(row::getString)
              .toList(),
          ComparisonTables.perAddition(row, x),
          ComparisonTables.perAddition(row, y));
    }
    return marks;
  }
}
