package dev.maskbook.views;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DefaultDrawingSupplier;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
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

  /** Whether some kind is in the table at more than one width. */
  public static boolean hasWidths(Table table) {
    return marks(
            table,
            ComparisonTables.BITS,
            ComparisonTables.AREA,
            row -> row.getString(ComparisonTables.KIND))
        .values()
        .stream()
        .anyMatch(marks -> marks.stream().map(Mark::x).distinct().count() > 1);
  }

  /** A column against the width, with a line for each kind and goal. */
  public static JFreeChart againstWidth(Table table, String column) {
    List<String> numeric = table.numericColumns().stream().map(Column::name).toList();
    if (!numeric.contains(column)) {
      throw new InputException(
          "The table has no column of numbers '" + column + "'." + Spelling.hint(column, numeric));
    }
    Map<String, List<Mark>> lines =
        marks(
            table,
            ComparisonTables.BITS,
            column,
            row ->
                (row.getString(ComparisonTables.KIND) + " " + row.getString(ComparisonTables.GOAL))
                    .strip());
    XYPlot plot = plot(lines, "width (bits)", column);
    plot.setDomainAxis(doubling(plot.getDomainAxis()));
    return Charts.chart(
        Character.toUpperCase(column.charAt(0))
            + column.substring(1).replaceFirst(" \\(.*", "")
            + " against width",
        plot);
  }

  /** Area against delay. A dashed line joins the points that no other beats in both. */
  public static JFreeChart pareto(Table table) {
    IntColumn widths = table.intColumn(ComparisonTables.BITS);
    boolean oneWidth = widths.countMissing() == 0 && widths.countUnique() == 1;
    Map<String, List<Mark>> lines =
        marks(
            table,
            ComparisonTables.DELAY,
            ComparisonTables.AREA,
            row -> row.getString(ComparisonTables.DESIGN));
    XYPlot plot = plot(lines, ComparisonTables.DELAY, ComparisonTables.AREA);
    XYSeries front = new XYSeries("Pareto front", false);
    Table best = front(table);
    Mark previous = null;
    for (Row row : best) {
      Mark mark = mark(row, ComparisonTables.DELAY, ComparisonTables.AREA);
      if (previous != null) {
        front.add(mark.x(), previous.y());
      }
      front.add(mark.x(), mark.y());
      previous = mark;
    }
    XYLineAndShapeRenderer steps =
        Charts.line(plot, 0, front, new XYLineAndShapeRenderer(true, false));
    steps.setSeriesPaint(0, Color.GRAY);
    steps.setSeriesStroke(
        0,
        new BasicStroke(
            1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0));
    return Charts.chart(
        "Area against delay under equal loads" + (oneWidth ? ", " + widths.get(0) + " bits" : ""),
        plot);
  }

  /** The rows that no other beats in both area and delay, from the fastest to the smallest. */
  public static Table front(Table table) {
    IntFunction<Mark> at =
        row -> mark(table.row(row), ComparisonTables.DELAY, ComparisonTables.AREA);
    Table front = table.emptyCopy().setName("Pareto front");
    double leastArea = Double.POSITIVE_INFINITY;
    for (int row :
        IntStream.range(0, table.rowCount())
            .boxed()
            .sorted(
                Comparator.comparing(
                    at::apply, Comparator.comparingDouble(Mark::x).thenComparingDouble(Mark::y)))
            .toList()) {
      Mark mark = at.apply(row);
      if (!Double.isNaN(mark.x()) && mark.y() < leastArea) {
        leastArea = mark.y();
        front.append(table.row(row));
      }
    }
    return front;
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
    return new Mark(value(row, x), value(row, y));
  }

  private static double value(Row row, String column) {
    boolean perCycle =
        List.of(ComparisonTables.DELAY, ComparisonTables.ENERGY).contains(column)
            && !row.isMissing(ComparisonTables.CYCLES);
    return row.isMissing(column)
        ? Double.NaN
        : row.getNumber(column) * (perCycle ? row.getInt(ComparisonTables.CYCLES) : 1);
  }

  private static XYPlot plot(Map<String, List<Mark>> lines, String across, String up) {
    XYPlot plot = Charts.plot(across);
    Charts.axis(plot, up);
    DefaultDrawingSupplier shapes = new DefaultDrawingSupplier();
    lines.forEach(
        (name, marks) -> {
          XYSeries series = new XYSeries(name, true);
          marks.forEach(mark -> series.add(mark.x(), mark.y()));
          Charts.line(plot, 0, series, new XYLineAndShapeRenderer(marks.size() > 1, true))
              .setSeriesShape(
                  0,
                  AffineTransform.getScaleInstance(1.4, 1.4)
                      .createTransformedShape(shapes.getNextShape()));
        });
    if (isWide(lines, Mark::x)) {
      plot.setDomainAxis(doubling(plot.getDomainAxis()));
    }
    if (isWide(lines, Mark::y)) {
      plot.setRangeAxis(doubling(plot.getRangeAxis()));
    }
    return plot;
  }

  private static boolean isWide(Map<String, List<Mark>> lines, ToDoubleFunction<Mark> coordinate) {
    DoubleSummaryStatistics range =
        lines.values().stream().flatMap(List::stream).mapToDouble(coordinate).summaryStatistics();
    return range.getMin() > 0 && range.getMax() > MOST_LINEAR_SPAN * range.getMin();
  }

  /** The same axis with a tick wherever the value doubles. */
  private static ValueAxis doubling(ValueAxis given) {
    if (!(given instanceof NumberAxis linear)) {
      return given;
    }
    LogAxis axis = new LogAxis(linear.getLabel());
    axis.setBase(2);
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setMinorTickCount(0);
    axis.setLabelFont(linear.getLabelFont());
    axis.setTickLabelFont(linear.getTickLabelFont());
    axis.setNumberFormatOverride(linear.getNumberFormatOverride());
    return axis;
  }
}
