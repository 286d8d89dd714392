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
  WIRE_FF_PER_PIN,
  /** The factor on the resistance of a very long series, against one of three. */
  N_LONG_STACK,
  P_LONG_STACK,
  /** The factor on the charge of the inner nets of a very long series, which swing less far. */
  N_STACK_SWING,
  P_STACK_SWING,
  /** The factor on the slope of a very long series. */
  STACK_SLOPE,
  /** The factor on each of very many pass gates in series, for a full level and for a weak one. */
  PASS_CHAIN,
  WEAK_CHAIN,
  /** The factor on the stage that drives very many pass gates. */
  CHAIN_DRIVER,
  /** The share of a transmission gate's gate capacitance that its two ends have to charge. */
  TRANSMIT_CHANNEL,
  /** The factor on the slope of an edge that creeps up to a weak level. */
  WEAK_SLOPE,
  /** The factor on a transistor with a weak gate, beyond the current that it loses. */
  WEAK_GATE,
  /**
   * The factors on the two transistors of a transmission gate. The one that passes the level badly
   * does the first part of the work, and in a long chain most of it.
   */
  TRANSMIT_STRONG,
  TRANSMIT_WEAK,
  TRANSMIT_CHAIN;

  /** Whether it is a factor for long series or weak levels, which a file may leave out for 1. */
  public boolean isCorrection() {
    return compareTo(N_LONG_STACK) >= 0;
  }

  /** How technology files spell it. */
  public String key() {
    return Keys.of(this);
  }
}
