package dev.maskbook.gates.rules;

import dev.maskbook.gates.timing.TimingNode.Kind;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The optimiser's working netlist. Every change can be taken back to a {@link Mark}. */
final class WorkingNetlist {
  /** A state to return to. */
  record Mark(int undos, int nodes, int touched, int timed, double area) {}

  final List<Node> nodes = new ArrayList<>();
  final List<Node> ends = new ArrayList<>();

  /** The nodes whose inputs or readers have changed, in order and with repeats. */
  final List<Node> touched = new ArrayList<>();

  /** How many of those the timer has seen. */
  int timed;

  private final Library library;
  private final GateType inverter;
  private final List<Runnable> undos = new ArrayList<>();
  private double area;

  WorkingNetlist(Library library) {
    this.library = library;
    inverter = library.inverter().orElseThrow();
  }

  GateType inverter() {
    return inverter;
  }

  /** Without the flip-flops. */
  double area() {
    return area;
  }

  Mark mark() {
    return new Mark(undos.size(), nodes.size(), touched.size(), timed, area);
  }

  void onUndo(Runnable undo) {
    undos.add(undo);
  }

  void undo(Mark mark) {
    while (undos.size() > mark.undos()) {
      undos.remove(undos.size() - 1).run();
    }
    nodes.subList(mark.nodes(), nodes.size()).clear();
    touched.subList(mark.touched(), touched.size()).clear();
    timed = mark.timed();
    area = mark.area();
  }

  /** Makes all changes final. */
  void commit() {
    undos.clear();
    touched.clear();
    timed = 0;
  }

  Node add(Kind kind, GateType type, Node... inputs) {
    Node node = new Node(nodes.size(), kind, type, inputs);
    nodes.add(node);
    touched.add(node);
    area += kind == Kind.GATE ? type.area() : 0;
    for (Node input : inputs) {
      node.level = Math.max(node.level, input.level + 1);
      link(input, node);
    }
    if (node.isEnd()) {
      ends.add(node);
    }
    return node;
  }

  Node gate(GateType type, Node... inputs) {
    return add(Kind.GATE, type, inputs);
  }

  /** A new buffer, or two inverters if the library has none. */
  Node buffered(Node net) {
    return library
        .buffer()
        .map(buffer -> gate(buffer, net))
        .orElseGet(() -> gate(inverter, gate(inverter, net)));
  }

  /** The net that has a signal already, if there is one next to it. */
  static @Nullable Node existing(Signal signal) {
    if (!signal.inverted()) {
      return signal.node();
    }
    if (signal.node().isInverter()) {
      return signal.node().inputs[0];
    }
    for (Node reader : signal.node().readers) {
      if (reader.isInverter()) {
        return reader;
      }
    }
    return null;
  }

  /** The net of a signal, with a new inverter if need be. */
  Node net(Signal signal) {
    Node known = existing(signal);
    return known != null ? known : gate(inverter, signal.node());
  }

  /**
   * Moves a reader's pins from one net to another. A port gets a buffer if it cannot own the net.
   */
  void reconnect(Node reader, Node from, Node to) {
    Node net =
        reader.kind == Kind.OUTPUT && (to.kind == Kind.INPUT || to.drivesPort())
            ? buffered(to)
            : to;
    for (int pin = 0; pin < reader.inputs.length; pin++) {
      if (reader.inputs[pin].equals(from)) {
        int changed = pin;
        unlink(from, reader);
        link(net, reader);
        reader.inputs[pin] = net;
        undos.add(() -> reader.inputs[changed] = from);
      }
    }
    touched.add(reader);
  }

  /** Gives a gate's readers another signal; the inverters among them go where they can. */
  void replace(Node gate, Signal signal) {
    List<Node> readers = List.copyOf(gate.readers);
    for (Node reader : readers) {
      if (reader.isInverter() && (signal.inverted() || signal.node().isInverter())) {
        Node opposite = net(signal.notIf(true));
        List.copyOf(reader.readers).forEach(next -> reconnect(next, reader, opposite));
      } else {
        reconnect(reader, gate, net(signal));
      }
    }
  }

  /** Removes the gates that have lost their last reader since a mark. */
  void sweep(Mark mark) {
    for (int i = mark.touched(); i < touched.size(); i++) {
      Node node = touched.get(i);
      if (node.kind == Kind.GATE && !node.isDead && node.readers.isEmpty()) {
        node.isDead = true;
        undos.add(() -> node.isDead = false);
        area -= node.type.area();
        for (Node input : node.inputs) {
          unlink(input, node);
        }
      }
    }
  }

  /** The live nodes, each after those that it reads. */
  List<Node> order() {
    int[] waiting = new int[nodes.size()];
    List<Node> order = new ArrayList<>();
    for (Node node : nodes) {
      if (!node.isDead && node.inputs.length == 0) {
        order.add(node);
      }
    }
    for (int i = 0; i < order.size(); i++) {
      for (Node reader : order.get(i).readers) {
        if (++waiting[reader.id] == reader.inputs.length) {
          order.add(reader);
        }
      }
    }
    return order;
  }

  private void link(Node net, Node reader) {
    net.readers.add(reader);
    touched.add(net);
    undos.add(() -> net.readers.remove(net.readers.size() - 1));
  }

  private void unlink(Node net, Node reader) {
    int position = net.readers.lastIndexOf(reader);
    net.readers.remove(position);
    touched.add(net);
    undos.add(() -> net.readers.add(position, reader));
  }
}
