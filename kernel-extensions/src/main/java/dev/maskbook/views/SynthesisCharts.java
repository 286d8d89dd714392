package dev.maskbook.views;

import dev.maskbook.flow.Optimization;
import dev.maskbook.output.Plot;
import java.util.List;
import org.jfree.chart.JFreeChart;

/** Charts of logic synthesis. */
public final class SynthesisCharts {
  private SynthesisCharts() {}

  /** The points of {@link Optimization#tradeOff}. */
  public static JFreeChart tradeOff(List<Optimization> points) {
    if (points.isEmpty()) {
      return new Plot("delay with loads (ns)", "area")
          .ifEmpty("There is nothing to draw: the list of results is empty.")
          .chart("Area against delay");
    }
    String library = points.get(0).library().name();
    return new Plot("delay with loads (ns)", "area (unit of the library " + library + ")")
        .add(
            Plot.series(library, SynthesisTables.tradeOff(points), "delay (ns)", "area"),
            Plot.Look.MARKED_LINE)
        .chart("Area against delay for " + points.get(0).gates().name());
  }
}
