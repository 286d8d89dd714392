package dev.maskbook.views;

import dev.maskbook.flow.TimingVerdict;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff.ClockNet;
import dev.maskbook.output.Plot;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jfree.chart.JFreeChart;
import org.jfree.data.xy.XYSeries;

/** Charts of a design's checks against its clocks. */
public final class SignoffCharts {
  private static final int BINS = 40;

  private SignoffCharts() {}

  /** How many pins have how much slack, for set-up and for hold. */
  public static JFreeChart slacks(TimingVerdict verdict) {
    List<Endpoint> ends =
        verdict.endpoints().stream().filter(end -> end.isEarly() || end.kind().isLate()).toList();
    DoubleSummaryStatistics range =
        ends.stream().mapToDouble(Endpoint::slackNs).summaryStatistics();
    range.accept(0);
    double width = Math.max(1e-3, (range.getMax() - range.getMin()) / BINS);
    Plot plot = new Plot("slack (ns)", "pins").countingUp();
    for (boolean isEarly : List.of(false, true)) {
      Map<Double, Long> counts =
          ends.stream()
              .filter(end -> end.isEarly() == isEarly)
              .collect(
                  Collectors.groupingBy(
                      end -> Math.floor(end.slackNs() / width),
                      TreeMap::new,
                      Collectors.counting()));
      XYSeries series = new XYSeries(isEarly ? "hold and removal" : "set-up and recovery");
      counts.forEach((bin, count) -> series.add((bin + 0.5) * width, count));
      if (!counts.isEmpty()) {
        plot.bars(series, width);
      }
    }
    return plot.upright(0)
        .between(range.getMin() - 2 * width, range.getMax() + 2 * width)
        .ifEmpty("There is nothing to draw: no path ends at a check.")
        .chart("Slacks of " + verdict.signoff().gates().name() + "; a pin left of the line fails");
  }

  /** Each clock's tree, with every net at the time that its edge comes, over its registers. */
  public static JFreeChart clockTree(TimingVerdict verdict) {
    Map<Integer, ClockNet> nets = new LinkedHashMap<>();
    verdict.signoff().clockTree().forEach(net -> nets.putIfAbsent(net.net(), net));
    Map<Integer, Integer> below = new HashMap<>();
    List<ClockNet> order = new ArrayList<>(nets.values());
    for (int i = order.size() - 1; i >= 0; i--) {
      ClockNet net = order.get(i);
      below.merge(
          net.before(), below.merge(net.net(), net.registers(), Integer::sum), Integer::sum);
    }
    // Each net gets a band as wide as the registers behind it, inside that of the net before it.
    Map<Integer, Integer> free = new HashMap<>();
    Map<Integer, Double> middles = new HashMap<>();
    Map<String, XYSeries> lines = new LinkedHashMap<>();
    for (ClockNet net : order) {
      int width = below.getOrDefault(net.net(), 0);
      int start = free.merge(net.before(), width, Integer::sum) - width;
      free.put(net.net(), start + net.registers());
      middles.put(net.net(), start + width / 2.0);
      XYSeries line = lines.computeIfAbsent(net.clock(), clock -> new XYSeries(clock, false));
      ClockNet before = nets.get(net.before());
      if (before != null) {
        line.add(before.lateNs(), middles.get(before.net()));
      }
      line.add(net.lateNs(), start + width / 2.0);
      line.add(net.lateNs(), null);
    }
    Plot plot = new Plot("arrival of the edge (ns)", "registers").countingUp();
    lines.values().forEach(line -> plot.add(line, Plot.Look.MARKED_LINE));
    return plot.ifEmpty("There is nothing to draw: the design has no registers.")
        .chart("The clock tree of " + verdict.signoff().gates().name() + "; each mark is a net");
  }
}
