package dev.maskbook.technology;

import dev.maskbook.source.Keys;

/**
 * The numbers of the delay models, which {@code maskbook fit} finds by comparing them with ngspice.
 */
public enum Figure {
  /**
   * A transistor's effective resistance times its width: its delay, to half the supply, per unit of
   * load.
   */
  N_KOHM_UM,
  P_KOHM_UM,
  /**
   * What each transistor of a series keeps of that resistance. It is under 1, since they are less
   * velocity-saturated.
   */
  N_STACK,
  P_STACK,
  /** Gate capacitance per width. */
  GATE_FF_UM,
  /** Junction capacitance per area. */
  N_JUNCTION_FF_UM2,
  P_JUNCTION_FF_UM2,
  /** Junction capacitance per perimeter. */
  N_JUNCTION_FF_UM,
  P_JUNCTION_FF_UM,
  /**
   * The share of a stage's own delay that its slope adds to the next stage, when it rises and when
   * it falls.
   */
  RISE_SLOPE,
  FALL_SLOPE,
  /** How much of a net between the supply and the trigger is still to be charged. */
  BEHIND_TRIGGER,
  /** How much of a stage's inner nets that can hang on the path is charged with its output. */
  SIDE_BRANCH,
  /** The delay of a plain resistor and capacitor, over RC. */
  RESISTOR,
  /**
   * The factor on a pass transistor's resistance for the level that it passes well, and for the
   * other.
   */
  PASS,
  WEAK_PASS,
  /** The capacitance of a net's wires for each cell pin on it, before there is a layout. */
  WIRE_FF_PER_PIN;

  /** How technology files spell it. */
  public String key() {
    return Keys.of(this);
  }
}
