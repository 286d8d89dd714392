package dev.maskbook.views;

import dev.maskbook.output.Plot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYSeries;
import tech.tablesaw.api.Table;

/**
 * The marks of a chart, by series. Rows that differ only in their seed make one mark: their mean,
 * with bars for their range.
 */
final class SeedMarks {
  /** An axis whose values span more than this factor is logarithmic. */
  private static final double MOST_LINEAR_SPAN = 8;

  private record Mark(DoubleSummaryStatistics x, DoubleSummaryStatistics y) {}

  private final Map<String, Map<Object, Mark>> series = new LinkedHashMap<>();

  /** Adds a row to the mark of an identity, unless it lacks a value. */
  void add(String name, Object identity, double x, double y) {
    if (Double.isFinite(x + y)) {
      Mark mark =
          series
              .computeIfAbsent(name, key -> new LinkedHashMap<>())
              .computeIfAbsent(
                  identity,
                  key -> new Mark(new DoubleSummaryStatistics(), new DoubleSummaryStatistics()));
      mark.x.accept(x);
      mark.y.accept(y);
    }
  }

  /**
   * The series are nudged apart over a share of the axis's unit, where they would hide each other.
   */
  Plot plot(String across, String up, boolean joined, double nudge) {
    Plot plot = new Plot(across, up);
    int index = 0;
    for (Map.Entry<String, Map<Object, Mark>> line : series.entrySet()) {
      double shift = nudge * ((index++ + 0.5) / series.size() - 0.5);
      XYIntervalSeries marks = new XYIntervalSeries(line.getKey());
      for (Mark mark : line.getValue().values()) {
        marks.add(
            mark.x.getAverage() + shift,
            mark.x.getMin() + shift,
            mark.x.getMax() + shift,
            mark.y.getAverage(),
            mark.y.getMin(),
            mark.y.getMax());
      }
      plot.spreads(marks, joined && marks.getItemCount() > 1);
    }
    if (isWideAcross()) {
      plot.logarithmicAcross();
    }
    return isWide(Mark::y) ? plot.logarithmicUp(Double.MIN_NORMAL) : plot;
  }

  /** On two logarithmic axes a power law is a straight line. */
  Plot powerLaw(Plot plot) {
    plot.doublingAcross();
    return all().allMatch(mark -> mark.y.getMin() > 0)
        ? plot.logarithmicUp(Double.MIN_NORMAL)
        : plot;
  }

  /** Whether there are at least three values across, and each is twice the last. */
  boolean doubles() {
    double[] values = all().mapToDouble(mark -> mark.x.getAverage()).distinct().sorted().toArray();
    return values.length > 2
        && values[0] > 0
        && IntStream.range(1, values.length).allMatch(i -> values[i] == 2 * values[i - 1]);
  }

  /** The steps through the marks that no other beats in both figures. */
  XYSeries front() {
    XYSeries steps = new XYSeries("Pareto front", false);
    for (Mark mark :
        unbeaten(all().toList(), one -> one.x.getAverage(), one -> one.y.getAverage())) {
      if (!steps.isEmpty()) {
        steps.add(mark.x.getAverage(), steps.getY(steps.getItemCount() - 1));
      }
      steps.add(mark.x.getAverage(), mark.y.getAverage());
    }
    return steps;
  }

  /**
   * The items that no other beats in both of two figures, of which less is better, by the first
   * figure.
   */
  static <T> List<T> unbeaten(
      List<T> items, ToDoubleFunction<T> first, ToDoubleFunction<T> second) {
    List<T> front = new ArrayList<>();
    double least = Double.POSITIVE_INFINITY;
    for (T item :
        items.stream()
            .sorted(Comparator.comparingDouble(first).thenComparingDouble(second))
            .toList()) {
      if (!Double.isNaN(first.applyAsDouble(item)) && second.applyAsDouble(item) < least) {
        least = second.applyAsDouble(item);
        front.add(item);
      }
    }
    return front;
  }

  static String whyEmpty(Table table, String x, String y) {
    return table.isEmpty()
        ? "There is nothing to draw: the table has no rows."
        : "There is nothing to draw: no row has a value for both '" + x + "' and '" + y + "'.";
  }

  private Stream<Mark> all() {
    return series.values().stream().flatMap(marks -> marks.values().stream());
  }

  boolean isWideAcross() {
    return isWide(Mark::x);
  }

  private boolean isWide(Function<Mark, DoubleSummaryStatistics> coordinate) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    all().map(coordinate).forEach(range::combine);
    return range.getMin() > 0 && range.getMax() > MOST_LINEAR_SPAN * range.getMin();
  }
}
