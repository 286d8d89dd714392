package dev.maskbook.gates.timing;

import static dev.maskbook.gates.timing.PinGraph.EARLY;
import static dev.maskbook.gates.timing.PinGraph.FALL;
import static dev.maskbook.gates.timing.PinGraph.LATE;
import static dev.maskbook.gates.timing.PinGraph.NONE;
import static dev.maskbook.gates.timing.PinGraph.RISE;
import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.ClockNetwork.Tick;
import dev.maskbook.gates.timing.GateTiming.Step;
import dev.maskbook.library.Pin;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Static timing against clocks: set-up, hold, recovery, removal and pulse widths, with time
 * borrowing through latches and checks of clock gates. Times are in ns, and loads in pF.
 */
public final class Signoff {
  /** Paths to a pin that are not timed, since their clock is unrelated to the pin's. */
  public record Crossing(String launchClock, String captureClock, String pin) {}

  /** A net whose edge is slower at some pin than the library or the constraints allow. */
  public record SlowEdge(int net, String name, double transitionNs, double limitNs) {}

  /**
   * A net of a clock's tree.
   *
   * @param before the net that it is made from, or -1 at the root
   * @param gate the type of the gate that drives it, or "input"
   * @param registers how many it clocks itself
   */
  public record ClockNet(
      String clock,
      int net,
      String name,
      int before,
      String gate,
      double earlyNs,
      double lateNs,
      int registers) {}

  /**
   * What an input must keep to, seen from outside: a set-up or recovery time before a clock's edge
   * at its port, or a hold or removal time after it. A time is NaN for an edge that is not checked.
   */
  public record InputCheck(
      int port,
      Pin.Check.Kind kind,
      String clock,
      boolean clockRises,
      double riseNs,
      double fallNs) {}

  /** The earliest change of an output after a clock's edge at its port. */
  public record OutputChange(
      int port, boolean rises, String clock, boolean clockRises, double earliestNs) {}

  private final PinGraph graph;
  private final Constraints constraints;
  private final ArcDelays delays;
  private final ClockNetwork clocks;
  private final PathArrivals arrivals;
  private final TimingChecks checks;
  private final List<Endpoint> endpoints;
  private final Lazy<PinSlacks> slacks;

  private Signoff(PinGraph graph, Constraints constraints, Corner corner, Monitor monitor) {
    this.graph = graph;
    this.constraints = constraints;
    delays = new ArcDelays(graph, constraints, corner, monitor);
    clocks = new ClockNetwork(graph, delays, constraints);
    arrivals = new PathArrivals(graph, delays, clocks, constraints);
    checks = new TimingChecks(graph, delays, clocks, arrivals, constraints, monitor);
    endpoints =
        checks.verdicts.values().stream()
            .map(TimingChecks.Verdict::endpoint)
            .sorted(Comparator.comparingDouble(Endpoint::slackNs))
            .toList();
    slacks = new Lazy<>(unused -> new PinSlacks(graph, arrivals, checks.deadlines));
  }

  /** Times a netlist. An SDC script among the constraints must have been read already. */
  public static Signoff of(Gates gates, Constraints constraints, Corner corner, Monitor monitor) {
    if (!constraints.all(Directive.Script.class).isEmpty()) {
      throw new IllegalArgumentException("The constraints hold an SDC script that was not read.");
    }
    constraints.check(gates.ports());
    PinGraph graph =
        new PinGraph(gates, corner.figures(), constraints.all(Directive.Constant.class));
    return new Signoff(
        graph,
        constraints.periodNs().isPresent()
            ? ClockFinder.apply(graph, constraints, constraints.periodNs().getAsDouble())
            : constraints,
        corner,
        monitor);
  }

  /**
   * The constraints with a clock for each register. If they hold a period, that is applied; if not,
   * the clocks that they lack get the one given here, and nothing more is said of ports.
   */
  public static Constraints withFoundClocks(Gates gates, Constraints constraints, double periodNs) {
    PinGraph graph = new PinGraph(gates, type -> type, constraints.all(Directive.Constant.class));
    return constraints.periodNs().isPresent()
        ? ClockFinder.apply(graph, constraints, constraints.periodNs().getAsDouble())
        : ClockFinder.complete(graph, constraints, periodNs);
  }

  /** The names of the clocks that reach a port, a pin or a net. */
  public static List<String> clocksAt(Gates gates, Constraints constraints, Directive.Point point) {
    Signoff timed = of(gates, constraints, Corner.AS_MAPPED, Monitor.NONE);
    return timed.clocks.at(timed.graph.net(point)).stream()
        .map(tick -> timed.clocks.relations.name(tick.clock()))
        .distinct()
        .toList();
  }

  public Gates gates() {
    return graph.gates;
  }

  /** The constraints, with the clocks and port delays that a period stood for. */
  public Constraints constraints() {
    return constraints;
  }

  /** The same for other timers, which know no {@link Directive.SimulationOrder}. */
  public Constraints portableConstraints() {
    return constraints.without(Directive.SimulationOrder.class).plus(checks.portableRules());
  }

