package dev.maskbook.gates.timing;

import static dev.maskbook.gates.timing.PinGraph.EARLY;
import static dev.maskbook.gates.timing.PinGraph.FALL;
import static dev.maskbook.gates.timing.PinGraph.LATE;
import static dev.maskbook.gates.timing.PinGraph.NONE;
import static dev.maskbook.gates.timing.PinGraph.RISE;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Directive.Margin;
import dev.maskbook.library.Lookup;
import dev.maskbook.library.Pin;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Delay calculation: every net's load and its sharpest and slowest transitions, and from those the
 * delay of every wire and of every arc through a gate.
 */
final class ArcDelays {
  /** Transitions go round through clocks that registers gate, and settle in a few sweeps. */
  private static final int MOST_SWEEPS = 6;

  private static final double SETTLED_NS = 1e-4;
  private static final double SMALL_LOAD_PF = 1e-3;

  private final PinGraph graph;
  private final Constraints constraints;
  private final Corner corner;
  private final Map<Integer, Directive.DrivingCell> drivingCells = new HashMap<>();

  /** The transition at the pins of ideal clocks; NaN if clocks are propagated. */
  private final double idealTransition;

  /** By net and edge. */
  private final double[] loads;

  private final @Nullable WireLoad[] wires;

  /** By pin and edge. */
  private final double[] elmore;

  /** By net, mode and edge. */
  private final double[] transitions;

  /** What an input's driver takes for its load, by net and edge. */
  private final double[] driveDelays;

  /** By pin, mode, the pin's edge and the output's; NaN where there is no arc. */
  private final double[] delays;

  private final double[] found = new double[4];

  ArcDelays(PinGraph graph, Constraints constraints, Corner corner, Monitor monitor) {
    this.graph = graph;
    this.constraints = constraints;
    this.corner = corner;
    constraints
        .all(Directive.DrivingCell.class)
        .forEach(
            cell ->
                drivingCells.put(
                    graph.net(new Directive.Point(Directive.Point.Kind.PORT, cell.port())), cell));
    idealTransition =
        constraints.isPropagated()
            ? Double.NaN
            : constraints.margin(Margin.Kind.IDEAL_TRANSITION, 0);
    loads = new double[2 * graph.nets];
    wires = new WireLoad[2 * graph.nets];
    elmore = new double[2 * graph.pinNet.length];
    transitions = new double[4 * graph.nets];
    driveDelays = new double[2 * graph.inputs];
    delays = new double[8 * graph.pinNet.length];
    Arrays.fill(delays, Double.NaN);
    for (int net = 0; net < graph.nets; net++) {
      weigh(net, RISE);
      weigh(net, FALL);
    }
    BitSet stale = clockCones();
    sweep(stale, (BitSet) stale.clone());
    BitSet all = new BitSet();
    all.set(0, graph.nets);
    stale.or(all);
    for (int sweep = 0; sweep < MOST_SWEEPS && !stale.isEmpty(); sweep++) {
      monitor.checkpoint();
      sweep(stale, all);
    }
  }

  /** The ranks of the nets that lead to clock pins, whose transitions all others wait for. */
  private BitSet clockCones() {
    BitSet cone = new BitSet();
    graph.registers().forEach(gate -> cone.set(graph.rank[graph.pinNet[graph.clockPin(gate)]]));
    for (int rank = cone.length() - 1; rank >= 0; rank = cone.previousSetBit(rank - 1)) {
      if (!graph.isStart(graph.order[rank])) {
        graph
            .gates
            .gates()
            .get(graph.driver[graph.order[rank]])
            .inputs()
            .forEach(net -> cone.set(graph.rank[net]));
      }
    }
    return cone;
  }

