package dev.maskbook.output;

import java.awt.Color;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.CombinedDomainCategoryPlot;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.CombinedRangeCategoryPlot;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.MultiplePiePlot;
import org.jfree.chart.plot.PiePlot;
import org.jfree.chart.plot.PolarPlot;
import org.jfree.chart.plot.SpiderWebPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.category.CategoryDataset;
import org.jfree.data.general.DatasetUtils;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/** Finds charts that have nothing to draw, and puts the reason in their place. */
final class EmptyCharts {
  private EmptyCharts() {}

  /** If the chart is empty, its plot's own message for that, or else a general one. */
  static Optional<String> reason(JFreeChart chart) {
    String general = "There is nothing to draw: the chart's dataset holds no values.";
    String reason = Objects.requireNonNullElse(chart.getPlot().getNoDataMessage(), general);
    return isEmpty(chart.getPlot()) ? Optional.of(reason) : Optional.empty();
  }

  /** A chart that shows only a title and a sentence. */
  static JFreeChart notice(String title, String reason) {
    PiePlot<String> plot = new PiePlot<>();
    plot.setNoDataMessage(reason);
    plot.setNoDataMessageFont(ChartStyle.TEXT);
    plot.setOutlinePaint(Color.LIGHT_GRAY);
    JFreeChart chart = new JFreeChart(title, ChartStyle.TITLE, plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }

  private static boolean areEmpty(List<?> plots) {
    return plots.stream().allMatch(EmptyCharts::isEmpty);
  }

  private static boolean isEmpty(Object plot) {
    if (plot instanceof CombinedDomainXYPlot combined) {
      return areEmpty(combined.getSubplots());
    } else if (plot instanceof CombinedRangeXYPlot combined) {
      return areEmpty(combined.getSubplots());
    } else if (plot instanceof CombinedDomainCategoryPlot combined) {
      return areEmpty(combined.getSubplots());
    } else if (plot instanceof CombinedRangeCategoryPlot combined) {
      return areEmpty(combined.getSubplots());
    } else if (plot instanceof XYPlot xy) {
      return xy.getAnnotations().isEmpty()
          && xy.getDatasets().values().stream().allMatch(EmptyCharts::hasNoPoints);
    } else if (plot instanceof CategoryPlot bars) {
      return bars.getDatasets().values().stream().allMatch(EmptyCharts::hasNoValues);
    } else if (plot instanceof PolarPlot polar) {
      return IntStream.range(0, polar.getDatasetCount())
          .allMatch(i -> hasNoPoints(polar.getDataset(i)));
    } else if (plot instanceof SpiderWebPlot web) {
      return hasNoValues(web.getDataset());
    } else if (plot instanceof MultiplePiePlot pies) {
      return hasNoValues(pies.getDataset());
    }
    return plot instanceof PiePlot<?> pie && DatasetUtils.isEmptyOrNull(pie.getDataset());
  }

  private static boolean hasNoPoints(@Nullable XYDataset data) {
    return data == null
        || IntStream.range(0, data.getSeriesCount())
            .allMatch(
                series ->
                    IntStream.range(0, data.getItemCount(series))
                        .mapToDouble(i -> data.getXValue(series, i) + data.getYValue(series, i))
                        .noneMatch(Double::isFinite));
  }

  private static boolean hasNoValues(@Nullable CategoryDataset data) {
    return data == null || DatasetUtils.findRangeBounds(data) == null;
  }
}
