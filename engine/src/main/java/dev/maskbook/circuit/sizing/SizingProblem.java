package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.timing.Analysis;
import dev.maskbook.circuit.timing.Sensitivity;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.ChannelWidths;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * One run of sizing: the circuit's equations, the legal widths, the goal, and the trace so far.
 * Times are in ps, widths in λ.
 */
final class SizingProblem {
  /** The widest transistor, in least widths. */
  private static final int WIDEST = 100;

  /** Sums in another order differ in their last bits. */
  private static final double TOLERANCE = 1 + 1e-12;

  final TimingGraph graph;
  final Analysis analysis;
  final Sensitivity sensitivity;
  final Monitor monitor;
  final double[] least;
  final double[] most;
  final double grid;

  /** Pincus's unit of size: half the least width. */
  final double unit;

  final double initialPs;
  final double targetPs;
  final double sizeLimit;
  final List<Sizing.Step> trace = new ArrayList<>();

  /** The transistors that {@link Optimal} has to keep equal. */
  Ties ties = Ties.NONE;

  private final Monitor.Series series;
  private final ChannelWidths[] widths;
  private final double lambdaNm;

  SizingProblem(TimingGraph graph, Goal goal, Set<Integer> fixed, String series, Monitor monitor) {
    this.graph = graph;
    this.monitor = monitor;
    this.series = new Monitor.Series(series, "total width (λ)", "delay (ns)");
    Technology technology = graph.technology();
    double[] start = graph.widths();
    lambdaNm = technology.lambdaNm();
    ChannelWidths n = technology.widths(Polarity.N);
    ChannelWidths p = technology.widths(Polarity.P);
    widths =
        graph.circuit().transistors().stream()
            .map(device -> device.polarity() == Polarity.N ? n : p)
            .toArray(ChannelWidths[]::new);
    least = start.clone();
    most = start.clone();
    for (int device = 0; device < start.length; device++) {
      if (!fixed.contains(device)) {
        int leastNm = widths[device].leastNm();
        least[device] = leastNm / lambdaNm;
        most[device] =
            Math.max(start[device], widths[device].atMostNm(WIDEST * leastNm) / lambdaNm);
      }
    }
    grid = technology.toLambda(technology.gridNm());
    unit = technology.toLambda(technology.half(technology.minChannelWidthNm()));
    analysis = new Analysis(graph, start);
    sensitivity = new Sensitivity(analysis);
    initialPs = analysis.delayPs();
    targetPs = 1000 * goal.targetNs(initialPs / 1000);
    sizeLimit = goal.sizeLimit();
  }

  int devices() {
    return least.length;
  }

  boolean isMet() {
    return Double.isFinite(sizeLimit) ? analysis.size() <= sizeLimit : meets(targetPs);
  }

  boolean meets(double deadlinePs) {
    return analysis.delayPs() <= deadlinePs * TOLERANCE;
  }

  private double clamped(int device, int nm) {
    return Math.max(least[device], Math.min(most[device], nm / lambdaNm));
  }

  /** The legal width that is nearest to a real one. */
  double nearest(int device, double width) {
    return clamped(device, widths[device].nearestNm(Math.min(width, most[device]) * lambdaNm));
  }

  /** The nearest legal width that is at least so much wider or narrower, or else the last. */
  double moved(int device, double width, double change) {
    double nm = (width + change) * lambdaNm;
    return clamped(
        device,
        change > 0
            ? widths[device].atLeastNm((int) Math.ceil(nm - 1e-6))
            : widths[device].atMostNm((int) Math.floor(nm + 1e-6)));
  }

  static double sum(double[] widths) {
    return Arrays.stream(widths).sum();
  }

  void record() {
    record(new Sizing.Step(analysis.delayPs() / 1000, analysis.size()));
  }

  void record(Sizing.Step step) {
    record(step, (initialPs - 1000 * step.delayNs()) / Math.max(1, initialPs - targetPs));
  }

  void record(Sizing.Step step, double done) {
    trace.add(step);
    monitor.plot(series, step.size(), step.delayNs());
    monitor.record(SizingFrame.class, () -> new SizingFrame(analysis.widths()));
    monitor.progress("Sizing", Math.max(0, Math.min(1, done)));
  }

  /**
   * Narrows every transistor that has the slack for it. Narrowing slows only its own stage, so one
   * sweep from the inputs, against required times that nothing before has changed, keeps the
   * deadline.
   */
  void shrink(double deadlinePs) {
    if (!ties.equals(Ties.NONE)) {
      ties.shrink(this, deadlinePs);
      return;
    }
    int[][] arcs =
        IntStream.range(0, devices()).mapToObj(analysis::arcsThrough).toArray(int[][]::new);
    IntUnaryOperator firstVertex =
        device -> Arrays.stream(arcs[device]).map(analysis::to).min().orElse(0);
    int[] firsts = IntStream.range(0, devices()).map(firstVertex).toArray();
    List<Integer> order =
        IntStream.range(0, devices())
            .boxed()
            .sorted(Comparator.comparingInt(device -> firsts[device]))
            .toList();
    for (boolean changed = true; changed; ) {
      monitor.checkpoint();
      changed = false;
      double[] before = analysis.widths();
      double[] required = analysis.required(deadlinePs);
      int vertex = 1;
      for (int device : order) {
        for (; vertex < firsts[device]; vertex++) {
          analysis.refresh(vertex);
        }
        double width = analysis.width(device);
        for (double step = grid * Math.max(1, Math.floor(width / 8 / grid));
            width > least[device] && step >= grid;
            step = grid * Math.floor(step / 2 / grid)) {
          analysis.resize(device, moved(device, width, -step));
          if (analysis.fit(arcs[device], required)) {
            changed = true;
            break;
          }
          analysis.resize(device, width);
        }
      }
      analysis.analyse(analysis.widths());
      // Pass gates can tie stages together out of order, so the sweep's claim is checked.
      if (!meets(deadlinePs)) {
        analysis.analyse(before);
        return;
      }
    }
  }
}
