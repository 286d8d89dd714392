package dev.maskbook.output;

import java.awt.Color;
import java.awt.Font;
import java.awt.Paint;
import java.util.List;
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
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private ChartStyle() {}

  /** The palette's colours in turn, round and round. */
  public static String colour(int number) {
    return COLOURS.get(number % COLOURS.size());
  }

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
            COLOURS.stream().map(Color::decode).toArray(Paint[]::new),
            DefaultDrawingSupplier.DEFAULT_OUTLINE_PAINT_SEQUENCE,
            DefaultDrawingSupplier.DEFAULT_STROKE_SEQUENCE,
            DefaultDrawingSupplier.DEFAULT_OUTLINE_STROKE_SEQUENCE,
            DefaultDrawingSupplier.DEFAULT_SHAPE_SEQUENCE));
    ChartFactory.setChartTheme(theme);
  }
}
