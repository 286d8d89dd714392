package dev.maskbook.views;

import static dev.maskbook.views.ComparisonTables.AREA;
import static dev.maskbook.views.ComparisonTables.BITS;
import static dev.maskbook.views.ComparisonTables.DELAY;
import static dev.maskbook.views.ComparisonTables.DESIGN;
import static dev.maskbook.views.ComparisonTables.GOAL;
import static dev.maskbook.views.ComparisonTables.KIND;

import dev.maskbook.output.Plot;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.JFreeChart;
import org.jfree.data.xy.XYSeries;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Charts of a comparison's table, or of any selection of its rows. The delay and energy of a serial
 * adder are multiplied by its cycles, so that every point stands for one whole addition.
 */
public final class ComparisonCharts {
  /** An axis whose values span more than this factor is logarithmic. */
  private static final double MOST_LINEAR_SPAN = 8;

  private record Mark(double x, double y) {}

  private ComparisonCharts() {}

  /** A column against the width, with a line for each kind and goal. */
  public static JFreeChart againstWidth(Table table, String column) {
    List<String> numeric = table.numericColumns().stream().map(Column::name).toList();
    Spelling.require("The table has no column of numbers", column, numeric);
    Map<String, List<Mark>> lines =
        marks(
            table, BITS, column, row -> (row.getString(KIND) + " " + row.getString(GOAL)).strip());
    Plot plot =
        plot(lines, "width (bits)", column).doublingAcross().ifEmpty(whyEmpty(table, BITS, column));
    // On two logarithmic axes a power law is a straight line.
    if (lines.values().stream().flatMap(List::stream).allMatch(mark -> mark.y() > 0)) {
      plot.logarithmicUp(Double.MIN_NORMAL);
    }
    return plot.chart(
        Character.toUpperCase(column.charAt(0))
            + column.substring(1).replaceFirst(" \\(.*", "")
            + " against width");
  }

  /** Area against delay. A dashed line joins the points that no other beats in both. */
  public static JFreeChart pareto(Table table) {
    IntColumn widths = table.intColumn(BITS);
    boolean oneWidth = widths.countMissing() == 0 && widths.countUnique() == 1;
    Map<String, List<Mark>> lines = marks(table, DELAY, AREA, row -> row.getString(DESIGN));

    XYSeries front = new XYSeries("Pareto front", false);

    Mark previous = null;
    for (Row row : ComparisonTables.front(table)) {
      Mark mark = mark(row, DELAY, AREA);
      if (previous != null) {
        front.add(mark.x(), previous.y());
      }
      front.add(mark.x(), mark.y());
      previous = mark;
    }
    return plot(lines, DELAY, AREA)
        .add(front, Plot.Look.BOUND)
        .ifEmpty(whyEmpty(table, DELAY, AREA))
        .chart(
            "Area against delay under equal loads"
                + (oneWidth ? ", " + Plural.of(widths.get(0), "bit") : ""));
  }

  private static String whyEmpty(Table table, String x, String y) {
    return table.isEmpty()
        ? "There is nothing to draw: the table has no rows."
        : "There is nothing to draw: no row has a value for both '" + x + "' and '" + y + "'.";
  }

  private static Map<String, List<Mark>> marks(
      Table table, String x, String y, Function<Row, String> line) {
    Map<String, List<Mark>> lines = new LinkedHashMap<>();
    for (Row row : table) {
      Mark mark = mark(row, x, y);
      if (!Double.isNaN(mark.x() + mark.y())) {
        lines.computeIfAbsent(line.apply(row), name -> new ArrayList<>()).add(mark);
      }
    }
    return lines;
  }

  private static Mark mark(Row row, String x, String y) {
    return new Mark(ComparisonTables.perAddition(row, x), ComparisonTables.perAddition(row, y));
  }

  private static Plot plot(Map<String, List<Mark>> lines, String across, String up) {
    Plot plot = new Plot(across, up);
    lines.forEach(
        (name, marks) -> {
          XYSeries series = new XYSeries(name, true);
          marks.forEach(mark -> series.add(mark.x(), mark.y()));
          plot.add(series, marks.size() > 1 ? Plot.Look.MARKED_LINE : Plot.Look.MARKS);
        });
    if (isWide(lines, Mark::x)) {
      plot.logarithmicAcross();
    }
    return isWide(lines, Mark::y) ? plot.logarithmicUp(Double.MIN_NORMAL) : plot;
  }

  private static boolean isWide(Map<String, List<Mark>> lines, ToDoubleFunction<Mark> coordinate) {
    DoubleSummaryStatistics range =
        lines.values().stream().flatMap(List::stream).mapToDouble(coordinate).summaryStatistics();
    return range.getMin() > 0 && range.getMax() > MOST_LINEAR_SPAN * range.getMin();
  }
}
