package dev.maskbook.simulation.power;

import dev.maskbook.circuit.characterisation.GateDrive;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.technology.Polarity;
import java.util.Arrays;

/**
 * The nets that conducting transistors join, where they are heading, and how fast: by Elmore's
 * delay with the charge that each still has to move (Chu and Horowitz, "Charge-Sharing Models for
 * Switch-Level Simulation"). Every path to a supply counts, but a loop among the nets is cut.
 * Voltages are shares of the supply.
 */
final class RcTreeSolver {
  private final RcNetwork network;
  private final boolean[] isHigh;
  private final State[] drivers;
  private final double weakHigh;
  private final double weakLow;

  /** Saturation current over the supply voltage and the conductance. */
  private final double saturation;

  private final int[] place;
  private final int[] parent;
  private final double[] edgeRise;
  private final double[] edgeFall;
  private final boolean[] edgeHasN;
  private final boolean[] edgeHasP;
  private final double[] up;
  private final double[] down;
  private final boolean[] fullHigh;
  private final boolean[] fullLow;
  private final double[] diagonal;

  int size;
  final int[] members;
  final double[] target;

  /** A member's Elmore delay in ps, times the swing that it has left. */
  final double[] moment;

  /** The current from rail to rail through a member or the gates on it, over the supply voltage. */
  final double[] fightMs;

  /** Whether a pass transistor holds a member short of the supply. */
  final boolean[] isWeak;

  boolean isDriven;
  private boolean pulledUp;
  private boolean pulledDown;

  RcTreeSolver(RcNetwork network, boolean[] isHigh, State[] drivers) {
    this.network = network;
    this.isHigh = isHigh;
    this.drivers = drivers;
    weakHigh = Math.max(GateDrive.VALID_SWING, network.nFigures.weakShare());
    weakLow = 1 - Math.max(GateDrive.VALID_SWING, network.pFigures.weakShare());
    saturation =
        network.pFigures.onMa() / network.conductanceMs(Polarity.P) / network.electrical.supplyV();
    int nets = network.nets;
    place = new int[nets];
    parent = new int[nets];
    members = new int[nets];
    edgeRise = new double[nets];
    edgeFall = new double[nets];
    edgeHasN = new boolean[nets];
    edgeHasP = new boolean[nets];
    up = new double[nets];
    down = new double[nets];
    fullHigh = new boolean[nets];
    fullLow = new boolean[nets];
    diagonal = new double[nets];
    target = new double[nets];
    moment = new double[nets];
    fightMs = new double[nets];
    isWeak = new boolean[nets];
  }

  /** Finds the members, from one net on. */
  void gather(int start) {
    size = 0;
    pulledUp = false;
    pulledDown = false;
    join(start, -1);
    for (int i = 0; i < size; i++) {
      int net = members[i];
      for (int at = network.firstChannel[net]; at < network.firstChannel[net + 1]; at++) {
        if (isHigh[network.gate[at]] == network.isN[at]) {
          follow(i, at);
        }
      }
      pulledUp |= up[i] > 0;
      pulledDown |= down[i] > 0;
    }
    isDriven = pulledUp || pulledDown;
  }

  private void join(int net, int from) {
    int i = size++;
    place[net] = i;
    members[i] = net;
    parent[i] = from;
    edgeRise[i] = 0;
    edgeFall[i] = 0;
    edgeHasN[i] = false;
    edgeHasP[i] = false;
    fightMs[i] = 0;
    isWeak[i] = false;
    fullHigh[i] = drivers[net] == State.ONE;
    fullLow[i] = drivers[net] == State.ZERO;
    up[i] = fullHigh[i] ? network.driverMs[net] : 0;
    down[i] = fullLow[i] ? network.driverMs[net] : 0;
  }

  private void follow(int i, int channel) {
    int other = network.across[channel];
    boolean isN = network.isN[channel];
    if (other == network.vdd) {
      up[i] += network.riseMs[channel];
      fullHigh[i] |= !isN;
    } else if (other == network.gnd) {
      down[i] += network.fallMs[channel];
      fullLow[i] |= isN;
    } else {
      if (place[other] >= size || members[place[other]] != other) {
        join(other, i);
      }
      int child = place[other];
      if (parent[child] == i) {
        edgeRise[child] += network.riseMs[channel];
        edgeFall[child] += network.fallMs[channel];
        edgeHasN[child] |= isN;
        edgeHasP[child] |= !isN;
      }
    }
  }

  /** Fills in the targets and the moments, given each net's present voltage. */
  void solve(double[] volts) {
    double[] edges = pulledUp ? edgeRise : edgeFall;
    if (pulledUp && pulledDown) {
      fight();
    } else if (pulledUp) {
      pull(volts, fullHigh, edgeHasP, 1);
    } else if (pulledDown) {
      pull(volts, fullLow, edgeHasN, 0);
    } else {
      share(volts);
    }
    for (int i = 0; i < size; i++) {
      moment[i] = network.capacitanceFf[members[i]] * Math.abs(target[i] - volts[members[i]]);
    }
    eliminate(edges, moment);
  }

  private void pull(double[] volts, boolean[] full, boolean[] passesFull, double rail) {
    for (int i = size - 1; i > 0; i--) {
      full[parent[i]] |= full[i] && passesFull[i];
    }
    for (int i = 0; i < size; i++) {
      full[i] |= i > 0 && full[parent[i]] && passesFull[i];
      double now = volts[members[i]];
      target[i] = full[i] ? rail : pulledUp ? Math.max(now, weakHigh) : Math.min(now, weakLow);
      isWeak[i] = target[i] == (pulledUp ? weakHigh : weakLow);
      if (isWeak[i]) {
        double[] halfOffMa = pulledUp ? network.weakHighMa : network.weakLowMa;
        fightMs[i] = halfOffMa[members[i]] / network.electrical.supplyV();
      }
    }
  }

  /** The weaker side saturates, so the level lies nearer to a rail than a divider's would. */
  private void fight() {
    for (int i = 0; i < size; i++) {
      edgeRise[i] = Math.max(edgeRise[i], edgeFall[i]);
      target[i] = up[i];
    }
    eliminate(edgeRise, target);
    for (int i = 0; i < size; i++) {
      double divided = target[i];
      fightMs[i] = saturation * up[i] * (1 - divided);
      target[i] = divided * divided / (divided * divided + (1 - divided) * (1 - divided));
    }
  }

  private void share(double[] volts) {
    double charge = 0;
    double total = 0;
    for (int i = 0; i < size; i++) {
      charge += network.capacitanceFf[members[i]] * volts[members[i]];
      total += network.capacitanceFf[members[i]];
    }
    Arrays.fill(target, 0, size, size == 1 ? volts[members[0]] : charge / total);
    // The first switch stands in for a source, to give the sharing a speed.
    down[0] = size == 1 ? 1 : edgeFall[1];
  }

  /** Turns the current into each member into its voltage, from the leaves in and out again. */
  private void eliminate(double[] edges, double[] values) {
    for (int i = 0; i < size; i++) {
      diagonal[i] = up[i] + down[i];
    }
    for (int i = size - 1; i > 0; i--) {
      double passed = edges[i] / (edges[i] + diagonal[i]);
      diagonal[parent[i]] += passed * diagonal[i];
      values[parent[i]] += passed * values[i];
    }
    values[0] /= diagonal[0];
    for (int i = 1; i < size; i++) {
      values[i] = (values[i] + edges[i] * values[parent[i]]) / (edges[i] + diagonal[i]);
    }
  }
}
