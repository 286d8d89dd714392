package dev.maskbook.circuit.timing;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.library.Switches;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the routes to each net that is read, and an order in which every net follows the gates on
 * its routes.
 *
 * <p>A static stage's output is always driven, so a route may start with that stage but never runs
 * back into it. A route is dropped if it needs a signal both high and low, or two exclusive signals
 * high; inverters are seen through. Inside a flip-flop only the transistors that pass the data to
 * the master, or the clock's edge to the output, are triggers, which opens its loops.
 */
final class Routes {
  private static final int MOST_ROUTES = 20_000;

  final Circuit circuit;

  /** The nets that are inputs, outputs or on a gate, each after those that it depends on. */
  final List<Integer> order = new ArrayList<>();

  final List<FlipFlops.Found> flipFlops;

  /** The flip-flop that each storing net belongs to. */
  final Map<Integer, FlipFlops.Found> storing = new HashMap<>();

  private final BitSet neverTriggers = new BitSet();
  private final BitSet clocks = new BitSet();
  private final Map<Integer, StaticStages.Found> stages = new HashMap<>();
  private final Map<Integer, List<Integer>> devicesOfStage = new HashMap<>();
  private final Map<Integer, List<Route.Link>> passLinks = new HashMap<>();
  private final Map<Integer, List<Route>> routes = new HashMap<>();

  /**
   * For a net that inverters derive from another: that net's number, doubled, plus one if the two
   * differ.
   */
  private final Map<Integer, Integer> roots = new HashMap<>();

  /** For each exclusive group, the literals that are true when its members are high. */
  private final List<List<Integer>> groups = new ArrayList<>();

  private final int vdd;
  private final int gnd;
  private int steps;

  Routes(Circuit circuit, List<List<String>> exclusive, Monitor monitor) {
    this.circuit = circuit;
    vdd = circuit.supply(Polarity.P);
    gnd = circuit.supply(Polarity.N);
    StaticStages.Result found = StaticStages.of(circuit);
    found.stages().forEach(stage -> stages.put(stage.output(), stage));
    stages.forEach((net, stage) -> devicesOfStage.put(net, stage.devices().toList()));
    flipFlops = FlipFlops.among(found.stages());
    flipFlops.forEach(this::open);
    for (List<Integer> devices : found.switches()) {
      Transistor device = device(devices.get(0));
      passLinks
          .computeIfAbsent(device.drain(), net -> new ArrayList<>())
          .add(new Route.Link(devices, device.source(), true));
      passLinks
          .computeIfAbsent(device.source(), net -> new ArrayList<>())
          .add(new Route.Link(devices, device.drain(), true));
    }
    List<String> names =
        exclusive.isEmpty() ? List.of() : circuit.nets().stream().map(Name::text).toList();
    exclusive.forEach(
        group ->
            groups.add(
                group.stream()
                    .map(
                        name -> {
                          if (!names.contains(name)) {
                            throw new InputException(
                                circuit.name()
                                    + " has no signal '"
                                    + name
                                    + "'."
                                    + Spelling.hint(name, names));
                          }
                          return literal(names.indexOf(name));
                        })
                    .toList()));
    BitSet done = new BitSet();
    IntStream.concat(
            IntStream.range(0, circuit.ports().size()),
            circuit.transistors().stream().mapToInt(Transistor::gate))
        .forEach(net -> visit(net, done, monitor));
  }

  List<Route> to(int net) {
    return routes.getOrDefault(net, List.of());
  }

  /** Whether a transistor's turning on can start a change that is timed. */
  boolean triggers(int device) {
    return device < 0 || !neverTriggers.get(device);
  }

  /** Whether paths end at a net: an output, or the master of a flip-flop. */
  boolean isEnd(int net) {
    FlipFlops.Found flipFlop = storing.get(net);
    return flipFlop == null
        ? isPort(net, Port.Direction.OUTPUT)
        : net == flipFlop.held().output() || net == flipFlop.heldInverted().output();
  }

  /**
   * Twice each net, plus one for its rise, after the edges that trigger it. Each side of a master
   * falls after the other has risen, so there the order of the nets is not enough.
   */
  List<Integer> edges() {
    List<Integer> edges = new ArrayList<>();
    for (int net : order) {
      if (!isHeld(net)) {
        edges.add(2 * net);
      }
      edges.add(2 * net + 1);
    }
    flipFlops.forEach(flipFlop -> edges.add(2 * flipFlop.held().output()));
    return edges;
  }

  private boolean isHeld(int net) {
    FlipFlops.Found flipFlop = storing.get(net);
    return flipFlop != null && net == flipFlop.held().output();
  }

