package dev.maskbook.gates.timing;

import dev.maskbook.gates.Gates;
import dev.maskbook.library.Edges;
import dev.maskbook.library.FlipFlop;
import dev.maskbook.source.Port;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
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
   * @param required infinite if it is never late
   */
  public record End(String name, int net, double arrival, double required) {
    public double slack() {
      return required - arrival;
    }
  }

  /** A net on a path, with the type of the gate that drives it, or "input". */
  public record Step(
      String net, String gate, boolean rises, double load, double transition, double arrival) {}

  private final Gates gates;
  private final double[] riseLoads;
  private final double[] fallLoads;
  private final Edges[] edges;
  private final List<End> ends = new ArrayList<>();

  private GateTiming(Gates gates, Constraints constraints) {
    this.gates = gates;
    riseLoads = new double[gates.nets().size()];
    fallLoads = new double[gates.nets().size()];
    edges = new Edges[gates.nets().size()];
    for (Gates.Gate gate : gates.gates()) {
      for (int i = 0; i < gate.inputs().size(); i++) {
        riseLoads[gate.inputs().get(i)] +=
            gate.type().pins().get(i).riseLoad() + constraints.wireLoad();
        fallLoads[gate.inputs().get(i)] +=
            gate.type().pins().get(i).fallLoad() + constraints.wireLoad();
      }
    }
    List<Port> ports = gates.ports();
    for (int net = 0; net < ports.size(); net++) {
      if (ports.get(net).direction() == Port.Direction.INPUT) {
        edges[net] = constraints.driverAt(ports.get(net)).into(riseLoads[net], fallLoads[net]);
      } else {
        riseLoads[net] += constraints.loadAt(ports.get(net));
        fallLoads[net] += constraints.loadAt(ports.get(net));
      }
    }
    gates
        .flipFlops()
        .forEach(
            gate ->
                edges[gate.output()] =
                    Edges.launched(
                        gate.type(), riseLoads[gate.output()], fallLoads[gate.output()]));
    gates.gates().stream()
        .filter(gate -> !gate.type().isFlipFlop())
        .forEach(
            gate ->
                edges[gate.output()] =
                    IntStream.range(0, gate.inputs().size())
                        .mapToObj(pin -> through(gate, pin, edges[gate.inputs().get(pin)]))
                        .reduce(Edges.NEVER, (a, b) -> a.worst(b, 0)));
    for (int net = 0; net < ports.size(); net++) {
      if (ports.get(net).direction() == Port.Direction.OUTPUT) {
        ends.add(
            new End(
                ports.get(net).name().text(),
                net,
                edges[net].latest(),
                constraints.requiredAt(ports.get(net))));
      }
    }
    for (Gates.Gate gate : gates.flipFlops()) {
      int data = gate.inputs().get(FlipFlop.DATA_PIN);
      ends.add(
          new End(
              gate.register() + "'",
              data,
              edges[data].setUp(gate.type()),
              constraints.requiredAtRegisters()));
    }
  }

  public static GateTiming of(Gates gates, Constraints constraints) {
    constraints.check(gates.ports());
    return new GateTiming(gates, constraints);
  }

  private Edges through(Gates.Gate gate, int pin, Edges input) {
    return input.through(
        gate.type().pins().get(pin), riseLoads[gate.output()], fallLoads[gate.output()]);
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
    Map<Integer, Gates.Gate> drivers =
        gates.gates().stream().collect(Collectors.toMap(Gates.Gate::output, gate -> gate));
    Deque<Step> path = new ArrayDeque<>();
    int net =
        ends.stream()
            .filter(end -> Double.isFinite(end.arrival()))
            .min(Comparator.comparingDouble(End::slack).thenComparingDouble(end -> -end.arrival()))
            .map(End::net)
            .orElse(-1);
    boolean rises = net >= 0 && edges[net].rise() >= edges[net].fall();
    while (net >= 0) {
      Gates.Gate gate = drivers.get(net);
      Edges here = edges[net];
      path.addFirst(
          new Step(
              gates.nets().get(net).text(),
              gate == null ? "input" : gate.type().name(),
              rises,
              rises ? riseLoads[net] : fallLoads[net],
              rises ? here.riseTransition() : here.fallTransition(),
              rises ? here.rise() : here.fall()));
      int cause = gate == null || gate.type().isFlipFlop() ? -1 : cause(gate, rises);
      net = gate == null || cause < 0 ? -1 : gate.inputs().get(cause / 2);
      rises = cause % 2 == 0;
    }
    return List.copyOf(path);
  }

  /** Twice the pin that makes an edge of the output latest, plus one if that pin falls. */
  private int cause(Gates.Gate gate, boolean rises) {
    int cause = -1;
    double latest = Double.NEGATIVE_INFINITY;
    for (int choice = 0; choice < 2 * gate.inputs().size(); choice++) {
      Edges input = edges[gate.inputs().get(choice / 2)];
      double early = -Double.MAX_VALUE;
      Edges output =
          through(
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
