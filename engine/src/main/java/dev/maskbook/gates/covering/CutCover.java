package dev.maskbook.gates.covering;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.Aim;
import dev.maskbook.logic.Choices;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.multilevel.FeasibleCut;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a gate for both polarities of every node of a network with choices: by area flow over
 * priority cuts, then by exact local area (Mishchenko, Cho, Chatterjee and Brayton). For delay, a
 * first pass finds the least there is, and the others keep to that, or to required times that are
 * later.
 */
public final class CutCover {
  private static final int CUTS_PER_NODE = 24;
  private static final int EXACT_PASSES = 3;

  /** Exact area looks this many gates deep, which keeps long chains from costing quadratic time. */
  private static final int EXACT_DEPTH = 12;

  private static final double TIE = 1e-9;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** A gate and the literals on its inputs. */
  @SuppressWarnings("ArrayRecordComponent") // Read in the innermost loop, and never compared.
  private record Choice(CompiledGate cell, int[] inputs) {}

  private record Priced(@Nullable Choice choice, double area) {}

  private final Choices network;
  private final Logic logic;
  private final int[] order;
  private final MatchIndex cells;
  private final CompiledGate inverter;
  private final boolean timed;
  private final @Nullable RequiredTimes required;
  private final Monitor monitor;
  private final FeasibleCut[][] cuts;
  private final @Nullable Choice[] choices;
  private final double[] flows;
  private final double[] arrivals;
  private final double[] deadlines;
  private final double[] expectedUses;
  private final int[] uses;
  private final IntList touched = new IntList();

  private CutCover(
      Choices network,
      MatchIndex cells,
      Aim goal,
      @Nullable RequiredTimes required,
      Monitor monitor) {
    this.required = required;
    this.network = network;
    this.cells = cells;
    this.monitor = monitor;
    logic = network.logic();
    order = network.order();
    inverter = cells.inverter;
    timed = goal == Aim.DELAY || required != null;
    cuts = FeasibleCut.none(logic);
    choices = new Choice[2 * logic.size()];
    flows = new double[choices.length];
    arrivals = new double[choices.length];
    deadlines = new double[choices.length];
    expectedUses = Arrays.stream(Networks.readers(logic)).asDoubleStream().toArray();
    uses = new int[choices.length];
  }

  /** Maps a flat network whose inputs are the nodes from 1 on. */
  public static MappedNetwork of(
      Choices network,
      MatchIndex cells,
      Aim goal,
      @Nullable RequiredTimes required,
      Monitor monitor) {
    CutCover cover = new CutCover(network, cells, goal, required, monitor);
    cover.choose();
    return cover.netlist();
  }

  private void choose() {
    int[] inputs = IntStream.rangeClosed(1, logic.inputs().size()).toArray();

    Arrays.fill(deadlines, timed ? 0 : NEVER);
    Arrays.stream(inputs).forEach(this::chooseByFlow);
    int[] waiting = new int[logic.size()];
    Arrays.stream(order).forEach(node -> operands(node).forEach(operand -> waiting[operand]++));
    for (int node : order) {
      cuts[node] = enumerate(node);
      chooseByFlow(node);
      // Once nothing more is built on a node's cuts, those that fit no gate only take up memory.
      operands(node)
          .filter(operand -> --waiting[operand] == 0)
          .forEach(
              operand ->
                  cuts[operand] =
                      Arrays.stream(cuts[operand]).filter(this::fits).toArray(FeasibleCut[]::new));
    }
    int[] roots = logic.roots();
    double least =
        timed ? Arrays.stream(roots).mapToDouble(root -> arrivals[root]).max().orElse(0) : NEVER;
    double[] deadline = new double[roots.length];
    Arrays.setAll(
        deadline, i -> required == null ? least : Math.max(required.due()[i], arrivals[roots[i]]));
    for (int pass = 0; pass < (timed ? 2 : 1); pass++) {
      countUses(deadline);
      for (int node : IntStream.concat(Arrays.stream(inputs), Arrays.stream(order)).toArray()) {
        expectedUses[node] = (expectedUses[node] + 2.0 * (uses[2 * node] + uses[2 * node + 1])) / 3;
        chooseByFlow(node);
      }
    }
    for (int pass = 0; pass < EXACT_PASSES; pass++) {
      countUses(deadline);
      Arrays.stream(order).forEach(this::chooseExactly);
    }
    countUses(deadline);
  }

  /** The nodes that a node and its alternatives read. */
  private IntStream operands(int node) {
    return IntStream.concat(
            IntStream.of(Literal.of(node)), Arrays.stream(network.alternatives(node)))
        .map(Literal::node)
        .flatMap(form -> IntStream.of(logic.left(form), logic.right(form)))
        .map(Literal::node);
  }

