package dev.maskbook.simulation.power;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Polarity;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Simulates transistors event by event with real delays, and counts the charge that each net takes.
 * A net moves along a ramp, and switches its transistors when it passes half the supply. A ramp may
 * turn back at any point, so a short glitch takes part of a swing's charge and dies out, as in
 * Bellido-Díaz and others, "Logical Modelling of Delay Degradation Effect in Static CMOS Gates".
 * Short-circuit charge grows with the ratio of the input's transition time to the output's, after
 * Nose and Sakurai, "Analysis and Future Trend of Short-Circuit Power".
 *
 * <p>Voltages are shares of the supply, and charges are in fF for a whole swing.
 */
final class DelaySimulator {
  /** A ramp takes this many times its delay for a whole swing. */
  static final double RAMP = 2.2;

  /** Scales the short-circuit charge of a stage without load. */
  private static final double CROWBAR = 6;

  /** The ratio of transition times at which a load halves that charge. */
  private static final double LOADED = 9;

  private static final double THRESHOLD = 0.5;
  private static final double LEAST_MOVE = 1e-6;

  /** A circuit oscillates once a step has had this many events for each net. */
  private static final int MOST_EVENTS_PER_NET = 500;

  private record Crossing(double ps, int net) implements Comparable<Crossing> {
    @Override
    public int compareTo(Crossing other) {
      return ps != other.ps ? Double.compare(ps, other.ps) : Integer.compare(net, other.net);
    }
  }

  /** For each net, the charge of the changes that lasted, that of the others, and their numbers. */
  final double[] lastingFf;

  final double[] glitchFf;
  final long[] lastingChanges;
  final long[] crossings;

  /** The conductance from rail to rail through each net, as of now. */
  final double[] fightMs;

  /** Whether a fight has been seen, so that {@link #fightMs} is worth reading. */
  boolean hasFights;

  /** The last step's length, and its charge without that of the pins and the loads. */
  double stepPs;

  double insideFf;

  private final RcNetwork network;
  private final RcTreeSolver solver;
  private final PassedLevels passed;
  private final double crowbar;
  private final double riseSlope;
  private final double fallSlope;
  private final boolean[] isHigh;
  private final State[] drivers;
  private final PriorityQueue<Crossing> queue = new PriorityQueue<>();
  private final double[] crossingPs;
  private final long[] solvedAt;
  private long event;

  // Each net's ramp.
  private final double[] volts;
  private final double[] sincePs;
  private final double[] target;
  private final double[] delayPs;
  private final double[] lagPs;
  private final double[] shortCircuitFf;
  private final boolean[] isDriven;
  private final boolean[] isWeak;

  // What each net has done in this step.
  private final IntList moved = new IntList();
  private final boolean[] hasMoved;
  private final double[] startVolts;
  private final double[] rise;
  private final double[] swing;
  private final double[] shortedFf;

  /** Starts at rest, from where a workload's warm-up ends. */
  DelaySimulator(RcNetwork network, Workload workload, Monitor monitor) {
    this.network = network;
    int nets = network.nets;
    isHigh = new boolean[nets];
    drivers = new State[nets];
    solver = new RcTreeSolver(network, isHigh, drivers);
    lastingFf = new double[nets];
    glitchFf = new double[nets];
    lastingChanges = new long[nets];
    crossings = new long[nets];
    fightMs = new double[nets];
    crossingPs = new double[nets];
    solvedAt = new long[nets];
    volts = new double[nets];
    sincePs = new double[nets];
    target = new double[nets];
    delayPs = new double[nets];
    lagPs = new double[nets];
    shortCircuitFf = new double[nets];
    isDriven = new boolean[nets];
    isWeak = new boolean[nets];
    passed = new PassedLevels(network, drivers, isHigh, target);
    hasMoved = new boolean[nets];
    startVolts = new double[nets];
    rise = new double[nets];
    swing = new double[nets];
    shortedFf = new double[nets];
    riseSlope = network.electrical.get(Figure.RISE_SLOPE);
    fallSlope = network.electrical.get(Figure.FALL_SLOPE);
    crowbar =
        CROWBAR
            * Math.sqrt(crowbarVolts(Polarity.N) * crowbarVolts(Polarity.P))
            / network.electrical.supplyV();
    start(workload, monitor);
  }

  private double crowbarVolts(Polarity polarity) {
    return network.figures(polarity).crowbarMa() / network.conductanceMs(polarity);
  }

  private void start(Workload workload, Monitor monitor) {
    Simulator switches = workload.start(network.circuit, network.technology, monitor);
    for (int net = 0; net < network.nets; net++) {
      isHigh[net] = network.isRead(net) && switches.get(net) == State.ONE;
      volts[net] = isHigh[net] ? 1 : 0;
      target[net] = volts[net];
    }
    network.tied.forEach((net, level) -> drivers[net] = level);
    workload.warmUp().forEach(step -> step.changes().forEach(this::drive));
    event++;
    for (int net = 0; net < network.nets; net++) {
      if (!network.isSupply(net)) {
        update(net, 0, 0);
      }
    }
    settle();
    Arrays.fill(lastingFf, 0);
    Arrays.fill(glitchFf, 0);
    Arrays.fill(lastingChanges, 0);
    Arrays.fill(crossings, 0);
  }

