package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.timing.Analysis;
import dev.maskbook.circuit.timing.Sensitivity;
import dev.maskbook.circuit.timing.TimingGraph;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * The sizing problem with real widths, solved by Lagrangian relaxation (Chen, Chu and Wong). It is
 * convex in the logarithms of the widths (Fishburn and Dunlop).
 *
 * <p>The multipliers are a chance for each arc, which makes a random path, and a price of size in
 * delay. The mean path is never slower than the slowest, so whatever the multipliers, the least
 * {@code mean delay + price * size} bounds what any widths can reach. They are improved by moving
 * the chances towards the slower arcs.
 */
final class Relaxation {
  private static final int MOST_ROUNDS = 600;
  private static final int ROUNDS_TO_BUDGET = 30;
  private static final int ROUNDS_TO_ADJUST = 40;
  private static final int ROUNDS_TO_SETTLE = 150;
  private static final int GRID_STAGES = 8;
  private static final int SWEEPS_PER_ROUND = 2;

  /** It stops once its widths are this near to the bound and to the goal. */
  private static final double CLOSE = 1.001;

  /** Rounding to the grid moves paths by more than this anyway. */
  private static final double ROUNDABLE = 1.008;

  private static final double EXACT = 1.0002;

  /** An arc's chance stays above e to minus this, so that it can come back. */
  private static final double RAREST = 24;

  private static final double FASTEST_RATE = 4;
  private static final double SLOWEST_RATE = 0.01;
  private static final double SPEED_UP = 1.1;
  private static final double SLOW_DOWN = 0.5;
  private static final double LARGEST_SHIFT = 0.5;

  /** The price stays within this factor of the delay per size, either way. */
  private static final double LEAST_PRICE = 1e-5;

  private final SizingProblem problem;
  private final Analysis analysis;
  private final Sensitivity sensitivity;
  private final TimingGraph graph;
  private final double[] chances;
  private final double[] logChances;
  private final double[] rates;
  private final double[] lastPushes;
  private final double[] widths;

  /** The sensitivity's coefficients, shared out evenly among transistors that are tied. */
  private final double[] loads;

  private final double[] drives;

  /**
   * The limits of each width, which are the problem's except while widths are being put on the
   * grid.
   */
  private final double[] lowest;

  private final double[] highest;
  private double price;

  Relaxation(SizingProblem problem) {
    this.problem = problem;
    graph = problem.graph;
    widths = graph.widths();
    loads = new double[widths.length];
    drives = new double[widths.length];
    lowest = problem.least.clone();
    highest = problem.most.clone();
    analysis = new Analysis(graph, widths);
    sensitivity = new Sensitivity(analysis);
    chances = new double[graph.arcs()];
    logChances = new double[graph.arcs()];
    rates = new double[graph.arcs()];
    lastPushes = new double[graph.arcs()];
    Arrays.fill(rates, 1);
    price = Math.max(1, analysis.delayPs()) / analysis.size() / 2;
    normalise();
  }

  double[] widths() {
    return widths.clone();
  }

  double delayPs() {
    return analysis.delayPs();
  }

  int analyses() {
    return analysis.count();
  }

  /**
   * Seeks the least size for a delay, and returns a size that no widths which reach it are under.
   */
  double forDelay(double targetPs) {
    return forDelay(targetPs, MOST_ROUNDS, ROUNDABLE);
  }

  /** Solves for the problem's goal roughly. For a delay it returns a bound, as above. */
  double budget() {
    if (Double.isInfinite(problem.sizeLimit)) {
      return forDelay(problem.targetPs, ROUNDS_TO_BUDGET, ROUNDABLE);
    }
    solve(ROUNDS_TO_BUDGET, () -> analysis.size() - problem.sizeLimit, () -> false);
    return 0;
  }

  /** The same as {@link #forDelay}, much more exactly. */
  double refine(double targetPs) {
    return forDelay(targetPs, MOST_ROUNDS, EXACT);
  }

  /** Moves a solution to a delay near its own, in a few rounds. */
  void adjust(double targetPs) {
    forDelay(targetPs, ROUNDS_TO_ADJUST, CLOSE);
  }

  private double forDelay(double targetPs, int rounds, double tolerance) {
    double[] bound = {SizingProblem.sum(problem.least)};
    solve(
        rounds,
        () -> targetPs - sensitivity.totalPs(),
        () -> {
          bound[0] = Math.max(bound[0], (certified(price) - targetPs) / price);
          return analysis.delayPs() <= targetPs * tolerance
              && Math.abs(analysis.size() / bound[0] - 1) <= tolerance - 1
              && sensitivity.totalPs() <= targetPs * CLOSE;
        });
    return bound[0];
  }

  /**
   * Solves for a delay while putting the widths on the grid, narrowest first, so that the wider
   * ones can make up for the coarse rounding of the narrow.
   */
  void settleOnGrid(double targetPs) {
    for (int stage = 1; stage <= GRID_STAGES; stage++) {
      forDelay(targetPs, ROUNDS_TO_SETTLE, EXACT);
      double[] sorted =
          IntStream.range(0, widths.length)
              .filter(device -> widths[device] > problem.least[device])
              .mapToDouble(device -> widths[device])
              .sorted()
              .toArray();
      for (int device = 0; device < widths.length; device++) {
        if (stage < GRID_STAGES
            && widths[device] > problem.least[device]
            && widths[device] <= sorted[sorted.length * stage / GRID_STAGES]) {
          lowest[device] = problem.nearest(device, widths[device]);
          highest[device] = lowest[device];
        }
      }
    }
    System.arraycopy(problem.least, 0, lowest, 0, lowest.length);
    System.arraycopy(problem.most, 0, highest, 0, highest.length);
  }