  /** Every check, the one with the least slack first. */
  public List<Endpoint> endpoints() {
    return endpoints;
  }

  public Optional<Endpoint> worst(Predicate<Endpoint> among) {
    return endpoints.stream().filter(among).findFirst();
  }

  /** The least slack of set-up and recovery; infinite if there is no such check. */
  public double setupSlackNs() {
    return slackNs(end -> end.kind().isLate());
  }

  /** The least slack of hold and removal; infinite if there is no such check. */
  public double holdSlackNs() {
    return slackNs(Endpoint::isEarly);
  }

  public double pulseSlackNs() {
    return slackNs(end -> end.kind() == Pin.Check.Kind.PULSE_WIDTH);
  }

  private double slackNs(Predicate<Endpoint> among) {
    return worst(among).map(Endpoint::slackNs).orElse(Double.POSITIVE_INFINITY);
  }

  /** Whether every check is met. Transition times are not among them. */
  public boolean isMet() {
    return endpoints.isEmpty() || endpoints.get(0).isMet();
  }

  /** The least set-up slack of the paths through one input of a gate. */
  public double setupSlackNs(int gate, int input) {
    return slacks.get(Monitor.NONE).of(graph.firstPin[gate] + input, LATE);
  }

  public double holdSlackNs(int gate, int input) {
    return slacks.get(Monitor.NONE).of(graph.firstPin[gate] + input, EARLY);
  }

  /**
   * The least slack of set-up or of hold through an input, for one edge of the gate's output, or of
   * the input itself where that is checked. With a gate of -1, the input is an output port's net.
   */
  public double pinSlackNs(int gate, int input, boolean isLate, boolean rises) {
    int pin = gate == NONE ? graph.portPin(input) : graph.firstPin[gate] + input;
    return slacks.get(Monitor.NONE).of(pin, isLate ? LATE : EARLY, rises ? RISE : FALL);
  }

  /** The least set-up slack of the paths through a net. */
  public double setupSlackNs(int net) {
    return netSlackNs(net, LATE);
  }

  public double holdSlackNs(int net) {
    return netSlackNs(net, EARLY);
  }