  private void drive(Workload.Change change) {
    drivers[change.port()] = change.state() == State.X ? State.ZERO : change.state();
  }

  boolean isHigh(int net) {
    return isHigh[net];
  }

  /** Makes some changes at once, and lets the circuit come to rest. */
  void step(List<Workload.Change> changes) {
    changes.forEach(this::drive);
    event++;
    changes.forEach(change -> update(change.port(), 0, 0));
    settle();
  }

  private void settle() {
    long last = event + (long) MOST_EVENTS_PER_NET * network.nets;
    stepPs = 0;
    for (Crossing next = queue.poll(); next != null; next = queue.poll()) {
      int net = next.net();
      if (crossingPs[net] != next.ps()) {
        continue;
      }
      if (++event > last) {
        throw new InputException(
            "%s has no energy for a cycle, since it oscillates: %s never comes to rest."
                .formatted(network.circuit.name(), network.circuit.nets().get(net)));
      }
      stepPs = next.ps();
      crossingPs[net] = Double.NaN;
      isHigh[net] = !isHigh[net];
      crossings[net]++;
      double inputPs = delayPs[net];
      for (int end : network.switched[net]) {
        update(end, stepPs, inputPs);
      }
    }
    insideFf = 0;
    while (!moved.isEmpty()) {
      finish(moved.removeLast());
    }
  }

  /** Gives new ramps to a net and to those that are joined to it. */
  private void update(int start, double nowPs, double inputPs) {
    if (solvedAt[start] == event) {
      return;
    }
    solver.gather(start);
    for (int i = 0; i < solver.size; i++) {
      int net = solver.members[i];
      solvedAt[net] = event;
      double left = target[net] - volts[net];
      if (left != 0) {
        double most = (nowPs - sincePs[net]) / (RAMP * delayPs[net]);
        move(net, Math.abs(left) <= most ? target[net] : volts[net] + Math.copySign(most, left));
      }
      sincePs[net] = nowPs;
    }
    solver.solve(volts);
    for (int i = 0; i < solver.size; i++) {
      aim(i, nowPs, inputPs);
    }
  }

  private void aim(int member, double nowPs, double inputPs) {
    int net = solver.members[member];
    double goal = solver.target[member];
    double left = Math.abs(goal - volts[net]);
    boolean turns = Math.abs(goal - target[net]) > LEAST_MOVE;
    boolean wasDriven = isDriven[net];
    isDriven[net] = solver.isDriven;
    isWeak[net] = solver.isWeak[member];
    fightMs[net] = solver.fightMs[member];
    hasFights |= fightMs[net] > 0;
    crossingPs[net] = Double.NaN;
    if (left < LEAST_MOVE) {
      target[net] = volts[net];
      return;
    }
    target[net] = goal;
    double ownPs = solver.moment[member] / left + network.wirePs[net];
    if (turns) {
      lagPs[net] = inputPs * (goal > volts[net] ? riseSlope : fallSlope);
      double ratio = wasDriven && network.isComplementary[net] ? inputPs / ownPs : 0;
      shortCircuitFf[net] = network.capacitanceFf[net] * crowbar * ratio * ratio / (ratio + LOADED);
    }
    delayPs[net] = ownPs + lagPs[net];
    if (!hasMoved[net]) {
      hasMoved[net] = true;
      startVolts[net] = volts[net];
      moved.add(net);
    }
    if (goal > THRESHOLD != isHigh[net] && network.isRead(net)) {
      double way = Math.max(0, isHigh[net] ? volts[net] - THRESHOLD : THRESHOLD - volts[net]);
      crossingPs[net] = nowPs + way * RAMP * delayPs[net];
      queue.add(new Crossing(crossingPs[net], net));
    }
  }

  /** Charge that nets only share among themselves does not come from the supply. */
  private void move(int net, double to) {
    double change = to - volts[net];
    volts[net] = to;
    swing[net] += Math.abs(change);
    if (isDriven[net]) {
      rise[net] += Math.max(0, change);
      shortedFf[net] += shortCircuitFf[net] * Math.abs(change);
    }
  }

  /** Ends a net's ramp, and books its charge. What did not go into its last level is a glitch. */
  private void finish(int net) {
    if (isWeak[net] && network.switched[net].length > 0) {
      passed.check(net);
    }
    move(net, target[net]);
    double change = volts[net] - startVolts[net];
    double capacitance = network.capacitanceFf[net];
    double all = capacitance * rise[net] + shortedFf[net];
    double lasting =
        capacitance * Math.min(rise[net], Math.max(0, change))
            + (swing[net] > 0 ? shortedFf[net] * Math.abs(change) / swing[net] : 0);
    lastingFf[net] += lasting;
    glitchFf[net] += Math.max(0, all - lasting);
    lastingChanges[net] += startVolts[net] > THRESHOLD != volts[net] > THRESHOLD ? 1 : 0;
    insideFf += all - network.outsideFf[net] * rise[net];
    hasMoved[net] = false;
    rise[net] = 0;
    swing[net] = 0;
    shortedFf[net] = 0;
  }
}
