package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.timing.Analysis;
import dev.maskbook.circuit.timing.TimingGraph;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the solution of the {@link Relaxation} into legal widths: rounds, mends the paths that
 * became late, and takes back slack.
 */
final class Optimal {
  /**
   * By how much the real-valued problem's target is tightened, in turn, to leave room for rounding.
   */
  private static final double[] MARGINS = {0, 0.004, 0.015, 0.05};

  private static final double[] FINE_MARGINS = {0.0002, 0.0006, 0.0015, 0.003, 0.005, 0.008};

  /** By how much a delay is eased, in turn, until its size fits a limit or can be rounded. */
  private static final double[] EASINGS = {
    0.001, 0.002, 0.004, 0.008, 0.016, 0.03, 0.06, 0.12, 0.25, 0.5, 1
  };

  private static final int MOST_MENDINGS = 300;

  /** A round of mending widens the transistors whose gain is at least this share of the best. */
  private static final double NEARLY_BEST = 0.5;

  /** A result this near to the bound is not worth another attempt. */
  private static final double GOOD_ENOUGH = 1.025;

  private static final double TOO_FAR = 1.045;

  private final SizingProblem problem;
  private final Analysis analysis;
  private final Relaxation relaxation;
  private double bound;

  Optimal(SizingProblem problem, Relaxation relaxation) {
    this.problem = problem;
    this.relaxation = relaxation;
    analysis = problem.analysis;
  }

  /** The lower bound on size for the last delay that was asked for. */
  double bound() {
    return bound;
  }

  /**
   * Leaves the analysis at the smallest widths found that meet a delay, and returns whether there
   * are any.
   */
  boolean forDelay(double targetPs) {
    bound = SizingProblem.sum(problem.least);
    double[] best = problem.meets(targetPs) ? analysis.widths() : null;
    analysis.analyse(problem.least);
    if (problem.meets(targetPs)) {
      return true;
    }
    bound = relaxation.forDelay(targetPs);
    best = round(targetPs, MARGINS, relaxation::adjust, best);
    // Near the least delay a little time costs much size, so there both the bound and the rounding
    // must be finer.
    if (best == null
        ? bound < SizingProblem.sum(problem.most)
        : SizingProblem.sum(best) > bound * TOO_FAR) {
      bound = Math.max(bound, relaxation.refine(targetPs));
      best = round(targetPs, FINE_MARGINS, relaxation::settleOnGrid, best);
    }
    if (best == null) {
      return false;
    }
    analysis.analyse(Enumeration.improve(problem, relaxation, best, targetPs));
    return true;
  }

  /**
   * Rounds the solutions for a few tighter targets, and returns the smallest widths that meet this
   * one.
   */
  private double @Nullable [] round(
      double targetPs, double[] margins, DoubleConsumer solve, double @Nullable [] known) {
    double[] best = known;
    for (double margin : margins) {
      if (margin > 0) {
        solve.accept(targetPs * (1 - margin));
      }
      double[] real = relaxation.widths();
      if (best != null && SizingProblem.sum(real) > SizingProblem.sum(best)) {
        break;
      }
      analysis.analyse(
          IntStream.range(0, real.length)
              .mapToDouble(device -> problem.nearest(device, real[device]))
              .toArray());
      problem.record();
      if (mend(targetPs)) {
        problem.shrink(targetPs);
        problem.record();
        best = best == null || analysis.size() < SizingProblem.sum(best) ? analysis.widths() : best;
      }
      if (best == null
          ? relaxation.delayPs() > targetPs * 1.02
          : SizingProblem.sum(best) <= bound * GOOD_ENOUGH) {
        break;
      }
    }
    return best;
  }

  /** Leaves the analysis at the fastest widths found within a size. */
  void forSize(double limit) {
    double fastest = relaxation.forSize(limit);
    for (double easing : EASINGS) {
      if (forDelay(fastest * (1 + easing)) && analysis.size() <= limit) {
        break;
      }
    }
    if (analysis.size() > limit) {
      analysis.analyse(problem.least);
    }
    // Each success beats the last delay, and the first failure ends the search; for a small circuit
    // that proves it the least.
    double[] best = analysis.widths();
    for (int attempt = 0;
        Double.isFinite(limit) && attempt < (Enumeration.applies(problem) ? MOST_MENDINGS : 1);
        attempt++) {
      double delay = analysis.delayPs();
      if (!forDelay(Enumeration.applies(problem) ? delay * (1 - 1e-9) : (delay + fastest) / 2)
          || analysis.size() > limit) {
        break;
      }
      best = analysis.widths();
    }
    analysis.analyse(best);
  }

  /**
   * Widens to the next legal width, where the late paths gain most, each path counting by how late
   * it is.
   */
  private boolean mend(double targetPs) {
    TimingGraph graph = problem.graph;
    double[] chances = new double[graph.arcs()];
    for (int round = 0; round < MOST_MENDINGS && !problem.meets(targetPs); round++) {
      problem.monitor.checkpoint();
      double[] required = analysis.required(targetPs);
      for (int vertex = 1; vertex < graph.vertices(); vertex++) {
        double sum = 0;
        for (int arc = graph.firstArc(vertex); arc < graph.firstArc(vertex + 1); arc++) {
          chances[arc] =
              Math.max(0, analysis.time(graph.from(arc)) + analysis.delay(arc) - required[vertex]);
          sum += chances[arc];
        }
        for (int arc = graph.firstArc(vertex); sum > 0 && arc < graph.firstArc(vertex + 1); arc++) {
          chances[arc] /= sum;
        }
      }
      problem.sensitivity.weighByChance(chances);
      problem.sensitivity.compute();
      double[] gains = new double[problem.devices()];
      for (int device = 0; device < gains.length; device++) {
        double added = Math.max(problem.grid, wider(device) - analysis.width(device));
        gains[device] = problem.sensitivity.gain(device, wider(device)) * (problem.grid / added);
      }
      problem.ties.average(gains);
      double best = Arrays.stream(gains).max().orElse(0);
      if (best <= 0) {
        return false;
      }
      IntStream.range(0, gains.length)
          .filter(device -> gains[device] >= NEARLY_BEST * best)
          .forEach(device -> analysis.resize(device, wider(device)));
      analysis.update();
    }
    return problem.meets(targetPs);
  }

  private double wider(int device) {
    return problem.moved(device, analysis.width(device), problem.grid);
  }
}