  boolean isClock(int net) {
    return clocks.get(net);
  }

  Transistor device(int index) {
    return circuit.transistors().get(index);
  }

  boolean isSupply(int net) {
    return net == vdd || net == gnd;
  }

  /** Whether a route can leave its target at this level. */
  boolean gives(Route route, boolean high) {
    return route.source() != (high ? gnd : vdd);
  }

  boolean isPort(int net, Port.Direction direction) {
    return net < circuit.ports().size() && circuit.ports().get(net).direction() == direction;
  }

  Optional<StaticStages.Found> stage(int net) {
    return Optional.ofNullable(stages.get(net));
  }

  /**
   * For each exclusive group, the literal that a route's transistors need true, or -1; null if they
   * can never all conduct.
   */
  @Nullable List<Integer> needs(Route route) {
    List<Integer> needed = new ArrayList<>();
    for (Route.Link link : route.links()) {
      for (int index : link.devices()) {
        Transistor device = device(index);
        int literal = literal(device.gate()) ^ (device.polarity() == Polarity.P ? 1 : 0);
        if (literal == 2 * gnd || literal == 2 * vdd + 1 || needed.contains(literal ^ 1)) {
          return null;
        }
        needed.add(literal);
      }
    }
    List<Integer> chosen = new ArrayList<>();
    for (List<Integer> group : groups) {
      List<Integer> high = group.stream().filter(needed::contains).distinct().toList();
      if (high.size() > 1) {
        return null;
      }
      chosen.add(high.isEmpty() ? -1 : high.get(0));
    }
    return chosen;
  }

  /** The nets that pass gates may hang on a net of a route, beyond those already seen. */
  List<Integer> hangingOn(int net, Route route, Set<Integer> seen) {
    List<Integer> hanging = new ArrayList<>(List.of(net));
    for (int i = 0; i < hanging.size(); i++) {
      for (Route.Link link : passLinks.getOrDefault(hanging.get(i), List.of())) {
        if (!isDriven(link.to()) && needs(route.then(link)) != null && seen.add(link.to())) {
          hanging.add(link.to());
        }
      }
    }
    return hanging.subList(1, hanging.size());
  }

  /**
   * The transistors of a net's own stage that can be on while a route conducts, each with the inner
   * net that it adds to those seen.
   */
  List<Route.Link> branchingFrom(int net, Route route, Set<Integer> seen) {
    List<Integer> devices = devicesOfStage.get(net);
    if (devices == null) {
      return List.of();
    }
    List<Integer> reached = new ArrayList<>();
    for (Route.Link link : route.links()) {
      if (!link.isPass()) {
        reached.add(link.to());
      }
    }
    List<Route.Link> branches = new ArrayList<>();
    for (int i = 0; i < reached.size(); i++) {
      for (int index : devices) {
        Transistor device = device(index);
        Route.Link link = new Route.Link(List.of(index), device.across(reached.get(i)), false);
        if ((device.drain() == reached.get(i) || device.source() == reached.get(i))
            && !isSupply(link.to())
            && !seen.contains(link.to())
            && needs(route.then(link)) != null) {
          seen.add(link.to());
          reached.add(link.to());
          branches.add(link);
        }
      }
    }
    return branches;
  }

  private void open(FlipFlops.Found flipFlop) {
    int clock = flipFlop.clock();
    clocks.set(clock);
    flipFlop.clockTree().forEach(buffer -> clocks.set(buffer.inputs().get(0)));
    keepTriggers(
        flipFlop,
        flipFlop.held(),
        device ->
            device.gate() == flipFlop.dataInverted().output()
                || (device.polarity() == Polarity.N && device.gate() != clock));
    keepTriggers(
        flipFlop,
        flipFlop.heldInverted(),
        device ->
            device.gate()
                == (device.polarity() == Polarity.P ? flipFlop.data() : flipFlop.held().output()));
    keepTriggers(
        flipFlop,
        flipFlop.stored(),
        device -> device.polarity() == Polarity.N && device.gate() == clock);
    keepTriggers(
        flipFlop,
        flipFlop.storedInverted(),
        device ->
            device.gate()
                == (device.polarity() == Polarity.N ? clock : flipFlop.stored().output()));
  }

  private void keepTriggers(
      FlipFlops.Found flipFlop, StaticStages.Found stage, Predicate<Transistor> kept) {
    storing.put(stage.output(), flipFlop);
    stage.devices().filter(index -> !kept.test(device(index))).forEach(neverTriggers::set);
  }

