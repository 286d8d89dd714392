package dev.maskbook.mux;

import dev.maskbook.logic.Logic;
import dev.maskbook.mux.exact.BranchAndBound;
import dev.maskbook.mux.exact.Deadlines;
import dev.maskbook.mux.exact.Pareto;
import dev.maskbook.mux.network.MuxLogic;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.search.Archive;
import dev.maskbook.mux.search.Demand;
import dev.maskbook.mux.search.SelectCodeAnnealer;
import dev.maskbook.mux.search.StepBudget;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A multiplexer designed from a table and a catalog, on time, and proved against the table. */
public final class Multiplexer {
  /**
   * How to search.
   *
   * @param budget in steps, after which the best design so far is returned
   */
  public record Options(Method method, long budget, long seed) {
    public static final Options DEFAULT = new Options(Method.SEARCH, 100_000_000, 1);

    public Options {
      if (budget < 1) {
        throw new InputException("The budget must be at least 1 step, not " + budget + ".");
      }
    }

    public Options withMethod(String name) {
      return new Options(Method.named(name), budget, seed);
    }

    public Options withBudget(long steps) {
      return new Options(method, steps, seed);
    }
  }

  /** A better design, and the steps after which it was found. */
  public record Step(long effort, double merit, Totals totals) {}

  /** Tables up to this size are also searched over {@link Scope#NETWORKS}. */
  private static final int SMALL_CELLS = 16;

  private static final int SMALL_BITS = 3;

  /**
   * The budget's share, as its reciprocal, for the thesis's method, annealing, networks and the
   * Pareto set.
   */
  private static final int SHARE = 5;

  private static final long ANNEALING_STEPS_PER_CELL_AND_ROW = 1_000;

  private final Problem problem;
  private final Catalog catalog;
  private final Options options;
  private final Thesis thesis;
  private final MuxNetwork network;
  private final List<MuxNetwork> seen;
  private final List<Step> trace;
  private final double bound;
  private final Scope scope;
  private final long steps;
  private final Logic logic;
  private @Nullable Pareto pareto;

  private Multiplexer(Problem problem, Catalog catalog, Options options, Monitor monitor) {
    this.problem = problem;
    this.catalog = catalog;
    this.options = options;
    StepBudget effort = new StepBudget(options.budget(), monitor);
    Archive archive = new Archive(problem, effort);
    long share = options.budget() / SHARE;
    // Both methods give the thesis's the same steps, so the search is never the worse.
    thesis = Thesis.run(problem, catalog, archive, effort.share(share));
    Demand demand = new Demand(problem, catalog.undominated(problem.merit().counted()));
    Scope reached = Scope.TREES;
    if (options.method() == Method.THESIS) {
      requireOnTime(archive, effort);
      bound = BranchAndBound.countingBound(demand, archive, effort.share(share / SHARE));
    } else {
      List<Integer> codes =
          archive.isEmpty() ? meetDeadlines(archive, effort) : archive.best().codes();
      long annealing =
          Math.min(share, ANNEALING_STEPS_PER_CELL_AND_ROW * demand.filled() * problem.rows());
      new SelectCodeAnnealer(demand, codes, options.seed())
          .run(problem.merit()::of, archive, effort.share(annealing));
      double ofTrees = BranchAndBound.bound(demand, Scope.TREES, archive, effort);
      if (demand.filled() <= SMALL_CELLS
          && problem.bits() <= SMALL_BITS
          && BranchAndBound.bound(demand, Scope.NETWORKS, archive, effort.share(share))
              <= archive.merit()) {
        reached = Scope.NETWORKS;
      }
      bound = Math.max(ofTrees, archive.merit());
    }
    scope = reached;
    network = archive.best();
    seen = archive.front();
    trace = archive.trace();
    steps = effort.spent();
    logic = MuxLogic.of(problem, network);
    MuxLogic.prove(problem, network.codes(), logic, monitor);
  }

  /**
   * Designs a multiplexer.
   *
   * @throws InputException if a deadline cannot be met
   */
  public static Multiplexer of(Problem problem, Catalog catalog, Options options, Monitor monitor) {
    return new Multiplexer(problem, catalog, options, monitor);
  }

