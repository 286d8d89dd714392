package dev.maskbook.masks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects violations, up to a number for each rule. Masks in the wrong technology break a rule at
 * every edge, and the list must not outgrow the heap.
 */
final class Findings {
  /** For one rule. */
  static final int MOST_PLACES = 5000;

  private static final int MOST_NAMED = 4;

  private final List<Violation> listed = new ArrayList<>();
  private final Map<String, Integer> counts = new HashMap<>();

  /** What stands for the places of a rule that are not listed; the first of them is given. */
  static Violation more(Violation first) {
    return new Violation(
        first.rule(), first.message() + ", and more places are not listed", first.place());
  }

  /** The first few names, as a message lists them. */
  static String some(List<String> names) {
    int listed = Math.min(MOST_NAMED, names.size() - 1);
    return listed <= 0
        ? String.join("", names)
        : String.join(", ", names.subList(0, listed))
            + " and "
            + (names.size() - listed == 1 ? names.get(listed) : names.size() - listed + " more");
  }

  void add(Violation violation) {
    int count = counts.merge(violation.rule(), 1, Integer::sum);
    if (count <= MOST_PLACES + 1) {
      listed.add(count <= MOST_PLACES ? violation : more(violation));
    }
  }

  List<Violation> list() {
    return List.copyOf(listed);
  }
}
