package dev.maskbook.output;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.DefaultDrawingSupplier;
import org.jfree.chart.plot.DrawingSupplier;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import tech.tablesaw.api.Table;

/** Builds a chart of lines and marks in our style, one series at a time. */
public final class Plot {
  /** How a series is drawn. */
  public enum Look {
    LINE,
    MARKS,
    MARKED_LINE,
    /** A line with a mark at its last point. */
    WAY,
    /** A dashed grey line, for a bound that the other series are measured against. */
    BOUND
  }

  private static final Stroke SOLID =
      new BasicStroke(1.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  private static final Stroke DASHED =
      new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);
  private static final AffineTransform MARK_SIZE = AffineTransform.getScaleInstance(1.4, 1.4);

  /** Room for the half of the last tick's label that overhangs the plot. */
  private static final RectangleInsets PADDING = new RectangleInsets(0, 0, 0, 14);

  private static final int LANE_GAP = 10;

  private final List<XYPlot> lanes = new ArrayList<>();
  private XYPlot plot;
  private final DrawingSupplier marks = new DefaultDrawingSupplier();
  private int added;

  /** Takes the labels of the two axes, with their units. */
  public Plot(String across, String up) {
    plot = lane(linear(across), up);
  }

  /** Begins a lane below the last, over the same axis across, for the series that follow. */
  public Plot below(String up) {
    plot = lane(plot.getDomainAxis(), up);
    return this;
  }

  private XYPlot lane(ValueAxis across, String up) {
    XYPlot lane = new XYPlot(null, across, linear(up), null);
    lane.setDomainGridlinePaint(Color.LIGHT_GRAY);
    lane.setRangeGridlinePaint(Color.LIGHT_GRAY);
    lanes.add(lane);
    return lane;
  }

  /** Two columns of a table as a series, in the order of its rows. */
  public static XYSeries series(String name, Table table, String across, String up) {
    XYSeries series = new XYSeries(name, false);
    for (int row = 0; row < table.rowCount(); row++) {
      series.add(table.numberColumn(across).getDouble(row), table.numberColumn(up).getDouble(row));
    }
    return series;
  }

  /** Adds a series in the next colour, against the latest vertical axis. */
  public Plot add(XYSeries series, Look look) {
    XYLineAndShapeRenderer renderer =
        look == Look.WAY
            ? markingOnly(series.getItemCount() - 1)
            : new XYLineAndShapeRenderer(
                look != Look.MARKS,
                look == Look.MARKS || look == Look.MARKED_LINE || isOnePoint(series));
    renderer.setSeriesPaint(
        0, look == Look.BOUND ? Color.DARK_GRAY : Color.decode(ChartStyle.colour(added)));
    renderer.setSeriesStroke(0, look == Look.BOUND ? DASHED : SOLID);
    renderer.setSeriesShape(0, MARK_SIZE.createTransformedShape(marks.getNextShape()));
    renderer.setSeriesVisibleInLegend(0, !series.getKey().equals(""));
    renderer.setDrawSeriesLineAsPath(!renderer.getDefaultShapesVisible());
    plot.setDataset(added, new XYSeriesCollection(series));
    plot.setRenderer(added, renderer);
    plot.mapDatasetToRangeAxis(added++, plot.getRangeAxisCount() - 1);
    return this;
  }

  /** Adds marks in the next colour, each with bars from its least to its greatest value. */
  public Plot spreads(XYIntervalSeries series, boolean joined) {
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDefaultLinesVisible(joined);
    renderer.setDrawXError(
        IntStream.range(0, series.getItemCount())
            .anyMatch(i -> series.getXLowValue(i) < series.getXHighValue(i)));
    renderer.setDrawYError(
        IntStream.range(0, series.getItemCount())
            .anyMatch(i -> series.getYLowValue(i) < series.getYHighValue(i)));
    renderer.setCapLength(12);
    renderer.setSeriesPaint(0, Color.decode(ChartStyle.colour(added)));
    renderer.setSeriesStroke(0, SOLID);
    renderer.setSeriesShape(0, MARK_SIZE.createTransformedShape(marks.getNextShape()));
    renderer.setSeriesVisibleInLegend(0, !series.getKey().equals(""));
    XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
    data.addSeries(series);
    plot.setDataset(added, data);
    plot.setRenderer(added++, renderer);
    return this;
  }

  /** Has the axis across show names, at 0, 1 and so on. */
  public Plot namesAcross(List<String> names) {
    SymbolAxis axis = new SymbolAxis(plot.getDomainAxis().getLabel(), names.toArray(String[]::new));
    axis.setGridBandsVisible(false);
    plot.setDomainAxis(lettered(axis));
    return between(-0.5, Math.max(1, names.size()) - 0.5);
  }

