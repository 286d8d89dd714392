package dev.maskbook.gates;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a gate for both polarities of every node of one network, for the least area: first by
 * area flow over priority cuts, then by exact local area (Mishchenko, Cho, Chatterjee and Brayton).
 */
final class Cover {
  private static final int CUTS_PER_NODE = 24;
  private static final int EXACT_PASSES = 3;

  /** Exact area looks this many gates deep, which keeps long chains from costing quadratic time. */
  private static final int EXACT_DEPTH = 12;

  private static final double TIE = 1e-9;

  /** A gate and the literals on its inputs. */
  @SuppressWarnings("ArrayRecordComponent") // Read in the innermost loop, and never compared.
  record Choice(GateType type, int[] inputs) {}

  private record Priced(@Nullable Choice choice, double area) {}

  private final Logic logic;
  private final Matches matches;
  private final GateType inverter;
  private final Monitor monitor;
  private final List<List<Cut>> cuts = new ArrayList<>();
  private final @Nullable Choice[] choices;
  private final double[] flows;
  private final double[] expectedUses;
  private final int[] uses;
  private final IntList touched = new IntList();

  Cover(Logic logic, Library library, Matches matches, Monitor monitor) {
    this.logic = logic;
    this.matches = matches;
    this.inverter = library.inverter().orElseThrow();
    this.monitor = monitor;
    choices = new Choice[2 * logic.size()];
    flows = new double[choices.length];
    expectedUses = new double[logic.size()];
    uses = new int[choices.length];
    choices[Literal.FALSE] = new Choice(library.constant(false).orElseThrow(), new int[0]);
    choices[Literal.TRUE] = new Choice(library.constant(true).orElseThrow(), new int[0]);
  }

  /** The gate that computes a literal; null for an input or an instance's output. */
  @Nullable Choice choice(int literal) {
    return choices[literal];
  }

  boolean isUsed(int literal) {
    return uses[literal] > 0;
  }

  void choose() {
    BitSet live = logic.live();
    Arrays.stream(logic.roots()).forEach(root -> expectedUses[Literal.node(root)]++);
    live.stream()
        .filter(logic::isAnd)
        .forEach(
            node -> {
              expectedUses[Literal.node(logic.left(node))]++;
              expectedUses[Literal.node(logic.right(node))]++;
            });
    for (int node = 0; node < logic.size(); node++) {
      monitor.progress("Mapping", 0.5 * node / logic.size());
      cuts.add(logic.isAnd(node) && live.get(node) ? enumerate(node) : List.of());
      if (node > 0 && live.get(node)) {
        chooseByFlow(node);
      }
    }
    countUses();
    for (int node = live.nextSetBit(1); node > 0; node = live.nextSetBit(node + 1)) {
      monitor.checkpoint();
      expectedUses[node] = (expectedUses[node] + 2.0 * (uses[2 * node] + uses[2 * node + 1])) / 3;
      chooseByFlow(node);
    }
    countUses();
    for (int pass = 0; pass < EXACT_PASSES; pass++) {
      monitor.progress("Mapping", 0.5 + 0.5 * pass / EXACT_PASSES);
      live.stream().filter(logic::isAnd).forEach(this::chooseExactly);
    }
  }

  private List<Cut> enumerate(int node) {
    int left = logic.left(node);
    int right = logic.right(node);
    List<Cut> found = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    for (Cut a : withTrivial(Literal.node(left))) {
      for (Cut b : withTrivial(Literal.node(right))) {
        Cut cut = Cut.merge(a, left, b, right, matches.mostInputs());
        if (cut != null
            && cut.leaves().length >= 2
            && seen.add(cut.function() * 0x9E3779B97F4A7C15L + Arrays.hashCode(cut.leaves()))) {
          found.add(cut);
        }
      }
    }
    // The first cut is the node's own operands, which every library can match.
    found.subList(1, found.size()).sort(Comparator.comparingDouble(this::rank));
    return List.copyOf(found.subList(0, Math.min(found.size(), CUTS_PER_NODE)));
  }

  private List<Cut> withTrivial(int node) {
    List<Cut> all = new ArrayList<>(List.of(Cut.trivial(node)));
    all.addAll(cuts.get(node));
    return all;
  }

  private double rank(Cut cut) {
    double rank = 0;
    for (int leaf : cut.leaves()) {
      rank += inverter.area() / 2 + Math.min(flows[2 * leaf], flows[2 * leaf + 1]);
    }
    return rank;
  }

  private void chooseByFlow(int node) {
    int plain = Literal.of(node);
    for (int literal = plain; literal <= plain + 1; literal++) {
      flows[literal] = logic.isAnd(node) || literal != plain ? Double.POSITIVE_INFINITY : 0;
      choices[literal] = null;
      for (Choice choice : candidates(literal)) {
        double flow = choice.type().area();
        for (int input : choice.inputs()) {
          flow += flows[input];
        }
        if (flow < flows[literal] - TIE) {
          flows[literal] = flow;
          choices[literal] = choice;
        }
      }
    }
    for (int literal = plain; literal <= plain + 1; literal++) {
      if (flows[Literal.not(literal)] + inverter.area() <= flows[literal]) {
        flows[literal] = flows[Literal.not(literal)] + inverter.area();
        choices[literal] = inverted(literal);
      }
    }
    flows[plain] /= Math.max(1, expectedUses[node]);
    flows[plain + 1] /= Math.max(1, expectedUses[node]);
  }

