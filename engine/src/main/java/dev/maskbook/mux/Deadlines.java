package dev.maskbook.mux;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Meets deadlines at any price, or explains why they cannot be met. */
final class Deadlines {
  private static final long ANNEALING_STEPS = 400_000;

  /** The least late design that was found, and whether none can be less late. */
  private record Fastest(Network network, boolean proved) {}

  private final Catalog catalog;
  private final List<Integer> codes;
  private final long seed;

  /** The searches start from these codes. */
  Deadlines(Catalog catalog, List<Integer> codes, long seed) {
    this.catalog = catalog;
    this.codes = codes;
    this.seed = seed;
  }

  /**
   * A design that is on time.
   *
   * @throws InputException if there is none, or none was found
   */
  Network meet(Problem problem, Effort effort) {
    int outputs = problem.outputs().size();
    Fastest all = fastest(problem, 0, effort.share(effort.left() / 2));
    if (all.network().latenessNs(problem) <= Figures.TOLERANCE) {
      return all.network();
    }
    List<Integer> late =
        IntStream.range(0, outputs)
            .boxed()
            .filter(output -> lateness(problem, all.network(), output) > Figures.TOLERANCE)
            .sorted(Comparator.comparingDouble(output -> -lateness(problem, all.network(), output)))
            .toList();
    long share = effort.left() / late.size();
    List<String> reasons = new ArrayList<>();
    for (int output : late) {
      Problem alone = problem.only(output);
      Fastest own = fastest(alone, 0, effort.share(share));
      if (own.network().latenessNs(alone) > Figures.TOLERANCE) {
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
  static String missed(Problem problem, Network network, int output, String lead) {
    String path =
        network.slowestPath(output).stream()
            .map(
                wire ->
                    Wire.isComponent(wire)
                        ? network.components().get(wire).part().name()
                            + " ("
                            + Figures.text(network.components().get(wire).part().delayNs())
                            + " ns)"
                        : network.nameOf(wire)
                            + " (arrives at "
                            + Figures.text(network.readyNs(wire))
                            + " ns)")
            .collect(Collectors.joining(" -> "));
    Name name = problem.outputs().get(output);
    return "Output "
        + name
        + " cannot meet its deadline of "
        + Figures.text(problem.deadlineNs(output))
        + " ns. "
        + lead
        + " is "
        + Figures.text(network.readyNs(network.drivers().get(output)))
        + " ns, on the slowest path "
        + path
        + " -> "
        + name
        + ".";
  }

  static double lateness(Problem problem, Network network, int output) {
    return network.readyNs(network.drivers().get(output)) - problem.deadlineNs(output);
  }

  /** Lessens the worst lateness until it is down to a goal, or cannot be less. */
  private Fastest fastest(Problem problem, double goalNs, Effort effort) {
    List<Part> parts = catalog.undominated(Set.of());
    Network best =
        new Annealer(new Demand(problem, parts), codes, seed)
            .run(
                totals -> 0,
                new Archive(problem, effort),
                effort.share(
                    Math.min(effort.left() / 2, ANNEALING_STEPS * problem.outputs().size())));
    while (best.latenessNs(problem) > goalNs + Figures.TOLERANCE) {
      double allowedNs = Math.max(goalNs, best.latenessNs(problem) - Figures.INSTANT_NS);
      Problem eased = problem.withDeadlines(output -> problem.deadlineNs(output) + allowedNs);
      Demand demand = new Demand(eased, parts);
      Counting counting = new Counting(demand);
      if (demand.trees == 0 || counting.isHopeless() || !Skeleton.canHold(demand)) {
        return new Fastest(best, demand.trees == 0 || counting.isHopeless());
      }
      SkeletonSearch search = new SkeletonSearch(demand, counting, Scope.TREES, effort);
      Answer answer = search.searchUnlimited(effort.share(effort.left()));
      if (answer != Answer.FOUND
          || search.found().latenessNs(problem) > best.latenessNs(problem) - Figures.TOLERANCE) {
        return new Fastest(best, answer != Answer.UNDECIDED);
      }
      best = search.found();
    }
    return new Fastest(best, false);
  }
}
