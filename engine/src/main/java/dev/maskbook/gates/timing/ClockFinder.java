package dev.maskbook.gates.timing;

import static dev.maskbook.gates.timing.PinGraph.FALL;
import static dev.maskbook.gates.timing.PinGraph.NONE;
import static dev.maskbook.gates.timing.PinGraph.RISE;
import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.timing.Directive.Clock;
import dev.maskbook.gates.timing.Directive.PathRule;
import dev.maskbook.gates.timing.Directive.Point;
import dev.maskbook.run.DependencyOrder;
import dev.maskbook.source.Port;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the clocks that constraints do not declare, by going back from each register's clock pin.
 * An input that it reaches is a clock. A register's output is a generated clock, taken to change at
 * every edge that triggers it, which is the fastest that it can be. So is the output of logic that
 * decodes several registers, if one edge from outside triggers them all. Flip-flops that a
 * multiplexer can put in the place of a clock from outside make a clock too.
 */
final class ClockFinder {
  private static final Pattern CLOCK_NAME = Pattern.compile("(?i)cl(oc)?k(?!_?(en|sel|gate))");
  private static final String VIRTUAL = "virtual";

  /** The net where a clock may start, and its edge that triggers the register in question. */
  private record Origin(int net, int edge) {}

  private final PinGraph graph;
  private final double periodNs;

  /** By the nets where they start. */
  private final Map<Integer, Clock> clocks = new HashMap<>();

  private final Set<Integer> declared;
  private final Set<String> names = new HashSet<>();
  private final Map<Origin, List<Origin>> cones = new HashMap<>();

  /** The nets that reach some clock pin through nothing but buffers and inverters. */
  private final Set<Integer> certain = new HashSet<>();

  /** The outputs of logic that decodes registers into a clock, with the edge that they follow. */
  private final Map<Integer, Origin> decoded = new HashMap<>();

  private final List<Clock> found = new ArrayList<>();

  private final ClockSelection selection;

  private ClockFinder(PinGraph graph, Constraints constraints, double periodNs) {
    this.graph = graph;
    this.periodNs = periodNs;
    for (Clock clock : constraints.all(Clock.class)) {
      names.add(clock.name());
      clock.sources().forEach(source -> clocks.put(graph.net(source), clock));
    }
    declared = Set.copyOf(clocks.keySet());
    certain.addAll(declared);
    graph
        .registers()
        .mapToObj(this::cone)
        .filter(cone -> cone.size() == 1)
        .forEach(cone -> certain.add(cone.get(0).net()));
    selection =
        new ClockSelection(
            graph,
            graph
                .registers()
                .boxed()
                .flatMap(register -> likely(register).stream())
                .filter(this::isOutside)
                .map(Origin::net)
                .toList());
    List<Integer> starts =
        graph
            .registers()
            .boxed()
            .flatMap(register -> origins(register).stream())
            .map(Origin::net)
            .distinct()
            .sorted()
            .toList();
    DependencyOrder.of(starts, net -> masters(net).stream().map(Origin::net).iterator())
        .forEach(this::define);
  }

  /** The constraints with a clock for every register, and no period left to apply. */
  static Constraints complete(PinGraph graph, Constraints constraints, double periodNs) {
    ClockFinder finder = new ClockFinder(graph, constraints, periodNs);
    List<Directive> added = new ArrayList<>(finder.found);
    Map<String, List<String>> families = new LinkedHashMap<>();
    Map<String, String> roots = new HashMap<>();
    for (Clock clock :
        Stream.concat(constraints.all(Clock.class).stream(), finder.found.stream()).toList()) {
      String root =
          clock.master() == null ? clock.name() : roots.getOrDefault(clock.master().clock(), "");
      roots.put(clock.name(), root);
      families.computeIfAbsent(root, key -> new ArrayList<>()).add(clock.name());
    }
    if (families.size() > 1) {
      finder.found.stream()
          .filter(clock -> clock.master() == null)
          .forEach(
              clock ->
                  added.add(
                      new Directive.ClockGroups(
                          List.of(families.getOrDefault(clock.name(), List.of())))));
    }
    added.addAll(finder.exclusions());
    return constraints.plus(added);
  }

