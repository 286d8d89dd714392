package dev.maskbook.gates.timing;

import static dev.maskbook.gates.timing.PinGraph.EARLY;
import static dev.maskbook.gates.timing.PinGraph.FALL;
import static dev.maskbook.gates.timing.PinGraph.LATE;
import static dev.maskbook.gates.timing.PinGraph.NONE;
import static dev.maskbook.gates.timing.PinGraph.RISE;

import dev.maskbook.gates.timing.ClockNetwork.Tick;
import dev.maskbook.gates.timing.Directive.Point;
import dev.maskbook.gates.timing.Endpoint.Site;
import dev.maskbook.library.Pin;
import dev.maskbook.library.Pin.Check.Kind;
import dev.maskbook.library.TruthTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the clock edges that registers, clock gates and outputs are checked against. */
final class Captures {
  /**
   * An edge of a clock that takes a pin's value.
   *
   * @param clockPin where the edge comes; -1 outside an output
   * @param riseMarginNs what the pin needs when it rises; NaN if that is not checked
   * @param opening for the set-up time of a latch, the edge that opens it
   */
  record Capture(
      Kind kind,
      Site site,
      int pin,
      int clockPin,
      Tick tick,
      double riseMarginNs,
      double fallMarginNs,
      @Nullable Tick opening) {
    double marginNs(int edge) {
      return edge == RISE ? riseMarginNs : fallMarginNs;
    }

    int mode() {
      return kind.isLate() ? LATE : EARLY;
    }
  }

  final List<Capture> all = new ArrayList<>();

  private final PinGraph graph;
  private final ArcDelays delays;
  private final ClockNetwork clocks;

  Captures(PinGraph graph, ArcDelays delays, ClockNetwork clocks, Constraints constraints) {
    this.graph = graph;
    this.delays = delays;
    this.clocks = clocks;
    graph.registers().forEach(this::addRegister);
    addClockGates();
    constraints.all(Directive.PortDelay.class).stream()
        .filter(delay -> !delay.isInput())
        .forEach(this::addOutput);
  }

  private void addRegister(int gate) {
    int clockPin = graph.clockPin(gate);
    boolean isLatch = graph.isLatch(gate);
    List<Tick> ticks = clocks.at(graph.pinNet[clockPin]);
    for (Tick tick : ticks) {
      if ((tick.edge() == graph.activeEdge(gate)) == isLatch) {
        continue;
      }
      Tick opening = isLatch ? clocks.opposite(tick) : null;
      for (int pin = graph.firstPin[gate]; pin < graph.firstPin[gate + 1]; pin++) {
        boolean isData = graph.types[gate].samples(graph.input(pin));
        for (Kind kind :
            pin == clockPin
                ? List.<Kind>of()
                : isData ? List.of(Kind.SETUP, Kind.HOLD) : List.of(Kind.RECOVERY, Kind.REMOVAL)) {
          all.add(
              new Capture(
                  kind,
                  isLatch ? Site.LATCH : Site.FLIP_FLOP,
                  pin,
                  clockPin,
                  tick,
                  margin(kind, pin, RISE, tick),
                  margin(kind, pin, FALL, tick),
                  kind == Kind.SETUP ? opening : null));
        }
      }
    }
  }

  /** NaN for an edge that is not checked. A cell that states nothing needs no time. */
  private double margin(Kind kind, int pin, int edge, Tick tick) {
    int gate = graph.pinGate[pin];
    int mode = kind.isLate() ? LATE : EARLY;
    Pin figures = graph.figures(pin);
    if (figures.checks().stream().noneMatch(check -> check.kind() == kind)) {
      long forces = graph.storage(gate).set() | graph.storage(gate).clear();
      boolean releases =
          TruthTable.dependsOn(forces, graph.input(pin))
              && Pin.Sense.of(forces, graph.input(pin)).causes(edge == RISE, false);
      return kind == Kind.SETUP || kind == Kind.HOLD || releases ? 0 : Double.NaN;
    }
    double margin =
        figures.margin(
            kind,
            edge == RISE,
            delays.pinTransition(pin, mode, edge),
            delays.pinTransition(graph.clockPin(gate), LATE - mode, tick.edge()));
    return margin > Pin.Arc.ABSENT ? margin : Double.NaN;
  }

  /** A signal that gates a clock may change only while the clock's own level holds the gate. */
  private void addClockGates() {
    BitSet clocking = new BitSet();
    graph.registers().forEach(gate -> clocking.set(graph.rank[graph.pinNet[graph.clockPin(gate)]]));
    for (int rank = clocking.length() - 1; rank >= 0; rank = clocking.previousSetBit(rank - 1)) {
      int net = graph.order[rank];
      int gate = graph.driver[net];
      if (graph.isStart(net)) {
        continue;
      }
      for (int pin = graph.firstPin[gate]; pin < graph.firstPin[gate + 1]; pin++) {
        if (graph.passes(pin) && !clocks.at(graph.pinNet[pin]).isEmpty()) {
          clocking.set(graph.rank[graph.pinNet[pin]]);
          addClockGate(gate, pin);
        }
      }
    }
  }

  private void addClockGate(int gate, int clockPin) {
    for (int pin = graph.firstPin[gate];
        pin < graph.firstPin[gate + 1] && graph.hasFunction(gate);
        pin++) {
      boolean whileLow =
          TruthTable.dependsOn(
              TruthTable.cofactor(graph.function(gate), graph.input(clockPin), false),
              graph.input(pin));
      boolean whileHigh =
          TruthTable.dependsOn(
              TruthTable.cofactor(graph.function(gate), graph.input(clockPin), true),
              graph.input(pin));
      if (whileLow != whileHigh && clocks.at(graph.pinNet[pin]).isEmpty()) {
        for (Tick tick : clocks.at(graph.pinNet[clockPin])) {
          Kind kind = (tick.edge() == RISE) == whileHigh ? Kind.SETUP : Kind.HOLD;
          all.add(new Capture(kind, Site.CLOCK_GATE, pin, clockPin, tick, 0, 0, null));
        }
      }
    }
  }

  private void addOutput(Directive.PortDelay delay) {
    double margin = delay.isLate() ? delay.ns() : -delay.ns();
    all.add(
        new Capture(
            delay.isLate() ? Kind.SETUP : Kind.HOLD,
            Site.OUTPUT,
            graph.portPin(graph.net(new Point(Point.Kind.PORT, delay.port()))),
            NONE,
            clocks.outside(
                clocks.relations.number(delay.clock()), delay.clockRises() ? RISE : FALL),
            margin,
            margin,
            null));
  }
}
