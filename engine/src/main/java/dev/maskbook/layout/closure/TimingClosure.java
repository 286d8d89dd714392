package dev.maskbook.layout.closure;

import dev.maskbook.gates.Gates;
import dev.maskbook.layout.die.Die;
import dev.maskbook.layout.die.Fit;
import dev.maskbook.layout.die.PlaceAndRoute;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import java.util.function.UnaryOperator;

/** Places and routes gates, and changes them on the way until they meet their constraints. */
public final class TimingClosure {
  /**
   * How to close timing.
   *
   * @param marginNs the slack to keep on every check, for timers that differ from ours
   */
  public record Options(long seed, double marginNs) {
    public static final Options DEFAULT = new Options(1, 0.01);

    public Options withSeed(long other) {
      return new Options(other, marginNs);
    }
  }

  /** The share of the free sites up to which cells may grow for speed. */
  private static final double FULLEST = 0.92;

  private TimingClosure() {}

  /**
   * Closes timing on a given die, whose pins go by the ports' labels. If it has no room for the
   * faster cells, they stay small and slow.
   */
  public static Fit<ClosedDie> onDie(
      ClosureProblem problem, Die die, Options options, Monitor monitor) {
    ClosureFlow flow = new ClosureFlow(problem, die, FULLEST, options, monitor);
    Fit<ClosedDie> result = flow.run();
    if (result instanceof Fit.TooSmall<ClosedDie> && flow.isTimingDriven) {
      result = new ClosureFlow(problem, die, 0, options, monitor).run();
    }
    return result.then(closed -> proved(problem.gates(), closed, monitor));
  }

  private static Fit<ClosedDie> proved(Gates given, ClosedDie closed, Monitor monitor) {
    Equivalence.Result proof =
        Equivalence.of(
            given.toLogic(), closed.gates().toLogic(), Equivalence.Options.DEFAULT, monitor);
    if (proof.verdict() != Verdict.EQUIVALENT) {
      throw new CompilerFault(
          "The sized and buffered gates of " + given.name() + " could not be proved.");
    }
    return new Fit.Fits<>(closed);
  }

  /**
   * Closes timing on a square die that the given gates fill to some share, or on a larger one.
   *
   * @param floorplan may restrict the metals or change the straps of each die that is tried
   */
  public static Fit<ClosedDie> onFreeDie(
      ClosureProblem problem,
      double fill,
      UnaryOperator<Die> floorplan,
      Options options,
      Monitor monitor) {
    return PlaceAndRoute.onFreeDie(
            new GateInstances(problem.gates(), problem.names().apply(problem.gates())).netlist(),
            problem.cells(),
            fill,
            die -> new ClosureFlow(problem, floorplan.apply(die), FULLEST, options, monitor).run())
        .then(closed -> proved(problem.gates(), closed, monitor));
  }
}
