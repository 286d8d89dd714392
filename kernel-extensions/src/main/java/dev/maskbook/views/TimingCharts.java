package dev.maskbook.views;

import dev.maskbook.circuit.sizing.Algorithm;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.flow.Design;
import dev.maskbook.output.Plot;
import dev.maskbook.source.InputException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jfree.data.xy.XYSeries;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Charts of sizing runs. */
public final class TimingCharts {
  private static final String SIZE = "size (λ)";
  private static final String DELAY = "delay (ns)";

  /** The chart is cut off at this multiple of the largest size that a run began or ended with. */
  private static final double ROOM = 1.6;

  private static final int MOST_MOVES = 200;

  private TimingCharts() {}

  /**
   * Each run's way through size and delay, with a mark at its end, over the least size for each
   * delay.
   *
   * @param tradeOff from {@link TimingTables#tradeOff}, or without rows to leave that curve out
   */
  public static JFreeChart delayAgainstSize(List<Sizing> results, Table tradeOff) {
    Plot plot = new Plot("total width (λ)", DELAY);
    for (Sizing result : results) {
      XYSeries way = way(result);
      // The solvers do not walk there, so only their results are marked.
      boolean walks = !result.method().equals(Algorithm.OPTIMAL.key()) && result.cells().isEmpty();
      if (!walks) {
        way.clear();
      }
      way.add(result.size(), result.delayNs());
      plot.add(way, walks ? Plot.Look.WAY : Plot.Look.MARKS);
    }
    if (!tradeOff.isEmpty()) {
      plot.add(Plot.series("least possible", tradeOff, SIZE, DELAY), Plot.Look.BOUND);
    }
    if (results.isEmpty()) {
      return plot.ifEmpty(
              "There is nothing to draw: there is no sizing run, and no path whose delay trades"
                  + " against size.")
          .chart("Delay against size");
    }
    XYSeries given = new XYSeries("before sizing");
    given.add(results.get(0).initialSize(), results.get(0).initialDelayNs());
    plot.add(given, Plot.Look.MARKS);
    DoubleSummaryStatistics sizes =
        results.stream()
            .flatMapToDouble(result -> DoubleStream.of(result.initialSize(), result.size()))
            .summaryStatistics();
    double least =
        tradeOff.isEmpty()
            ? sizes.getMin()
            : Math.min(sizes.getMin(), tradeOff.doubleColumn(SIZE).min());
    if (sizes.getMax() > 0) {
      plot.between(0.9 * least, ROOM * sizes.getMax());
    }
    double goalNs = results.get(0).targetNs();
    return goalNs > 0
        ? plot.level(goalNs).chart("Delay against size; the grey line is the goal")
        : plot.chart("Delay against size");
  }

  /** Of a long run of annealing, only the state in which each temperature ended. */
  private static XYSeries way(Sizing result) {
    List<Sizing.Step> steps = result.trace();
    XYSeries way = new XYSeries(result.method(), false);
    for (int i = 0; i < steps.size(); i++) {
      Sizing.Step step = steps.get(i);
      if (steps.size() <= MOST_MOVES
          || step.move() == Sizing.Move.NONE
          || i + 1 == steps.size()
          || steps.get(i + 1).temperature() != step.temperature()) {
        way.add(step.size(), step.delayNs());
      }
    }
    return way;
  }

  /** The least size for each delay. */
  public static JFreeChart tradeOff(Design design) {
    return delayAgainstSize(List.of(), TimingTables.tradeOff(design));
  }

  /**
   * An annealing run's cost, its temperature as a share of the first, and the share of its recent
   * changes that it accepted.
   */
  public static JFreeChart annealing(Sizing result) {
    if (!result.method().equals(Algorithm.ANNEAL.key())) {
      throw new InputException("This result is from " + result.method() + ", not from anneal.");
    }
    Table trace = TimingTables.trace(result);
    DoubleColumn heat = trace.doubleColumn("temperature");
    double first = heat.removeMissing().max();
    trace.replaceColumn("temperature", heat.divide(first).setName("temperature"));
    return new Plot("move", "cost")
        .counting()
        .add(Plot.series("cost", trace, "step", "cost"), Plot.Look.LINE)
        .below("share")
        .add(
            Plot.series("temperature, as a share of the first", trace, "step", "temperature"),
            Plot.Look.LINE)
        .add(Plot.series("recent changes accepted", trace, "step", "acceptance"), Plot.Look.LINE)
        .ifEmpty(
            "There is nothing to draw: annealing made no move"
                + (result.met() ? ", since the circuit met its goal as it was." : "."))
        .chart("Sizing " + result.circuit().name() + " by simulated annealing");
  }
}
