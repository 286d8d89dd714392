package dev.maskbook.pictures.replay;

import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.output.ChartStyle;
import java.awt.geom.Point2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * The small chart beside a replay: all of a run in grey, the way so far in colour, and a dot for
 * now. Every frame has one, so it is a few strokes and not a whole JFreeChart.
 */
final class RunChart {
  static final double HEIGHT = 270;

  private static final double LEFT = Frame.LEFT + Frame.SIDE + 62;
  private static final double RIGHT = Frame.WIDTH - 20;
  private static final double TOP = Frame.TOP + 24;
  private static final double BOTTOM = Frame.TOP + HEIGHT - 40;

  /** The values that an axis spans, and the round distance between its ticks. */
  private record Axis(String label, double low, double high, double step) {
    static Axis of(String label, DoubleStream values, boolean whole, int ticks) {
      DoubleSummaryStatistics all = values.summaryStatistics();
      double span =
          all.getMax() > all.getMin()
              ? all.getMax() - all.getMin()
              : Math.max(1e-3, Math.abs(all.getMax()) / 2);
      double decade = Math.pow(10, Math.floor(Math.log10(span / ticks)));
      double round =
          DoubleStream.of(1, 2, 5, 10)
              .map(factor -> factor * decade)
              .filter(each -> each * ticks >= span)
              .findFirst()
              .orElse(10 * decade);
      double step = whole ? Math.max(1, round) : round;
      double low = step * Math.floor(all.getMin() / step);
      return new Axis(
          label, low, Math.max(low + step, step * Math.ceil(all.getMax() / step)), step);
    }

    double share(double value) {
      return (value - low) / (high - low);
    }

    DoubleStream ticks() {
      return DoubleStream.iterate(low, tick -> tick < high + step / 2, tick -> tick + step);
    }
  }

  private final List<Point2D> points;
  private final Axis across;
  private final Axis up;
  private final double goal;

  /** The goal is a level line, or not a number. An axis of whole numbers has whole ticks. */
  RunChart(String acrossLabel, String upLabel, List<Point2D> points, double goal) {
    this.points = points;
    this.goal = goal;
    across =
        Axis.of(acrossLabel, points.stream().mapToDouble(Point2D::getX), isWhole(Point2D::getX), 3);
    up =
        Axis.of(
            upLabel,
            DoubleStream.concat(
                points.stream().mapToDouble(Point2D::getY),
                DoubleStream.of(goal).filter(Double::isFinite)),
            isWhole(Point2D::getY),
            5);
  }

  static Point2D point(double x, double y) {
    return new Point2D.Double(x, y);
  }

  void draw(Svg svg, int now) {
    svg.text(up.label, RIGHT + 14, TOP - 18, Frame.TEXT, "end");
    svg.text(across.label, (LEFT + RIGHT) / 2, BOTTOM + 30, Frame.TEXT, "middle");
    up.ticks()
        .forEach(
            tick -> {
              svg.line(Svg.path("M", LEFT, y(tick), "H", RIGHT), "#e4e6ea");
              svg.text(number(tick), LEFT - 5, y(tick), Frame.TEXT - 1, "end");
            });
    across
        .ticks()
        .forEach(tick -> svg.text(number(tick), x(tick), BOTTOM + 12, Frame.TEXT - 1, "middle"));
    svg.line(Svg.path("M", LEFT, TOP, "V", BOTTOM, "H", RIGHT), Palette.INK);
    if (Double.isFinite(goal)) {
      svg.line(Svg.path("M", LEFT, y(goal), "H", RIGHT), Palette.INK).dashed("4 3");
      svg.text("goal", RIGHT, y(goal) + 8, Frame.TEXT - 1, "end");
    }
    svg.line(way(points), "#b8bec6", 1.5);
    svg.line(way(points.subList(0, now + 1)), ChartStyle.colour(0), 2);
    svg.circle(x(points.get(now).getX()), y(points.get(now).getY()), 4).fill(ChartStyle.colour(0));
  }

  private boolean isWhole(ToDoubleFunction<Point2D> coordinate) {
    return points.stream().mapToDouble(coordinate).allMatch(value -> value == Math.rint(value));
  }

  private String way(List<Point2D> way) {
    return way.stream()
        .map(point -> Svg.path(x(point.getX()), y(point.getY())))
        .collect(Collectors.joining(" ", "M ", ""));
  }

  private static String number(double tick) {
    return Math.abs(tick) < 1e-9
        ? "0"
        : BigDecimal.valueOf(tick).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  private double x(double value) {
    return LEFT + (RIGHT - LEFT) * across.share(value);
  }

  private double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * up.share(value);
  }
}
