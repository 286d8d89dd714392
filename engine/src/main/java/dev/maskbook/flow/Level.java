package dev.maskbook.flow;

/**
 * The levels of the pipeline. A design has those from its spec's on; masks read from a file also
 * give the circuit that they hold.
 */
public enum Level {
  LOGIC,
  GATES,
  CIRCUIT,
  STICKS,
  MASKS
}
