package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.timing.Analysis;
import java.util.Arrays;
import java.util.List;

/** Sets of transistors that share one width, and so have the same limits. */
record Ties(List<int[]> sets) {
  static final Ties NONE = new Ties(List.of());

  /** Replaces each transistor's value by the mean over its set. */
  void average(double[] values) {
    for (int[] set : sets) {
      double sum = 0;
      for (int device : set) {
        sum += values[device];
      }
      for (int device : set) {
        values[device] = sum / set.length;
      }
    }
  }

  /** Narrows whole sets for as long as the deadline holds. */
  void shrink(SizingProblem problem, double deadlinePs) {
    Analysis analysis = problem.analysis;
    double[] required = analysis.required(deadlinePs);
    for (int[] set : sets) {
      problem.monitor.checkpoint();
      for (double width = analysis.width(set[0]); width > problem.least[set[0]]; ) {
        double narrower = problem.moved(set[0], width, -Math.max(problem.grid, width / 16));
        resize(analysis, set, narrower);
        // Each member's own slack is a quick test, but several of them may lie on one path.
        double[] due = required;
        boolean fits =
            Arrays.stream(set).allMatch(device -> analysis.fit(analysis.arcsThrough(device), due));
        if (fits) {
          analysis.update();
        }
        if (!fits || !problem.meets(deadlinePs)) {
          resize(analysis, set, width);
          if (fits) {
            analysis.update();
          }
          break;
        }
        width = narrower;
        required = analysis.required(deadlinePs);
      }
    }
    analysis.analyse(analysis.widths());
  }

  private static void resize(Analysis analysis, int[] set, double width) {
    Arrays.stream(set).forEach(device -> analysis.resize(device, width));
  }
}
