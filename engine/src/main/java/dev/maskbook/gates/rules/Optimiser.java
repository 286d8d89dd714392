package dev.maskbook.gates.rules;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.TimingNode.Kind;
import dev.maskbook.library.Library;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The rule-based OPTIMIZE of Bartlett, Cohen, de Geus and Hachtel, "Synthesis and Optimization of
 * Multilevel Logic under Timing Constraints". Phase 1 saves area where that costs no time, phase 2
 * speeds up the critical paths until the constraints are met or nothing helps, and phase 3 saves
 * area with the slack that is left. Where time does not matter there is only phase 3.
 */
public final class Optimiser {
  static final Limit MOST_BREADTH =
      new Limit("Rules", 64, "moves followed by the look-ahead (its breadth)");
  static final Limit MOST_DEPTH =
      new Limit("Rules", 6, "moves in a row in the look-ahead (its depth)");
  static final Limit READERS = new Limit("Rules", 10_000, "pins on one net");
  private static final int MOST_SWEEPS = 60;

  /** Timing a gate is about this many times cheaper than trying a move. */
  private static final int TIMINGS_PER_STEP = 8;

  /**
   * The rounds of phase 2: the blur in gate delays, and the share of the delay that doubling the
   * area must save. Cheap gains come first, so that a mild constraint is met with little area.
   */
  private static final double[][] ROUNDS = {
    {1, 1}, {1, 0.3}, {0.5, 0.15}, {0.2, 0.05}, {0.05, 0.01}, {0, 0}
  };

  /**
   * How to optimise.
   *
   * @param fastest without a deadline, whether to make the circuit fast or to ignore time
   * @param breadth the most that the meta-rules may set; likewise the depth
   * @param steps about how many moves may be tried in all
   */
  public record Options(
      RuleBase rules,
      Constraints constraints,
      boolean fastest,
      int breadth,
      int depth,
      long steps,
      long seed) {
    public static final int BREADTH = 6;
    public static final int DEPTH = 3;
    public static final long STEPS = 1_500_000;

    public Options {
      MOST_BREADTH.check(breadth, null);
      MOST_DEPTH.check(depth, null);
      if (breadth < 1 || depth < 1) {
        throw new InputException("The look-ahead's breadth and depth are at least 1.");
      }
    }
  }

  /**
   * A move that was kept. Moves with one number are one look-ahead sequence, and have the area that
   * it ended with.
   */
  public record Application(
      int phase,
      int sequence,
      String rule,
      List<String> removed,
      List<String> added,
      double area) {}

  /** One pass over the netlist, with what the meta-rules chose for it and what it led to. */
  public record Sweep(
      int phase, String metaRule, int breadth, int depth, int gains, double area, double delay) {}

  /** The gates, and how they came about. */
  public record Result(
      Gates gates, List<Application> applications, List<Sweep> sweeps, long steps) {}

  private final Gates given;
  private final Options options;
  private final Monitor monitor;
  private final WorkingNetlist netlist;
  private final IncrementalTiming timer;
  private final Rewrites rewrites;
  private final LoadMoves loadMoves;
  private final Random random;
  private final double fixedArea;
  private final List<Application> applications = new ArrayList<>();
  private final List<Sweep> sweeps = new ArrayList<>();
  private int sequences;
  private long trials;

  private Optimiser(Gates given, Library library, Options options, Monitor monitor) {
    this.given = given;
    this.options = options;
    this.monitor = monitor;
    netlist = WorkingNetlists.of(given, library);
    for (Node net : netlist.nodes) {
      if (net.readers.size() > READERS.most()) {
        Name name = given.nets().get(net.origin);
        throw READERS.passed(name.span(), "The net '" + name + "' has " + net.readers.size() + ".");
      }
    }
    timer = new IncrementalTiming(netlist, given.ports(), options.constraints());
    GateForms forms = new GateForms(library);
    rewrites = new Rewrites(netlist, forms, options.rules().rules());
    loadMoves = new LoadMoves(netlist, forms);
    random = new Random(options.seed());
    fixedArea = given.flipFlops().stream().mapToDouble(gate -> gate.type().area()).sum();
  }

  public static Result of(Gates gates, Library library, Options options, Monitor monitor) {
    options.constraints().check(gates.ports());
    return new Optimiser(gates, library.requireComplete(null), options, monitor).run();
  }

  private Result run() {
    boolean timed = options.fastest() || options.constraints().hasDeadline();
    if (timed && timer.lateness() > Double.NEGATIVE_INFINITY) {
      phase(1, Objective.Area.timely(netlist, timer), 0.15);
      speedUp();
      phase(3, Objective.Area.timely(netlist, timer), 1);
    } else {
      phase(3, Objective.Area.alone(netlist), 1);
    }
    Gates gates = WorkingNetlists.toGates(netlist, given);
    return new Result(gates, List.copyOf(applications), List.copyOf(sweeps), steps());
  }

  private void speedUp() {
    boolean hasDeadline = options.constraints().hasDeadline();
    // Only a deadline is worth any area at all.
    int rounds = ROUNDS.length - (hasDeadline ? 0 : 1);
    for (int round = 0; round < rounds; round++) {
      timer.retime(0);
      if (hasDeadline && timer.lateness() <= Objective.NOISE) {
        return;
      }
      int levels = netlist.ends.stream().mapToInt(end -> end.level).max().orElse(1);
      double earliest =
          netlist.order().stream()
              .mapToDouble(node -> node.edges.latest())
              .filter(Double::isFinite)
              .min()
              .orElse(0);
      double span = Math.min(delay() - earliest, levels * slowestGate());
      double price = netlist.area() > 0 ? ROUNDS[round][1] * span / netlist.area() : 0;
      if (span > 0) {
        Objective delay =
            new Objective.Delay(
                netlist, timer, span / levels, ROUNDS[round][0], price, hasDeadline);
        phase(2, delay, 0.15 + 0.65 * (round + 1) / rounds);
      }
    }
  }

