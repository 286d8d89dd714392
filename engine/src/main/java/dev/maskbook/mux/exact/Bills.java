package dev.maskbook.mux.exact;

import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Scope;
import dev.maskbook.mux.Totals;
import dev.maskbook.mux.search.Demand;
import dev.maskbook.mux.search.StepBudget;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Every bill of packages, best first. A bill with too little reduction counts as if the cheapest
 * that could complete it had been added, so the next in line bounds all that are still to come.
 */
final class Bills {
  /** The most bills that wait, which bounds the memory. */
  private static final int MOST_WAITING = 400_000;

  /**
   * Packages by part.
   *
   * @param rest the bill without its last package; null for the empty bill
   * @param last the highest part in it; only this one and later ones are added to it
   * @param lacking the reduction that it is short of
   */
  record Bill(
      @Nullable Bill rest, Totals totals, int last, int lacking, double bound, long serial) {
    int[] packages(Demand demand) {
      int[] counts = new int[demand.parts.size()];
      for (Bill bill = this; bill.rest != null; bill = bill.rest) {
        counts[bill.last]++;
      }
      return counts;
    }
  }

  private final List<MuxPart> parts;
  private final CountingBounds counting;
  private final ToDoubleFunction<Totals> merit;
  private final int mostPackages;
  private final PriorityQueue<Bill> waiting =
      new PriorityQueue<>(
          Comparator.comparingDouble((Bill bill) -> -bill.bound())
              .thenComparingDouble(bill -> bill.lacking() > 0 ? bill.lacking() : 0)
              .thenComparingDouble(bill -> bill.totals().cost())
              .thenComparingDouble(bill -> bill.totals().power())
              .thenComparingLong(Bill::serial));
  private long made;

  Bills(Demand demand, CountingBounds counting, Scope scope, ToDoubleFunction<Totals> merit) {
    this(demand, counting, scope, counting.reduction(scope), merit);
  }

  /** Bills of designs that are known to need so much reduction. */
  Bills(
      Demand demand,
      CountingBounds counting,
      Scope scope,
      int needed,
      ToDoubleFunction<Totals> merit) {
    this.parts = demand.parts;
    this.counting = counting;
    this.merit = merit;
    mostPackages = demand.filled() - (scope == Scope.TREES ? demand.trees : 1);
    if (demand.trees > 0) {
      add(null, Totals.NONE, 0, needed);
    }
  }

  /** No bill that is still to come has more merit. */
  double bound() {
    return waiting.isEmpty() ? Double.NEGATIVE_INFINITY : waiting.element().bound();
  }

  boolean isEmpty() {
    return waiting.isEmpty();
  }

  boolean isFull() {
    return waiting.size() >= MOST_WAITING;
  }

  Bill next() {
    return waiting.remove();
  }

  /** Queues the bills with one more package, unless their merit cannot pass a floor. */
  void extend(Bill bill, double floor, StepBudget effort) {
    for (int number = bill.last();
        number < parts.size() && bill.totals().packages() < mostPackages;
        number++) {
      MuxPart part = parts.get(number);
      Totals totals = bill.totals().plus(part.onePackage(), 1);
      effort.spend(10);
      if (merit.applyAsDouble(totals) > floor && counting.isUsable(part)) {
        effort.spend((parts.size() - number) / 4);
        add(bill, totals, number, bill.lacking() - reduction(part));
      }
    }
  }

  private int reduction(MuxPart part) {
    return counting.reduction(part) * part.perPackage();
  }

  private void add(@Nullable Bill rest, Totals totals, int last, int lacking) {
    double cost = Double.POSITIVE_INFINITY;
    double power = Double.POSITIVE_INFINITY;
    double count = Double.POSITIVE_INFINITY;
    for (MuxPart part : parts.subList(last, parts.size())) {
      double needed = (double) Math.max(0, lacking) / reduction(part);
      cost = Math.min(cost, needed * part.onePackage().cost());
      power = Math.min(power, needed * part.onePackage().power());
      count = Math.min(count, needed);
    }
    Totals least = totals.plus(new Totals(cost, power, (int) Math.ceil(count)), 1);
    waiting.add(new Bill(rest, totals, last, lacking, merit.applyAsDouble(least), made++));
  }
}
