package dev.maskbook.gates.timing;

import dev.maskbook.library.Edges;
import dev.maskbook.library.Pin;
import dev.maskbook.source.Port;
import java.util.List;

/**
 * The gate-level timer: the load on a node, and its earliest and latest edges from those of its
 * inputs. {@link GateTiming} runs it over a whole netlist, and the rules' optimiser over what
 * changed.
 */
public final class Timer {
  private final List<Port> ports;
  private final Constraints constraints;
  private final double wireLoad;
  private final Constraints.Driver[] drivers;
  private final double[] portLoads;
  private double riseLoad;
  private double fallLoad;

  public Timer(List<Port> ports, Constraints constraints) {
    this.ports = ports;
    this.constraints = constraints;
    wireLoad = constraints.wireLoad();
    drivers = ports.stream().map(constraints::driverAt).toArray(Constraints.Driver[]::new);
    portLoads = ports.stream().mapToDouble(constraints::loadAt).toArray();
  }

  /** When an end is due; infinite if it is never late. */
  public double required(TimingNode<?> end) {
    return end.kind == TimingNode.Kind.OUTPUT
        ? constraints.requiredAt(ports.get(end.origin))
        : constraints.requiredAtRegisters();
  }

  /** When an end has its value, with a register's set-up time. */
  public static double arrival(TimingNode<?> end) {
    return end.kind == TimingNode.Kind.NEXT
        ? end.edges.setUp(end.type.pins().get(0))
        : end.edges.latest();
  }

  /** A node's latest edges; see {@link Edges#later} for the blur. */
  public Edges latest(TimingNode<?> node, double blur) {
    if (node.isEnd()) {
      return node.inputs[0].edges;
    }
    if (node.kind == TimingNode.Kind.INPUT && drivers[node.origin].drive() == 0) {
      return drivers[node.origin].into(0, 0);
    }
    weigh(node);
    if (node.kind != TimingNode.Kind.GATE) {
      return node.kind == TimingNode.Kind.INPUT
          ? drivers[node.origin].into(riseLoad, fallLoad)
          : Edges.launched(node.type, riseLoad, fallLoad);
    }
    Edges edges = Edges.NEVER;
    for (int pin = 0; pin < node.inputs.length; pin++) {
      Edges alone = through(node, pin, node.inputs[pin].edges);
      edges = pin == 0 ? alone : edges.worst(alone, blur);
    }
    return edges;
  }

  /**
   * A node's earliest edges and sharpest transitions, given those of the nodes by their numbers.
   */
  Edges earliest(TimingNode<?> node, Edges[] earliest) {
    if (node.kind != TimingNode.Kind.GATE) {
      return node.isEnd() ? earliest[node.inputs[0].id] : latest(node, 0);
    }
    weigh(node);
    Edges edges = Edges.AT_REST;
    for (int pin = 0; pin < node.inputs.length; pin++) {
      edges =
          earliest[node.inputs[pin].id].soonestThrough(
              node.type.pins().get(pin), riseLoad, fallLoad, edges);
    }
    return edges;
  }

  /** The edges of the gate that was last weighed, were one pin's all that changed. */
  public Edges through(TimingNode<?> gate, int pin, Edges input) {
    return input.through(gate.type.pins().get(pin), riseLoad, fallLoad);
  }

  /** The load of the node that was last weighed. */
  double load(boolean rises) {
    return rises ? riseLoad : fallLoad;
  }

  /**
   * Sums the load on a net. A reader is listed once for each of its pins there, and shares them.
   */
  public void weigh(TimingNode<?> net) {
    riseLoad = 0;
    fallLoad = 0;
    for (TimingNode<?> reader : net.readers) {
      double rise = 0;
      double fall = 0;
      int pins = 0;
      for (int i = 0; i < reader.inputs.length; i++) {
        if (reader.inputs[i].id == net.id) {
          Pin pin = reader.type.pins().get(i);
          rise += pin.riseLoad();
          fall += pin.fallLoad();
          pins++;
        }
      }
      double outside = reader.kind == TimingNode.Kind.OUTPUT ? portLoads[reader.origin] : wireLoad;
      riseLoad += rise / pins + outside;
      fallLoad += fall / pins + outside;
    }
  }
}
