package dev.maskbook.gates.rules;

import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Timer;
import dev.maskbook.library.Edges;
import dev.maskbook.source.Port;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The paper's latent critical path finder: after a change it times only the gates whose load or
 * inputs changed, and goes on from each only while that changes its edges.
 */
final class IncrementalTiming {
  private final WorkingNetlist netlist;
  private final Timer timer;
  private final PriorityQueue<Node> queue =
      new PriorityQueue<>((a, b) -> a.level != b.level ? a.level - b.level : a.id - b.id);

  /** When each end is due. */
  private final double[] due;

  /** How many of the queued nodes may turn out faster. */
  private int hopeful;

  private double blur;

  /** How many gates it has timed. */
  long steps;

  /** Without a deadline, every end is due at 0, so that the latest is critical. */
  IncrementalTiming(WorkingNetlist netlist, List<Port> ports, Constraints constraints) {
    this.netlist = netlist;
    timer = new Timer(ports, constraints);
    due =
        netlist.ends.stream()
            .mapToDouble(end -> constraints.hasDeadline() ? timer.required(end) : 0)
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
      timer.weigh(node);
      for (int pin = 0; pin < node.inputs.length; pin++) {
        Node input = node.inputs[pin];
        Edges alone = node.isEnd() ? node.edges : timer.through(node, pin, input.edges);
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
    return Timer.arrival(netlist.ends.get(end));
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

  private Edges edges(Node node) {
    steps++;
    return timer.latest(node, blur);
  }

  private static int level(Node node) {
    int level = 0;
    for (Node input : node.inputs) {
      level = Math.max(level, input.level + 1);
    }
    return level;
  }
}
