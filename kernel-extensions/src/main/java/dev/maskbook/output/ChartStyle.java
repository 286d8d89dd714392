package dev.maskbook.output;

import java.awt.Color;
import java.awt.Font;
import java.awt.Paint;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.StandardChartTheme;
import org.jfree.chart.plot.DefaultDrawingSupplier;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;

/** The look of our charts, which those that users make with {@link ChartFactory} get too. */
public final class ChartStyle {
  static final Font TEXT = new Font("DejaVu Sans", Font.PLAIN, 12);
  static final Font TITLE = TEXT.deriveFont(Font.BOLD, 14);
  public static final Font TICKS = TEXT.deriveFont(11f);

  /** Okabe and Ito's palette, which survives colour blindness. */
  static final List<Color> COLOURS =
      Stream.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000)
          .map(Color::new)
          .toList();

  private ChartStyle() {}

  public static void install() {
    StandardChartTheme theme = new StandardChartTheme("Maskbook");
    theme.setExtraLargeFont(TITLE);
    theme.setLargeFont(TEXT);
    theme.setRegularFont(TICKS);
    theme.setSmallFont(TEXT.deriveFont(10f));
    theme.setPlotBackgroundPaint(Color.WHITE);
    theme.setDomainGridlinePaint(Color.LIGHT_GRAY);
    theme.setRangeGridlinePaint(Color.LIGHT_GRAY);
    theme.setBarPainter(new StandardBarPainter());
    theme.setXYBarPainter(new StandardXYBarPainter());
    theme.setDrawingSupplier(
        new DefaultDrawingSupplier(
            COLOURS.toArray(Paint[]::new),
            DefaultDrawingSupplier.DEFAULT_OUTLINE_PAINT_SEQUENCE,
            DefaultDrawingSupplier.DEFAULT_STROKE_SEQUENCE,
            DefaultDrawingSupplier.DEFAULT_OUTLINE_STROKE_SEQUENCE,
            DefaultDrawingSupplier.DEFAULT_SHAPE_SEQUENCE));
    ChartFactory.setChartTheme(theme);
  }
}
