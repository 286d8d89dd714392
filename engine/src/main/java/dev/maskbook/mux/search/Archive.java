package dev.maskbook.mux.search;

import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.Totals;
import dev.maskbook.mux.network.MuxNetwork;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The designs seen so far that meet the deadlines: the best, how it improved, and those that none
 * dominates.
 */
public final class Archive {
  private final Problem problem;
  private final StepBudget effort;
  private final List<MuxNetwork> front = new ArrayList<>();
  private final List<Multiplexer.Step> trace = new ArrayList<>();

  public Archive(Problem problem, StepBudget effort) {
    this.problem = problem;
    this.effort = effort;
  }

  public void offer(MuxNetwork network) {
    if (network.latenessNs(problem) > Decimals.TOLERANCE
        || !wants(network.totals(), network.delayNs())) {
      return;
    }
    double merit = problem.merit().of(network.totals());
    if (merit > merit() + Decimals.TOLERANCE) {
      trace.add(new Multiplexer.Step(effort.spent(), Decimals.tidy(merit), network.totals()));
    }
    front.removeIf(
        old -> network.totals().isWithin(old.totals()) && network.delayNs() <= old.delayNs());
    front.add(network);
  }

  boolean wants(Totals totals, double delayNs) {
    return delayNs < fastestWithin(totals) - Decimals.TOLERANCE;
  }

  /** The least delay that is known at no more cost, power and packages. */
  public double fastestWithin(Totals totals) {
    double least = Double.POSITIVE_INFINITY;
    for (MuxNetwork network : front) {
      if (network.totals().isWithin(totals)) {
        least = Math.min(least, network.delayNs());
      }
    }
    return least;
  }

  public boolean isEmpty() {
    return front.isEmpty();
  }

  public double merit() {
    return trace.isEmpty()
        ? Double.NEGATIVE_INFINITY
        : problem.merit().of(trace.get(trace.size() - 1).totals());
  }

  /** Of equal merits, the first by cost, power, packages and delay. */
  public MuxNetwork best() {
    return front().stream()
        .filter(network -> problem.merit().of(network.totals()) >= merit() - Decimals.TOLERANCE)
        .findFirst()
        .orElseThrow();
  }

  public List<MuxNetwork> front() {
    return front.stream()
        .sorted(
            Comparator.comparingDouble((MuxNetwork network) -> network.totals().cost())
                .thenComparingDouble(network -> network.totals().power())
                .thenComparingInt(network -> network.totals().packages())
                .thenComparingDouble(MuxNetwork::delayNs))
        .toList();
  }

  public List<Multiplexer.Step> trace() {
    return List.copyOf(trace);
  }
}
