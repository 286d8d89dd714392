package dev.maskbook.output;

import dev.maskbook.formats.svg.Svg;
import java.awt.Dimension;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.apache.batik.dom.GenericDOMImplementation;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.util.SVGConstants;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.text.TextUtils;

/** Any JFreeChart chart as SVG. */
final class ChartPicture {
  private static final int WIDTH = 720;
  private static final int HEIGHT = 360;

  /** For each of some plots above one another, and twice more for the title and the legend. */
  private static final int LANE_HEIGHT = 90;

  private ChartPicture() {}

  static Svg.Picture of(JFreeChart chart) {
    int lanes = chart.getPlot() instanceof CombinedDomainXYPlot all ? all.getSubplots().size() : 1;
    int height = Math.max(HEIGHT, LANE_HEIGHT * (lanes + 2));
    // Otherwise the label of a vertical axis is drawn as outlines, and is no text.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
    SVGGraphics2D canvas =
        new SVGGraphics2D(
            GenericDOMImplementation.getDOMImplementation()
                .createDocument(SVGConstants.SVG_NAMESPACE_URI, "svg", null));
    canvas.setSVGCanvasSize(new Dimension(WIDTH, height));
    chart.draw(canvas, new Rectangle2D.Double(0, 0, WIDTH, height));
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
        height);
  }
}
