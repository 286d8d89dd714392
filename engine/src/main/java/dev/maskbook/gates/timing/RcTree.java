package dev.maskbook.gates.timing;

import java.util.List;

/**
 * The wires of one net as a tree of resistors with a capacitor on each node. The capacitances of
 * the pins are not part of it.
 *
 * @param nodes the driver's first, and each after its parent
 */
public record RcTree(List<Node> nodes, List<Terminal> terminals, List<Coupling> couplings) {
  /** Stands for the gate of a terminal that is the net's port. */
  public static final int PORT = -1;

  /** Stands for the pin of a terminal that is its gate's output. */
  public static final int OUTPUT = -1;

  /** A point of the wire, with the resistance to its parent. The first has the parent -1. */
  public record Node(int parent, double ohm, double groundFf) {}

  /** Where a pin is joined: by its gate's position in the netlist, and its own among the inputs. */
  public record Terminal(int node, int gate, int pin) {}

  /** A capacitor to another net, which lists it too. It is timed as if it went to ground. */
  public record Coupling(int node, int otherNet, int otherNode, double ff) {}

  public RcTree {
    nodes = List.copyOf(nodes);
    terminals = List.copyOf(terminals);
    couplings = List.copyOf(couplings);
    for (int node = 0; node < nodes.size(); node++) {
      int parent = nodes.get(node).parent();
      if (parent >= node || (parent < 0) != (node == 0)) {
        throw new IllegalArgumentException("Node " + node + " must come after its parent.");
      }
    }
  }

  /** A wire without resistance, as before routing. */
  public static RcTree lumped(double ff) {
    return new RcTree(List.of(new Node(-1, 0, ff)), List.of(), List.of());
  }

  /** All the wire's capacitance, with its couplings. */
  public double totalFf() {
    return nodes.stream().mapToDouble(Node::groundFf).sum()
        + couplings.stream().mapToDouble(Coupling::ff).sum();
  }
}
