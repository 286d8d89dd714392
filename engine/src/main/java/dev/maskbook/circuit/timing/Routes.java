package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.library.Switches;
import dev.maskbook.run.DependencyOrder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the routes to each net that is read, and an order in which every net follows the gates on
 * its routes.
 *
 * <p>A static stage's output is always driven, so a route may start with that stage but never runs
 * back into it, unless it is one of the {@link SharedNets}. Only the routes that the {@link
 * Exclusions} allow are kept.
 */
final class Routes {
  static final Limit ROUTES = new Limit("Timing", 20_000, "ways to drive one net");
  static final Limit SERIES = new Limit("Timing", 150, "transistors in series");

  final Circuit circuit;
  final Clocking clocking;
  final PassLatches latches;
  final Exclusions exclusions;

  /** The nets that are inputs, outputs or on a gate, each after those that it depends on. */
  final List<Integer> order;

  /** The transistors of transmission gates. */
  final BitSet transmitting = new BitSet();

  private final Map<Integer, StaticStages.Found> stages = new HashMap<>();
  private final Map<Integer, List<Integer>> devicesOfStage = new HashMap<>();
  private final Map<Integer, List<Route.Link>> passLinks = new HashMap<>();
  private final Map<Integer, List<Route>> routes = new HashMap<>();