  private void sweep(BitSet stale, BitSet among) {
    for (int rank = stale.nextSetBit(0); rank >= 0; rank = stale.nextSetBit(rank + 1)) {
      int net = graph.order[rank];
      if (!among.get(rank)) {
        continue;
      }
      stale.clear(rank);
      if (update(net)) {
        for (int pin : graph.readers[net]) {
          if (graph.pinGate[pin] != NONE && !graph.figures(pin).arcs().isEmpty()) {
            stale.set(graph.rank[graph.output(graph.pinGate[pin])]);
          }
        }
      }
    }
  }

  private void weigh(int net, int edge) {
    RcTree tree = corner.wires().get(net);
    double total = 0;
    for (int pin : graph.readers[net]) {
      total +=
          pinLoad(pin, edge)
              + (tree == null && graph.pinGate[pin] != NONE ? constraints.wireLoad() : 0);
    }
    loads[2 * net + edge] = total;
    if (tree == null) {
      return;
    }
    double[] pinsPf = new double[tree.nodes().size()];
    pinsPf[0] = total;
    for (RcTree.Terminal terminal : tree.terminals()) {
      int pin = pin(terminal, net);
      if (pin >= 0) {
        pinsPf[0] -= pinLoad(pin, edge);
        pinsPf[terminal.node()] += pinLoad(pin, edge);
      }
    }
    double[] elmoreNs = new double[pinsPf.length];
    WireLoad wire = WireLoad.of(tree, pinsPf, elmoreNs);
    wires[2 * net + edge] = wire;
    loads[2 * net + edge] = wire.totalPf();
    for (RcTree.Terminal terminal : tree.terminals()) {
      int pin = pin(terminal, net);
      if (pin >= 0) {
        List<Gates.Gate> cell =
            terminal.gate() == RcTree.PORT ? List.of() : graph.gates.cell(terminal.gate());
        elmore[2 * pin + edge] = elmoreNs[terminal.node()];
        for (int further = 1; further < cell.size(); further++) {
          elmore[2 * (graph.firstPin[terminal.gate() + further] + terminal.pin()) + edge] =
              elmoreNs[terminal.node()];
        }
      }
    }
  }

  /** The pin at a terminal, or -1 at the driver. */
  private int pin(RcTree.Terminal terminal, int net) {
    if (terminal.gate() == RcTree.PORT) {
      return net < graph.inputs ? -1 : graph.portPin(net);
    }
    return terminal.pin() == RcTree.OUTPUT ? -1 : graph.firstPin[terminal.gate()] + terminal.pin();
  }

  private double pinLoad(int pin, int edge) {
    if (graph.pinGate[pin] == NONE) {
      return constraints.loadAt(graph.gates.ports().get(graph.pinNet[pin]));
    }
    return edge == RISE ? graph.figures(pin).riseLoad() : graph.figures(pin).fallLoad();
  }

  /** Recomputes the arcs into a net, and says whether its transitions changed. */
  private boolean update(int net) {
    Arrays.fill(found, Double.NaN);
    int gate = graph.driver[net];
    if (net < graph.inputs) {
      drive(net);
    } else if (gate != NONE) {
      for (int pin = graph.firstPin[gate]; pin < graph.firstPin[gate + 1]; pin++) {
        Arrays.fill(delays, 8 * pin, 8 * pin + 8, Double.NaN);
        for (int way = 0; way < 4; way++) {
          if (graph.causes(pin, way / 2, way % 2)) {
            follow(pin, way / 2, way % 2, net);
          }
        }
      }
    }
    boolean changed = false;
    for (int i = 0; i < 4; i++) {
      double transition = found[i] > 0 ? found[i] : 0;
      changed |= Math.abs(transition - transitions[4 * net + i]) > SETTLED_NS;
      transitions[4 * net + i] = transition;
    }
    return changed;
  }

