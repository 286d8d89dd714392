package dev.maskbook.output;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A logarithmic axis with its ticks at round numbers, as many as its range has room for. */
final class RoundLogAxis extends LogAxis {
  private static final long serialVersionUID = 1;
  private static final int ENOUGH_TICKS = 4;

  /** The ticks within a decade, from few to many. */
  private static final List<List<Double>> LADDERS =
      List.of(
          List.of(1.0),
          List.of(1.0, 2.0, 5.0),
          List.of(1.0, 1.5, 2.0, 3.0, 5.0, 7.0),
          IntStream.range(10, 100).mapToObj(tenths -> tenths / 10.0).toList());

  /** The base is 10, or 2 for a tick at each power of two. */
  RoundLogAxis(String label, int base) {
    super(label);
    setBase(base);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
    List<Double> values = List.of();
    int ladders = getBase() == 10 ? LADDERS.size() : 1;
    for (int i = 0; i < ladders && values.size() < ENOUGH_TICKS; i++) {
      values = ticks(LADDERS.get(i));
    }
    int every = 1 + values.size() / (3 * ENOUGH_TICKS);
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    List<NumberTick> ticks = new ArrayList<>();
    for (int i = 0; i < values.size(); i += every) {
      String label = getNumberFormatOverride().format(values.get(i));
      ticks.add(new NumberTick(values.get(i), label, anchor, TextAnchor.CENTER, 0));
    }
    return ticks;
  }

  private List<Double> ticks(List<Double> ladder) {
    return IntStream.rangeClosed(
            (int) Math.floor(calculateLog(getLowerBound())),
            (int) Math.ceil(calculateLog(getUpperBound())))
        .boxed()
        .flatMap(decade -> ladder.stream().map(step -> step * Math.pow(getBase(), decade)))
        .filter(getRange()::contains)
        .toList();
  }
}
