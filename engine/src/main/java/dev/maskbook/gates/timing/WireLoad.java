package dev.maskbook.gates.timing;

import dev.maskbook.library.Lookup;

/**
 * An {@link RcTree} with its pins as its driver sees it: a capacitor, a resistor and a second
 * capacitor with the same first three moments of admittance (O'Brien and Savarino, "Modeling the
 * Driving-Point Characteristic of Resistive Interconnect for Accurate Delay Estimation").
 *
 * @param farPf the part of the load that lies behind the resistor
 * @param shieldNs the resistor's time constant with that part
 */
record WireLoad(double totalPf, double farPf, double shieldNs) {
  /** An RC edge takes so many time constants from 20% to 80%. */
  private static final double TRANSITION_PER_ELMORE = Math.log(4);

  /** A ramp takes this share of its time from 20% to 80% to reach the half. */
  private static final double HALF_PER_TRANSITION = 0.5 / 0.6;

  /** The transition that a ramp behind a resistor gives, over the one that it was fitted to. */
  private static final Lookup TAIL = tail();

  /** Reduces a tree, given the pins' capacitance at each node, and fills in their Elmore delays. */
  static WireLoad of(RcTree tree, double[] pinsPf, double[] elmoreNs) {
    int size = tree.nodes().size();
    double[] first = pinsPf.clone();
    double[] second = new double[size];
    double[] third = new double[size];
    tree.couplings().forEach(coupling -> first[coupling.node()] += coupling.ff() / 1000);
    for (int node = size - 1; node >= 0; node--) {
      RcTree.Node here = tree.nodes().get(node);
      first[node] += here.groundFf() / 1000;
      if (node > 0) {
        double lag = here.ohm() / 1000 * first[node];
        first[here.parent()] += first[node];
        second[here.parent()] += second[node] - lag * first[node];
        third[here.parent()] += third[node] - 2 * lag * second[node] + lag * lag * first[node];
      }
    }
    for (int node = 1; node < size; node++) {
      RcTree.Node here = tree.nodes().get(node);
      elmoreNs[node] = elmoreNs[here.parent()] + here.ohm() / 1000 * first[node];
    }
    return third[0] > 0
        ? new WireLoad(first[0], second[0] * second[0] / third[0], -third[0] / second[0])
        : new WireLoad(first[0], 0, 0);
  }

  /** The one capacitor that takes as much charge until a ramp is half way. */
  double effectivePf(double transitionNs) {
    double ratio = shieldNs / Math.max(1e-9, HALF_PER_TRANSITION * transitionNs);
    return ratio == 0 ? totalPf : totalPf - farPf * ratio * (1 - Math.exp(-1 / ratio));
  }

  /**
   * A driver's transition into the wire. The driver is a ramp behind a resistor, fitted to the
   * first half of the table's edge, and the resistor draws out the second half (Dartu, Menezes and
   * Pileggi, "Performance Computation for Precharacterized CMOS Gates with RC Loads").
   *
   * @param nsPerPf the slope of the driver's delay
   */
  double driverTransitionNs(double tableNs, double nsPerPf) {
    double constant = nsPerPf * totalPf / tableNs;
    return shieldNs > 0 && constant > 0 && constant < 1 ? tableNs * TAIL.at(0, constant) : tableNs;
  }

  /** By the resistor's time constant over the fitted transition. */
  private static Lookup tail() {
    double[] constants = new double[40];
    double[] ratios = new double[constants.length];
    for (int i = 0; i < constants.length; i++) {
      double ramp = 100 * Math.pow(0.85, i);
      double fitted = 2 * (crossing(ramp, 0.5) - crossing(ramp, 0.2));
      constants[i] = 1 / fitted;
      ratios[i] = (crossing(ramp, 0.8) - crossing(ramp, 0.2)) / fitted;
    }
    return new Lookup(new double[] {0}, constants, ratios);
  }

  /** When a ramp through a time constant of 1 reaches a level. */
  private static double crossing(double ramp, double level) {
    double time = 0;
    for (double step = ramp + 2; step > 1e-9; step /= 2) {
      double later = time + step;
      double past = Math.max(0, later - ramp);
      time = (later + Math.exp(-later) - past - Math.exp(-past)) / ramp < level ? later : time;
    }
    return time;
  }

  /** A slow edge is late by Elmore's delay, and a step by ln 2 of it. */
  static double delayNs(double elmoreNs, double transitionNs) {
    return elmoreNs == 0
        ? 0
        : elmoreNs * (1 - (1 - Math.log(2)) * elmoreNs / (elmoreNs + transitionNs));
  }

  static double transitionNs(double elmoreNs, double atDriverNs) {
    double own = TRANSITION_PER_ELMORE * elmoreNs;
    return own == 0 ? atDriverNs : Math.sqrt(atDriverNs * atDriverNs + own * own);
  }
}
