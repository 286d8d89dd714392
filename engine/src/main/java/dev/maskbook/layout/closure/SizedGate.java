package dev.maskbook.layout.closure;

import static dev.maskbook.layout.closure.DriveStrength.SLOW;

import dev.maskbook.gates.InstancePath;
import dev.maskbook.geometry.Point;
import dev.maskbook.library.Edges;
import java.util.Arrays;

/** A cell of the netlist that closure edits, or what drives one of its inputs from outside. */
final class SizedGate {
  final InstancePath path;
  final Sink[] inputs;
  final SignalNet[] outputs;
  DriveStrength size;
  Point at = new Point(0, 0);

  /** Whether the constraints name it, so that it must stay, with each signal on its pin. */
  boolean isNamed;

  /** Whether it is there to be slow. */
  boolean isDelay;

  /** The position of its first output among the gates that were last exported; -1 outside. */
  int number = -1;

  SizedGate(InstancePath path, DriveStrength size, int inputs) {
    this.path = path;
    this.size = size;
    this.inputs = new Sink[inputs];
    outputs = new SignalNet[size.types.size()];
  }

  /** The delays through one input, and the transitions that they give. */
  Edges through(int corner, int output, Sink input, double loadPf) {
    return input.net.edges[corner].through(size.pin(corner, output, input.pin), loadPf, loadPf);
  }

  /** An output's slowest transitions into a load. */
  Edges edges(int corner, int output, double loadPf) {
    double rise = 0;
    double fall = 0;
    for (Sink input : inputs) {
      Edges alone = through(corner, output, input, loadPf);
      rise = Math.max(rise, alone.riseTransition());
      fall = Math.max(fall, alone.fallTransition());
    }
    return new Edges(0, 0, rise, fall);
  }

  /** The slowest edge that an output would have in some size. */
  double transitionNs(DriveStrength other, int output, double loadPf) {
    DriveStrength own = size;
    size = other;
    double transitionNs = PlacedGates.slowest(edges(SLOW, output, loadPf));
    size = own;
    return transitionNs;
  }

  /** Brings the transitions of its outputs up to date. */
  void settle(int corner) {
    for (SignalNet net : outputs) {
      net.edges[corner] = edges(corner, net.output, net.loadPf(corner));
    }
  }

  boolean drivesClock() {
    return Arrays.stream(outputs).anyMatch(net -> net.isClock);
  }

  /** Exchanges the signals on two pins. */
  void swap(int a, int b) {
    Sink first = inputs[a];
    inputs[a] = inputs[b];
    inputs[b] = first;
    inputs[a].pin = a;
    inputs[b].pin = b;
  }
}
