package dev.maskbook.views;

import dev.maskbook.mux.Multiplexer;
import dev.maskbook.output.Plot;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.data.xy.XYSeries;
import tech.tablesaw.api.Table;

/** Charts of multiplexer designs. */
public final class MuxCharts {
  private MuxCharts() {}

  /** Cost and power against delay, for the Pareto set. */
  public static JFreeChart pareto(Multiplexer design) {
    Table set = MuxTables.pareto(design);
    return new Plot("delay (ns)", "cost (the catalog's unit)")
        .add(Plot.series("cost", set, "delay (ns)", "cost"), Plot.Look.MARKS)
        .rightAxis("power (the catalog's unit)")
        .add(Plot.series("power", set, "delay (ns)", "power"), Plot.Look.MARKS)
        .ifEmpty("There is nothing to draw: the search found no design for the set.")
        .chart("The Pareto set of " + design.problem().name());
  }

  /**
   * The merit of the best design so far against the steps spent, for each design, and the first
   * one's bound.
   */
  public static JFreeChart effort(Multiplexer first, Multiplexer... others) {
    Plot plot =
        new Plot(
            "search effort (log₁₀ of the steps)",
            first.problem().merit().targets().isEmpty() ? "merit (the cost, negated)" : "merit");
    XYSeries bound = new XYSeries("bound");
    for (Multiplexer design : Stream.concat(Stream.of(first), Stream.of(others)).toList()) {
      XYSeries series =
          new XYSeries(design.problem().name() + ", " + design.options().method().key(), false);
      for (var step : design.trace()) {
        double effort = Math.log10(1.0 + step.effort());
        if (!series.isEmpty()) {
          series.add(effort, series.getY(series.getItemCount() - 1));
        }
        series.add(effort, step.merit());
      }
      series.add(Math.log10(1.0 + design.steps()), design.merit());
      // With marks, since a method that ends at its first design has no line.
      plot.add(series, Plot.Look.MARKED_LINE);
      bound.add(series.getMinX(), first.meritBound());
      bound.add(series.getMaxX(), first.meritBound());
    }
    return plot.add(bound, Plot.Look.BOUND).chart("Merit against search effort");
  }
}
