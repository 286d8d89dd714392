package dev.maskbook.views;

import dev.maskbook.circuit.sizing.Algorithm;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.flow.Design;
import dev.maskbook.source.InputException;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import tech.tablesaw.api.Table;

/** Sizing runs as JFreeChart charts. */
public final class SizingCharts {
  private static final String SIZE = "size (λ)";
  private static final String DELAY = "delay (ns)";

  /** The trade-off curve is cut off at this multiple of the largest size that a run reached. */
  private static final double ROOM = 1.6;

  private SizingCharts() {}

  /**
   * Each run's way through size and delay, with a mark at its end, over the least size for each
   * delay.
   */
  public static JFreeChart delayAgainstSize(List<Sizing> results, Table tradeOff) {
    XYPlot plot = plot();
    for (Sizing result : results) {
      XYSeries way =
          Charts.series(result.algorithm().key(), TimingTables.trace(result), SIZE, DELAY);
      // The optimal sizer does not walk there, so only its result is marked.
      if (result.algorithm() == Algorithm.OPTIMAL) {
        way.clear();
      }
      way.add(result.size(), result.delayNs());
      Charts.line(
          plot,
          0,
          way,
          new XYLineAndShapeRenderer() {
            @Override
            public boolean getItemShapeVisible(int series, int item) {
              return item == way.getItemCount() - 1;
            }

            @Override
            public boolean getItemLineVisible(int series, int item) {
              return result.algorithm() != Algorithm.OPTIMAL;
            }
          });
    }
    XYLineAndShapeRenderer curve =
        Charts.line(
            plot,
            0,
            Charts.series("least possible", tradeOff, SIZE, DELAY),
            new XYLineAndShapeRenderer(true, false));
    curve.setSeriesPaint(0, Color.DARK_GRAY);
    curve.setSeriesStroke(
        0,
        new BasicStroke(
            1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0));
    if (!results.isEmpty()) {
      double largest =
          results.stream()
              .flatMap(result -> result.trace().stream())
              .mapToDouble(Sizing.Step::size)
              .max()
              .orElse(1);
      plot.getDomainAxis()
          .setRange(
              0.9
                  * Math.min(
                      results.get(0).initialSize(),
                      tradeOff.isEmpty() ? largest : tradeOff.doubleColumn(SIZE).min()),
              ROOM * largest);
      if (results.get(0).targetNs() > 0) {
        plot.addRangeMarker(
            new ValueMarker(results.get(0).targetNs(), Color.GRAY, new BasicStroke(1)));
      }
    }
    return Charts.chart(
        "Delay against size"
            + (results.isEmpty() || results.get(0).targetNs() == 0
                ? ""
                : "; the grey line is the goal"),
        plot);
  }

  /** The optimal trade-off alone. */
  public static JFreeChart tradeOff(Design design) {
    return delayAgainstSize(List.of(), TimingTables.tradeOff(design));
  }

  /**
   * An annealing run's cost and temperature, which have one unit, and the share of moves that it
   * accepted.
   */
  public static JFreeChart annealing(Sizing result) {
    if (result.algorithm() != Algorithm.ANNEAL) {
      throw new InputException(
          "This result is from " + result.algorithm().key() + ", not from anneal.");
    }
    Table trace = TimingTables.trace(result);
    XYPlot plot = Charts.plot("move");
    int left = Charts.axis(plot, "cost and temperature");
    LogAxis decades = new LogAxis(plot.getRangeAxis().getLabel());
    decades.setLabelFont(plot.getRangeAxis().getLabelFont());
    decades.setTickLabelFont(plot.getRangeAxis().getTickLabelFont());
    decades.setNumberFormatOverride(((NumberAxis) plot.getRangeAxis()).getNumberFormatOverride());
    decades.setSmallestValue(1);
    decades.setTickUnit(new NumberTickUnit(1));
    plot.setRangeAxis(left, decades);
    Charts.line(
        plot,
        left,
        Charts.series("cost", trace, "step", "cost"),
        new XYLineAndShapeRenderer(true, false));
    Charts.line(
        plot,
        left,
        Charts.series("temperature", trace, "step", "temperature"),
        new XYLineAndShapeRenderer(true, false));
    Charts.line(
        plot,
        Charts.axis(plot, "recent moves accepted (fraction)"),
        Charts.series("accepted", trace, "step", "acceptance"),
        new XYLineAndShapeRenderer(true, false));
    plot.getDomainAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    return Charts.chart("Sizing " + result.circuit().name() + " by simulated annealing", plot);
  }

  /** Runs that are still going, from each one's sizes and delays so far. */
  public static JFreeChart live(String title, Map<String, List<List<Double>>> runs) {
    XYPlot plot = plot();
    runs.forEach(
        (name, points) -> {
          XYSeries series = new XYSeries(name, false);
          points.forEach(point -> series.add(point.get(0), point.get(1)));
          Charts.line(plot, 0, series, new XYLineAndShapeRenderer(true, points.size() < 20));
        });
    return Charts.chart(title, plot);
  }

  private static XYPlot plot() {
    XYPlot plot = Charts.plot("total width (λ)");
    Charts.axis(plot, DELAY);
    return plot;
  }
}