  private boolean fits(FeasibleCut cut) {
    return cells.matches(cut.function()).length + cells.matches(~cut.function()).length > 0;
  }

  private MappedNetwork netlist() {
    int gates = Arrays.stream(order).map(node -> gatesInUse(Literal.of(node)).size()).sum();
    MappedNetwork netlist =
        new MappedNetwork(cells, logic.inputs().size(), logic.outputs().size(), gates);
    netlist.required = required;
    int[] literals = IntStream.range(0, choices.length).toArray();
    for (int node : order) {
      int first = Literal.notIf(isInverted(Literal.of(node)), Literal.of(node));
      for (int literal : new int[] {first, Literal.not(first)}) {
        Choice choice = requireNonNull(choices[literal]);
        if (isInverted(literal)) {
          literals[literal] = Literal.not(literals[first]);
        } else if (isUsed(literal)) {
          literals[literal] =
              Literal.of(
                  netlist.add(
                      new MatchedGate(choice.cell(), choice.inputs(), false)
                          .with(input -> literals[input])));
          netlist.origins[Literal.node(literals[literal])] = literal;
        }
      }
    }
    for (int output = 0; output < netlist.outputs.length; output++) {
      netlist.show(output, literals[logic.driver(output)]);
    }
    return netlist;
  }

  private boolean isUsed(int literal) {
    return uses[literal] > 0;
  }

  private FeasibleCut[] enumerate(int node) {
    List<FeasibleCut> found = new ArrayList<>();
    FeasibleCut.addAll(logic, Literal.of(node), cuts, cells.mostInputs, found);
    // The first cut is the node's own operands, which every library can match.
    Set<FeasibleCut> kept = new LinkedHashSet<>(found.subList(0, 1));
    for (int alternative : network.alternatives(node)) {
      FeasibleCut.addAll(logic, alternative, cuts, cells.mostInputs, found);
    }
    if (found.size() <= CUTS_PER_NODE) {
      return found.toArray(FeasibleCut[]::new);
    }
    if (timed) {
      Collections.addAll(kept, FeasibleCut.best(found, CUTS_PER_NODE / 2, this::earliest));
    }
    Collections.addAll(kept, FeasibleCut.best(found, CUTS_PER_NODE - kept.size(), this::rank));
    return kept.toArray(FeasibleCut[]::new);
  }

  private double rank(FeasibleCut cut) {
    double rank = 0;
    for (int leaf : cut.leaves()) {
      rank += inverter.area / 2 + Math.min(flows[2 * leaf], flows[2 * leaf + 1]);
    }
    return rank;
  }

  private double earliest(FeasibleCut cut) {
    double latest = 0;
    for (int leaf : cut.leaves()) {
      latest = Math.max(latest, Math.min(arrivals[2 * leaf], arrivals[2 * leaf + 1]));
    }

    return latest + cells.unitDelay * (0.3 * cut.leaves().length + (fits(cut) ? 0 : 1));
  }

  private void chooseByFlow(int node) {
    monitor.checkpoint();
    int plain = Literal.of(node);
    for (int literal = plain; literal <= plain + 1; literal++) {
      flows[literal] = logic.isAnd(node) || literal != plain ? NEVER : 0;
      arrivals[literal] =
          flows[literal]
              + (required == null || logic.isAnd(node) ? 0 : required.arrivals()[node - 1]);
      choices[literal] = null;
      for (Choice choice : candidates(literal)) {
        double flow = choice.cell().area;
        for (int input : choice.inputs()) {
          flow += flows[input];
        }
        consider(literal, choice, flow + TIE);
      }
    }
    for (int literal = plain; literal <= plain + 1; literal++) {
      if (!isInverted(Literal.not(literal)) && flows[Literal.not(literal)] < NEVER) {
        consider(literal, inverted(literal), flows[Literal.not(literal)] + inverter.area - TIE);
      }
    }
    flows[plain] /= Math.max(1, expectedUses[node]);
    flows[plain + 1] /= Math.max(1, expectedUses[node]);
  }

  /** Takes a gate for a literal if it is less late than the one that it has, or else cheaper. */
  private void consider(int literal, Choice choice, double flow) {
    double arrival = arrival(choice);
    double sooner =
        Math.max(arrivals[literal], deadlines[literal]) - Math.max(arrival, deadlines[literal]);
    if (flows[literal] == NEVER
        || ((timed && Math.abs(sooner) > TIE) ? sooner > 0 : flow < flows[literal])) {
      flows[literal] = flow;
      arrivals[literal] = arrival;
      choices[literal] = choice;
    }
  }

