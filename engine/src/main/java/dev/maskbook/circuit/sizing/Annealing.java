package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.timing.Analysis;
import dev.maskbook.circuit.timing.Sensitivity;
import dev.maskbook.run.Cooling;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Annealing that scales with the circuit. The cost, in λ, is the size plus a price for each ps of
 * the {@link SmoothDelay}. The price rises while the goal is missed and falls while it is met.
 *
 * <p>Pincus screens a whole move, and on a large circuit some part of every move is bad. Here each
 * transistor's step is screened by itself, on the paths as they were, and the steps that pass make
 * one move. As in his program, the analysis then judges that move by the same random numbers. So a
 * temperature takes the same number of analyses on any circuit.
 */
final class Annealing {
  /** The last temperature, in least widths. */
  private static final double FROZEN = 0.002;

  /** The blur of the delay, in mean stage delays of the critical path. */
  private static final Cooling BLUR = new Cooling(0.5, 0.02);

  /** After each move, the logarithm of the price changes by this multiple of the goal's miss. */
  private static final double PRICE_GAIN = 2;

  private static final double PRICE_DAMPING = 8;
  private static final double LEAST_PRICE_STEP = 0.01;
  private static final double MOST_PRICE_STEP = 0.1;

  /** The price stays within this factor of the size per delay, either way. */
  private static final double PRICE_RANGE = 1e4;

  /** What an accepted move, and a rejected one, do to the share of transistors in the next. */
  private static final double BOLDER = 1.15;

  private static final double SHYER = 0.6;
  private static final int MOST_TEMPERATURES = 2000;

  private final SizingProblem problem;
  private final Analysis analysis;
  private final Sensitivity sensitivity;
  private final Schedule schedule;
  private final SplittableRandom random;
  private final SmoothDelay smooth;
  private final double naturalPrice;
  private double[] current;
  private double size;
  private double delayPs;
  private double smoothPs;
  private double blurPs;
  private double basePrice;
  private double price;
  private double share = 1;
  private double[] best;
  private double bestMiss = Double.POSITIVE_INFINITY;
  private double bestValue = Double.POSITIVE_INFINITY;

  private Annealing(SizingProblem problem, Schedule schedule, long seed) {
    this.problem = problem;
    this.schedule = schedule;
    analysis = problem.analysis;
    sensitivity = problem.sensitivity;
    random = new SplittableRandom(seed);
    smooth = new SmoothDelay(problem.graph);
    current = analysis.widths();
    best = current;
    naturalPrice = analysis.size() / analysis.delayPs();
    basePrice = naturalPrice;
    price = naturalPrice;
  }

  /** Leaves the analysis at the smallest widths that met the goal, or else at the nearest to it. */
  static void run(SizingProblem problem, Schedule schedule, long seed) {
    if (problem.analysis.delayPs() == 0
        || (problem.meets(problem.targetPs) && !schedule.heuristicStart())
        || problem.analysis.size() > problem.sizeLimit) {
      return;
    }
    double[] given = problem.analysis.widths();
    new Annealing(problem, schedule, seed).cool();
    if (!problem.isMet()
        && problem.targetPs >= new Relaxation(problem).forSize(Double.POSITIVE_INFINITY)) {
      restartFromHeuristic(problem, given, schedule, seed);
    }
  }

  /**
   * Just above the least delay a run can miss a goal by a little. If a heuristic meets it, its
   * widths start a second run, as chapter 4 of the thesis suggests.
   */
  private static void restartFromHeuristic(
      SizingProblem problem, double[] given, Schedule schedule, long seed) {
    double[] nearest = problem.analysis.widths();
    int steps = problem.trace.size();
    for (Algorithm heuristic :
        List.of(Algorithm.MT, Algorithm.CP, Algorithm.MS, Algorithm.SIMPLE)) {
      problem.analysis.analyse(given);
      Heuristics.run(problem, heuristic);
      if (problem.isMet()) {
        new Annealing(problem, schedule, seed).cool();
        return;
      }
      problem.trace.subList(steps, problem.trace.size()).clear();
    }
    problem.analysis.analyse(nearest);
  }

