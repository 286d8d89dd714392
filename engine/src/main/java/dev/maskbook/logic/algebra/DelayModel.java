package dev.maskbook.logic.algebra;

/** How the delay of a network is estimated before it has gates. */
public enum DelayModel {
  /** Each gate takes as long as any other, whatever it drives. */
  UNIT,
  /** All gates are alike, and slow down with each pin that they drive. */
  FANOUT,
  /** Each gate has the delay, the drive and the pin load of its match in the library. */
  LIBRARY
}
