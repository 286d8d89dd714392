package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.timing.Analysis;
import java.util.stream.IntStream;

/**
 * Branch and bound over the legal widths of a small circuit. The relaxation's bound is convex in
 * each width, so only a short run of widths around its optimum can beat the best so far. If the
 * search ends within its budget, the result is the true optimum.
 */
final class Enumeration {
  private static final int MOST_FREE_DEVICES = 40;

  /** The budget, in transistors times nodes of the search. */
  private static final int MOST_WORK = 1_000_000;

  private static final int SWEEPS = 4;

  private final SizingProblem problem;
  private final Relaxation relaxation;
  private final double targetPs;
  private final double[] least;
  private final double[] most;
  private final Analysis analysis;
  private double[] best;
  private int work;

  private Enumeration(
      SizingProblem problem, Relaxation relaxation, double[] best, double targetPs) {
    this.problem = problem;
    this.relaxation = relaxation;
    this.best = best;
    this.targetPs = targetPs;
    least = problem.least.clone();
    most = problem.most.clone();
    analysis = new Analysis(problem.graph, best);
  }

  static boolean applies(SizingProblem problem) {
    return problem.ties.equals(Ties.NONE)
        && IntStream.range(0, problem.devices())
                .filter(device -> problem.least[device] < problem.most[device])
                .count()
            <= MOST_FREE_DEVICES;
  }

  /**
   * Returns widths that meet the target and are no larger than the given ones, which meet it too.
   */
  static double[] improve(
      SizingProblem problem, Relaxation relaxation, double[] widths, double targetPs) {
    if (!applies(problem)) {
      return widths;
    }
    relaxation.forDelay(targetPs);
    Enumeration search = new Enumeration(problem, relaxation, widths, targetPs);
    search.branch(0);
    return search.best;
  }

  /** Returns whether the bound left room for a better result with the widths so far. */
  private boolean branch(int device) {
    problem.monitor.checkpoint();
    work += least.length;
    double toBeat = SizingProblem.sum(best) - problem.grid / 2;
    if (work > MOST_WORK
        || SizingProblem.sum(least) > toBeat
        || relaxation.boundWithin(least, most, targetPs, SWEEPS)
            > toBeat - problem.grid / 2 + 1e-9) {
      return false;
    }
    int next = device;
    while (next < least.length && least[next] == most[next]) {
      next++;
    }
    if (next == least.length) {
      analysis.analyse(least);
      best = analysis.delayPs() <= targetPs ? least.clone() : best;
      return true;
    }
    double below = problem.moved(next, relaxation.widths()[next], 0);
    for (int direction : new int[] {-1, 1}) {
      double last = direction < 0 ? Double.NaN : below;
      double width = direction < 0 ? below : problem.moved(next, below, problem.grid);
      for (boolean promising = true; promising && width != last; ) {
        least[next] = width;
        most[next] = width;
        promising = branch(next + 1);
        last = width;
        width = problem.moved(next, width, direction * problem.grid);
      }
    }
    least[next] = problem.least[next];
    most[next] = problem.most[next];
    return true;
  }
}
