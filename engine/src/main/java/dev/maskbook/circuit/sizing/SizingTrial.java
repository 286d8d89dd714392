package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.source.InputException;
import java.util.List;

/**
 * A circuit whose widths a {@link SizingPass} changes, with its timing. Transistors go by their
 * position in {@link #transistors}, and widths are in λ.
 */
public final class SizingTrial {
  private final SizingProblem problem;

  /** The analysis for which the sensitivities hold. */
  private int weighed = -1;

  SizingTrial(SizingProblem problem) {
    this.problem = problem;
  }

  /** As they were before sizing. */
  public List<Transistor> transistors() {
    return problem.graph.circuit().transistors();
  }

  public double width(int transistor) {
    return problem.analysis.width(transistor);
  }

  /** The nearest width that the process allows, and for a fixed transistor its own. */
  public double legal(int transistor, double lambda) {
    return problem.nearest(transistor, lambda);
  }

  /** Changes one width, which must be {@link #legal}, and times what that reaches. */
  public void setWidth(int transistor, double lambda) {
    double legal = legal(transistor, lambda);
    if (!(Math.abs(legal - lambda) < 1e-9)) {
      throw new InputException(
          "Your sizer gave '%s' a width of %s λ. The nearest that it may have is %s λ."
              .formatted(transistors().get(transistor).name(), lambda, legal));
    }
    problem.analysis.resize(transistor, legal);
    problem.analysis.update();
    problem.record();
  }

  public double delayNs() {
    return problem.analysis.delayPs() / 1000;
  }

  /** The sum of all widths. */
  public double size() {
    return problem.analysis.size();
  }

  /** Whether the delay is within the goal, or for a goal of size, the size. */
  public boolean isMet() {
    return problem.isMet();
  }

  /** By how many ns the slowest path would get faster if a transistor had another width. */
  public double gainNs(int transistor, double lambda) {
    if (weighed != problem.analysis.count()) {
      weighed = problem.analysis.count();
      problem.sensitivity.weigh(problem.analysis.criticalPath());
      problem.sensitivity.compute();
    }
    return problem.sensitivity.gain(transistor, legal(transistor, lambda)) / 1000;
  }
}
