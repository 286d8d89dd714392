package dev.maskbook.circuit.characterisation;

import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;

/**
 * What a transistor does when its gate gets less than the whole supply. A swing is measured from
 * the supply that turns the transistor off, so it is positive for either polarity.
 */
public final class GateDrive {
  /** A net must swing this share of the supply, to get through the middle in a useful time. */
  public static final double VALID_SWING = 0.55;

  private static final int HALVINGS = 12;
  private static final int STEPS = 8;

  /** What stands for a transistor that does not get there at all. */
  private static final double MOST_SLOWDOWN = 50;

  private final Mosfet mosfet;
  private final double supplyV;

  public GateDrive(Technology technology, Polarity polarity) {
    mosfet = new Mosfet(technology.requireElectrical(), polarity, technology.minChannelLengthNm());
    supplyV = technology.requireElectrical().supplyV();
  }

  /** The swing at which its source stops: a threshold, with the body's effect, under its gate's. */
  public double passedV(double gateV) {
    double passed = 0;
    for (int halving = 1; halving <= HALVINGS; halving++) {
      double trial = passed + supplyV / (1 << halving);
      passed = mosfet.current(gateV, supplyV, trial) > 0 ? trial : passed;
    }
    return passed;
  }

  /** Whether the level that it passes badly is still valid, if its gate has the whole supply. */
  public boolean passesValidLevel() {
    return passedV(supplyV) >= VALID_SWING * supplyV;
  }

  /**
   * How many times longer it takes to bring a net to half the supply than with a full gate.
   *
   * @param passesWeakly whether it pulls the net towards the level of its own gate
   */
  public double slowdown(double gateV, boolean passesWeakly) {
    double ratio = crossing(gateV, passesWeakly) / crossing(supplyV, passesWeakly);
    return ratio < MOST_SLOWDOWN ? ratio : MOST_SLOWDOWN;
  }

  private double crossing(double gateV, boolean passesWeakly) {
    double time = 0;
    for (int step = 0; step < STEPS; step++) {
      double gone = (step + 0.5) / STEPS * supplyV / 2;
      time +=
          1
              / (passesWeakly
                  ? mosfet.current(gateV, supplyV, gone)
                  : mosfet.current(gateV, supplyV - gone, 0));
    }
    return time;
  }
}
