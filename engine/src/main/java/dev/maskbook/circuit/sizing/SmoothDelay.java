package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.timing.Analysis;
import dev.maskbook.circuit.timing.TimingGraph;

/**
 * The smoothed maximum of all path delays, {@code blur * log(sum of exp(delay / blur))}. Unlike the
 * maximum, it falls when one of several equally slow paths is sped up.
 */
final class SmoothDelay {
  /** An arc that is earlier than the latest by so many blurs does not count. */
  private static final double NEGLIGIBLE = 10;

  private final TimingGraph graph;
  private final double[] times;

  /** Each arc's share in the time of its vertex, which is also that time's derivative by it. */
  final double[] chances;

  SmoothDelay(TimingGraph graph) {
    this.graph = graph;
    times = new double[graph.vertices()];
    chances = new double[graph.arcs()];
  }

  /** The value for the delays of an analysis. It also sets the chances. */
  double of(Analysis analysis, double blurPs) {
    for (int vertex = 1; vertex < times.length; vertex++) {
      int first = graph.firstArc(vertex);
      int end = graph.firstArc(vertex + 1);
      double latest = Double.NEGATIVE_INFINITY;
      for (int arc = first; arc < end; arc++) {
        chances[arc] = times[graph.from(arc)] + analysis.delay(arc);
        latest = Math.max(latest, chances[arc]);
      }
      double sum = 0;
      for (int arc = first; arc < end; arc++) {
        double lead = (latest - chances[arc]) / blurPs;
        chances[arc] = lead > NEGLIGIBLE ? 0 : lead == 0 ? 1 : StrictMath.exp(-lead);
        sum += chances[arc];
      }
      for (int arc = first; arc < end; arc++) {
        chances[arc] /= sum;
      }
      times[vertex] = sum == 0 ? 0 : sum == 1 ? latest : latest + blurPs * StrictMath.log(sum);
    }
    return times[times.length - 1];
  }
}
