package dev.maskbook.gates.buffering;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.run.DependencyOrder;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Drives the clock and other heavy nets through trees of inverters. A rough placement decides which
 * gates share a branch, by the method of means and medians (Jackson, Srinivasan and Kuh). The gates
 * on a tree are an even and equal number of inverters away, and the branches of one level bear
 * equal loads, which keeps the clock's skew small. A few gates that begin the longest paths may
 * stay on the net itself.
 *
 * <p>A gate in a clock's way joins the tree as many levels up as there are stages from it to its
 * registers, so that gated and inverted clocks come within a stage of the others.
 */
public final class BufferTrees {
  /** A branch with more gates than this gets an inverter of {@link #STRONG} times the width. */
  private static final int LIGHT_LOAD = 6;

  private static final int STRONG = 3;

  /**
   * How trees are built.
   *
   * @param fanout the most pairs of transistors on one net
   * @param inverter the weakest buffer
   * @param onlyDerivedClocks whether to leave all nets but those of gated, inverted and divided
   *     clocks
   */
  public record Options(int fanout, GateType inverter, boolean onlyDerivedClocks) {
    public Options(int fanout, GateType inverter) {
      this(fanout, inverter, false);
    }
  }

  /** Roughly where a gate will lie, in any unit. */
  public record Place(double x, double y) {}

  /**
   * A gate that reads a heavy net.
   *
   * @param load in pairs of transistors
   * @param path the longest that it begins; 0 for storage
   * @param level the number of levels of the tree that it stands above
   */
  private record Sink(int gate, int load, double x, double y, double path, int level) {}

  private final Options options;
  private final GateType strong;
  private final List<Name> nets;
  private final List<Gates.Gate> gates;
  private final Set<String> taken = new HashSet<>();
  private final BufferChoice choice;
  private int buffers;

  private BufferTrees(Gates given, Options options) {
    this.options = options;
    GateType weak = options.inverter();
    UnaryOperator<Switches.Single> wider =
        device -> new Switches.Single(device.gate(), STRONG * device.widthNm());
    strong =
        new GateType(
            weak.name() + "_x" + STRONG,
            weak.inputs(),
            weak.stages().stream()
                .map(
                    stage ->
                        new Stage(
                            stage.output(), stage.pullUp().map(wider), stage.pullDown().map(wider)))
                .toList(),
            weak.area());
    choice = new BufferChoice(given, options);
    nets = new ArrayList<>(given.nets());
    gates = new ArrayList<>(given.gates());
    nets.forEach(net -> taken.add(net.text()));
    gates.forEach(gate -> taken.add(gate.name()));
  }

  /**
   * The gates, which must have transistors, with buffers among them.
   *
   * @param placer gives a place for each gate; it is asked only if some net needs a tree
   */
  public static Gates of(Gates given, Options options, Function<Gates, List<Place>> placer) {
    Map<Integer, Map<Integer, Integer>> readers = new TreeMap<>();
    for (int i = 0; i < given.gates().size(); i++) {
      Gates.Gate gate = given.gates().get(i);
      for (Stage stage : gate.type().stages()) {
        for (Switches.Single device : stage.pullDown().devices()) {
          int pin = gate.type().inputs().indexOf(device.gate());
          if (pin >= 0) {
            readers
                .computeIfAbsent(gate.inputs().get(pin), net -> new TreeMap<>())
                .merge(i, 1, Integer::sum);
          }
        }
      }
    }
    BufferTrees trees = new BufferTrees(given, options);
    ClockCones clocks = new ClockCones(given);
    Map<Integer, Map<Integer, Integer>> clockReaders = new LinkedHashMap<>();
    clocks.derived().forEach(net -> clockReaders.put(net, requireNonNull(readers.remove(net))));
    readers
        .entrySet()
        .removeIf(
            net -> {
              int load = net.getValue().values().stream().mapToInt(Integer::intValue).sum();
              return options.onlyDerivedClocks()
                  || (load <= options.fanout()
                      && !(load > LIGHT_LOAD && trees.choice.isOverworked(net.getKey())));
            });
    if (readers.isEmpty() && clockReaders.isEmpty()) {
      return given;
    }
    List<Place> places = placer.apply(given);
    Map<Integer, Integer> depths = new HashMap<>();
    clockReaders.forEach(
        (net, loads) ->
            depths.put(net, trees.growClock(net, trees.sinks(loads, places), clocks, depths)));
    readers.forEach(
        (net, loads) -> trees.grow(net, trees.patient(net, trees.sinks(loads, places))));
    return new Gates(given.name(), given.ports(), trees.nets, trees.inOrder(), given.instances());
  }

  private List<Sink> sinks(Map<Integer, Integer> loads, List<Place> places) {
    List<Sink> sinks = new ArrayList<>();
    loads.forEach(
        (gate, load) ->
            sinks.add(
                new Sink(
                    gate,
                    load,
                    places.get(gate).x(),
                    places.get(gate).y(),
                    choice.pathFrom(gates.get(gate)),
                    0)));
    return sinks;
  }

