package dev.maskbook.mux.exact;

import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.search.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What is left of a bill of packages while a skeleton grows. Components that read different numbers
 * of select lines cannot be in one package; which lines they read is not known yet.
 */
final class Stock {
  /** A way to use a part: by its number in the demand, on so many select lines. */
  record Use(int part, int width, int pins, double delayNs) {}

  /** The uses of the bill's parts, widest first. */
  final List<Use> uses = new ArrayList<>();

  /** By part, the components that are left. */
  final int[] left;

  private final List<MuxPart> parts;
  private final int[] bill;
  private final int[] unopened;
  private final int[][] taken;

  Stock(Demand demand, int[] bill) {
    this.bill = bill;
    parts = demand.parts;
    unopened = bill.clone();
    left = new int[bill.length];
    Arrays.setAll(left, part -> bill[part] * parts.get(part).perPackage());
    taken = new int[bill.length][demand.problem.bits() + 1];
    for (int width = demand.problem.bits(); width >= 1; width--) {
      for (int number = 0; number < bill.length; number++) {
        MuxPart part = parts.get(number);
        if (bill[number] > 0 && width <= part.selects()) {
          uses.add(new Use(number, width, part.pins(width), part.delayNs()));
        }
      }
    }
  }

  static Stock ofEveryPart(Demand demand, int packages) {
    return new Stock(demand, demand.parts.stream().mapToInt(part -> packages).toArray());
  }

  boolean has(Use use) {
    return unopened[use.part()] > 0 || !isFull(use);
  }

  void take(Use use) {
    unopened[use.part()] -= isFull(use) ? 1 : 0;
    taken[use.part()][use.width()]++;
    left[use.part()]--;
  }

  void putBack(Use use) {
    left[use.part()]++;
    taken[use.part()][use.width()]--;
    unopened[use.part()] += isFull(use) ? 1 : 0;
  }

  /** Whether too few components are taken for each package to have one. */
  boolean leavesPackageEmpty() {
    for (int part = 0; part < bill.length; part++) {
      if (bill[part] * parts.get(part).perPackage() - left[part] < bill[part]) {
        return true;
      }
    }
    return false;
  }

  private boolean isFull(Use use) {
    return taken[use.part()][use.width()] % parts.get(use.part()).perPackage() == 0;
  }
}
