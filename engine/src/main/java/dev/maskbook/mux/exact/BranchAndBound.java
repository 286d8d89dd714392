package dev.maskbook.mux.exact;

import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.Scope;
import dev.maskbook.mux.search.Archive;
import dev.maskbook.mux.search.Demand;
import dev.maskbook.mux.search.StepBudget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Tries every bill of packages that would beat the best design, until one can be wired or none is
 * left. A bill that resists is put aside, and comes back in the next round with more steps.
 */
public final class BranchAndBound {
  private static final long FIRST_STEPS = 50_000;
  private static final int GROWTH = 5;
  private static final int MOST_ASIDE = 16;
  private static final int FOREST_SHARE = 16;
  private static final int DIVE_SHARE = 25;

  private BranchAndBound() {}

  /** Improves the archive, and returns a merit that no design of the scope exceeds. */
  public static double bound(Demand demand, Scope scope, Archive archive, StepBudget effort) {
    CountingBounds counting = new CountingBounds(demand);
    Bills bills = new Bills(demand, counting, scope, demand.problem.merit()::of);
    if (!Skeleton.canHold(demand)
        || counting.reduction(scope)
            > Skeleton.MOST
                * demand.parts.stream().mapToInt(counting::reduction).max().orElseThrow()) {
      return countingBound(demand, archive, effort);
    }
    SkeletonSearch search = new SkeletonSearch(demand, counting, scope, effort);
    List<Bills.Bill> aside = new ArrayList<>();
    for (long steps = FIRST_STEPS; ; steps = Math.min(steps, Long.MAX_VALUE / GROWTH) * GROWTH) {
      Deque<Bills.Bill> again = new ArrayDeque<>(aside);
      aside.clear();
      while (!effort.isSpent()
          && (!again.isEmpty()
              || (aside.size() < MOST_ASIDE && !bills.isFull() && beats(bills.bound(), archive)))) {
        boolean fresh = again.isEmpty();
        Bills.Bill bill = fresh ? bills.next() : again.remove();
        Feasibility answer =
            bill.lacking() > 0 || !beats(bill.bound(), archive)
                ? Feasibility.IMPOSSIBLE
                : search.search(
                    bill.packages(demand),
                    Math.max(FIRST_STEPS, steps / FOREST_SHARE),
                    effort.share(steps));
        if (answer == Feasibility.FOUND) {
          archive.offer(search.found());
        } else if (answer == Feasibility.UNDECIDED) {
          aside.add(bill);
        }
        if (fresh) {
          bills.extend(bill, archive.merit(), effort);
        }
      }
      aside.addAll(again);
      double bound = aside.stream().mapToDouble(Bills.Bill::bound).reduce(bills.bound(), Math::max);
      if (!beats(bound, archive) || effort.isSpent() || (aside.isEmpty() && bills.isFull())) {
        return beats(bound, archive) ? bound : archive.merit();
      }
      if (steps == FIRST_STEPS && scope == Scope.TREES && !bills.isEmpty()) {
        dive(demand, counting, search, archive, effort.share(effort.left() / DIVE_SHARE));
      }
    }
  }

  /** Looks past the bills that resist for a design without sharing, which is quick to find. */
  private static void dive(
      Demand demand,
      CountingBounds counting,
      SkeletonSearch search,
      Archive archive,
      StepBudget effort) {
    Bills bills =
        new Bills(demand, counting, Scope.TREES, counting.unshared(), demand.problem.merit()::of);
    while (!effort.isSpent() && !bills.isFull() && beats(bills.bound(), archive)) {
      Bills.Bill bill = bills.next();
      if (bill.lacking() <= 0
          && search.searchUnshared(bill.packages(demand), effort.share(FIRST_STEPS))
              == Feasibility.FOUND) {
        archive.offer(search.found());
      }
      bills.extend(bill, archive.merit(), effort);
    }
  }

  /** A bound for {@link Scope#TREES} from counting pins and paths alone. */
  public static double countingBound(Demand demand, Archive archive, StepBudget effort) {
    CountingBounds counting = new CountingBounds(demand);
    Bills bills = new Bills(demand, counting, Scope.TREES, demand.problem.merit()::of);
    double ofPaths = demand.problem.merit().of(PathBound.of(demand));
    return Math.max(archive.merit(), Math.min(ofPaths, firstWhole(bills, archive, effort)));
  }

  /** The merit of the best bill that has reduction enough, or a bound on it. */
  private static double firstWhole(Bills bills, Archive archive, StepBudget effort) {
    while (!bills.isEmpty() && !bills.isFull() && !effort.isSpent()) {
      Bills.Bill bill = bills.next();
      if (bill.lacking() <= 0) {
        return bill.bound();
      }
      bills.extend(bill, archive.merit(), effort);
    }
    return bills.bound();
  }

  private static boolean beats(double merit, Archive archive) {
    return merit > archive.merit() + Decimals.TOLERANCE;
  }
}
