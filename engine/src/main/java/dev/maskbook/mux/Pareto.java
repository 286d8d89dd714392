package dev.maskbook.mux;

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
public record Pareto(List<Network> designs, boolean complete) {
  private static final int DEADLINES = 4;
  private static final int BILL_SHARE = 40;

  /** Adds to the archive what annealing finds under several aims, and then sweeps the bills. */
  static Pareto of(Problem problem, Catalog catalog, Archive archive, long seed, Effort effort) {
    List<Part> parts = catalog.undominated(EnumSet.allOf(Measure.class));
    Demand demand = new Demand(problem, parts);
    Counting counting = new Counting(demand);
    Network start = archive.best();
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
        new Annealer(capped, start.codes(), seed + i)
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
    private record Stage(Counting counting, SkeletonSearch search, boolean hopeless) {}

    private final Demand demand;
    private final Archive archive;
    private final Effort effort;
    private final long billSteps;
    private final Map<Double, Stage> stages = new HashMap<>();
    private boolean complete = true;

    Sweep(Demand demand, Archive archive, Effort effort) {
      this.demand = demand;
      this.archive = archive;
      this.effort = effort;
      billSteps = effort.left() / BILL_SHARE;
    }

    boolean run(Counting counting) {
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
        Answer answer =
            bill.lacking() > 0
                ? Answer.IMPOSSIBLE
                : stage.search().search(packages, effort.share(billSteps));
        complete &= answer != Answer.UNDECIDED;
        if (answer != Answer.FOUND) {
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
          new Demand(capped(demand.problem, knownNs - Figures.INSTANT_NS), demand.parts);
      Counting counting = new Counting(faster);
      SkeletonSearch search = new SkeletonSearch(faster, counting, Scope.TREES, effort);
      return new Stage(
          counting,
          search,
          counting.isHopeless()
              || search.searchUnlimited(effort.share(billSteps / 4)) == Answer.IMPOSSIBLE);
    }
  }
}
