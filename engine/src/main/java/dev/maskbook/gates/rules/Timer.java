package dev.maskbook.gates.rules;

import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.library.Edges;
import dev.maskbook.library.Pin;
import dev.maskbook.source.Port;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The paper's latent critical path finder: after a change it times only the gates whose load or
 * inputs changed, and goes on from each only while that changes its edges.
 */
final class Timer {
  private final Draft netlist;
  private final double wireLoad;
  private final Constraints.Driver[] drivers;
  private final double[] portLoads;
  private final PriorityQueue<Node> queue =
      new PriorityQueue<>((a, b) -> a.level != b.level ? a.level - b.level : a.id - b.id);

  /** When each end is due. */
  private final double[] due;

  /** How many of the queued nodes may turn out faster. */
  private int hopeful;

  private double blur;
  private double riseLoad;
  private double fallLoad;

  /** How many gates it has timed. */
  long steps;

  /** Without a deadline, every end is due at 0, so that the latest is critical. */
  Timer(Draft netlist, List<Port> ports, Constraints constraints) {
    this.netlist = netlist;
    wireLoad = constraints.wireLoad();
    drivers = ports.stream().map(constraints::driverAt).toArray(Constraints.Driver[]::new);
    portLoads = ports.stream().mapToDouble(constraints::loadAt).toArray();
    due =
        netlist.ends.stream()
            .mapToDouble(
                end ->
                    !constraints.hasDeadline()
                        ? 0
                        : end.kind == Node.Kind.OUTPUT
                            ? constraints.requiredAt(ports.get(end.origin))
                            : constraints.requiredAtRegisters())
            .toArray();
    retime(0);
  }

  /** Times everything with a blur (see {@link Edges#later}), and finds each node's slack. */
  void retime(double newBlur) {
    blur = newBlur;
    List<Node> order = netlist.order();
    for (Node node : order) {
      node.level = level(node);
      node.edges = edges(node);
      node.slack = Double.POSITIVE_INFINITY;
    }
    netlist.timed = netlist.touched.size();
    double worst = lateness();
    for (int end = 0; end < due.length; end++) {
      netlist.ends.get(end).slack =
          lateness(end) > Double.NEGATIVE_INFINITY
              ? worst - lateness(end)
              : Double.POSITIVE_INFINITY;
    }
    for (int i = order.size() - 1; i >= 0; i--) {
      Node node = order.get(i);
      weigh(node);
      for (int pin = 0; pin < node.inputs.length; pin++) {
        Node input = node.inputs[pin];
        Edges alone =
            node.isEnd()
                ? node.edges
                : input.edges.through(node.type.pins().get(pin), riseLoad, fallLoad);
        double spare = Math.min(node.edges.rise() - alone.rise(), node.edges.fall() - alone.fall());
        if (node.slack + spare < input.slack) {
          input.slack = node.slack + spare;
        }
      }
    }
  }

  /** Catches up with the netlist's changes. */
  void update() {
    propagate(0, Double.POSITIVE_INFINITY, false);
  }

  /**
   * About what {@link #lateness()} would be after an update, which must then be undone. Tiny
   * changes and those that leave a node more slack than a margin are not passed on, and once
   * nothing that is still on its way is a gain, the nodes' slacks tell the rest.
   */
  double estimate(double margin) {
    double excess = propagate(margin / 200, margin, true);
    return lateness() + excess;
  }

