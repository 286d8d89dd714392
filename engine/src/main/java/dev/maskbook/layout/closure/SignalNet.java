package dev.maskbook.layout.closure;

import dev.maskbook.gates.timing.RcTree;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.WireParasitics;
import dev.maskbook.library.Edges;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A net of the netlist that closure edits, with an estimate of its wire. */
final class SignalNet {
  /** What it is called while it has no port. */
  final Name name;

  final SizedGate driver;

  /** Which of the driver's outputs it is. */
  final int output;

  final List<Sink> sinks = new ArrayList<>();

  /** Its transitions at each corner, as edges at the time 0. */
  final Edges[] edges;

  /** Where it is driven. */
  Point at = new Point(0, 0);

  boolean carriesClock;

  /** Whether it carries a clock towards a register. */
  boolean isClock;

  /**
   * For a clock net: its edges at the fast corner, the net that they start at, and the gates
   * between.
   */
  Edges clockEdges = Edges.IDEAL;

  SignalNet clockRoot = this;
  int clockDepth;

  /** Its routed capacitance over the estimate. */
  double detour = 1;

  /** The transition, by the tables alone, at which sign-off found it only just fast enough. */
  double limitNs = Double.POSITIVE_INFINITY;

  /** What a pF more would cost in delay, in sites. */
  double loadPrice;

  /** How much later it may become in one sweep, to save area. */
  double spareNs = Double.POSITIVE_INFINITY;

  /** Its number in the gates that were last exported. */
  int number;

  private final WireParasitics.Rates rates;
  private @Nullable RcTree wire;
  private double wirePf;

  SignalNet(Name name, SizedGate driver, int output, WireParasitics.Rates rates, int corners) {
    this.name = name;
    this.driver = driver;
    this.output = output;
    this.rates = rates;
    edges = new Edges[corners];
    Arrays.fill(edges, Edges.IDEAL);
    driver.outputs[output] = this;
  }

  void add(Sink sink) {
    sinks.add(sink);
    forgetWire();
  }

  void remove(Sink sink) {
    sinks.remove(sink);
    forgetWire();
  }

  void forgetWire() {
    wire = null;
  }

  /** The estimate, with a terminal for the driver and then one for each sink. */
  RcTree wire() {
    if (wire == null) {
      wire = wire(at, places(sinks));
      wirePf = wire.totalFf() / 1000;
    }
    return wire;
  }

  /** The wire that would join some other points. */
  RcTree wire(Point from, List<Point> to) {
    List<Point> points = new ArrayList<>(List.of(from));
    points.addAll(to);
    return rates.tree(points);
  }

  static List<Point> places(List<Sink> sinks) {
    List<Point> points = new ArrayList<>();
    sinks.forEach(sink -> points.add(sink.at));
    return points;
  }

  double loadPf(int corner) {
    wire();
    return detour * wirePf + pinsPf(sinks, corner);
  }

  /** The load of some of its sinks at the slow corner, were they driven from a point. */
  double loadPf(Point from, List<Sink> some) {
    return detour * wire(from, places(some)).totalFf() / 1000 + pinsPf(some, DriveStrength.SLOW);
  }

  static double pinsPf(List<Sink> sinks, int corner) {
    double loadPf = 0;
    for (Sink sink : sinks) {
      loadPf += sink.loadPf(corner);
    }
    return loadPf;
  }

  /** The sinks that a buffer may come before. */
  List<Sink> movable() {
    return sinks.stream().filter(sink -> !sink.isPinned).toList();
  }

  boolean hasPort() {
    return driver.size.sites == 0 || sinks.stream().anyMatch(sink -> sink.gate == null);
  }
}
