package dev.maskbook.logic;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.Storage;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds groups of flip-flops that keep their values under one condition, however the spec wrote
 * that, and what their logic shrinks to if they are not clocked then. A synchronous reset becomes
 * part of the enable.
 */
final class Enables {
  /** Flip-flops by their nodes, each with the literal that it takes while the enable is 1. */
  record Group(int clock, int enable, Map<Integer, Integer> data) {}

  /** A flip-flop under one condition of holding, with the AND nodes that it then saves. */
  private record Member(int own, int data, double saving) {}

  private record Candidate(int clock, int enable, double cost, List<Member> members) {
    double gainPerMember() {
      return (members.stream().mapToDouble(Member::saving).sum() - cost)
          / Math.max(1, members.size());
    }
  }

  private static final long DIAGRAM_STEPS = 20_000;
  private static final int CONFLICTS = 50;

  /** A flip-flop that still reads itself, as a counter's does, takes an enable almost for free. */
  private static final double FEEDBACK_SHARE = 0.5;

  /** In AND nodes: the buffer that a flip-flop needs for hold if it reads another directly. */
  private static final double HOLD_BUFFER = 1.2;

  private final LogicBuilder network;
  private final Map<Integer, Storage<Integer>> registers;
  private final Monitor monitor;
  private final Bdd.Allowance allowance = new Bdd.Allowance(DIAGRAM_STEPS);
  private final Bdd diagrams = new Bdd(allowance);
  private final Map<Integer, Integer> conditions = new HashMap<>();
  private final SatProof proof;
  private final int[] sharing;

  /** Proofs take the private leaves as free, so that one serves for all the bits of a word. */
  private final List<Integer> standIns = new ArrayList<>();

  private final Map<List<Integer>, Boolean> proved = new HashMap<>();

  /** The registers go by their nodes, and are normalised. */
  Enables(LogicBuilder network, Map<Integer, Storage<Integer>> registers, Monitor monitor) {
    this.network = network;
    this.registers = registers;
    this.monitor = monitor;
    proof = new SatProof(network, node -> SatProof.NO_ALTERNATIVES, monitor);
    sharing = new int[network.size()];
  }

  /**
   * The groups that save more than their gates cost.
   *
   * @param gateCost in AND nodes
   */
  List<Group> choose(List<NextValue> flipFlops, double gateCost) {
    flipFlops.forEach(next -> next.leaves.forEach(leaf -> sharing[leaf]++));
    List<Candidate> candidates = candidates(flipFlops, gateCost);
    List<Group> groups = new ArrayList<>();
    while (true) {
      monitor.checkpoint();
      candidates.removeIf(candidate -> candidate.gainPerMember() <= 0);
      Candidate best =
          candidates.stream()
              .max(Comparator.comparingDouble(Candidate::gainPerMember))
              .orElse(null);
      if (best == null) {
        return groups;
      }
      Map<Integer, Integer> data = new LinkedHashMap<>();
      best.members.forEach(member -> data.put(member.own, member.data));
      groups.add(new Group(best.clock, best.enable, data));
      candidates.forEach(other -> other.members.removeIf(member -> data.containsKey(member.own)));
    }
  }

  private List<Candidate> candidates(List<NextValue> flipFlops, double gateCost) {
    Map<NextValue, List<Integer>> holds = new LinkedHashMap<>();
    for (NextValue next : flipFlops) {
      monitor.checkpoint();
      allowance.renew();
      try {
        holds.put(next, next.holds(diagrams, sharing));
      } catch (Bdd.TooLarge tooLarge) {
        holds.put(next, List.of());
      }
    }
    int[] classes =
        classes(holds.values().stream().flatMap(List::stream).map(this::literal).toList());
    Map<List<Integer>, Map<NextValue, Integer>> users = new LinkedHashMap<>();
    holds.forEach(
        (next, own) ->
            own.forEach(
                hold ->
                    users
                        .computeIfAbsent(
                            List.of(clock(next), Literal.through(classes, literal(hold))),
                            key -> new LinkedHashMap<>())
                        .put(next, hold)));
    List<Candidate> candidates = new ArrayList<>();
    users.forEach(
        (key, members) -> {
          if (members.size() > 1 && Literal.node(key.get(1)) != 0) {
            int hold =
                members.values().stream().min(Comparator.comparingInt(this::width)).orElseThrow();
            int enable = Literal.not(literal(hold));
            List<Member> saving = new ArrayList<>();
            members.keySet().stream()
                .map(next -> member(next, enable, requireNonNull(holds.get(next)).get(0)))
                .filter(member -> member.saving > 0)
                .forEach(saving::add);
            candidates.add(new Candidate(key.get(0), enable, gateCost + width(hold) - 1, saving));
          }
        });
    return candidates;
  }

