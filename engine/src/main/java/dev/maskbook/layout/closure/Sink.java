package dev.maskbook.layout.closure;

import dev.maskbook.geometry.Point;
import org.jspecify.annotations.Nullable;

/** An input of a cell, or an output port. It stays with its signal when pins are swapped. */
final class Sink {
  /** Null for a port. */
  final @Nullable SizedGate gate;

  /** Its position among the gate's inputs, or the port's among the ports. */
  int pin;

  SignalNet net;
  Point at = new Point(0, 0);

  /** What a port has outside. */
  double outsidePf;

  /** Whether no buffer may come before it, as between a tri-state driver and its pad. */
  boolean isPinned;

  /** Whether a clock passes here on its way to a register. */
  boolean isClock;

  /** By the gate's output and its edge: the share of the output's multiplier that this arc has. */
  final double[] shares;

  /** By its own edge: the share of all multipliers that its set-up check has. */
  final double[] checkShares = new double[2];

  /** By its own edge: what a ns of delay costs at that check, in sites. */
  final double[] checkPrices = new double[2];

  /** The same for all paths through here. */
  final double[] delayPrices = new double[2];

  /** The same for a ns of transition time. */
  final double[] transitionPrices = new double[2];

  Sink(@Nullable SizedGate gate, int pin, SignalNet net, int outputs) {
    this.gate = gate;
    this.pin = pin;
    this.net = net;
    shares = new double[2 * outputs];
    net.add(this);
  }

  double loadPf(int corner) {
    return gate == null ? outsidePf : gate.size.loadPf(corner, pin);
  }

  /** The nets that paths through here go on to. They end at ports and registers. */
  SignalNet[] onward() {
    return gate == null || gate.size.isRegister() ? new SignalNet[0] : gate.outputs;
  }

  void moveTo(SignalNet other) {
    net.remove(this);
    net = other;
    other.add(this);
  }
}