  /** Adds a series as bars of one width in the next colour, through which other bars show. */
  public Plot bars(XYSeries series, double width) {
    XYBarRenderer renderer = new XYBarRenderer(0.1);
    Color colour = Color.decode(ChartStyle.colour(added));
    renderer.setSeriesPaint(
        0, new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 170));
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    plot.setDataset(added, new XYBarDataset(new XYSeriesCollection(series), width));
    plot.setRenderer(added++, renderer);
    return this;
  }

  /** Has the left axis include 0. */
  public Plot fromZero() {
    ((NumberAxis) plot.getRangeAxis()).setAutoRangeIncludesZero(true);
    return this;
  }

  /** Has the left axis count in whole numbers from 0. */
  public Plot countingUp() {
    fromZero();
    plot.getRangeAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    return this;
  }

  /** Draws a grey upright line. */
  public Plot upright(double across) {
    plot.addDomainMarker(new ValueMarker(across, Color.DARK_GRAY, new BasicStroke(1.4f)));
    return this;
  }

  /** Adds a vertical axis on the right, for the series that follow. */
  public Plot rightAxis(String label) {
    plot.setRangeAxis(1, linear(label));
    return this;
  }

  /** Makes the axis across logarithmic, with a tick at each power of two. */
  public Plot doublingAcross() {
    plot.setDomainAxis(styled(new RoundLogAxis(plot.getDomainAxis().getLabel(), 2)));
    return this;
  }

  public Plot logarithmicAcross() {
    plot.setDomainAxis(styled(new RoundLogAxis(plot.getDomainAxis().getLabel(), 10)));
    return this;
  }

  /** Makes the left axis logarithmic. It starts no lower than the least value. */
  public Plot logarithmicUp(double least) {
    LogAxis axis = styled(new RoundLogAxis(plot.getRangeAxis().getLabel(), 10));
    axis.setSmallestValue(least);
    plot.setRangeAxis(axis);
    return this;
  }

  /** Has the axis across count in whole numbers. */
  public Plot counting() {
    plot.getDomainAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    return this;
  }

  /** Shows only this stretch of the axis across. */
  public Plot between(double left, double right) {
    plot.getDomainAxis().setRange(left, right);
    return this;
  }

  /** Draws a grey level line. */
  public Plot level(double height) {
    plot.addRangeMarker(new ValueMarker(height, Color.GRAY, new BasicStroke(1)));
    return this;
  }

  /** Gives the sentence that is shown in place of the chart if no series has a point. */
  public Plot ifEmpty(String reason) {
    plot.setNoDataMessage(reason);
    return this;
  }

  public JFreeChart chart(String title) {
    for (XYPlot lane : lanes) {
      lane.getDomainAxes().values().forEach(axis -> widenAroundOneValue(lane, axis));
      lane.getRangeAxes().values().forEach(axis -> widenAroundOneValue(lane, axis));
    }
    JFreeChart chart =
        new JFreeChart(title, ChartStyle.TITLE, lanes.size() > 1 ? stacked() : plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(PADDING);
    chart.getLegend().setItemFont(ChartStyle.TEXT);
    return chart;
  }

  private XYPlot stacked() {
    ValueAxis across = plot.getDomainAxis();
    lanes.forEach(lane -> lane.setDomainAxis(null));
    CombinedDomainXYPlot all = new CombinedDomainXYPlot(across);
    lanes.forEach(all::add);
    all.setGap(LANE_GAP);
    all.setNoDataMessage(plot.getNoDataMessage());
    return all;
  }

  /** JFreeChart would give such an axis no length, and label every tick alike. */
  private static void widenAroundOneValue(XYPlot lane, ValueAxis axis) {
    Range values = lane.getDataRange(axis);
    if (axis.isAutoRange() && values != null && values.getLength() == 0) {
      double value = values.getLowerBound();
      double half = value == 0 ? 1 : Math.abs(value) / 2;
      if (!(axis instanceof LogAxis)) {
        axis.setRange(value - half, value + half);
      } else if (value > 0) {
        axis.setRange(value / 2.2, value * 2.2);
      }
    }
  }

  /** A line through one point would not be seen. */
  private static boolean isOnePoint(XYSeries series) {
    return series.getMinX() == series.getMaxX() && series.getMinY() == series.getMaxY();
  }

  private static XYLineAndShapeRenderer markingOnly(int marked) {
    return new XYLineAndShapeRenderer() {
      @Override
      public boolean getItemShapeVisible(int series, int item) {
        return item == marked;
      }
    };
  }

  private static ValueAxis linear(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(false);
    axis.setNumberFormatOverride(numbers());
    return lettered(axis);
  }

  private static LogAxis styled(LogAxis axis) {
    DecimalFormat format = numbers();
    format.setMaximumFractionDigits(9);
    axis.setMinorTickCount(0);
    axis.setNumberFormatOverride(format);
    return lettered(axis);
  }

  private static <A extends ValueAxis> A lettered(A axis) {
    axis.setLabelFont(ChartStyle.TEXT);
    axis.setTickLabelFont(ChartStyle.TICKS);
    return axis;
  }

  private static DecimalFormat numbers() {
    return new DecimalFormat("#,##0.####", DecimalFormatSymbols.getInstance(Locale.ROOT));
  }
}
