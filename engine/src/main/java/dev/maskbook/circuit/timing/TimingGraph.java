package dev.maskbook.circuit.timing;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A circuit's delays as a function of its widths, prepared once for any number of analyses (Pincus,
 * "Transistor Sizing").
 *
 * <p>A vertex is a net rising or falling, and is split by the exclusive signals that the paths to
 * it rely on. Vertex 0 is the start of time and the last is the end of all outputs and flip-flops;
 * arcs are sorted by the vertex that they lead to. A vertex's time is when it takes effect on the
 * next stage, which for a slow edge is after it crosses half the supply. Times are in ps, and
 * widths in λ.
 */
public final class TimingGraph {
  private static final int MOST_CASES = 256;

  /** An arc takes {@code offset + factor * delay of stage}. */
  private record Arc(int from, int stage, double factor, double offset) {}

  final Routes routes;
  final DeviceModel model;
  final Technology technology;
  final Conditions conditions;
  final List<StageDelay> stages = new ArrayList<>();

  final int[] firstArc;
  final int[] arcFrom;
  final int[] arcTo;
  final int[] arcStage;
  final double[] arcFactor;
  final double[] arcOffset;

  /** Twice the net of each vertex, plus one if it rises; -1 at either end. */
  final int[] vertexEdge;

  /**
   * The terms of all stages in a row. A fixed resistance has the device after the last, whose width
   * is always 1.
   */
  final int[] firstTerm;

  final int[] termDevice;
  final int[] termNet;
  final double[] termCoefficient;

  /**
   * A net's capacitance is its fixed part plus, for the gate, drain and source of each device, a
   * share of its width.
   */
  final double[] fixedFf;

  final int[] pinNet;
  final double[] pinFf;

  final int[][] pinsOfNet;
  final int[][] stagesOfNet;
  final int[][] stagesOfDevice;
  final int[][] arcsOfStage;
  final int[][] arcsFrom;

  private TimingGraph(
      Circuit circuit,
      Technology technology,
      Electrical electrical,
      Parasitics parasitics,
      Conditions conditions,
      Monitor monitor) {
    this.technology = technology;
    this.conditions = conditions;
    routes = new Routes(circuit, conditions.exclusive(), monitor);
    model = new DeviceModel(technology, electrical, conditions.model(), parasitics);
    List<List<Arc>> incoming = new ArrayList<>(List.of(List.of()));
    IntList edges = new IntList();
    edges.add(-1);
    connect(incoming, edges, monitor);
    vertexEdge = edges.toArray();
    List<Arc> arcs = incoming.stream().flatMap(List::stream).toList();
    firstArc = starts(incoming);
    arcFrom = arcs.stream().mapToInt(Arc::from).toArray();
    arcTo = owners(firstArc);
    arcStage = arcs.stream().mapToInt(Arc::stage).toArray();
    arcFactor = arcs.stream().mapToDouble(Arc::factor).toArray();
    arcOffset = arcs.stream().mapToDouble(Arc::offset).toArray();
    int devices = circuit.transistors().size();
    List<StageDelay.Term> terms = stages.stream().flatMap(stage -> stage.terms().stream()).toList();
    firstTerm = starts(stages.stream().map(StageDelay::terms).toList());
    termDevice =
        terms.stream()
            .mapToInt(term -> term.device() == StageDelay.FIXED ? devices : term.device())
            .toArray();
    termNet = terms.stream().mapToInt(StageDelay.Term::net).toArray();
    termCoefficient = terms.stream().mapToDouble(StageDelay.Term::coefficient).toArray();
    pinNet =
        circuit.transistors().stream()
            .flatMapToInt(device -> IntStream.of(device.gate(), device.drain(), device.source()))
            .toArray();
    pinFf = new double[pinNet.length];
    fixedFf =
        IntStream.range(0, circuit.nets().size())
            .mapToDouble(
                net ->
                    model.wire(net)
                        + (routes.isPort(net, Port.Direction.OUTPUT)
                            ? conditions.loadFf(circuit.ports().get(net), electrical)
                            : 0))
            .toArray();
    for (int pin = 0; pin < pinNet.length; pin++) {
      Polarity polarity = routes.device(pin / 3).polarity();
      pinFf[pin] =
          pin % 3 == 0 ? model.gatePerWidth() : model.diffusionPerWidth(polarity, pinNet[pin]);
      fixedFf[pinNet[pin]] +=
          pin % 3 == 0 ? model.gateFixed() : model.diffusionFixed(polarity, pinNet[pin]);
    }
    int[] termStage = owners(firstTerm);
    pinsOfNet = index(pinNet, fixedFf.length, pin -> pin);
    stagesOfNet = index(termNet, fixedFf.length, term -> termStage[term]);
    stagesOfDevice = index(termDevice, devices + 1, term -> termStage[term]);
    arcsOfStage = index(arcStage, stages.size(), arc -> arc);
    arcsFrom = index(arcFrom, vertexEdge.length, arc -> arc);
  }

  /**
   * The circuit's ports must have directions, and no two of its transistors may be fingers of one.
   */
  public static TimingGraph of(
      Circuit circuit,
      Technology technology,
      Parasitics parasitics,
      Conditions conditions,
      Monitor monitor) {
    monitor.progress("Timing", 0);
    conditions.requireKnown(circuit);
    TimingGraph graph =
        new TimingGraph(
            circuit, technology, technology.requireElectrical(), parasitics, conditions, monitor);
    graph.creditClockTrees();
    return graph;
  }

