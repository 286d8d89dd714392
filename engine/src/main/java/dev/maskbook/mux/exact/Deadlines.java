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
import java.util.stream.IntStream;

/**
 * Meets deadlines at any price, or explains why they cannot be met. The searches start from the
 * codes.
 */
public record Deadlines(Catalog catalog, List<Integer> codes, long seed) {
  private static final long ANNEALING_STEPS = 400_000;
  private static final String UNPROVED = "The least delay found within the budget";

  /** The least late design that was found, and whether none can be less late. */
  private record Fastest(MuxNetwork network, boolean proved) {}

  /**
   * A design that is on time.
   *
   * @throws InputException if there is none, or none was found
   */
  public MuxNetwork meet(Problem problem, StepBudget effort) {
    Fastest all = fastest(problem, 0, effort.share(effort.left() / 2));
    if (all.network().latenessNs(problem) <= Decimals.TOLERANCE) {
      return all.network();
    }
    List<Integer> late =
        latestFirst(problem, all.network()).stream()
            .filter(output -> lateness(problem, all.network(), output) > Decimals.TOLERANCE)
            .toList();
    long share = effort.left() / late.size();
    List<String> reasons = new ArrayList<>();
    for (int output : late) {
      Problem alone = problem.only(output);
      Fastest own = fastest(alone, 0, effort.share(share));
      if (own.network().latenessNs(alone) > Decimals.TOLERANCE) {
        reasons.add(
            missed(alone, own.network(), 0, own.proved() ? "The least possible delay" : UNPROVED));
      }
    }
    if (reasons.isEmpty()) {
      String lead = "Each output alone could be on time, but they need different select codes. ";
      String proved = "With no other output later past its deadline, the least possible delay";
      reasons.add(
          missed(problem, all.network(), late.get(0), lead + (all.proved() ? proved : UNPROVED)));
    }
    throw new InputException(String.join("\n", reasons));
  }

  /** The message for an output that a design brings in late. */
  public static String missed(Problem problem, MuxNetwork network, int output, String lead) {
    StringBuilder path = new StringBuilder();
    for (int wire : network.slowestPath(output)) {
      if (Wire.isComponent(wire)) {
        MuxPart part = network.components().get(wire).part();
        path.append(part.name() + " (" + Decimals.text(part.delayNs()));
      } else {
        path.append(network.nameOf(wire) + " (arrives at " + Decimals.text(network.readyNs(wire)));
      }
      path.append(" ns) -> ");
    }
    Name name = problem.outputs().get(output);
    String due = Decimals.text(problem.deadlineNs(output));
    String ready = Decimals.text(network.readyNs(network.drivers().get(output)));
    return "Output %s cannot meet its deadline of %s ns. %s is %s ns, on the slowest path %s%s."
        .formatted(name, due, lead, ready, path, name);
  }

  /** The outputs by falling lateness. */
  public static List<Integer> latestFirst(Problem problem, MuxNetwork network) {
    return IntStream.range(0, problem.outputs().size())
        .boxed()
        .sorted(Comparator.comparingDouble(output -> -lateness(problem, network, output)))
        .toList();
  }

  private static double lateness(Problem problem, MuxNetwork network, int output) {
    return network.readyNs(network.drivers().get(output)) - problem.deadlineNs(output);
  }

  /** Lessens the worst lateness until it is down to a goal, or cannot be less. */
  private Fastest fastest(Problem problem, double goalNs, StepBudget effort) {
    List<MuxPart> parts = catalog.undominated(Set.of());
    long steps = Math.min(effort.left() / 2, ANNEALING_STEPS * problem.outputs().size());
    SelectCodeAnnealer annealer = new SelectCodeAnnealer(new Demand(problem, parts), codes, seed);
    MuxNetwork best = annealer.run(totals -> 0, new Archive(problem, effort), effort.share(steps));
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
