package dev.maskbook.views;

import dev.maskbook.flow.CellComparison;
import dev.maskbook.output.Plot;
import dev.maskbook.output.TableBuilder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.data.xy.XYSeries;
import tech.tablesaw.api.Table;

/** Generated cells beside a foundry's. */
public final class CellCharts {
  private static final String AREA = "cell area (µm²)";
  private static final String DELAY = "delay (ns)";

  private CellCharts() {}

  /** A line for each design in each kind of cell, through its goals from the loosest on. */
  public static JFreeChart areaAgainstDelay(CellComparison comparison) {
    Map<String, XYSeries> lines = new LinkedHashMap<>();
    for (CellComparison.Point point : comparison.points()) {
      lines
          .computeIfAbsent(
              point.design().name() + ", " + point.cells(), name -> new XYSeries(name, false))
          .add(point.delayNs(), point.cellAreaUm2());
    }
    Plot plot = new Plot(DELAY, AREA).ifEmpty("There is nothing to draw: no design was given.");
    lines.values().forEach(line -> plot.add(line, Plot.Look.MARKED_LINE));
    return plot.chart("Area against delay on sky130, at the slow corner");
  }

  /** The chart's points. */
  public static Table points(CellComparison comparison) {
    return new TableBuilder<>("Cells on sky130", comparison.points())
        .text("design", point -> point.design().name())
        .text("cells", CellComparison.Point::cells)
        .whole("goal (% less delay)", CellComparison.Point::reducePercent)
        .real(AREA, CellComparison.Point::cellAreaUm2)
        .real(DELAY, CellComparison.Point::delayNs)
        .table();
  }
}