  /** The registers behind one multiplexer all have the same one of its clocks at a time. */
  private List<Directive> exclusions() {
    record Selected(List<Integer> pins, List<Point> clocks) {}
    Map<Selected, List<Integer>> groups = new LinkedHashMap<>();
    for (int register : graph.registers().toArray()) {
      List<Integer> pins = alternatives(register);
      if (!pins.isEmpty()) {
        List<Point> own =
            origins(register).stream()
                .map(origin -> requireNonNull(clocks.get(origin.net())))
                .map(clock -> new Point(Point.Kind.CLOCK, clock.name()))
                .distinct()
                .toList();
        groups.computeIfAbsent(new Selected(pins, own), key -> new ArrayList<>()).add(register);
      }
    }
    List<Directive> rules = new ArrayList<>();
    groups.forEach(
        (selected, registers) -> {
          List<List<Point>> within =
              List.of(
                  registers.stream().map(register -> point(graph.output(register))).toList(),
                  registers.stream().flatMap(this::checkedPins).toList());
          for (Point from : selected.clocks.size() > 1 ? selected.clocks : List.<Point>of()) {
            List<Point> others = selected.clocks.stream().filter(to -> !to.equals(from)).toList();
            for (boolean isLate : List.of(true, false)) {
              rules.add(
                  new PathRule(PathRule.Kind.FALSE_PATH, isLate, 0, List.of(from), within, others));
            }
          }
        });
    return rules;
  }

  private Stream<Point> checkedPins(int register) {
    return IntStream.range(graph.firstPin[register], graph.firstPin[register + 1])
        .filter(pin -> !graph.isClockPin(pin))
        .mapToObj(graph::point);
  }

  /** What {@link Directive.Period} stands for. */
  static Constraints apply(PinGraph graph, Constraints constraints, double periodNs) {
    Constraints clocked = complete(graph, constraints.without(Directive.Period.class), periodNs);
    if (clocked.all(Clock.class).isEmpty()) {
      clocked =
          clocked.plus(List.of(new Clock(VIRTUAL, List.of(), periodNs, 0, periodNs / 2, null)));
    }
    List<Directive> added = new ArrayList<>(List.of(new Directive.Propagated()));
    List<Clock> roots =
        clocked.all(Clock.class).stream().filter(clock -> clock.master() == null).toList();
    for (Port port : graph.gates.ports()) {
      String name = port.name().text();
      if (roots.stream()
          .anyMatch(clock -> clock.sources().contains(new Point(Point.Kind.PORT, name)))) {
        continue;
      }
      for (Clock clock : roots) {
        if (port.direction() == Port.Direction.INPUT
            || port.declaredDirection() == Port.Direction.INOUT) {
          added.add(
              new Directive.PortDelay(
                  name, true, clock.name(), true, true, constraints.arrivalAt(port)));
        }
        if (port.direction() != Port.Direction.INPUT) {
          double beforeNs = Math.max(0, periodNs - constraints.requiredAt(port));
          added.add(new Directive.PortDelay(name, false, clock.name(), true, true, beforeNs));
        }
      }
    }
    return clocked.plus(added);
  }

  private List<Origin> masters(int net) {
    if (decoded.containsKey(net)) {
      return List.of(decoded.get(net));
    }
    return declared.contains(net) || graph.driver[net] == NONE
        ? List.of()
        : origins(graph.driver[net]);
  }

  private void define(int net) {
    if (declared.contains(net)) {
      return;
    }
    int gate = graph.driver[net];
    String name =
        gate == NONE
            ? graph.gates.ports().get(net).name().text()
            : graph.gates.gates().get(gate).register();
    while (!names.add(name)) {
      name += "_";
    }
    Clock clock = new Clock(name, List.of(point(net)), periodNs, 0, periodNs / 2, null);
    for (Origin origin : masters(net)) {
      Clock master = clocks.get(origin.net());
      if (master != null && clock.master() == null) {
        int first = origin.edge() == RISE ? 1 : 2;
        clock =
            master.generate(
                name,
                clock.sources(),
                new Directive.Master(master.name(), List.of(first, first + 2, first + 4), 1, true));
      }
    }
    clocks.put(net, clock);
    found.add(clock);
  }

  private Point point(int net) {
    int gate = graph.driver[net];
    return gate == NONE
        ? new Point(Point.Kind.PORT, graph.gates.ports().get(net).name().text())
        : new Point(
            Point.Kind.PIN, graph.gates.gates().get(gate).name(), graph.types[gate].output());
  }