  private List<Integer> meetDeadlines(Archive archive, StepBudget effort) {
    archive.offer(
        new Deadlines(catalog, thesis.fastest().codes(), options.seed())
            .meet(problem, effort.share(effort.left() / 2)));
    return archive.best().codes();
  }

  private void requireOnTime(Archive archive, StepBudget effort) {
    if (archive.isEmpty()) {
      meetDeadlines(archive, effort);
      MuxNetwork fastest = thesis.fastest();
      String lead = "With the trees of the thesis's method, the least possible delay";
      throw new InputException(
          Deadlines.missed(problem, fastest, Deadlines.latestFirst(problem, fastest).get(0), lead)
              + " The default method meets the deadline.");
    }
  }

  public Problem problem() {
    return problem;
  }

  public Catalog catalog() {
    return catalog;
  }

  public Options options() {
    return options;
  }

  public MuxNetwork network() {
    return network;
  }

  public Logic logic() {
    return logic;
  }

  /** Each row's select code. */
  public List<Integer> codes() {
    return network.codes();
  }

  public double cost() {
    return network.totals().cost();
  }

  public double power() {
    return network.totals().power();
  }

  public int packages() {
    return network.totals().packages();
  }

  public double delayNs() {
    return network.delayNs();
  }

  public double merit() {
    return Decimals.tidy(problem.merit().of(network.totals()));
  }

  /** Whether it is proved that no design of {@link #scope} has more merit. */
  public boolean optimal() {
    return bound <= problem.merit().of(network.totals()) + Decimals.TOLERANCE;
  }

  public Scope scope() {
    return scope;
  }

  /** A merit that no design of {@link #scope} exceeds. */
  public double meritBound() {
    return optimal() ? merit() : Decimals.tidy(bound);
  }

  /**
   * How much better a design could be: a share of the cost, or with targets a difference in merit.
   */
  public double gap() {
    return optimal()
        ? 0
        : Decimals.tidy((bound - merit()) / (problem.merit().targets().isEmpty() ? cost() : 1));
  }

  /** The steps that the search took. */
  public long steps() {
    return steps;
  }

  /** Merit against effort. */
  public List<Step> trace() {
    return trace;
  }

  /** What the thesis's method did. The search starts from its design. */
  public Thesis thesis() {
    return thesis;
  }

  public Pareto pareto() {
    return pareto(Monitor.ofCurrentThread());
  }

  /**
   * The Pareto set, found on first use with a tenth of the budget more. Under the thesis's method,
   * it holds only what that method met.
   */
  public synchronized Pareto pareto(Monitor monitor) {
    if (pareto == null) {
      StepBudget effort = new StepBudget(Math.max(1, options.budget() / SHARE / 2), monitor);
      Archive archive = new Archive(problem, effort);
      seen.forEach(archive::offer);
      Pareto found =
          options.method() == Method.THESIS
              ? new Pareto(seen, false)
              : Pareto.of(problem, catalog, archive, options.seed(), effort);
      for (MuxNetwork design : found.designs()) {
        MuxLogic.prove(problem, design.codes(), MuxLogic.of(problem, design), monitor);
      }
      pareto = found;
    }
    return pareto;
  }

  /** What is known of the design's quality, in words. */
  public String quality() {
    if (optimal()) {
      return "proved optimal over " + scope.key();
    }
    if (!problem.merit().targets().isEmpty()) {
      return String.format(Locale.ROOT, "gap %.4f: no design has a merit above %.4f", gap(), bound);
    }
    double least = Math.floor(-100 * bound) / 100;
    return String.format(
        Locale.ROOT, "gap %.1f%%: no design costs less than %.2f", 100 * gap(), least);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: cost %s, power %s, %s, delay %s ns%s; %s",
        problem.name(),
        Decimals.text(cost()),
        Decimals.text(power()),
        Plural.of(packages(), "package"),
        Decimals.text(delayNs()),
        problem.merit().targets().isEmpty()
            ? ""
            : String.format(Locale.ROOT, ", merit %.4f", merit()),
        quality());
  }
}