  /**
   * Chooses a node's gates again, at the price of those that nothing else needs: one for each
   * polarity, or one and an inverter.
   */
  private void chooseExactly(int node) {
    monitor.checkpoint();
    int plain = Literal.of(node);
    int[] wanted = {usesBeyond(plain), usesBeyond(plain + 1)};
    List<Choice> before = gatesInUse(plain);
    before.forEach(gate -> trial(gate, -1, EXACT_DEPTH));
    Priced[] best = {cheapest(plain), cheapest(plain + 1)};
    double[] alone = {
      best[0].area() + (wanted[1] > 0 ? inverter.area() : 0),
      best[1].area() + (wanted[0] > 0 ? inverter.area() : 0)
    };
    int lead = alone[1] < alone[0] ? 1 : 0;
    Choice first = requireNonNull(best[lead].choice());
    Choice second = best[1 - lead].choice();
    boolean separate =
        wanted[1 - lead] > 0
            ? second != null && wanted[lead] > 0 && price(List.of(first, second)) < alone[lead]
            : wanted[lead] <= 1 && best[1 - lead].area() < best[lead].area() + inverter.area();
    undo(0, -1);
    choices[plain + lead] = first;
    choices[plain + 1 - lead] = separate ? second : inverted(plain + 1 - lead);
    uses[plain + 1 - lead] = wanted[1 - lead];
    uses[plain + lead] = wanted[lead] + (!separate && wanted[1 - lead] > 0 ? 1 : 0);
    gatesInUse(plain).forEach(gate -> count(gate.inputs(), 1));
    before.forEach(gate -> count(gate.inputs(), -1));
  }

  /** A literal's uses, not counting the inverter that makes its complement. */
  private int usesBeyond(int literal) {
    return uses[literal]
        - (isUsed(Literal.not(literal)) && isInverted(Literal.not(literal)) ? 1 : 0);
  }

  /** The gates of a node's two polarities that are in use, other than an inverter between them. */
  private List<Choice> gatesInUse(int plain) {
    return IntStream.of(plain, plain + 1)
        .filter(literal -> isUsed(literal) && !isInverted(literal))
        .mapToObj(literal -> requireNonNull(choices[literal]))
        .toList();
  }

  private Priced cheapest(int literal) {
    Priced best = new Priced(null, Double.POSITIVE_INFINITY);
    for (Choice option : candidates(literal)) {
      double area = price(List.of(option));
      if (area < best.area() - TIE) {
        best = new Priced(option, area);
      }
    }
    return best;
  }

  /** The area that some gates would add. */
  private double price(List<Choice> gates) {
    int mark = touched.size();
    double area = 0;
    for (Choice gate : gates) {
      area += trial(gate, 1, EXACT_DEPTH);
    }
    undo(mark, 1);
    return area;
  }

  /**
   * Takes or releases a gate's inputs until {@link #undo}, and returns the area that comes or goes
   * with it.
   */
  private double trial(Choice choice, int change, int depth) {
    double area = choice.type().area();
    for (int input : choice.inputs()) {
      touched.add(input);
      Choice driver = choices[input];
      if (turns(input, change) && driver != null) {
        area += depth > 0 ? trial(driver, change, depth - 1) : flows[input];
      }
    }
    return area;
  }

  private void undo(int mark, int change) {
    while (touched.size() > mark) {
      uses[touched.removeLast()] -= change;
    }
  }

  private void countUses() {
    Arrays.fill(uses, 0);
    count(logic.roots(), 1);
  }

  private void count(int[] literals, int change) {
    IntList pending = new IntList();
    Arrays.stream(literals).forEach(pending::add);
    while (!pending.isEmpty()) {
      int literal = pending.removeLast();
      Choice driver = choices[literal];
      if (turns(literal, change) && driver != null) {
        Arrays.stream(driver.inputs()).forEach(pending::add);
      }
    }
  }

  /** Counts one use more or less, and says whether it was the first or the last. */
  private boolean turns(int literal, int change) {
    uses[literal] += change;
    return uses[literal] == Math.max(change, 0);
  }

  private List<Choice> candidates(int literal) {
    List<Choice> found = new ArrayList<>();
    for (Cut cut : cuts.get(Literal.node(literal))) {
      for (Matches.Match match : matches.of(Literal.value(cut.function(), literal))) {
        found.add(new Choice(match.type(), match.inputs(cut)));
      }
    }
    return found;
  }

  private Choice inverted(int literal) {
    return new Choice(inverter, new int[] {Literal.not(literal)});
  }

  /** Whether the literal is made by an inverter from its complement. */
  boolean isInverted(int literal) {
    Choice choice = choices[literal];
    return choice != null && choice.inputs().length == 1;
  }
}