  private boolean isDriven(int net) {
    return isSupply(net) || isPort(net, Port.Direction.INPUT) || stages.containsKey(net);
  }

  private int literal(int net) {
    return roots.computeIfAbsent(
        net,
        key -> {
          int literal = 2 * net;
          // Bounded, since inverters can form a ring.
          for (int hops = 0; hops < 64 && stages.containsKey(literal / 2); hops++) {
            StaticStages.Found stage = requireNonNull(stages.get(literal / 2));
            if (stage.inputs().size() > 1) {
              break;
            }
            literal = 2 * stage.inputs().get(0) + (literal + 1) % 2;
          }
          return literal;
        });
  }

  private void visit(int start, BitSet done, Monitor monitor) {
    List<Integer> path = new ArrayList<>(List.of(start));
    Map<Integer, Iterator<Integer>> open = new HashMap<>();
    while (!isSupply(start) && !done.get(start)) {
      monitor.checkpoint();
      int net = path.get(path.size() - 1);
      Iterator<Integer> gates =
          open.computeIfAbsent(
              net,
              key ->
                  find(net).stream()
                      .flatMapToInt(Route::devices)
                      .filter(this::triggers)
                      .map(index -> device(index).gate())
                      .filter(gate -> !isHeld(net) || !storing.containsKey(gate))
                      .distinct()
                      .iterator());
      if (!gates.hasNext()) {
        done.set(net);
        order.add(path.remove(path.size() - 1));
        continue;
      }
      int gate = gates.next();
      if (!isSupply(gate) && !done.get(gate)) {
        if (open.containsKey(gate)) {
          throw loop(path.subList(path.indexOf(gate), path.size()));
        }
        path.add(gate);
      }
    }
  }

  private InputException loop(List<Integer> nets) {
    Name first = circuit.nets().get(nets.get(0));
    return new InputException(
        first.span(),
        "'"
            + first
            + "' is in a loop without a register, so it has no delay: "
            + nets.stream()
                .limit(12)
                .map(net -> circuit.nets().get(net).text())
                .collect(Collectors.joining(" -> "))
            + (nets.size() > 12 ? " -> ... -> " : " -> ")
            + first
            + ".");
  }

  private List<Route> find(int net) {
    steps = 0;
    List<Route> found =
        search(net, new HashSet<>()).stream().filter(route -> needs(route) != null).toList();
    routes.put(net, found);
    return found;
  }

  private List<Route> search(int net, Set<Integer> passed) {
    count(1, net);
    StaticStages.Found stage = stages.get(net);
    if (stage != null) {
      return Arrays.stream(Polarity.values())
          .flatMap(
              polarity ->
                  through(stage.wiring().network(polarity), net).stream()
                      .map(devices -> route(polarity, devices)))
          .toList();
    }
    if (isDriven(net)) {
      return List.of(new Route(net, List.of()));
    }
    List<Route> found = new ArrayList<>();
    passed.add(net);
    for (Route.Link link : passLinks.getOrDefault(net, List.of())) {
      if (!passed.contains(link.to())) {
        search(link.to(), passed)
            .forEach(route -> found.add(route.then(new Route.Link(link.devices(), net, true))));
      }
    }
    passed.remove(net);
    return found;
  }

  /** Each way through a network, from the output to the supply. */
  private List<List<Integer>> through(Switches network, int net) {
    return network.<List<List<Integer>>>fold(
        device -> List.of(List.of(StaticStages.index(device))),
        parts ->
            parts.stream()
                .reduce(
                    (heads, tails) -> {
                      count(heads.size() * tails.size(), net);
                      return heads.stream()
                          .flatMap(
                              head ->
                                  tails.stream()
                                      .map(
                                          tail ->
                                              Stream.concat(head.stream(), tail.stream()).toList()))
                          .toList();
                    })
                .orElseThrow(),
        parts -> parts.stream().flatMap(List::stream).toList());
  }

  private Route route(Polarity polarity, List<Integer> fromOutput) {
    Route route = new Route(polarity == Polarity.P ? vdd : gnd, List.of());
    for (int i = fromOutput.size() - 1; i >= 0; i--) {
      route =
          route.then(
              new Route.Link(
                  List.of(fromOutput.get(i)),
                  device(fromOutput.get(i)).across(route.target()),
                  false));
    }
    return route;
  }

  private void count(int more, int net) {
    steps += more;
    if (steps > MOST_ROUTES) {
      throw new InputException(
          circuit.nets().get(net).span(),
          "There are more than "
              + MOST_ROUTES
              + " ways to drive '"
              + circuit.nets().get(net)
              + "', which is the limit.");
    }
  }
}
