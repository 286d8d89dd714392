package dev.maskbook.layout.rows;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.library.Stage;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Drives the clock and other heavy nets through trees of inverters. A rough placement decides which
 * gates share a branch, by the method of means and medians (Jackson, Srinivasan and Kuh). The gates
 * on a tree are an even and equal number of inverters away, and the branches of one level bear
 * equal loads, which keeps the clock's skew small. A few gates that begin the longest paths may
 * stay on the net itself.
 */
public final class BufferTrees {
  /** A branch with more gates than this gets an inverter of {@link #STRONG} times the width. */
  private static final int LIGHT_LOAD = 6;

  private static final int STRONG = 3;
  private static final double ROW_PITCH = 7;

  /**
   * How trees are built.
   *
   * @param fanout the most pairs of transistors on one net
   * @param inverter the widths of the weakest buffer
   */
  public record Options(int fanout, Stage inverter, long seed) {}

  /**
   * Transistors that must stay on one branch.
   *
   * @param load in pairs of transistors
   * @param path the longest that they begin; 0 for a flip-flop
   */
  private record Sink(List<Integer> devices, int load, double x, double y, double path) {}

  private final Options options;
  private final Circuit circuit;
  private final List<Name> nets;
  private final List<Transistor> devices;
  private final Set<String> taken = new HashSet<>();
  private final List<StaticStages.Found> stages;
  private final BufferChoice choice;
  private int buffers;

  private BufferTrees(Circuit circuit, Options options) {
    this.circuit = circuit;
    this.options = options;
    stages = StaticStages.of(circuit).stages();
    choice = new BufferChoice(circuit, stages, options);
    nets = new ArrayList<>(circuit.nets());
    devices = new ArrayList<>(circuit.transistors());
    nets.forEach(net -> taken.add(net.text()));
    devices.forEach(device -> taken.add(device.name()));
  }

  /**
   * The circuit, which must consist of static stages, with new nets and transistors after its own.
   */
  public static Circuit of(Circuit circuit, Options options, Monitor monitor) {
    int[] loads = new int[circuit.nets().size()];
    circuit.transistors().stream()
        .filter(device -> device.polarity() == Polarity.N)
        .forEach(device -> loads[device.gate()]++);
    Arrays.stream(Polarity.values()).forEach(polarity -> loads[circuit.supply(polarity)] = 0);
    BufferTrees trees = new BufferTrees(circuit, options);
    IntPredicate isHeavy =
        net ->
            loads[net] > options.fanout()
                || (loads[net] > LIGHT_LOAD && trees.choice.isOverworked(net));
    if (IntStream.range(0, loads.length).noneMatch(isHeavy)) {
      return circuit;
    }
    trees
        .sinks(isHeavy, monitor)
        .forEach((net, sinks) -> trees.grow(net, trees.patient(net, sinks)));
    return new Circuit(
        circuit.name(),
        circuit.ports(),
        trees.nets,
        trees.devices,
        circuit.instances(),
        circuit.storage());
  }

  /** What each heavy net drives: stages, and whole flip-flops. */
  private Map<Integer, List<Sink>> sinks(IntPredicate isHeavy, Monitor monitor) {

    List<List<StaticStages.Found>> cells = new ArrayList<>();
    BitSet storing = new BitSet();
    for (FlipFlops.Found flipFlop : FlipFlops.among(circuit, stages)) {
      cells.add(flipFlop.stages());
      flipFlop.stages().forEach(stage -> storing.set(stage.output()));
    }
    stages.stream()
        .filter(stage -> !storing.get(stage.output()))
        .forEach(stage -> cells.add(List.of(stage)));
    Hypergraph graph = graph(cells);
    GlobalPlacer rough =
        GlobalPlacer.spread(
            graph,
            Outline.of(graph.widths(), ROW_PITCH, 1),
            new SplittableRandom(options.seed()),
            monitor);
    float[] xs = rough.xs();
    float[] ys = rough.ys();
    Map<Integer, List<Sink>> sinks = new TreeMap<>();
    for (int cell = 0; cell < cells.size(); cell++) {
      double x = xs[cell];
      double y = ROW_PITCH * ys[cell];
      int output = cells.get(cell).get(0).output();
      double path = storing.get(output) ? 0 : choice.pathFrom(output);
      cells.get(cell).stream()
          .flatMap(StaticStages.Found::devices)
          .filter(device -> isHeavy.test(devices.get(device).gate()))
          .collect(Collectors.groupingBy(device -> devices.get(device).gate()))
          .forEach(
              (net, gated) ->
                  sinks
                      .computeIfAbsent(net, key -> new ArrayList<>())
                      .add(new Sink(gated, (gated.size() + 1) / 2, x, y, path)));
    }
    return sinks;
  }

  private Hypergraph graph(List<List<StaticStages.Found>> cells) {
    List<IntList> cellsOfNet = Stream.generate(IntList::new).limit(nets.size()).toList();
    int[] widths = new int[cells.size()];
    for (int cell = 0; cell < widths.length; cell++) {
      Set<Integer> touched = new HashSet<>();
      for (StaticStages.Found stage : cells.get(cell)) {
        widths[cell] += 1 + stage.stage().pullDown().devices().size();
        touched.addAll(stage.inputs());
        touched.add(stage.output());
      }
      for (int net : touched) {
        cellsOfNet.get(net).add(cell);
      }
    }
    return new Hypergraph(
        widths,
        cellsOfNet.stream()
            .filter(net -> net.size() > 1)
            .map(
                net ->
                    new Hypergraph.Net(
                        net.toArray(), 0, (float) WireEstimate.branching(net.size())))
            .toList());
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

  /** Builds a net's tree from the leaves up. */
  private void grow(int net, List<Sink> leaves) {
    List<Sink> sinks = leaves;
    for (int level = 0; level % 2 == 1 || load(sinks) > LIGHT_LOAD; level++) {
      List<List<Sink>> groups = List.of();
      for (int count = (load(sinks) - 1) / options.fanout() + 1;
          groups.isEmpty() || groups.stream().anyMatch(this::isOverloaded);
          count++) {
        groups = divided(sinks, count);
      }
      int strength = groups.stream().anyMatch(group -> load(group) > LIGHT_LOAD) ? STRONG : 1;
      sinks = groups.stream().map(group -> drive(net, group, strength)).toList();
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
    } while (taken.contains(name + "/y") || taken.contains(name + "/n1"));
    int branch = nets.size();
    nets.add(new Name(name + "/y", nets.get(net).span()));
    for (Sink sink : group) {
      for (int index : sink.devices()) {
        Transistor device = devices.get(index);
        devices.set(index, device.on(branch, device.drain(), device.source()));
      }
    }
    for (Polarity polarity : List.of(Polarity.P, Polarity.N)) {
      int widthNm = strength * options.inverter().network(polarity).devices().get(0).widthNm();
      devices.add(
          new Transistor(
                  polarity == Polarity.P ? "p1" : "n1",
                  polarity,
                  net,
                  branch,
                  circuit.supply(polarity),
                  widthNm,
                  devices.get(0).lengthNm())
              .within(InstancePath.of(name)));
    }
    return new Sink(
        List.of(devices.size() - 2, devices.size() - 1),
        strength,
        group.stream().mapToDouble(Sink::x).average().orElseThrow(),
        group.stream().mapToDouble(Sink::y).average().orElseThrow(),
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
