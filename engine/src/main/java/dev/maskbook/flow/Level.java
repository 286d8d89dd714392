package dev.maskbook.flow;

/**
 * The levels of the spine. A design has those from its entrance on; masks read from a file also
 * give the circuit that they hold.
 */
public enum Level {
  LOGIC,
  GATES,
  CIRCUIT,
  STICKS,
  MASKS
}