  /**
   * Seeks the least delay for a size, which may be infinite, and returns a delay that no widths
   * within it are under.
   */
  double forSize(double limit) {
    double[] bound = {0};
    solve(
        MOST_ROUNDS,
        () -> analysis.size() - limit,
        () -> {
          bound[0] =
              Math.max(
                  bound[0],
                  Double.isInfinite(limit) ? certified(0) : certified(price) - price * limit);
          return analysis.size() <= limit * CLOSE && analysis.delayPs() <= bound[0] * CLOSE;
        });
    return bound[0];
  }

  /**
   * With the multipliers as they are, a size that no widths between these limits which reach the
   * delay are under.
   */
  double boundWithin(double[] least, double[] most, double targetPs, int sweeps) {
    Arrays.setAll(
        widths, device -> Math.max(least[device], Math.min(most[device], widths[device])));
    minimise(least, most, sweeps);
    return (certified(price, least, most) - targetPs) / price;
  }

  /** The price rises while {@code surplus} is positive, by steps that grow until its sign turns. */
  private void solve(int rounds, DoubleSupplier surplus, BooleanSupplier finished) {
    double step = 0.1;
    double lastSign = 0;
    for (int round = 0; round < rounds; round++) {
      problem.monitor.progress("Solving the convex problem", (double) round / rounds);
      sensitivity.weighByChance(chances);
      minimise(lowest, highest, SWEEPS_PER_ROUND);
      analysis.analyse(widths);
      if (finished.getAsBoolean()) {
        return;
      }
      double sign = Math.signum(surplus.getAsDouble());
      step = sign == lastSign ? Math.min(0.3, step * 1.2) : Math.max(1e-4, step * 0.5);
      lastSign = sign;
      double natural = Math.max(1, analysis.delayPs()) / analysis.size();
      price =
          Math.max(
              LEAST_PRICE * natural,
              Math.min(natural / LEAST_PRICE, price * StrictMath.exp(sign * step)));
      shiftChances();
    }
  }

  /**
   * Moves all widths at once towards their own best, and leaves the sensitivities computed at the
   * result.
   */
  private void minimise(double[] least, double[] most, int sweeps) {
    for (int sweep = 0; sweep <= sweeps; sweep++) {
      analysis.load(widths);
      sensitivity.compute();
      Arrays.setAll(loads, sensitivity::load);
      Arrays.setAll(drives, sensitivity::drive);
      problem.ties.average(loads);
      problem.ties.average(drives);
      for (int device = 0; sweep < sweeps && device < widths.length; device++) {
        double best = Math.sqrt(drives[device] / (price + loads[device]));
        widths[device] = Math.max(least[device], Math.min(most[device], best));
      }
    }
  }

  private double certified(double atPrice) {
    return certified(atPrice, lowest, highest);
  }

  /**
   * A value that {@code mean delay + price * size} never goes under. The mean delay is convex in
   * the logarithms, so it lies above its tangent here, and the tangent plus the size can be
   * minimised exactly, width by width.
   */
  private double certified(double atPrice, double[] least, double[] most) {
    double value = sensitivity.totalPs();
    for (int device = 0; device < widths.length; device++) {
      double slope =
          (loads[device] - drives[device] / (widths[device] * widths[device])) * widths[device];
      double best =
          slope >= 0
              ? least[device]
              : Math.max(least[device], Math.min(most[device], -slope / atPrice));
      value +=
          atPrice * best
              + (best == widths[device] ? 0 : slope * StrictMath.log(best / widths[device]));
    }
    return value;
  }

  /**
   * Favours the arcs by which a vertex is reached later than on average. Each arc's rate grows
   * while its push keeps its sign.
   */
  private void shiftChances() {
    double[] means = new double[graph.vertices()];
    double[] scales = new double[graph.vertices()];
    for (int vertex = 1; vertex < means.length; vertex++) {
      for (int arc = graph.firstArc(vertex); arc < graph.firstArc(vertex + 1); arc++) {
        means[vertex] += chances[arc] * (means[graph.from(arc)] + analysis.delay(arc));
        scales[vertex] = Math.max(scales[vertex], analysis.delay(arc));
      }
      for (int arc = graph.firstArc(vertex); arc < graph.firstArc(vertex + 1); arc++) {
        double push =
            (means[graph.from(arc)] + analysis.delay(arc) - means[vertex])
                / Math.max(1e-9, scales[vertex]);
        rates[arc] =
            push * lastPushes[arc] >= 0
                ? Math.min(FASTEST_RATE, rates[arc] * SPEED_UP)
                : Math.max(SLOWEST_RATE, rates[arc] * SLOW_DOWN);
        lastPushes[arc] = push;
        logChances[arc] += Math.max(-LARGEST_SHIFT, Math.min(LARGEST_SHIFT, rates[arc] * push));
      }
    }
    normalise();
  }

  private void normalise() {
    for (int vertex = 1; vertex < graph.vertices(); vertex++) {
      int first = graph.firstArc(vertex);
      int end = graph.firstArc(vertex + 1);
      double greatest = Double.NEGATIVE_INFINITY;
      double sum = 0;
      for (int arc = first; arc < end; arc++) {
        greatest = Math.max(greatest, logChances[arc]);
      }
      for (int arc = first; arc < end; arc++) {
        logChances[arc] = Math.max(-RAREST, logChances[arc] - greatest);
        chances[arc] = StrictMath.exp(logChances[arc]);
        sum += chances[arc];
      }
      for (int arc = first; arc < end; arc++) {
        chances[arc] /= sum;
      }
    }
  }
}
