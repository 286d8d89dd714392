package dev.maskbook.gates.timing;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.TimingNode.Kind;
import dev.maskbook.library.Edges;
import dev.maskbook.library.GateType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Static timing of a netlist with its library's figures: rising and falling edges apart, each delay
 * from the load on the gate and the transition time at its pin.
 */
public final class GateTiming {
  private static final double NOISE = 1e-9;

  /**
   * An output, or a register's next value with its setup time.
   *
   * @param earliest when it can first change; infinite if it never does
   * @param required infinite if it is never late
   */
  public record End(String name, int net, double earliest, double arrival, double required) {
    public double slack() {
      return required - arrival;
    }
  }

  /** A net on a path, with the type of the gate that drives it, or "input". */
  public record Step(
      String net, String gate, boolean rises, double load, double transition, double arrival) {}

  private static final class Node extends TimingNode<Node> {
    double remaining;

    double load;

    Node(int id, Kind kind, GateType type, Node... inputs) {
      super(id, kind, type, inputs);
    }
  }

  private final Gates gates;
  private final Constraints constraints;

  /** Each after those that it reads. */
  private final List<Node> nodes = new ArrayList<>();

  /** The node that drives each net. */
  private final Node[] drivers;

  private final List<End> ends = new ArrayList<>();

  private GateTiming(Gates gates, Constraints constraints, UnaryOperator<GateType> figures) {
    this.gates = gates;
    this.constraints = constraints;
    Timer timer = new Timer(gates.ports(), constraints);
    drivers = new Node[gates.nets().size()];
    int inputs = gates.inputs();
    IntStream.range(0, inputs).forEach(net -> add(Kind.INPUT, GateType.WIRE, net, List.of()));
    List<Gates.Gate> storage = gates.flipFlops();
    storage.forEach(gate -> add(Kind.STATE, figures.apply(gate.type()), gate.output(), List.of()));
    gates.gates().stream()
        .filter(gate -> !gate.type().isStorage())
        .forEach(gate -> add(Kind.GATE, figures.apply(gate.type()), gate.output(), gate.inputs()));
    List<Map.Entry<String, List<Node>>> named = new ArrayList<>();
    for (int net = inputs; net < gates.ports().size(); net++) {
      named.add(
          Map.entry(
              gates.ports().get(net).name().text(),
              List.of(add(Kind.OUTPUT, GateType.WIRE, net, List.of(net)))));
    }
    for (Gates.Gate gate : storage) {
      List<Node> sampled = new ArrayList<>();
      for (int pin = 0; pin < gate.inputs().size(); pin++) {
        int net = gate.inputs().get(pin);
        Node end =
            add(Kind.NEXT, TimingNode.pinOf(figures.apply(gate.type()), pin), net, List.of(net));
        if (gate.type().samples(pin)) {
          sampled.add(end);
        }
      }
      named.add(Map.entry(gate.register() + "'", sampled));
    }
    Edges[] early = new Edges[nodes.size()];
    for (Node node : nodes) {
      node.edges = timer.latest(node, 0);
      early[node.id] = timer.earliest(node, early);
    }
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      timer.weigh(node);
      node.load = timer.load(true);
      for (int pin = 0; pin < node.inputs.length; pin++) {
        Node input = node.inputs[pin];
        double next =
            node.isEnd() ? Timer.arrival(node) : timer.through(node, pin, input.edges).latest();
        if (Double.isFinite(next)) {
          input.remaining = Math.max(input.remaining, next - input.edges.latest() + node.remaining);
        }
      }
    }
    for (Map.Entry<String, List<Node>> pins : named) {
      Node last = Collections.max(pins.getValue(), Comparator.comparingDouble(Timer::arrival));
      double first =
          pins.getValue().stream()
              .mapToDouble(pin -> Math.min(early[pin.id].rise(), early[pin.id].fall()))
              .min()
              .orElseThrow();
      ends.add(
          new End(pins.getKey(), last.origin, first, Timer.arrival(last), timer.required(last)));
    }
  }

  private Node add(Kind kind, GateType type, int net, List<Integer> inputs) {
    Node node =
        new Node(
            nodes.size(),
            kind,
            type,
            inputs.stream().map(input -> drivers[input]).toArray(Node[]::new));
    node.origin = net;
    Arrays.stream(node.inputs).forEach(input -> input.readers.add(node));
    nodes.add(node);
    drivers[net] = node.isEnd() ? drivers[net] : node;
    return node;
  }

  /** The timing by the pins' delays without load, with storage that takes no time. */
  public static GateTiming unloaded(Gates gates) {
    IdentityHashMap<GateType, GateType> types = new IdentityHashMap<>();
    return new GateTiming(
        gates, Constraints.NONE, type -> types.computeIfAbsent(type, GateType::unloaded));
  }

  public static GateTiming of(Gates gates, Constraints constraints) {
    return of(gates, constraints, UnaryOperator.identity());
  }

  /** The same with other figures than the library's for each cell. */
  public static GateTiming of(
      Gates gates, Constraints constraints, UnaryOperator<GateType> figures) {
    constraints.check(gates.ports());
    return new GateTiming(gates, constraints, figures);
  }

  /** When a net last changes. */
  public double arrival(int net) {
    return drivers[net].edges.latest();
  }

  /** How long the slowest path from a net to any end takes. */
  public double remaining(int net) {
    return drivers[net].remaining;
  }

  /** The load on a net when it rises. */
  public double load(int net) {
    return drivers[net].load;
  }

  /** The outputs, and then the registers. A constant arrives at minus infinity. */
  public List<End> ends() {
    return List.copyOf(ends);
  }

  /** When the last end arrives, or 0 if none ever changes. */
  public double delay() {
    return ends.stream().mapToDouble(End::arrival).filter(Double::isFinite).max().orElse(0);
  }

  /** The least slack; infinite if nothing is due. */
  public double slack() {
    return ends.stream().mapToDouble(End::slack).min().orElse(Double.POSITIVE_INFINITY);
  }

  public boolean isMet() {
    return slack() >= -NOISE;
  }

  /** The path to the end with the least slack, or else to the latest. */
  public List<Step> criticalPath() {

    Timer timer = new Timer(gates.ports(), constraints);
    Deque<Step> path = new ArrayDeque<>();
    int net =
        ends.stream()
            .filter(end -> Double.isFinite(end.arrival()))
            .min(Comparator.comparingDouble(End::slack).thenComparingDouble(end -> -end.arrival()))
            .map(End::net)
            .orElse(-1);
    boolean rises = net >= 0 && drivers[net].edges.rise() >= drivers[net].edges.fall();
    while (net >= 0) {
      Node node = drivers[net];
      Edges here = node.edges;
      timer.weigh(node);
      path.addFirst(
          new Step(
              gates.nets().get(net).text(),
              node.kind == Kind.INPUT ? "input" : node.type.name(),
              rises,
              timer.load(rises),
              rises ? here.riseTransition() : here.fallTransition(),
              rises ? here.rise() : here.fall()));
      int cause = cause(timer, node, rises);
      net = cause < 0 ? -1 : node.inputs[cause / 2].origin;
      rises = cause % 2 == 0;
    }
    return List.copyOf(path);
  }

  /** Twice the pin that makes an edge of the output latest, plus one if that pin falls. */
  private static int cause(Timer timer, Node gate, boolean rises) {
    int cause = -1;
    double latest = Double.NEGATIVE_INFINITY;
    for (int choice = 0; choice < 2 * gate.inputs.length; choice++) {
      Edges input = gate.inputs[choice / 2].edges;
      double early = -Double.MAX_VALUE;
      Edges output =
          timer.through(
              gate,
              choice / 2,
              new Edges(
                  choice % 2 == 0 ? input.rise() : early,
                  choice % 2 == 0 ? early : input.fall(),
                  input.riseTransition(),
                  input.fallTransition()));
      if ((rises ? output.rise() : output.fall()) > latest) {
        latest = rises ? output.rise() : output.fall();
        cause = choice;
      }
    }
    return cause;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: delay %.4g%s",
        gates.name(),
        delay(),
        isMet() ? "" : String.format(Locale.ROOT, ", %.4g late", -slack()));
  }
}