  /** Bounds the scale of time where an input arrives very late. */
  private double slowestGate() {
    ToDoubleFunction<Node> ready = node -> node.edges.latest();
    ToDoubleFunction<Node> start =
        node -> Arrays.stream(node.inputs).mapToDouble(ready).max().orElse(0);
    return netlist.order().stream()
        .filter(node -> node.kind == Kind.GATE)
        .mapToDouble(node -> node.edges.latest() - start.applyAsDouble(node))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** Sweeps until the meta-rules have nothing new to try, or a share of all steps is spent. */
  private void phase(int phase, Objective objective, double share) {
    LookAhead search = new LookAhead(netlist, objective, node -> moves(node, phase), random);
    Map<MetaRule.Measure, Integer> state = new EnumMap<>(Map.of(MetaRule.Measure.PHASE, phase));
    netlist.nodes.forEach(node -> node.settledUnder = null);
    LookAhead.Reach fruitless = null;
    for (int sweep = 0; sweep < MOST_SWEEPS && steps() < share * options.steps(); sweep++) {
      state.put(MetaRule.Measure.SWEEPS, sweep);
      long gates =
          netlist.nodes.stream().filter(node -> node.kind == Kind.GATE && !node.isDead).count();
      state.put(MetaRule.Measure.GATES, (int) gates);
      List<MetaRule> firing =
          options.rules().metaRules().stream().filter(rule -> rule.applies(state)).toList();
      LookAhead.Reach reach = reach(firing);
      if (reach.depth() == 0 || (reach.equals(fruitless) && !reach.drifts())) {
        return;
      }
      int gains = sweep(phase, objective, search, reach, share);
      String rule = firing.isEmpty() ? "" : firing.get(firing.size() - 1).name();
      sweeps.add(
          new Sweep(
              phase, rule, reach.breadth(), reach.depth(), Math.abs(gains), area(), exactDelay()));
      if (gains < 0 || objective.kept()) {
        return;
      }
      state.put(MetaRule.Measure.GAINS, gains);
      state.merge(MetaRule.Measure.STALLS, gains == 0 ? 1 : 0, Integer::sum);
      fruitless = gains == 0 ? reach : null;
    }
  }

  private LookAhead.Reach reach(List<MetaRule> firing) {
    Map<MetaRule.Setting, Integer> settings = new EnumMap<>(MetaRule.Setting.class);
    firing.forEach(rule -> settings.putAll(rule.settings()));
    return new LookAhead.Reach(
        Math.min(
            options.breadth(), settings.getOrDefault(MetaRule.Setting.BREADTH, options.breadth())),
        Math.min(options.depth(), settings.getOrDefault(MetaRule.Setting.DEPTH, options.depth())),
        settings.getOrDefault(MetaRule.Setting.DRIFT, 0) > 0 && options.depth() > 1);
  }

  /** The number of sequences that gained; negative if the last of them reached the phase's aim. */
  private int sweep(
      int phase, Objective objective, LookAhead search, LookAhead.Reach reach, double share) {
    int gains = 0;
    for (Node node : netlist.order()) {
      if (node.isDead || !objective.concerns(node) || reach.equals(node.settledUnder)) {
        continue;
      }
      if (steps() >= share * options.steps()) {
        break;
      }
      monitor.progress("Applying rules, phase " + phase, (double) steps() / options.steps());
      long before = search.steps;
      List<LookAhead.Made> made = search.improve(node, reach);
      gains += made.isEmpty() ? 0 : 1;
      if (made.isEmpty() && reach.drifts() && phase != 2) {
        made = search.drift(node);
      }
      trials += search.steps - before;
      node.settledUnder = reach;
      if (!made.isEmpty()) {
        keep(phase, made);
        if (objective.kept()) {
          return -gains;
        }
      }
    }
    return gains;
  }

  private void keep(int phase, List<LookAhead.Made> sequence) {
    sequences++;
    for (LookAhead.Made made : sequence) {
      applications.add(
          new Application(
              phase, sequences, made.rule(), types(made.removed()), types(made.added()), area()));
    }
    for (Node node : netlist.touched) {
      node.settledUnder = null;
      if (node.readers.size() <= options.breadth() + 1) {
        node.readers.forEach(reader -> reader.settledUnder = null);
      }
    }
    netlist.commit();
  }

  private List<Move> moves(Node node, int phase) {
    List<Move> moves = new ArrayList<>();
    rewrites.at(node, moves);
    loadMoves.shrinking(node, moves);
    if (phase == 2) {
      loadMoves.speeding(node, moves);
    }
    return moves;
  }

  private static List<String> types(List<Node> gates) {
    return gates.stream().map(gate -> gate.type.name()).sorted().toList();
  }

  private double area() {
    return netlist.area() + fixedArea;
  }

  private double exactDelay() {
    timer.retime(0);
    return delay();
  }

  private double delay() {
    return IntStream.range(0, timer.ends())
        .mapToDouble(timer::arrival)
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private long steps() {
    return trials + timer.steps / TIMINGS_PER_STEP;
  }
}
