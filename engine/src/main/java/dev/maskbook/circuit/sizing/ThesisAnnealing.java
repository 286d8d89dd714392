package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.timing.Analysis;
import dev.maskbook.run.Cooling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Pincus's annealing: a move changes every size by a few units, and the run ends when the target is
 * met. Costs count delay in ps and size in his units.
 */
final class ThesisAnnealing {
  /**
   * The weights of the worst excess delay, of the excess summed over all nets, and of the size, for
   * each cost function.
   */
  private static final double[][] WEIGHTS = {{10, 0, 1}, {5, 5, 2}, {2, 1, 1}, {5, 5, 1}};

  private static final int MOST_TEMPERATURES = 2000;

  private final SizingProblem problem;
  private final Analysis analysis;
  private final Schedule schedule;
  private final SplittableRandom random;
  private final double[] weights;

  /**
   * The arc that decided each vertex's time in the present configuration, and the vertices on the
   * way to the late ones.
   */
  private final int[] paths;

  private final BitSet onPaths = new BitSet();
  private final double[] times;
  private double[] current;
  private double cost;
  private double delay;
  private double[] best;
  private double bestDelay = Double.POSITIVE_INFINITY;

  private ThesisAnnealing(SizingProblem problem, Schedule schedule, long seed) {
    this.problem = problem;
    this.schedule = schedule;
    analysis = problem.analysis;
    random = new SplittableRandom(seed);
    weights = WEIGHTS[schedule.cost() - 1];
    paths = new int[problem.graph.vertices()];
    times = new double[paths.length];
    current = analysis.widths();
    best = current;
  }

  static void run(SizingProblem problem, Schedule schedule, long seed) {
    double temperature = schedule.heat() * Math.max(0, problem.initialPs - problem.targetPs);
    ThesisAnnealing annealing = new ThesisAnnealing(problem, schedule, seed);
    annealing.adopt(annealing.current, annealing.cost(problem.analysis::time, annealing.current));
    int unchanged = 0;
    for (int round = 0;
        !annealing.isDone() && unchanged < schedule.patience() && round < MOST_TEMPERATURES;
        round++) {
      double before = annealing.cost;
      annealing.stayAt(temperature);
      unchanged = annealing.cost == before ? unchanged + 1 : 0;
      temperature *= schedule.cooling();
    }
    if (!Arrays.equals(annealing.best, problem.analysis.widths())
        || problem.analysis.delayPs() != annealing.bestDelay) {
      problem.analysis.analyse(annealing.best);
    }
  }

  private boolean isDone() {
    return !schedule.heuristicStart() && delay <= problem.targetPs;
  }

  private void stayAt(double temperature) {
    for (int moves = 0; moves < schedule.moves() && !isDone(); moves++) {
      Sizing.Move move = attempt(temperature);
      double kept = move == Sizing.Move.ACCEPTED ? 1 : 0;
      problem.record(
          new Sizing.Step(delay / 1000, SizingProblem.sum(current), cost, temperature, move, kept));
    }
  }

  private Sizing.Move attempt(double temperature) {
    double[] trial = new double[current.length];
    for (int device = 0; device < trial.length; device++) {
      int units = random.nextInt(-schedule.step(), schedule.step() + 1);
      trial[device] = problem.moved(device, current[device], problem.unit * units);
    }
    // One draw serves both tests, so that screening does not change which moves are accepted.
    double allowed = cost + Cooling.allowance(temperature, random);
    if (SizingProblem.sum(trial) > problem.sizeLimit
        || (schedule.screening() && estimate(trial) > allowed)) {
      return Sizing.Move.SCREENED_OUT;
    }
    analysis.analyse(trial);
    double actual = cost(analysis::time, trial);
    if (actual > allowed) {
      return Sizing.Move.REJECTED;
    }
    adopt(trial, actual);
    return Sizing.Move.ACCEPTED;
  }

  /**
   * The cost along the paths that were slowest before the move, which cannot exceed the true cost.
   */
  private double estimate(double[] trial) {
    analysis.load(trial);
    Arrays.fill(times, 0);
    onPaths.stream()
        .forEach(
            vertex ->
                times[vertex] =
                    times[problem.graph.from(paths[vertex])] + analysis.evaluate(paths[vertex]));
    return cost(vertex -> times[vertex], trial);
  }

  private double cost(IntToDoubleFunction time, double[] widths) {
    double summed = 0;
    for (int vertex = 1; vertex < paths.length - 1; vertex++) {
      summed += Math.max(0, time.applyAsDouble(vertex) - problem.targetPs);
    }
    return weights[0] * Math.max(0, time.applyAsDouble(paths.length - 1) - problem.targetPs)
        + weights[1] * summed
        + weights[2] * SizingProblem.sum(widths) / problem.unit;
  }

  /** Makes the widths that were just analysed the present configuration. */
  private void adopt(double[] widths, double newCost) {
    current = widths;
    cost = newCost;
    delay = analysis.delayPs();
    if (bestDelay <= problem.targetPs
        ? delay <= problem.targetPs && SizingProblem.sum(widths) < SizingProblem.sum(best)
        : delay < bestDelay) {
      best = widths;
      bestDelay = delay;
    }
    onPaths.clear();
    for (int vertex = paths.length - 1; vertex > 0; vertex--) {
      if (onPaths.get(vertex) || analysis.time(vertex) > problem.targetPs) {
        paths[vertex] = analysis.latest(vertex);
        onPaths.set(vertex);
        onPaths.set(problem.graph.from(paths[vertex]));
      }
    }
    onPaths.clear(0);
  }
}