  private int clock(NextValue next) {
    return requireNonNull(registers.get(next.own)).clock();
  }

  private int width(int hold) {
    return NextValue.support(diagrams, hold, sharing).size();
  }

  /** Sets leaves to constants, one by one, as long as that changes nothing while it is enabled. */
  private Member member(NextValue next, int enable, int widestHold) {
    monitor.checkpoint();
    Map<Integer, Integer> real = new HashMap<>();
    Map<Integer, Integer> general = new HashMap<>();
    int free = 0;
    for (int leaf : next.leaves) {
      real.put(leaf, Literal.of(leaf));
      general.put(
          leaf, leaf == next.own || sharing[leaf] == 1 ? standIn(free++) : Literal.of(leaf));
    }
    int given = next.over(new HashMap<>(general));
    List<Integer> tried = new ArrayList<>(List.of(next.own));
    tried.addAll(NextValue.support(diagrams, widestHold, sharing));
    for (int leaf : tried) {
      for (int constant : new int[] {Literal.FALSE, Literal.TRUE}) {
        Map<Integer, Integer> trial = new HashMap<>(general);
        trial.put(leaf, constant);
        if (agree(enable, given, next.over(trial))) {
          general.put(leaf, constant);
          real.put(leaf, constant);
          break;
        }
      }
    }
    int data = next.over(real);
    Set<Integer> cone = next.cone(data);
    double saving = next.size() - cone.stream().filter(node -> !next.leaves.contains(node)).count();
    int source = Literal.node(data);
    if (registers.containsKey(source) && sharing[source] <= 2) {
      saving -= HOLD_BUFFER;
    }
    return new Member(next.own, data, cone.contains(next.own) ? FEEDBACK_SHARE * saving : saving);
  }

  private int standIn(int number) {
    while (standIns.size() <= number) {
      standIns.add(network.free());
    }
    return standIns.get(number);
  }

  private boolean agree(int care, int one, int other) {
    return proved.computeIfAbsent(
        List.of(care, one, other),
        key ->
            proof.compare(
                    network.and(care, one),
                    network.and(care, other),
                    CONFLICTS,
                    SatProof.Reach.NEAR)
                == Verdict.EQUIVALENT);
  }

  /** A diagram as nodes of the network. */
  private int literal(int diagram) {
    Integer known = Literal.node(diagram) == 0 ? Integer.valueOf(diagram) : conditions.get(diagram);
    if (known != null) {
      return known;
    }
    int variable = diagrams.top(diagram, diagram);
    int low = literal(diagrams.given(diagram, variable, false));
    int high = literal(diagrams.given(diagram, variable, true));
    int select = Literal.of(variable);
    int result =
        network.or(
            low == Literal.TRUE ? high : network.and(select, high),
            high == Literal.TRUE ? low : network.and(Literal.not(select), low));
    conditions.put(diagram, result);
    return result;
  }

  /** By node of some literals' cones: a literal that those with the same function share. */
  private int[] classes(List<Integer> literals) {
    BitSet cone = network.cone(literals.stream());
    LogicBuilder merged = new LogicBuilder("enables");
    int leaves = (int) cone.stream().filter(node -> !network.isAnd(node)).count();
    SatSweeper sweeper =
        new SatSweeper(merged, leaves, cone.cardinality() + 1, SatSweeper.Budget.LIGHT, monitor);
    int[] classes = new int[network.size()];
    cone.stream()
        .filter(node -> node > 0 && !network.isAnd(node))
        .forEach(node -> classes[node] = merged.free());
    cone.stream()
        .filter(network::isAnd)
        .forEach(
            node ->
                classes[node] =
                    sweeper.and(
                        Literal.through(classes, network.left(node)),
                        Literal.through(classes, network.right(node))));
    return classes;
  }
}