  /**
   * Builds a clock's tree, given the stages from each clock that it leads to down to the registers,
   * and returns its own. A few gates that read the clock as data stay on the net.
   */
  private int growClock(
      int net, List<Sink> readers, ClockCones clocks, Map<Integer, Integer> depths) {
    List<Sink> asData = readers.stream().filter(sink -> !clocks.clocks(net, sink.gate())).toList();
    List<Sink> sinks = new ArrayList<>(load(asData) > LIGHT_LOAD ? asData : List.of());
    int odd = 0;
    for (Sink sink : readers) {
      if (clocks.clocks(net, sink.gate())) {
        Gates.Gate gate = gates.get(sink.gate());
        int depth =
            gate.type().isStorage()
                ? 0
                : gate.type().stages().size() + depths.getOrDefault(gate.output(), 0);
        sinks.add(new Sink(sink.gate(), sink.load(), sink.x(), sink.y(), 0, depth - depth % 2));
        odd = Math.max(odd, depth % 2);
      }
    }
    return grow(net, sinks) + odd;
  }

  private List<Gates.Gate> inOrder() {
    Map<Integer, Gates.Gate> drivers =
        gates.stream()
            .filter(gate -> !gate.type().isStorage())
            .collect(Collectors.toMap(Gates.Gate::output, gate -> gate));
    return DependencyOrder.of(
        gates,
        gate -> gate.inputs().stream().filter(drivers::containsKey).map(drivers::get).iterator());
  }

  /**
   * The sinks that can wait for a tree: all but the few with the longest paths, if sparing those
   * pays.
   */
  private List<Sink> patient(int net, List<Sink> sinks) {
    List<Sink> urgent =
        sinks.stream().sorted(Comparator.comparingDouble(sink -> -sink.path())).toList();
    int room = Math.min(LIGHT_LOAD, options.fanout() - LIGHT_LOAD);
    int best = 0;
    double least = Double.MAX_VALUE;
    for (int count = 0; count < urgent.size() && load(urgent.subList(0, count)) <= room; count++) {
      double end =
          choice.lastEnd(
              net, load(urgent.subList(0, count)), urgent.get(0).path(), urgent.get(count).path());
      if (end < least) {
        least = end;
        best = count;
      }
    }
    List<Sink> staying = urgent.subList(0, best);
    return sinks.stream().filter(sink -> !staying.contains(sink)).toList();
  }

  /** Builds a net's tree from the leaves up, and returns the number of its levels. */
  private int grow(int net, List<Sink> leaves) {
    int top = leaves.stream().mapToInt(Sink::level).max().orElse(0);
    List<Sink> sinks = new ArrayList<>();
    for (int level = 0; ; level++) {
      int reached = level;
      leaves.stream().filter(leaf -> leaf.level() == reached).forEach(sinks::add);
      if (level >= top && level % 2 == 0 && load(sinks) <= LIGHT_LOAD) {
        return level;
      }
      if (sinks.isEmpty()) {
        continue;
      }
      List<List<Sink>> groups = List.of();
      for (int count = (load(sinks) - 1) / options.fanout() + 1;
          groups.isEmpty() || groups.stream().anyMatch(this::isOverloaded);
          count++) {
        groups = divided(sinks, count);
      }
      int strength = groups.stream().anyMatch(group -> load(group) > LIGHT_LOAD) ? STRONG : 1;
      List<Sink> drivers = groups.stream().map(group -> drive(net, group, strength)).toList();
      sinks.clear();
      sinks.addAll(drivers);
    }
  }

  private boolean isOverloaded(List<Sink> group) {
    return group.size() > 1 && load(group) > options.fanout();
  }

  /** Groups of about equal load, each cut across its longer side. */
  private static List<List<Sink>> divided(List<Sink> sinks, int count) {
    if (count == 1 || sinks.size() == 1) {
      return List.of(sinks);
    }
    ToDoubleFunction<Sink> along =
        extent(sinks, Sink::x) > extent(sinks, Sink::y) ? Sink::x : Sink::y;
    List<Sink> sorted = sinks.stream().sorted(Comparator.comparingDouble(along)).toList();
    int low = count / 2;
    double wanted = (double) load(sinks) * low / count - sorted.get(0).load();
    int cut = 1;
    for (; cut < sorted.size() - 1 && 2 * wanted > sorted.get(cut).load(); cut++) {
      wanted -= sorted.get(cut).load();
    }
    return Stream.concat(
            divided(sorted.subList(0, cut), low).stream(),
            divided(sorted.subList(cut, sorted.size()), count - low).stream())
        .toList();
  }

  /** Moves a group from the net onto a new inverter, which takes its place there. */
  private Sink drive(int net, List<Sink> group, int strength) {
    String name;
    do {
      name = "buffer" + ++buffers;
    } while (taken.contains(name + "/y") || taken.contains(name));
    int branch = nets.size();
    nets.add(new Name(name + "/y", nets.get(net).span()));
    for (Sink sink : group) {
      Gates.Gate reader = gates.get(sink.gate());
      gates.set(
          sink.gate(),
          new Gates.Gate(
              reader.path(),
              reader.type(),
              reader.inputs().stream().map(input -> input == net ? branch : input).toList(),
              reader.output()));
    }
    gates.add(
        new Gates.Gate(name, strength == 1 ? options.inverter() : strong, List.of(net), branch));
    return new Sink(
        gates.size() - 1,
        strength,
        group.stream().mapToDouble(Sink::x).average().orElseThrow(),
        group.stream().mapToDouble(Sink::y).average().orElseThrow(),
        0,
        0);
  }

  private static int load(List<Sink> sinks) {
    return sinks.stream().mapToInt(Sink::load).sum();
  }

  private static double extent(List<Sink> sinks, ToDoubleFunction<Sink> place) {
    return sinks.stream().mapToDouble(place).max().orElseThrow()
        - sinks.stream().mapToDouble(place).min().orElseThrow();
  }
}