  private void follow(int pin, int in, int out, int net) {
    Pin figures = graph.figures(pin);
    for (int mode = EARLY; mode <= LATE; mode++) {
      int at = 8 * pin + 4 * mode + 2 * in + out;
      double before = pinTransition(pin, mode, in);
      if (figures.arcs().isEmpty()
          && (graph.isClockPin(pin) || graph.isLatch(graph.pinGate[pin]))) {
        delays[at] = 0;
      }
      for (Pin.Arc arc : figures.arcs()) {
        if (arc.sense().causes(in == RISE, out == RISE)) {
          delays[at] = worse(mode, delays[at], delay(arc, before, net, mode, out));
        }
      }
    }
  }

  /**
   * An arc's delay into a net, or NaN if it lacks the edge. Its transition is merged into the
   * net's.
   */
  private double delay(Pin.Arc arc, double before, int net, int mode, int out) {
    Lookup table = out == RISE ? arc.rise() : arc.fall();
    double load = load(net, out);
    double delay = table.at(before, load);
    if (delay <= Pin.Arc.ABSENT) {
      return Double.NaN;
    }
    double after = (out == RISE ? arc.riseTransition() : arc.fallTransition()).at(before, load);
    WireLoad wire = wires[2 * net + out];
    if (wire != null) {
      double nsPerPf = (table.at(before, load + SMALL_LOAD_PF) - delay) / SMALL_LOAD_PF;
      delay -= nsPerPf * (load - wire.effectivePf(after));
      after = wire.driverTransitionNs(after, nsPerPf);
    }
    found[2 * mode + out] = worse(mode, found[2 * mode + out], after);
    return delay;
  }

  /** A driving cell counts with what its load adds to its delay. */
  private void drive(int net) {
    Directive.DrivingCell driving = drivingCells.get(net);
    Constraints.Driver driver = constraints.driverAt(graph.gates.ports().get(net));
    for (int edge = RISE; edge <= FALL; edge++) {
      double delay = driving == null ? driver.drive() * load(net, edge) : Double.NaN;
      if (driving == null) {
        found[2 * LATE + edge] = driver.drive() > 0 ? delay : driver.transition();
      } else {
        for (Pin.Arc arc : corner.figures().apply(driving.cell()).pins().get(0).arcs()) {
          double before =
              arc.sense().causes(true, edge == RISE)
                  ? driving.riseTransitionNs()
                  : driving.fallTransitionNs();
          delay =
              worse(
                  LATE,
                  delay,
                  delay(arc, before, net, LATE, edge)
                      - (edge == RISE ? arc.rise() : arc.fall()).at(before, 0));
        }
      }
      driveDelays[2 * net + edge] = delay;
      found[2 * EARLY + edge] = found[2 * LATE + edge];
    }
  }

  /** The later or the earlier of two figures, of which either may be NaN for none. */
  static double worse(int mode, double a, double b) {
    return Double.isNaN(a) || (mode == LATE ? b > a : b < a) ? b : a;
  }

  double load(int net, int edge) {
    return loads[2 * net + edge];
  }

  double transition(int net, int mode, int edge) {
    return transitions[4 * net + 2 * mode + edge];
  }

  double pinTransition(int pin, int mode, int edge) {
    return !Double.isNaN(idealTransition) && graph.isClockPin(pin)
        ? idealTransition
        : WireLoad.transitionNs(elmore[2 * pin + edge], transition(graph.pinNet[pin], mode, edge));
  }

  /** From a net's driver to a pin. At an input that includes what the outside's driver takes. */
  double wire(int pin, int mode, int edge) {
    int net = graph.pinNet[pin];
    return WireLoad.delayNs(elmore[2 * pin + edge], transition(net, mode, edge))
        + (net < graph.inputs ? driveDelays[2 * net + edge] : 0);
  }

  /** From a pin to its gate's output; NaN if those edges have no arc. */
  double arc(int pin, int mode, int in, int out) {
    return delays[8 * pin + 4 * mode + 2 * in + out];
  }

  /** From the driver of a pin's net to the output of the pin's gate. */
  double stage(int pin, int mode, int in, int out) {
    return wire(pin, mode, in) + arc(pin, mode, in, out);
  }
}