  private double propagate(double tolerance, double margin, boolean mayStop) {
    for (; netlist.timed < netlist.touched.size(); netlist.timed++) {
      enqueue(netlist.touched.get(netlist.timed), true, 0);
    }
    double excess = 0;
    boolean gained = false;
    while (!queue.isEmpty()) {
      Node node = queue.remove();
      node.isQueued = false;
      if (mayStop && hopeful == 0 && !gained) {
        excess = Math.max(excess, node.setback);
        continue;
      }
      hopeful -= node.isHopeful ? 1 : 0;
      Edges before = node.edges;
      Edges after = time(node);
      double slower = Math.max(after.rise() - before.rise(), after.fall() - before.fall());
      double faster = Math.max(before.rise() - after.rise(), before.fall() - after.fall());
      double sharper =
          Math.max(
              before.riseTransition() - after.riseTransition(),
              before.fallTransition() - after.fallTransition());
      double blunter =
          Math.max(
              after.riseTransition() - before.riseTransition(),
              after.fallTransition() - before.fallTransition());
      double loss = Math.max(slower, blunter);
      double gain = Math.max(faster, sharper);
      gained |= node.isEnd() && gain > tolerance && node.slack <= margin;
      if (Math.max(loss, gain) > tolerance && !(node.slack - Math.max(0, loss) > margin)) {
        for (Node reader : node.readers) {
          enqueue(
              reader,
              gain > tolerance && node.slack <= margin && reader.slack <= margin,
              loss - Math.max(node.slack, reader.slack) + margin / 4);
        }
      }
    }
    return excess;
  }

  private Edges time(Node node) {
    Edges before = node.edges;
    int levelBefore = node.level;
    node.edges = edges(node);
    node.level = level(node);
    netlist.onUndo(
        () -> {
          node.edges = before;
          node.level = levelBefore;
        });
    return node.edges;
  }

  private void enqueue(Node node, boolean mayGain, double setback) {
    if (node.isDead) {
      return;
    }
    if (!node.isQueued) {
      node.isQueued = true;
      node.isHopeful = false;
      node.setback = 0;
      queue.add(node);
    }
    hopeful += mayGain && !node.isHopeful ? 1 : 0;
    node.isHopeful |= mayGain;
    node.setback = setback > node.setback && Double.isFinite(setback) ? setback : node.setback;
  }

  int ends() {
    return due.length;
  }

  double arrival(int end) {
    Node node = netlist.ends.get(end);
    return node.kind == Node.Kind.NEXT ? node.edges.setUp(node.type) : node.edges.latest();
  }

  double lateness(int end) {
    return arrival(end) - due[end];
  }

  /** How late the worst end is. */
  double lateness() {
    double worst = Double.NEGATIVE_INFINITY;
    for (int end = 0; end < due.length; end++) {
      worst = Edges.later(worst, lateness(end), blur);
    }
    return worst;
  }

  private static int level(Node node) {
    int level = 0;
    for (Node input : node.inputs) {
      level = Math.max(level, input.level + 1);
    }
    return level;
  }

  private Edges edges(Node node) {
    steps++;
    if (node.isEnd()) {
      return node.inputs[0].edges;
    }
    if (node.kind == Node.Kind.INPUT && drivers[node.origin].drive() == 0) {
      return drivers[node.origin].into(0, 0);
    }
    weigh(node);
    if (node.kind != Node.Kind.GATE) {
      return node.kind == Node.Kind.INPUT
          ? drivers[node.origin].into(riseLoad, fallLoad)
          : Edges.launched(node.type, riseLoad, fallLoad);
    }
    Edges edges = Edges.NEVER;
    for (int pin = 0; pin < node.inputs.length; pin++) {
      Edges alone = node.inputs[pin].edges.through(node.type.pins().get(pin), riseLoad, fallLoad);
      edges = pin == 0 ? alone : edges.worst(alone, blur);
    }
    return edges;
  }

  /**
   * Sums the load on a net. A reader is listed once for each of its pins there, and shares them.
   */
  private void weigh(Node net) {
    riseLoad = 0;
    fallLoad = 0;
    for (Node reader : net.readers) {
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
      double outside = reader.kind == Node.Kind.OUTPUT ? portLoads[reader.origin] : wireLoad;
      riseLoad += rise / pins + outside;
      fallLoad += fall / pins + outside;
    }
  }
}
