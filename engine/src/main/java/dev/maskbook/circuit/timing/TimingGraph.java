package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.library.StorageCircuit;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  final Routes routes;
  final DeviceModel model;
  final Technology technology;
  final Conditions conditions;
  final List<StageDelay> stages;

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
    model =
        new DeviceModel(
            technology,
            electrical,
            conditions.model(),
            parasitics,
            new WeakLevels(routes, technology));
    Arcs made = new Arcs(routes, model, conditions, monitor);
    stages = made.stages;
    vertexEdge = made.edges.toArray();
    List<Arcs.Arc> arcs = made.incoming.stream().flatMap(List::stream).toList();
    firstArc = starts(made.incoming);
    arcFrom = arcs.stream().mapToInt(Arcs.Arc::from).toArray();
    arcTo = owners(firstArc);
    arcStage = arcs.stream().mapToInt(Arcs.Arc::stage).toArray();
    arcFactor = arcs.stream().mapToDouble(Arcs.Arc::factor).toArray();
    arcOffset = arcs.stream().mapToDouble(Arcs.Arc::offset).toArray();

    int devices = circuit.transistors().size();
    firstTerm = made.terms.starts.toArray();
    termDevice = made.terms.devices.toArray();
    Arrays.setAll(
        termDevice, term -> termDevice[term] == StageDelay.FIXED ? devices : termDevice[term]);
    termNet = made.terms.nets.toArray();
    termCoefficient = made.terms.coefficients();

    pinNet = circuit.transistors().stream().flatMapToInt(Transistor::nets).toArray();
    pinFf = new double[pinNet.length];
    fixedFf = IntStream.range(0, circuit.nets().size()).mapToDouble(this::outsideFf).toArray();
    for (int pin = 0; pin < pinNet.length; pin++) {
      pinFf[pin] = pinFfPerWidth(pin, model);
      fixedFf[pinNet[pin]] += pinFixedFf(pin, model);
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
    Optional<String> stale = technology.whyStale();
    if (stale.isPresent()) {
      throw new InputException(stale.get() + " Settings.technology() fits them again.");
    }
    conditions.constraints().check(circuit.ports());
    TimingGraph graph =
        new TimingGraph(
            circuit, technology, technology.requireElectrical(), parasitics, conditions, monitor);
    graph.creditClockTrees();
    return graph;
  }

  /** Set-up and hold times are known only for a catalog's storage cells. */
  void refusePassLatches(String what) {
    if (!routes.latches.all().isEmpty()) {
      Name held = circuit().nets().get(routes.latches.all().iterator().next().held());
      throw new InputException(
          held.span(),
          ("The latch at '%s' has no set-up and hold times, so %s cannot be %s. Its longest path is"
                  + " its least period: use %%timing, or size it with --delay.")
              .formatted(held, circuit().name(), what));
    }
  }

  /** A net's wires and its load. */
  double outsideFf(int net) {
    return model.wire(net)
        + (circuit().isPort(net, Port.Direction.OUTPUT)
            ? conditions.loadFf(circuit().ports().get(net), model.electrical)
            : 0);
  }

  double pinFfPerWidth(int pin, DeviceModel under) {
    Polarity polarity = routes.device(pin / 3).polarity();
    return pin % 3 == 0
        ? under.gatePerWidth()
        : under.diffusionPerWidth(polarity, pinNet[pin])
            + (routes.transmitting.get(pin / 3) ? under.channelPerWidth() : 0);
  }

  double pinFixedFf(int pin, DeviceModel under) {
    Polarity polarity = routes.device(pin / 3).polarity();
    return pin % 3 == 0 ? under.gateFixed() : under.diffusionFixed(polarity, pinNet[pin]);
  }

  /** A flip-flop whose clock comes late, through buffers, can take its data as much later. */
  private void creditClockTrees() {
    if (routes.clocking.flipFlops.stream().allMatch(flipFlop -> flipFlop.clockTree().isEmpty())) {
      return;
    }
    Analysis analysis = new Analysis(this, widths());
    double[] times = new double[2 * fixedFf.length];
    for (int vertex = 1; vertex < vertices() - 1; vertex++) {
      times[vertexEdge[vertex]] = analysis.time(vertex);
    }
    for (int arc = firstArc[vertices() - 1]; arc < arcs(); arc++) {
      Clocking.Storing loop =
          routes.clocking.storing.get(stages.get(arcStage[arc]).route().target());
      if (loop != null) {
        FlipFlops.Found cell = loop.flipFlop();
        int rises = StorageCircuit.activeLevel(cell.storage().clock()) ? 1 : 0;
        arcOffset[arc] -=
            times[2 * cell.clock() + rises]
                - times[2 * cell.source() + (rises + cell.clockTree().size()) % 2];
      }
    }
  }

  public Circuit circuit() {
    return routes.circuit;
  }

  public Technology technology() {
    return technology;
  }

  int devices() {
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

  private static int[] starts(List<? extends List<?>> lists) {
    int[] starts = new int[lists.size() + 1];
    for (int i = 0; i < lists.size(); i++) {
      starts[i + 1] = starts[i] + lists.get(i).size();
    }
    return starts;
  }

  private static int[] owners(int[] starts) {
    int[] owners = new int[starts[starts.length - 1]];
    for (int owner = 0; owner + 1 < starts.length; owner++) {
      Arrays.fill(owners, starts[owner], starts[owner + 1], owner);
    }
    return owners;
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
