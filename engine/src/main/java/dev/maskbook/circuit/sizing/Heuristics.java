package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.timing.Analysis;
import java.util.stream.IntStream;

/**
 * Pincus's four heuristics. Each times the circuit, widens transistors by what the critical path's
 * equation says, and repeats.
 */
final class Heuristics {
  /** The most units that {@code ms} adds at once. */
  private static final int MOST_UNITS = 8;

  private final SizingProblem problem;
  private final Analysis analysis;
  private double room;

  private Heuristics(SizingProblem problem) {
    this.problem = problem;
    analysis = problem.analysis;
    room = problem.sizeLimit - analysis.size();
  }

  /**
   * Leaves the analysis at the first widths that meet the target, or else at the fastest that it
   * saw.
   */
  static void run(SizingProblem problem, Algorithm algorithm) {
    Heuristics heuristics = new Heuristics(problem);
    Analysis analysis = problem.analysis;
    double[] fastest = analysis.widths();
    double leastDelay = analysis.delayPs();
    while (!problem.meets(problem.targetPs)
        && heuristics.widen(algorithm, analysis.criticalPath())) {
      analysis.update();
      problem.record();
      if (analysis.delayPs() < leastDelay) {
        leastDelay = analysis.delayPs();
        fastest = analysis.widths();
      }
    }
    if (analysis.delayPs() > leastDelay) {
      analysis.analyse(fastest);
    }
  }

  /** Returns whether anything could be widened. */
  private boolean widen(Algorithm algorithm, int[] path) {
    problem.sensitivity.weigh(path);
    int best = mostUseful();
    if (best < 0) {
      return false;
    }
    switch (algorithm) {
      case MS -> {
        int units = 1;
        while (units < MOST_UNITS && gain(best, units + 1) > gain(best, units)) {
          units++;
        }
        grow(best, units);
      }
      case MT -> {
        for (int device :
            IntStream.range(0, problem.devices())
                .filter(candidate -> gain(candidate, 1) > 0)
                .toArray()) {
          grow(device, added(device, 1) <= room ? 1 : 0);
        }
      }
      case CP -> {
        // With a size for a goal there is no delay to aim at, so each path is taken a tenth down.
        double aim = problem.targetPs > 0 ? problem.targetPs : 0.9 * analysis.delayPs();
        for (; best >= 0 && problem.sensitivity.totalPs() > aim; best = mostUseful()) {
          grow(best, 1);
        }
      }
      default -> grow(best, 1);
    }
    return true;
  }

  private int mostUseful() {
    problem.monitor.checkpoint();
    problem.sensitivity.compute();
    int best = -1;
    double most = 0;
    for (int device = 0; device < problem.devices(); device++) {
      double gain = gain(device, 1);
      if (gain > most) {
        most = gain;
        best = device;
      }
    }
    return best;
  }

  /** So many units, and what it then takes to reach a legal width. */
  private double added(int device, int units) {
    double width = analysis.width(device);
    return problem.moved(device, width, units * problem.unit) - width;
  }

  /** The gain of some units. Where the next legal width is further, only their share counts. */
  private double gain(int device, int units) {
    double added = added(device, units);
    double share = units * problem.unit / added;
    return share > 1 + 1e-9 || added > room
        ? 0
        : share * problem.sensitivity.gain(device, analysis.width(device) + added);
  }

  private void grow(int device, int units) {
    room -= added(device, units);
    analysis.resize(device, problem.moved(device, analysis.width(device), units * problem.unit));
  }
}