  private final SharedNets shared;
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
    clocking = new Clocking(circuit, found.stages());
    exclusions = new Exclusions(circuit, found.stages(), exclusive);
    shared = new SharedNets(circuit, found, exclusions);
    for (List<Integer> devices : found.switches()) {
      devices.forEach(index -> transmitting.set(index, devices.size() > 1));
      Transistor device = device(devices.get(0));
      passLinks
          .computeIfAbsent(device.drain(), net -> new ArrayList<>())
          .add(new Route.Link(devices, device.source(), true));
      passLinks
          .computeIfAbsent(device.source(), net -> new ArrayList<>())
          .add(new Route.Link(devices, device.drain(), true));
    }
    latches = new PassLatches(circuit, stages, passLinks);
    DependencyOrder<Integer> nets =
        new DependencyOrder<>(net -> triggersOf(net, monitor), this::refuseLoop);
    IntStream.concat(
            IntStream.range(0, circuit.ports().size()),
            circuit.transistors().stream().mapToInt(Transistor::gate))
        .filter(net -> !isSupply(net))
        .forEach(nets::add);
    latches.all().stream().map(PassLatches.Latch::second).filter(latches::isEnd).forEach(nets::add);
    order = List.copyOf(nets.items());
  }

  List<Route> to(int net) {
    return routes.getOrDefault(net, List.of());
  }

  /**
   * Twice each net, plus one for its rise, after the edges that trigger it. The nets of a
   * flip-flop's loop trigger each other, so there the order of the nets is not enough.
   */
  List<Integer> edges() {
    Set<Integer> edges = new LinkedHashSet<>();
    for (int net : order) {
      Clocking.Storing loop = clocking.storing.get(net);
      edges.addAll(loop == null ? List.of() : loop.edges());
      Collections.addAll(edges, 2 * net, 2 * net + 1);
    }
    return List.copyOf(edges);
  }

  Transistor device(int index) {
    return circuit.transistors().get(index);
  }

  boolean isClock(int net) {
    return clocking.isClock(net) || latches.isClock(net);
  }

  /** Whether paths end at a net: an output, a master, or another pin of storage. */
  boolean isEnd(int net) {
    return clocking.isEnd(net) || latches.isEnd(net);
  }

  /** The nets whose levels stand for the values in storage. */
  IntStream stored() {
    return IntStream.concat(
        clocking.flipFlops.stream().mapToInt(Clocking::stored),
        latches.all().stream().mapToInt(PassLatches.Latch::held));
  }

  boolean isSupply(int net) {
    return net == vdd || net == gnd;
  }

  /** Whether a route can leave its target at this level. */
  boolean gives(Route route, boolean high) {
    return route.source() != (high ? gnd : vdd);
  }

  /** The stage that alone drives a net. */
  Optional<StaticStages.Found> stage(int net) {
    return shared.contains(net) ? Optional.empty() : Optional.ofNullable(stages.get(net));
  }

  /** The nets that pass gates may hang on a net of a route, beyond those already seen. */
  List<Integer> hangingOn(int net, Route route, Set<Integer> seen) {
    List<Integer> hanging = new ArrayList<>(List.of(net));
    for (int i = 0; i < hanging.size(); i++) {
      for (Route.Link link : passLinks.getOrDefault(hanging.get(i), List.of())) {
        if (!isDriven(link.to()) && exclusions.allow(route.then(link)) && seen.add(link.to())) {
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
        int from = reached.get(i);
        int to = device.across(from);
        if ((device.drain() == from || device.source() == from)
            && !isSupply(to)
            && !seen.contains(to)) {
          Route.Link link = new Route.Link(List.of(index), to, false);
          if (exclusions.allow(route.then(link))) {
            seen.add(to);
            reached.add(to);
            branches.add(link);
          }
        }
      }
    }
    return branches;
  }

  private boolean isDriven(int net) {
    return isSupply(net) || circuit.isPort(net, Port.Direction.INPUT) || stage(net).isPresent();
  }

  /** Finds a net's routes, and returns the nets that trigger them. */
  private Iterator<Integer> triggersOf(int net, Monitor monitor) {
    monitor.checkpoint();
    steps = 0;
    List<Route> found = new ArrayList<>();
    Set<Integer> gates = new LinkedHashSet<>();
    for (Route route : search(net, new HashSet<>())) {
      SERIES.check(route.links().size(), circuit.nets().get(net).span());
      if (exclusions.allow(route) && !latches.keeps(route)) {
        found.add(route);
        route
            .devices()
            .filter(index -> clocking.triggers(index) && !latches.stopsAt(route, index))
            .forEach(index -> gates.add(device(index).gate()));
      }
    }
    routes.put(net, List.copyOf(found));
    Clocking.Storing loop = clocking.storing.get(net);
    return (loop == null ? gates : loop.sources())
        .stream().filter(gate -> !isSupply(gate)).iterator();
  }

  private void refuseLoop(List<Integer> nets) {
    List<Name> names = nets.stream().map(circuit.nets()::get).toList();
    throw new InputException(
        names.get(0).span(),
        "'"
            + names.get(0)
            + "' is in a loop without a register, so it has no delay: "
            + DependencyOrder.describe(names)
            + ".");
  }

  private List<Route> search(int net, Set<Integer> passed) {
    count(1, net);
    SERIES.check(passed.size(), circuit.nets().get(net).span());
    StaticStages.Found stage = stages.get(net);
    List<Route> found = new ArrayList<>();
    if (stage != null) {
      for (Polarity polarity : Polarity.values()) {
        through(stage.wiring().network(polarity), net)
            .forEach(devices -> found.add(route(polarity, devices)));
      }
    }
    if (isDriven(net)) {
      return stage == null ? List.of(new Route(net, List.of())) : found;
    }
    List<Route> own = List.copyOf(found);
    passed.add(net);
    for (Route.Link link : passLinks.getOrDefault(net, List.of())) {
      if (!passed.contains(link.to())) {
        search(link.to(), passed).stream()
            .map(route -> through(route, new Route.Link(link.devices(), net, true)))
            .filter(route -> own.stream().noneMatch(direct -> onlyHelps(route, direct)))
            .forEach(found::add);
      }
    }
    passed.remove(net);
    return found;
  }

  /** Whether another route from the same supply conducts whenever this one does. */
  private boolean onlyHelps(Route route, Route other) {
    List<Integer> needed = route.devices().map(exclusions::opening).boxed().toList();
    return route.source() == other.source()
        && other.devices().map(exclusions::opening).allMatch(needed::contains);
  }

  /** Outside static stages, lone transistors that start at their own supply are a stack too. */
  private Route through(Route route, Route.Link link) {
    Route longer = route.then(link);
    boolean extendsStack =
        route.stack() == route.links().size()
            && route.links().stream().allMatch(Route.Link::isPass)
            && link.devices().size() == 1
            && route.source()
                == (device(link.devices().get(0)).polarity() == Polarity.P ? vdd : gnd);
    return extendsStack ? new Route(route.source(), longer.links(), route.stack() + 1) : longer;
  }

  /** The nets between pass gates that the ones which are on join to no driver. */
  Set<Integer> cutOff(Predicate<Route.Link> isOn) {
    Set<Integer> rest = new TreeSet<>(passLinks.keySet());
    List<Integer> reached = new ArrayList<>(rest.stream().filter(this::isDriven).toList());
    reached.forEach(rest::remove);
    for (int i = 0; i < reached.size(); i++) {
      for (Route.Link link : passLinks.getOrDefault(reached.get(i), List.of())) {
        if (isOn.test(link) && rest.remove(link.to())) {
          reached.add(link.to());
        }
      }
    }
    return rest;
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
    int supply = polarity == Polarity.P ? vdd : gnd;
    List<Route.Link> links = new ArrayList<>();
    int net = supply;
    for (int i = fromOutput.size() - 1; i >= 0; i--) {
      net = device(fromOutput.get(i)).across(net);
      links.add(new Route.Link(List.of(fromOutput.get(i)), net, false));
    }
    return new Route(supply, List.copyOf(links), links.size());
  }

  private void count(int more, int net) {
    steps += more;
    if (steps > ROUTES.most()) {
      Name name = circuit.nets().get(net);
      throw ROUTES.passed(name.span(), "The net is '" + name + "'.");
    }
  }
}