  private double netSlackNs(int net, int mode) {
    PinSlacks pins = slacks.get(Monitor.NONE);
    return Arrays.stream(graph.readers[net])
        .mapToDouble(pin -> pins.of(pin, mode))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** A net's slowest edge, at its driver. */
  public double transitionNs(int net) {
    return Math.max(delays.transition(net, LATE, RISE), delays.transition(net, LATE, FALL));
  }

  /** A net's pins and wires together. */
  public double loadPf(int net) {
    return Math.max(delays.load(net, RISE), delays.load(net, FALL));
  }

  /** Whether a clock runs on a net. */
  public boolean carriesClock(int net) {
    return !clocks.at(net).isEmpty();
  }

  /** Whether the gate of a clock-gating check is part of a multiplexer of clocks. */
  public boolean selectsClock(Endpoint end) {
    ClockSelection selection =
        new ClockSelection(
            graph,
            clocks
                .relations
                .clocks
                .get(clocks.relations.number(end.captureClock()))
                .sources()
                .stream()
                .map(graph::net)
                .toList());
    return graph
        .registers()
        .map(gate -> graph.pinNet[graph.clockPin(gate)])
        .distinct()
        .boxed()
        .flatMap(net -> selection.alternatives(net).stream())
        .anyMatch(
            pin ->
                selection.way(graph.output(graph.pinGate[pin])).contains(graph.output(end.gate())));
  }

  public List<SlowEdge> slowEdges() {
    double most =
        constraints.margin(Directive.Margin.Kind.MAX_TRANSITION, Double.POSITIVE_INFINITY);
    List<SlowEdge> slow = new ArrayList<>();
    for (int net = 0; net < graph.nets; net++) {
      SlowEdge worst = new SlowEdge(net, graph.netName(net), 0, 0);
      for (int pin : graph.readers[net]) {
        double transition =
            Math.max(delays.pinTransition(pin, LATE, RISE), delays.pinTransition(pin, LATE, FALL));
        double limit =
            graph.pinGate[pin] == NONE ? most : Math.min(most, graph.figures(pin).maxTransition());
        if (transition - limit > worst.transitionNs() - worst.limitNs()) {
          worst = new SlowEdge(net, worst.name(), transition, limit);
        }
      }
      if (worst.transitionNs() > 0) {
        slow.add(worst);
      }
    }
    return slow;
  }

  /** The checks of the inputs that have port delays. A latch's data is due when it opens. */
  public List<InputCheck> inputChecks() {
    List<InputCheck> found = new ArrayList<>();
    record Group(Pin.Check.Kind kind, int rootEdge) {}
    Map<Group, List<TimingChecks.Deadline>> groups = new LinkedHashMap<>();
    checks.inputDeadlines.forEach(
        due ->
            groups
                .computeIfAbsent(new Group(due.kind(), due.rootEdge()), key -> new ArrayList<>())
                .add(due.deadline()));
    groups.forEach(
        (key, deadlines) -> {
          Pin.Check.Kind kind = key.kind();
          int mode = kind.isLate() ? LATE : EARLY;
          PinSlacks due = new PinSlacks(graph, arrivals, deadlines);
          for (int port = 0; port < graph.gates.ports().size(); port++) {
            double rise = -PathArrivals.sign(mode) * due.required(port, mode, RISE);
            double fall = -PathArrivals.sign(mode) * due.required(port, mode, FALL);
            if (arrivals.startsOutside(port) && !(Double.isNaN(rise) && Double.isNaN(fall))) {
              found.add(
                  new InputCheck(
                      port,
                      kind,
                      clocks.relations.name(key.rootEdge() / 2),
                      key.rootEdge() % 2 == RISE,
                      rise,
                      fall));
            }
          }
        });
    return found;
  }

  public List<OutputChange> outputChanges() {
    List<OutputChange> found = new ArrayList<>();
    for (int port = graph.inputs; port < graph.gates.ports().size(); port++) {
      for (int entry = arrivals.first(port); entry < arrivals.end(port); entry++) {
        PathTags.Tag tag = arrivals.tags.get(arrivals.tag(entry));
        int root = clocks.relations.rootEdge(tag.clock(), tag.clockEdge());
        for (int edge = RISE; edge <= FALL && !tag.fromPort(); edge++) {
          if (!Double.isNaN(arrivals.time(entry, EARLY, edge))) {
            found.add(
                new OutputChange(
                    port,
                    edge == RISE,
                    clocks.relations.name(root / 2),
                    root % 2 == RISE,
                    arrivals.time(entry, EARLY, edge)));
          }
        }
      }
    }
    return found;
  }

  public List<Crossing> crossings() {
    return List.copyOf(checks.crossings);
  }

  /** The names of the registers that no clock reaches, which are not timed. */
  public List<String> unclocked() {
    return graph
        .registers()
        .filter(
            gate ->
                !carriesClock(graph.pinNet[graph.clockPin(gate)])
                    && !graph.isConstant(graph.pinNet[graph.clockPin(gate)]))
        .mapToObj(gate -> graph.gates.gates().get(gate).register())
        .toList();
  }

  /** The nets on an endpoint's worst path, from the root of the clock that launches it. */
  public List<Step> path(Endpoint end) {
    int pin =
        end.gate() == NONE ? graph.portPin(end.net()) : graph.firstPin[end.gate()] + end.input();
    TimingChecks.Verdict verdict =
        requireNonNull(checks.verdicts.get(new TimingChecks.Key(pin, end.kind())));
    int mode = end.kind().isLate() ? LATE : EARLY;
    List<Step> steps = new ArrayList<>();
    if (end.kind() == Pin.Check.Kind.PULSE_WIDTH) {
      return steps;
    }
    PathArrivals.Trail first =
        arrivals.worst(end.net(), verdict.entry(), mode, verdict.edge(), verdict.capture());
    PathArrivals.Launch launch = requireNonNull(first.launch());
    for (Tick tick = launch.clock(); tick != null; tick = tick.before()) {
      if (tick.net() != first.net()) {
        steps.add(0, step(tick.net(), mode, tick.edge(), tick.time(mode)));
      }
    }
    for (PathArrivals.Trail trail = first; trail != null; trail = trail.next()) {
      steps.add(
          step(trail.net(), mode, trail.edge(), launch.time() + first.restNs() - trail.restNs()));
    }
    return steps;
  }

  private Step step(int net, int mode, int edge, double time) {
    return new Step(
        graph.netName(net),
        driverName(net),
        edge == RISE,
        delays.load(net, edge),
        delays.transition(net, mode, edge),
        time);
  }

  private String driverName(int net) {
    return graph.driver[net] == NONE ? "input" : graph.types[graph.driver[net]].name();
  }

  /** The nets on the ways from the clocks' roots to the registers, each after the one before it. */
  public List<ClockNet> clockTree() {
    int[] registers = new int[graph.nets];
    List<ClockNet> tree = new ArrayList<>();
    Set<List<Integer>> seen = new LinkedHashSet<>();
    graph.registers().forEach(gate -> registers[graph.pinNet[graph.clockPin(gate)]]++);
    for (int gate : graph.registers().toArray()) {
      for (Tick end : clocks.at(graph.pinNet[graph.clockPin(gate)])) {
        int place = tree.size();
        for (Tick tick = end;
            end.edge() == graph.activeEdge(gate)
                && tick != null
                && seen.add(List.of(tick.clock(), tick.net()));
            tick = tick.before()) {
          int net = tick.net();
          tree.add(
              place,
              new ClockNet(
                  clocks.relations.name(tick.clock()),
                  net,
                  graph.netName(net),
                  tick.before() == null ? -1 : tick.before().net(),
                  driverName(net),
                  tick.early(),
                  tick.late(),
                  registers[net]));
        }
      }
    }
    return tree;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: set-up slack %.3f ns, hold slack %.3f ns",
        graph.gates.name(),
        setupSlackNs(),
        holdSlackNs());
  }
}
