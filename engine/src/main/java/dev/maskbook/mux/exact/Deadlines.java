package dev.maskbook.mux.exact;

import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.Scope;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.network.Wire;
import dev.maskbook.mux.search.Archive;
import dev.maskbook.mux.search.Demand;
import dev.maskbook.mux.search.SelectCodeAnnealer;
import dev.maskbook.mux.search.StepBudget;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Meets deadlines at any price, or explains why they cannot be met. The searches start from the
 * codes.
 */
public record Deadlines(Catalog catalog, List<Integer> codes, long seed) {
  private static final long ANNEALING_STEPS = 400_000;

  /** The least late design that was found, and whether none can be less late. */
  private record Fastest(MuxNetwork network, boolean proved) {}

  /**
   * A design that is on time.
   *
   * @throws InputException if there is none, or none was found
   */
  public MuxNetwork meet(Problem problem, StepBudget effort) {
    int outputs = problem.outputs().size();
    Fastest all = fastest(problem, 0, effort.share(effort.left() / 2));
    if (all.network().latenessNs(problem) <= Decimals.TOLERANCE) {
      return all.network();
    }
    List<Integer> late =
        IntStream.range(0, outputs)
            .boxed()
            .filter(output -> lateness(problem, all.network(), output) > Decimals.TOLERANCE)
            .sorted(Comparator.comparingDouble(output -> -lateness(problem, all.network(), output)))
            .toList();
    long share = effort.left() / late.size();
    List<String> reasons = new ArrayList<>();
    for (int output : late) {
      Problem alone = problem.only(output);
      Fastest own = fastest(alone, 0, effort.share(share));
      if (own.network().latenessNs(alone) > Decimals.TOLERANCE) {
        reasons.add(
            missed(
                alone,
                own.network(),
                0,
                own.proved()
                    ? "The least possible delay"
                    : "The least delay found within the budget"));
      }
    }
    if (reasons.isEmpty()) {
      reasons.add(
          missed(
              problem,
              all.network(),
              late.get(0),
              "Each output alone could be on time, but they need different select codes. "
                  + (all.proved()
                      ? "With no other output later past its deadline, the least possible delay"
                      : "The least delay found within the budget")));
    }
    throw new InputException(String.join("\n", reasons));
  }

  /** The message for an output that a design brings in late. */
  public static String missed(Problem problem, MuxNetwork network, int output, String lead) {
    String path =
        network.slowestPath(output).stream()
            .map(
                wire ->
                    Wire.isComponent(wire)
                        ? network.components().get(wire).part().name()
                            + " ("
                            + Decimals.text(network.components().get(wire).part().delayNs())
                            + " ns)"
                        : network.nameOf(wire)
                            + " (arrives at "
                            + Decimals.text(network.readyNs(wire))
                            + " ns)")
            .collect(Collectors.joining(" -> "));
    Name name = problem.outputs().get(output);
    return "Output "
        + name
        + " cannot meet its deadline of "
        + Decimals.text(problem.deadlineNs(output))
        + " ns. "
        + lead
        + " is "
        + Decimals.text(network.readyNs(network.drivers().get(output)))
        + " ns, on the slowest path "
        + path
        + " -> "
        + name
        + ".";
  }

  public static double lateness(Problem problem, MuxNetwork network, int output) {
    return network.readyNs(network.drivers().get(output)) - problem.deadlineNs(output);
  }

  /** Lessens the worst lateness until it is down to a goal, or cannot be less. */
  private Fastest fastest(Problem problem, double goalNs, StepBudget effort) {
    List<MuxPart> parts = catalog.undominated(Set.of());
    MuxNetwork best =
        new SelectCodeAnnealer(new Demand(problem, parts), codes, seed)
            .run(
                totals -> 0,
                new Archive(problem, effort),
                effort.share(
                    Math.min(effort.left() / 2, ANNEALING_STEPS * problem.outputs().size())));
    while (best.latenessNs(problem) > goalNs + Decimals.TOLERANCE) {
      double allowedNs = Math.max(goalNs, best.latenessNs(problem) - Decimals.INSTANT_NS);
      Problem eased = problem.withDeadlines(output -> problem.deadlineNs(output) + allowedNs);
      Demand demand = new Demand(eased, parts);
      CountingBounds counting = new CountingBounds(demand);
      if (demand.trees == 0 || counting.isHopeless() || !Skeleton.canHold(demand)) {
        return new Fastest(best, demand.trees == 0 || counting.isHopeless());
      }
      SkeletonSearch search = new SkeletonSearch(demand, counting, Scope.TREES, effort);
      Feasibility answer = search.searchUnlimited(effort.share(effort.left()));
      if (answer != Feasibility.FOUND
          || search.found().latenessNs(problem) > best.latenessNs(problem) - Decimals.TOLERANCE) {
        return new Fastest(best, answer != Feasibility.UNDECIDED);
      }
      best = search.found();
    }
    return new Fastest(best, false);
  }
}
