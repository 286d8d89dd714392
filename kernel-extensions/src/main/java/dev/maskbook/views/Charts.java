package dev.maskbook.views;

import dev.maskbook.flow.Design;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.source.InputException;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.batik.dom.GenericDOMImplementation;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.util.SVGConstants;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import tech.tablesaw.api.Table;

/** Traces as JFreeChart charts. */
public final class Charts {
  private static final int WIDTH = 720;
  private static final int HEIGHT = 360;

  private Charts() {}

  /** The placer's cost, and the share of exchanges that it accepted, as it cooled. */
  public static JFreeChart annealing(Design design) {
    Table trace = Tables.annealing(design);
    if (trace.isEmpty()) {
      throw new InputException(
          design.name() + " has no annealing curve: only the rows style records one.");
    }
    XYPlot plot = plot("temperature step");
    line(
        plot,
        axis(plot, "estimated wire cost (λ)"),
        series("cost", trace, "step", "cost (λ)"),
        new XYLineAndShapeRenderer(true, false));
    line(
        plot,
        axis(plot, "exchanges accepted (fraction)"),
        series("accepted", trace, "step", "acceptance"),
        new XYLineAndShapeRenderer(true, false));
    return chart("Placing " + design.name() + " by simulated annealing", plot);
  }

  /** Any chart as a picture. */
  public static Svg.Picture picture(JFreeChart chart) {
    SVGGraphics2D canvas =
        new SVGGraphics2D(
            GenericDOMImplementation.getDOMImplementation()
                .createDocument(SVGConstants.SVG_NAMESPACE_URI, "svg", null));
    canvas.setSVGCanvasSize(new java.awt.Dimension(WIDTH, HEIGHT));
    chart.draw(canvas, new Rectangle2D.Double(0, 0, WIDTH, HEIGHT));
    StringWriter written = new StringWriter();
    try {
      canvas.stream(written, false);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    // Batik numbers its clip paths from 1 in every picture, and pictures can end up in one page.
    String markup = written.toString().substring(written.toString().indexOf("<svg"));
    String prefix = "c" + Integer.toHexString(markup.hashCode());
    return new Svg.Picture(
        markup.replace(" id=\"", " id=\"" + prefix).replace("=\"url(#", "=\"url(#" + prefix),
        WIDTH,
        HEIGHT);
  }

  static XYPlot plot(String across) {
    XYPlot plot = new XYPlot(null, styled(new NumberAxis(across)), null, null);
    plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    return plot;
  }

  /** Adds a vertical axis, left and then right, and returns its number. */
  static int axis(XYPlot plot, String label) {
    int number = plot.getRangeAxis() == null ? 0 : 1;
    plot.setRangeAxis(number, styled(new NumberAxis(label)));
    return number;
  }

  /** Adds a line in the next colour. */
  static XYLineAndShapeRenderer line(
      XYPlot plot, int axis, XYSeries series, XYLineAndShapeRenderer renderer) {
    int number = plot.getDataset() == null ? 0 : plot.getDatasetCount();

    renderer.setSeriesPaint(0, ChartStyle.COLOURS.get(number % ChartStyle.COLOURS.size()));
    renderer.setSeriesStroke(
        0, new BasicStroke(1.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    renderer.setDrawSeriesLineAsPath(!renderer.getDefaultShapesVisible());
    plot.setDataset(number, new XYSeriesCollection(series));
    plot.setRenderer(number, renderer);
    plot.mapDatasetToRangeAxis(number, axis);
    return renderer;
  }

  static XYSeries series(String name, Table table, String x, String y) {
    XYSeries series = new XYSeries(name, false);
    IntStream.range(0, table.rowCount())
        .forEach(
            row ->
                series.add(
                    table.numberColumn(x).getDouble(row), table.numberColumn(y).getDouble(row)));
    return series;
  }

  static JFreeChart chart(String title, XYPlot plot) {
    JFreeChart chart = new JFreeChart(title, ChartStyle.TEXT.deriveFont(Font.BOLD, 14), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    // Room for the half of the last tick's label that overhangs the plot.
    chart.setPadding(new org.jfree.chart.ui.RectangleInsets(0, 0, 0, 14));
    chart.getLegend().setItemFont(ChartStyle.TEXT);
    return chart;
  }

  private static NumberAxis styled(NumberAxis axis) {
    axis.setLabelFont(ChartStyle.TEXT);
    axis.setTickLabelFont(ChartStyle.TEXT.deriveFont(11f));
    axis.setAutoRangeIncludesZero(false);
    axis.setNumberFormatOverride(
        new java.text.DecimalFormat(
            "#,##0.###", java.text.DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return axis;
  }
}