  private void cool() {
    double leastWidth = 2 * problem.unit;
    double last = FROZEN * leastWidth;
    double first = Math.max(schedule.heat() * leastWidth, last / schedule.cooling());
    double temperature = first;
    int stalls = 0;
    for (int round = 0; round < MOST_TEMPERATURES && stalls < schedule.patience(); round++) {
      double cooled =
          Math.min(1, StrictMath.log(temperature / first) / StrictMath.log(last / first));
      if (cooled == 1 && bestMiss == 0) {
        break;
      }
      double missBefore = bestMiss;
      stayAt(temperature, cooled);
      stalls = cooled == 1 && bestMiss == missBefore ? stalls + 1 : 0;
      temperature *= schedule.cooling();
    }
    analysis.analyse(best);
  }

  private void stayAt(double temperature, double cooled) {
    analysis.analyse(current);
    blurPs = BLUR.at(cooled) * analysis.delayPs() / analysis.criticalPath().length;
    adopt(current, smooth.of(analysis, blurPs));
    for (int move = 0; move < schedule.moves(); move++) {
      problem.record(attempt(temperature), cooled);
      steer();
    }
  }

  /**
   * The price follows the miss at once, which keeps it from swinging, and its base follows slowly.
   */
  private void steer() {
    double miss =
        problem.targetPs > 0 ? delayPs / problem.targetPs - 1 : 1 - size / problem.sizeLimit;
    double change =
        Math.max(LEAST_PRICE_STEP, Math.min(MOST_PRICE_STEP, PRICE_GAIN * Math.abs(miss)));
    basePrice *= StrictMath.exp(Math.copySign(change, miss));
    basePrice =
        Math.max(naturalPrice / PRICE_RANGE, Math.min(naturalPrice * PRICE_RANGE, basePrice));
    price = basePrice * StrictMath.exp(Math.max(-1, Math.min(1, PRICE_DAMPING * miss)));
  }

  private Sizing.Step attempt(double temperature) {
    double[] trial = current.clone();
    int tried = 0;
    int passed = 0;
    double allowed = 0;
    double growth = 0;
    for (int device = 0; device < trial.length; device++) {
      if (random.nextDouble() >= share) {
        continue;
      }
      double now = current[device];
      double width =
          problem.moved(device, now, random.nextDouble(-1, 1) * schedule.step() * now / 8);
      if (width != now) {
        tried++;
        double slowing =
            sensitivity.load(device) * (width - now)
                + sensitivity.drive(device) * (1 / width - 1 / now);
        double allowance = Cooling.allowance(temperature, random);
        if (width - now + price * slowing <= allowance) {
          trial[device] = width;
          passed++;
          allowed += allowance;
          growth += width - now;
        }
      }
    }
    Sizing.Move move = Sizing.Move.SCREENED_OUT;
    if (passed > 0) {
      analysis.analyse(trial);
      double trialPs = smooth.of(analysis, blurPs);
      boolean accepted = growth + price * (trialPs - smoothPs) <= allowed;
      move = accepted ? Sizing.Move.ACCEPTED : Sizing.Move.REJECTED;
      if (accepted) {
        adopt(trial, trialPs);
      }
    }
    share = Math.min(1, share * (move == Sizing.Move.REJECTED && passed > 1 ? SHYER : BOLDER));
    double cost = size + price * (delayPs - problem.targetPs);
    double kept = move == Sizing.Move.ACCEPTED ? (double) passed / tried : 0;
    return new Sizing.Step(delayPs / 1000, size, cost, temperature, move, kept);
  }

  /** Makes the widths that were just analysed and smoothed the present configuration. */
  private void adopt(double[] widths, double newSmoothPs) {
    current = widths;
    smoothPs = newSmoothPs;
    delayPs = analysis.delayPs();
    size = analysis.size();
    sensitivity.weighByChance(smooth.chances);
    sensitivity.compute();
    boolean byDelay = problem.targetPs > 0;
    double miss = Math.max(0, byDelay ? delayPs - problem.targetPs : size - problem.sizeLimit);
    double value = byDelay ? size : delayPs;
    if (miss < bestMiss || (miss == bestMiss && value < bestValue)) {
      best = widths;
      bestMiss = miss;
      bestValue = value;
    }
  }
}