  private double arrival(Choice choice) {
    double arrival = 0;
    for (int pin = 0; timed && pin < choice.inputs().length; pin++) {
      arrival = Math.max(arrival, arrivals[choice.inputs()[pin]] + choice.cell().delays[pin]);
    }
    return arrival;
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
    Priced[] best = new Priced[2];
    Priced[] leading = new Priced[2];
    double[] alone = new double[2];
    for (int phase = 0; phase < 2; phase++) {
      double forBoth =
          Math.min(deadlines[plain + phase], deadlines[plain + 1 - phase] - inverter.delays[0]);
      best[phase] = cheapest(plain + phase, deadlines[plain + phase]);
      leading[phase] =
          forBoth < deadlines[plain + phase] ? cheapest(plain + phase, forBoth) : best[phase];
      alone[phase] = leading[phase].area() + (wanted[1 - phase] > 0 ? inverter.area : 0);
    }
    int lead = alone[1] < alone[0] ? 1 : 0;
    Choice first = best[lead].choice();
    Choice second = best[1 - lead].choice();
    boolean separate =
        first != null
            && second != null
            && (wanted[1 - lead] > 0
                ? wanted[lead] > 0 && price(List.of(first, second)) < alone[lead]
                : wanted[lead] <= 1 && best[1 - lead].area() < best[lead].area() + inverter.area);
    undo(0, -1);
    if (separate || alone[lead] < NEVER) {
      choices[plain + lead] = separate ? first : leading[lead].choice();
      choices[plain + 1 - lead] = separate ? second : inverted(plain + 1 - lead);
      uses[plain + 1 - lead] = wanted[1 - lead];
      uses[plain + lead] = wanted[lead] + (!separate && wanted[1 - lead] > 0 ? 1 : 0);
      gatesInUse(plain).forEach(gate -> count(gate.inputs(), 1));
      before.forEach(gate -> count(gate.inputs(), -1));
    }
    int driven = Literal.notIf(isInverted(plain), plain);
    arrivals[driven] = arrival(requireNonNull(choices[driven]));
    arrivals[Literal.not(driven)] = arrival(requireNonNull(choices[Literal.not(driven)]));
  }

  /** A literal's uses, not counting the inverter that makes its complement. */
  private int usesBeyond(int literal) {
    return uses[literal]
        - (isUsed(Literal.not(literal)) && isInverted(Literal.not(literal)) ? 1 : 0);
  }

  /** The gates of a node's two polarities that are in use, other than an inverter between them. */
  private List<Choice> gatesInUse(int plain) {
    List<Choice> gates = new ArrayList<>(2);
    for (int literal = plain; literal <= plain + 1; literal++) {
      if (isUsed(literal) && !isInverted(literal)) {
        gates.add(requireNonNull(choices[literal]));
      }
    }
    return gates;
  }

  private Priced cheapest(int literal, double deadline) {
    Priced best = new Priced(null, NEVER);
    for (Choice option : candidates(literal)) {
      if (option.cell().area < best.area() - TIE && arrival(option) <= deadline + TIE) {
        double area = price(List.of(option));
        best = area < best.area() - TIE ? new Priced(option, area) : best;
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
    double area = choice.cell().area;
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

  /**
   * Counts the uses afresh, and passes the deadlines of the outputs back to the literals in use.
   */
  private void countUses(double[] due) {
    int[] roots = logic.roots();
    Arrays.fill(uses, 0);
    count(roots, 1);
    Arrays.fill(deadlines, NEVER);
    IntStream.range(0, roots.length)
        .forEach(i -> deadlines[roots[i]] = Math.min(deadlines[roots[i]], due[i]));
    for (int i = order.length - 1; timed && i >= 0; i--) {
      int last = Literal.notIf(!isInverted(Literal.of(order[i])), Literal.of(order[i]));
      for (int literal : new int[] {last, Literal.not(last)}) {
        Choice choice = requireNonNull(choices[literal]);
        for (int pin = 0; pin < choice.inputs().length; pin++) {
          int input = choice.inputs()[pin];
          deadlines[input] =
              Math.min(deadlines[input], deadlines[literal] - choice.cell().delays[pin]);
        }
      }
    }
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
    for (FeasibleCut cut : cuts[Literal.node(literal)]) {
      for (MatchIndex.Match match : cells.matches(Literal.value(cut.function(), literal))) {
        int[] inputs = match.pins().clone();
        for (int pin = 0; pin < inputs.length; pin++) {
          inputs[pin] = Literal.of(cut.leaves()[Literal.node(inputs[pin])]) + (inputs[pin] & 1);
        }
        found.add(new Choice(match.cell(), inputs));
      }
    }
    return found;
  }

  private Choice inverted(int literal) {
    return new Choice(inverter, new int[] {Literal.not(literal)});
  }

  /** Whether the literal is made by an inverter from its complement. */
  private boolean isInverted(int literal) {
    Choice choice = choices[literal];
    return choice != null && choice.inputs().length == 1;
  }
}
