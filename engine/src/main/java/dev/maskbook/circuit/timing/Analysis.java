package dev.maskbook.circuit.timing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The times of a {@link TimingGraph} at some widths. After a few widths change, it recomputes only
 * what they reach.
 */
public final class Analysis {
  final TimingGraph graph;
  final double[] widths;
  final double[] capacitances;
  final double[] delays;
  final double[] times;

  /** The arc that decides each vertex's time. */
  final int[] latest;

  private final BitSet staleStages = new BitSet();
  private final BitSet staleVertices = new BitSet();
  private int count;

  public Analysis(TimingGraph graph, double[] start) {
    this.graph = graph;
    widths = new double[graph.devices() + 1];
    widths[graph.devices()] = 1;
    capacitances = new double[graph.fixedFf.length];
    delays = new double[graph.stages.size()];
    times = new double[graph.vertices()];
    latest = new int[graph.vertices()];
    analyse(start);
  }

  /** Times the whole circuit at new widths. */
  public void analyse(double[] newWidths) {
    load(newWidths);
    for (int stage = 0; stage < delays.length; stage++) {
      delays[stage] = stageDelay(stage);
    }
    for (int vertex = 1; vertex < times.length; vertex++) {
      settle(vertex);
    }
    staleStages.clear();
    count++;
  }

  /**
   * Takes new widths for {@link #evaluate} and for sensitivities only. The times stay as they were
   * until {@link #analyse}.
   */
  public void load(double[] newWidths) {
    System.arraycopy(newWidths, 0, widths, 0, graph.devices());
    System.arraycopy(graph.fixedFf, 0, capacitances, 0, capacitances.length);
    for (int pin = 0; pin < graph.pinNet.length; pin++) {
      capacitances[graph.pinNet[pin]] += graph.pinFf[pin] * widths[pin / 3];
    }
  }

  /** Changes one width. The times stay as they were until {@link #update}. */
  public void resize(int device, double width) {
    for (int pin = 3 * device; pin < 3 * device + 3; pin++) {
      capacitances[graph.pinNet[pin]] += graph.pinFf[pin] * (width - widths[device]);
      for (int stage : graph.stagesOfNet[graph.pinNet[pin]]) {
        staleStages.set(stage);
      }
    }
    for (int stage : graph.stagesOfDevice[device]) {
      staleStages.set(stage);
    }
    widths[device] = width;
  }

  /** Brings the times up to date, going only as far as they change. */
  public void update() {
    staleStages.stream()
        .forEach(
            stage -> {
              delays[stage] = stageDelay(stage);
              for (int arc : graph.arcsOfStage[stage]) {
                staleVertices.set(graph.arcTo[arc]);
              }
            });
    for (int vertex = staleVertices.nextSetBit(0);
        vertex >= 0;
        vertex = staleVertices.nextSetBit(vertex + 1)) {
      double before = times[vertex];
      settle(vertex);
      for (int i = 0; times[vertex] != before && i < graph.arcsFrom[vertex].length; i++) {
        staleVertices.set(graph.arcTo[graph.arcsFrom[vertex][i]]);
      }
    }
    staleStages.clear();
    staleVertices.clear();
    count++;
  }

  /** How many analyses, whole or incremental, have been made. */
  public int count() {
    return count;
  }

  public double delayPs() {
    return times[times.length - 1];
  }

  public double width(int device) {
    return widths[device];
  }

  public double[] widths() {
    return Arrays.copyOf(widths, graph.devices());
  }

  /** The sum of the widths. */
  public double size() {
    return Arrays.stream(widths, 0, graph.devices()).sum();
  }

  public double time(int vertex) {
    return times[vertex];
  }

  /** The arc that decided a vertex's time. */
  public int latest(int vertex) {
    return latest[vertex];
  }

  /** An arc's delay in the last analysis. */
  public double delay(int arc) {
    return graph.arcOffset[arc] + graph.arcFactor[arc] * delays[graph.arcStage[arc]];
  }

  /** An arc's delay at the present widths, from its equation. */
  public double evaluate(int arc) {
    return graph.arcOffset[arc] + graph.arcFactor[arc] * stageDelay(graph.arcStage[arc]);
  }

  /** The arcs of the slowest path, from its end back; none if no output can change. */
  public int[] criticalPath() {
    int end = times.length - 1;
    return graph.firstArc[end] == graph.arcs()
        ? new int[0]
        : IntStream.iterate(end, vertex -> vertex > 0, vertex -> graph.arcFrom[latest[vertex]])
            .map(vertex -> latest[vertex])
            .toArray();
  }

  /**
   * The latest time of each vertex that lets every output meet a deadline; infinite where none
   * depends on it.
   */
  public double[] required(double deadlinePs) {
    double[] required = new double[times.length];
    Arrays.fill(required, Double.POSITIVE_INFINITY);
    required[times.length - 1] = deadlinePs;
    for (int arc = graph.arcs() - 1; arc >= 0; arc--) {
      required[graph.arcFrom[arc]] =
          Math.min(required[graph.arcFrom[arc]], required[graph.arcTo[arc]] - delay(arc));
    }
    return required;
  }

  /** The arcs that a device's own resistance is in. */
  public int[] arcsThrough(int device) {
    return Arrays.stream(graph.stagesOfDevice[device])
        .flatMap(stage -> Arrays.stream(graph.arcsOfStage[stage]))
        .toArray();
  }

  /** Whether some arcs, at the present widths, still reach their vertices by the required times. */
  public boolean fit(int[] arcs, double[] required) {
    return Arrays.stream(arcs)
        .allMatch(arc -> times[graph.arcFrom[arc]] + evaluate(arc) <= required[graph.arcTo[arc]]);
  }

  /**
   * Recomputes one vertex from the equations, for a sweep that goes through the vertices in order.
   */
  public void refresh(int vertex) {
    for (int arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
      delays[graph.arcStage[arc]] = stageDelay(graph.arcStage[arc]);
    }
    settle(vertex);
  }

  /** The vertex that an arc leads to. */
  public int to(int arc) {
    return graph.arcTo[arc];
  }

  private double stageDelay(int stage) {
    double delay = 0;
    for (int term = graph.firstTerm[stage]; term < graph.firstTerm[stage + 1]; term++) {
      delay +=
          graph.termCoefficient[term]
              * capacitances[graph.termNet[term]]
              / widths[graph.termDevice[term]];
    }
    return delay;
  }

  private void settle(int vertex) {
    double time = 0;
    for (int arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
      double through = times[graph.arcFrom[arc]] + delay(arc);
      if (through >= time) {
        time = through;
        latest[vertex] = arc;
      }
    }
    times[vertex] = time;
  }
}
