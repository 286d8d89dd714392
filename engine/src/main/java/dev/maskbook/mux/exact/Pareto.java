package dev.maskbook.mux.exact;

import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.Measure;
import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.Scope;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.search.Archive;
import dev.maskbook.mux.search.Demand;
import dev.maskbook.mux.search.SelectCodeAnnealer;
import dev.maskbook.mux.search.StepBudget;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The designs that meet the deadlines, and that no other beats in one of cost, power, packages and
 * delay without losing in another.
 *
 * @param designs by rising cost
 * @param complete whether it is proved that no design of {@link Scope#TREES} is missing
 */
public record Pareto(List<MuxNetwork> designs, boolean complete) {
  private static final int DEADLINES = 4;
  private static final int BILL_SHARE = 40;

  /** Adds to the archive what annealing finds under several aims, and then sweeps the bills. */
  public static Pareto of(
      Problem problem, Catalog catalog, Archive archive, long seed, StepBudget effort) {
    List<MuxPart> parts = catalog.undominated(EnumSet.allOf(Measure.class));
    Demand demand = new Demand(problem, parts);
    CountingBounds counting = new CountingBounds(demand);
    MuxNetwork start = archive.best();
    double soonestNs =
        IntStream.range(0, demand.trees).mapToDouble(counting::soonestNs).max().orElse(0);
    double slowestNs = Math.max(soonestNs, start.delayNs());
    long steps =
        Math.min(effort.left() / 2, 6_000L * demand.filled() * problem.rows())
            / (DEADLINES + 1)
            / Measure.values().length;
    for (int i = 0; i <= DEADLINES; i++) {
      double capNs =
          i == DEADLINES
              ? Double.POSITIVE_INFINITY
              : soonestNs + (slowestNs - soonestNs) * i / DEADLINES;
      Demand capped = new Demand(capped(problem, capNs), parts);
      for (Measure measure : Measure.values()) {
        new SelectCodeAnnealer(capped, start.codes(), seed + i)
            .run(totals -> -measure.of(totals), archive, effort.share(steps));
      }
    }
    boolean complete = Skeleton.canHold(demand) && new Sweep(demand, archive, effort).run(counting);
    return new Pareto(archive.front(), complete);
  }

  private static Problem capped(Problem problem, double capNs) {
    return problem.withDeadlines(output -> Math.min(capNs, problem.deadlineNs(output)));
  }

  /** Asks of every bill, cheapest first, whether it can be faster than all that are no dearer. */
  private static final class Sweep {
    private record Stage(CountingBounds counting, SkeletonSearch search, boolean hopeless) {}

    private final Demand demand;
    private final Archive archive;
    private final StepBudget effort;
    private final long billSteps;
    private final Map<Double, Stage> stages = new HashMap<>();
    private boolean complete = true;

    Sweep(Demand demand, Archive archive, StepBudget effort) {
      this.demand = demand;
      this.archive = archive;
      this.effort = effort;
      billSteps = effort.left() / BILL_SHARE;
    }

    boolean run(CountingBounds counting) {
      Bills bills = new Bills(demand, counting, Scope.TREES, totals -> -totals.cost());
      while (!bills.isEmpty() && !bills.isFull() && effort.spend(20)) {
        Bills.Bill bill = bills.next();
        if (hasten(bill)) {
          bills.extend(bill, Double.NEGATIVE_INFINITY, effort);
        }
      }
      return complete && bills.isEmpty();
    }

    /** Finds a bill's fastest design, and says whether a larger bill could be worth having. */
    private boolean hasten(Bills.Bill bill) {
      int[] packages = bill.packages(demand);
      while (true) {
        double knownNs = archive.fastestWithin(bill.totals());
        Stage stage = stages.computeIfAbsent(knownNs, this::stage);
        if (stage.hopeless()
            || IntStream.range(0, demand.parts.size())
                .anyMatch(
                    part ->
                        packages[part] > 0 && !stage.counting().isUsable(demand.parts.get(part)))) {
          return false;
        }
        Feasibility answer =
            bill.lacking() > 0
                ? Feasibility.IMPOSSIBLE
                : stage.search().search(packages, effort.share(billSteps));
        complete &= answer != Feasibility.UNDECIDED;
        if (answer != Feasibility.FOUND) {
          return true;
        }
        archive.offer(stage.search().found());
        if (archive.fastestWithin(bill.totals()) >= knownNs) {
          // An output that is a bare input sets the delay, and no part changes that.
          return false;
        }
      }
    }

    private Stage stage(double knownNs) {
      Demand faster =
          new Demand(capped(demand.problem, knownNs - Decimals.INSTANT_NS), demand.parts);
      CountingBounds counting = new CountingBounds(faster);
      SkeletonSearch search = new SkeletonSearch(faster, counting, Scope.TREES, effort);
      return new Stage(
          counting,
          search,
          counting.isHopeless()
              || search.searchUnlimited(effort.share(billSteps / 4)) == Feasibility.IMPOSSIBLE);
    }
  }
}