  /** A flip-flop whose clock comes late, through buffers, can take its data as much later. */
  private void creditClockTrees() {
    if (routes.flipFlops.stream().allMatch(flipFlop -> flipFlop.clockTree().isEmpty())) {
      return;
    }
    Analysis analysis = new Analysis(this, widths());
    double[] rises = new double[fixedFf.length];
    for (int vertex = 0; vertex < vertices(); vertex++) {
      if (vertexEdge[vertex] % 2 == 1) {
        rises[vertexEdge[vertex] / 2] = analysis.time(vertex);
      }
    }
    for (int arc = firstArc[vertices() - 1]; arc < arcs(); arc++) {
      FlipFlops.Found flipFlop = routes.storing.get(stages.get(arcStage[arc]).route().target());
      if (flipFlop != null) {
        arcOffset[arc] -= rises[flipFlop.clock()] - rises[flipFlop.source()];
      }
    }
  }

  public Circuit circuit() {
    return routes.circuit;
  }

  public Technology technology() {
    return technology;
  }

  public int devices() {
    return pinNet.length / 3;
  }

  public int arcs() {
    return arcFrom.length;
  }

  public int vertices() {
    return vertexEdge.length;
  }

  /** The arcs into a vertex run from its first to the next vertex's. */
  public int firstArc(int vertex) {
    return firstArc[vertex];
  }

  public int from(int arc) {
    return arcFrom[arc];
  }

  /** The circuit's own widths. */
  public double[] widths() {
    return circuit().transistors().stream()
        .mapToDouble(device -> technology.toLambda(device.widthNm()))
        .toArray();
  }

  private void connect(List<List<Arc>> incoming, IntList edges, Monitor monitor) {
    Map<Integer, Map<List<Integer>, Integer>> vertices = new HashMap<>();
    List<Arc> ends = new ArrayList<>();
    for (int edge : routes.edges()) {
      monitor.checkpoint();
      int net = edge / 2;
      boolean rising = edge % 2 == 1;
      Map<List<Integer>, List<Arc>> cases = new LinkedHashMap<>();
      routes.to(net).stream()
          .filter(route -> routes.gives(route, rising))
          .flatMap(route -> StageDelay.of(route, rising, routes, model, conditions).stream())
          .filter(stage -> routes.triggers(stage.trigger()))
          .forEach(stage -> add(stage, vertices, cases));
      if (cases.size() > MOST_CASES) {
        throw new InputException(
            "The exclusive signals make more than "
                + MOST_CASES
                + " cases for '"
                + circuit().nets().get(net)
                + "', which is the limit.");
      }

      cases.forEach(
          (needs, arcs) -> {
            vertices
                .computeIfAbsent(edge, key -> new LinkedHashMap<>())
                .put(needs, incoming.size());
            incoming.add(arcs);
            edges.add(edge);
            if (routes.isEnd(net)) {
              arcs.forEach(arc -> ends.add(new Arc(arc.from(), arc.stage(), 1, arc.offset())));
            }
          });
    }
    incoming.add(ends);
    edges.add(-1);
  }

  /**
   * Adds a stage's arcs: one from each case of its trigger that agrees with what the stage needs.
   */
  private void add(
      StageDelay stage,
      Map<Integer, Map<List<Integer>, Integer>> vertices,
      Map<List<Integer>, List<Arc>> cases) {
    List<Integer> needs = requireNonNull(routes.needs(stage.route()));
    double factor = 1 + model.refinement(stage.rising() ? Figure.RISE_SLOPE : Figure.FALL_SLOPE, 0);
    int number = stages.size();
    stages.add(stage);
    if (stage.trigger() == StageDelay.FIXED) {
      cases
          .computeIfAbsent(needs, key -> new ArrayList<>())
          .add(
              new Arc(
                  0,
                  number,
                  factor,
                  1000 * conditions.arrivalNs(circuit().ports().get(stage.route().source()))));
      return;
    }
    Transistor trigger = routes.device(stage.trigger());
    vertices
        .getOrDefault(2 * trigger.gate() + (trigger.polarity() == Polarity.N ? 1 : 0), Map.of())
        .forEach(
            (before, vertex) -> {
              List<Integer> both = joined(needs, before);
              if (both != null) {
                cases
                    .computeIfAbsent(both, key -> new ArrayList<>())
                    .add(new Arc(vertex, number, factor, 0));
              }
            });
  }

  /** What two cases need together; null if they need different members of one group. */
  private static @Nullable List<Integer> joined(List<Integer> first, List<Integer> second) {
    List<Integer> both = new ArrayList<>();
    for (int group = 0; group < first.size(); group++) {
      int one = first.get(group);
      int other = second.get(group);
      if (one >= 0 && other >= 0 && one != other) {
        return null;
      }
      both.add(Math.max(one, other));
    }
    return both;
  }

  private static int[] starts(List<? extends List<?>> lists) {
    int[] starts = new int[lists.size() + 1];
    for (int i = 0; i < lists.size(); i++) {
      starts[i + 1] = starts[i] + lists.get(i).size();
    }
    return starts;
  }

  private static int[] owners(int[] starts) {
    return IntStream.range(0, starts.length - 1)
        .flatMap(owner -> IntStream.range(starts[owner], starts[owner + 1]).map(item -> owner))
        .toArray();
  }

  /**
   * For each key, the values of the items that have it. Equal values that follow each other are
   * listed once.
   */
  private static int[][] index(int[] keys, int size, IntUnaryOperator value) {
    List<IntList> lists = Stream.generate(IntList::new).limit(size).toList();
    for (int item = 0; item < keys.length; item++) {
      IntList list = lists.get(keys[item]);
      if (list.isEmpty() || list.get(list.size() - 1) != value.applyAsInt(item)) {
        list.add(value.applyAsInt(item));
      }
    }
    return lists.stream().map(IntList::toArray).toArray(int[][]::new);
  }
}
