package dev.maskbook.mux;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The designs seen so far that meet the deadlines: the best, how it improved, and those that none
 * dominates.
 */
final class Archive {
  private final Problem problem;
  private final Effort effort;
  private final List<Network> front = new ArrayList<>();
  private final List<Multiplexer.Step> trace = new ArrayList<>();

  Archive(Problem problem, Effort effort) {
    this.problem = problem;
    this.effort = effort;
  }

  void offer(Network network) {
    if (network.latenessNs(problem) > Figures.TOLERANCE
        || !wants(network.totals(), network.delayNs())) {
      return;
    }
    double merit = problem.merit().of(network.totals());
    if (merit > merit() + Figures.TOLERANCE) {
      trace.add(new Multiplexer.Step(effort.spent(), Figures.tidy(merit), network.totals()));
    }
    front.removeIf(
        old -> network.totals().isWithin(old.totals()) && network.delayNs() <= old.delayNs());
    front.add(network);
  }

  boolean wants(Totals totals, double delayNs) {
    return delayNs < fastestWithin(totals) - Figures.TOLERANCE;
  }

  /** The least delay that is known at no more cost, power and packages. */
  double fastestWithin(Totals totals) {
    double least = Double.POSITIVE_INFINITY;
    for (Network network : front) {
      if (network.totals().isWithin(totals)) {
        least = Math.min(least, network.delayNs());
      }
    }
    return least;
  }

  boolean isEmpty() {
    return front.isEmpty();
  }

  double merit() {
    return trace.isEmpty()
        ? Double.NEGATIVE_INFINITY
        : problem.merit().of(trace.get(trace.size() - 1).totals());
  }

  /** Of equal merits, the first by cost, power, packages and delay. */
  Network best() {
    return front().stream()
        .filter(network -> problem.merit().of(network.totals()) >= merit() - Figures.TOLERANCE)
        .findFirst()
        .orElseThrow();
  }

  List<Network> front() {
    return front.stream()
        .sorted(
            Comparator.comparingDouble((Network network) -> network.totals().cost())
                .thenComparingDouble(network -> network.totals().power())
                .thenComparingInt(network -> network.totals().packages())
                .thenComparingDouble(Network::delayNs))
        .toList();
  }

  List<Multiplexer.Step> trace() {
    return List.copyOf(trace);
  }
}
