package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.timing.Analysis;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.UserCode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses transistor widths for a goal (Pincus's MOST), and says how far the result can be from the
 * best.
 */
public final class Sizer {
  /** How to size: by a user's own pass if there is one, and else by the algorithm. */
  public record Options(Algorithm algorithm, Schedule schedule, @Nullable SizingPass own) {
    public static final Options DEFAULT = new Options(Algorithm.OPTIMAL, Schedule.DEFAULT, null);

    String method() {
      return own == null ? algorithm.key() : "yours";
    }
  }

  /**
   * Up to this many transistors the bound is worth a solution of its own, the same for every
   * algorithm.
   */
  private static final int MOST_FOR_FINE_BOUND = 1000;

  private Sizer() {}

  /** The transistors in {@code fixed}, by position, keep their widths. */
  public static Sizing of(
      TimingGraph graph,
      Goal goal,
      Set<Integer> fixed,
      Options options,
      long seed,
      Monitor monitor) {
    SizingProblem problem = new SizingProblem(graph, goal, fixed, options.method(), monitor);
    Analysis analysis = problem.analysis;
    double initialNs = analysis.delayPs() / 1000;
    double initialSize = analysis.size();
    boolean bySize = goal.kind() == Goal.Kind.SIZE_LAMBDA;
    problem.record();
    if (initialSize > problem.sizeLimit) {
      analysis.analyse(problem.least);
    }
    Relaxation relaxation = new Relaxation(problem);
    Optimal optimal = new Optimal(problem, relaxation);
    SizingPass own = options.own();
    boolean byCells = own == null && options.algorithm() == Algorithm.HIERARCHICAL;
    boolean solves = byCells || (own == null && options.algorithm() == Algorithm.OPTIMAL);
    List<Sizing.Cell> cells = List.of();
    double solvedBound = 0;
    if (own != null) {
      UserCode.call(
          "sizer",
          () -> {
            own.run(new SizingTrial(problem));
            return problem;
          });
      analysis.analyse(analysis.widths());
    } else if (byCells) {
      if (analysis.size() <= problem.sizeLimit) {
        Hierarchical hierarchical = new Hierarchical(problem, relaxation);
        hierarchical.run();
        cells = hierarchical.cells();
        solvedBound = hierarchical.bound();
      }
      problem.record();
    } else if (solves) {
      if (analysis.size() <= problem.sizeLimit && (bySize || !optimal.forDelay(problem.targetPs))) {
        optimal.forSize(problem.sizeLimit);
      }
      solvedBound = optimal.bound();
      problem.record();
    } else if (options.algorithm() == Algorithm.ANNEAL) {
      anneal(problem, options.schedule(), seed);
    } else {
      Heuristics.run(problem, options.algorithm());
    }
    int analyses = analysis.count() + (solves ? relaxation.analyses() : 0);
    boolean met = problem.isMet();

    double bound =
        solves && met && !bySize && problem.devices() > MOST_FOR_FINE_BOUND
            ? onGrid(problem, solvedBound)
            : leastSize(
                graph, fixed, Math.max(problem.targetPs, analysis.delayPs()) / 1000, monitor);
    OptionalDouble leastNs =
        met || bySize
            ? OptionalDouble.empty()
            : OptionalDouble.of(leastDelayNs(graph, fixed, monitor));
    List<Transistor> devices = new ArrayList<>();
    for (Transistor device : graph.circuit().transistors()) {
      double widthNm = analysis.width(devices.size()) * graph.technology().lambdaNm();
      devices.add(device.withWidth((int) Math.round(widthNm)));
    }
    return new Sizing(
        options.method(),
        graph.circuit().with(devices),
        initialNs,
        problem.targetPs / 1000,
        analysis.delayPs() / 1000,
        initialSize,
        analysis.size(),
        bound,
        met,
        leastNs,
        analyses,
        List.copyOf(problem.trace),
        cells);
  }

  private static void anneal(SizingProblem problem, Schedule schedule, long seed) {
    if (schedule.heuristicStart()) {
      Heuristics.run(problem, Algorithm.MT);
    }
    if (schedule.kind() == Schedule.Kind.THESIS) {
      ThesisAnnealing.run(problem, schedule, seed);
    } else {
      Annealing.run(problem, schedule, seed);
    }
    if (schedule.shrinking()) {
      problem.shrink(Math.max(problem.targetPs, problem.analysis.delayPs()));
      problem.record();
    }
  }

  /** A size that no legal widths which reach a delay are under. */
  public static double leastSize(
      TimingGraph graph, Set<Integer> fixed, double delayNs, Monitor monitor) {
    SizingProblem problem = new SizingProblem(graph, Goal.reduce(0), fixed, "bound", monitor);
    return onGrid(problem, new Relaxation(problem).refine(1000 * delayNs));
  }

  /** A delay that no legal widths get under. */
  public static double leastDelayNs(TimingGraph graph, Set<Integer> fixed, Monitor monitor) {
    return new Relaxation(new SizingProblem(graph, Goal.reduce(0), fixed, "bound", monitor))
            .forSize(Double.POSITIVE_INFINITY)
        / 1000;
  }

  /** No sum of legal widths lies between two steps of the grid. */
  private static double onGrid(SizingProblem problem, double size) {
    return problem.grid * Math.ceil(size / problem.grid - 1e-6);
  }

  /**
   * The least size for each delay, with real widths, from the narrowest circuit to nearly the
   * fastest.
   */
  public static List<Sizing.Step> tradeOff(
      TimingGraph graph, Set<Integer> fixed, int points, Monitor monitor) {
    SizingProblem problem = new SizingProblem(graph, Goal.reduce(0), fixed, "trade-off", monitor);
    double fastest = 1050 * leastDelayNs(graph, fixed, monitor);
    problem.analysis.analyse(problem.least);
    double slowest = Math.max(fastest, problem.analysis.delayPs());
    Relaxation relaxation = new Relaxation(problem);
    for (int point = 0; point < points && fastest > 0; point++) {
      double target = slowest * StrictMath.pow(fastest / slowest, point / (points - 1.0));
      problem.record(new Sizing.Step(target / 1000, relaxation.forDelay(target)));
    }
    return List.copyOf(problem.trace);
  }
}