  /** Where the clocks of a register start. */
  private List<Origin> origins(int register) {
    List<Origin> likely = likely(register);
    Origin end = new Origin(graph.pinNet[graph.clockPin(register)], graph.activeEdge(register));
    if (likely.stream().noneMatch(this::isOutside)) {
      return decode(end, likely);
    }
    List<Origin> all = new ArrayList<>(likely);
    for (int pin : alternatives(register)) {
      Origin other = new Origin(graph.pinNet[pin], end.edge());
      List<Origin> flipFlops =
          cones.computeIfAbsent(other, this::trace).stream()
              .filter(origin -> !isOutside(origin) && !graph.isLatch(graph.driver[origin.net()]))
              .toList();
      if (!all.stream()
          .map(Origin::net)
          .toList()
          .containsAll(flipFlops.stream().map(Origin::net).toList())) {
        all.addAll(decode(other, flipFlops));
      }
    }
    return all;
  }

  /** The enable of a latch is often logic of many signals, which do not all count as clocks. */
  private List<Integer> alternatives(int register) {
    return graph.isLatch(register)
        ? List.of()
        : selection.alternatives(graph.pinNet[graph.clockPin(register)]);
  }

  /** The output of the logic that makes one clock of several registers, or else those. */
  private List<Origin> decode(Origin last, List<Origin> likely) {
    if (likely.size() < 2) {
      return likely;
    }
    Origin end = last;
    while (graph.types[graph.driver[end.net()]].inputs().size() == 1) {
      int pin = graph.firstPin[graph.driver[end.net()]];
      end = new Origin(graph.pinNet[pin], graph.causes(pin, RISE, end.edge()) ? RISE : FALL);
    }
    List<Origin> triggers =
        DependencyOrder.of(
                steppers(likely),
                origin ->
                    isOutside(origin) || graph.driver[origin.net()] == NONE
                        ? Collections.emptyIterator()
                        : steppers(likely(graph.driver[origin.net()])).iterator())
            .stream()
            .filter(this::isOutside)
            .toList();
    if (triggers.size() != 1) {
      return likely;
    }
    decoded.put(end.net(), triggers.get(0));
    return List.of(end);
  }

  /** Beside flip-flops, latches are taken to hold settings. */
  private List<Origin> steppers(List<Origin> origins) {
    List<Origin> others =
        origins.stream().filter(origin -> !graph.isLatch(graph.driver[origin.net()])).toList();
    return others.isEmpty() ? origins : others;
  }

  private boolean isOutside(Origin origin) {
    return origin.net() < graph.inputs || declared.contains(origin.net());
  }

  /** Tells the clocks of a register from the signals that gate them; in doubt, all are clocks. */
  private List<Origin> likely(int register) {
    List<Origin> cone = cone(register);
    Predicate<Origin> isOutside = this::isOutside;
    Predicate<Origin> isCertain = origin -> certain.contains(origin.net());
    Predicate<Origin> isNamed = origin -> CLOCK_NAME.matcher(point(origin.net()).name()).find();
    return Stream.of(isOutside.and(isCertain.or(isNamed)), isCertain.or(isNamed))
        .filter(test -> cone.stream().anyMatch(test))
        .findFirst()
        .map(test -> cone.stream().filter(isCertain.or(test)).toList())
        .orElse(cone);
  }

  private List<Origin> cone(int register) {
    if (graph.storage(register).clock() == 0) {
      return List.of();
    }
    return cones.computeIfAbsent(
        new Origin(graph.pinNet[graph.clockPin(register)], graph.activeEdge(register)),
        this::trace);
  }

  private List<Origin> trace(Origin end) {
    Map<Integer, Origin> origins = new HashMap<>();
    Set<Origin> seen = new HashSet<>(List.of(end));
    Deque<Origin> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      Origin here = open.remove();
      if (graph.isConstant(here.net())) {
        continue;
      }
      if (graph.isStart(here.net()) || declared.contains(here.net())) {
        origins.putIfAbsent(here.net(), here);
        continue;
      }
      int gate = graph.driver[here.net()];
      for (int pin = graph.firstPin[gate]; pin < graph.firstPin[gate + 1]; pin++) {
        for (int edge = RISE; edge <= FALL; edge++) {
          Origin before = new Origin(graph.pinNet[pin], edge);
          if (graph.causes(pin, edge, here.edge()) && seen.add(before)) {
            open.add(before);
          }
        }
      }
    }
    return origins.values().stream().sorted(Comparator.comparingInt(Origin::net)).toList();
  }
}
