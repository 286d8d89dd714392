package dev.maskbook.layout;

import dev.maskbook.source.Keys;

/** A way to lay out a design. */
public enum Style {
  /** The densest that the technology allows, and for an instruction set, the data path. */
  AUTO,
  /** Generated cells in abutting rows, placed by annealing and routed over the cells. */
  ROWS,
  /** Rows placed by min-cut, each around a routing channel; it needs only two metals. */
  CHANNELS,
  /** The design's instances and expressions as nested cells, on two metals. */
  TREE,
  /** One static CMOS PLA, straight from the logic, with its flip-flops beside it. */
  PLA,
  /** Bit slices under a channel, and the controller above it as a PLA. */
  DATAPATH;

  /** How options spell it. */
  public String key() {
    return Keys.of(this);
  }

  public static Style named(String key) {
    return Keys.find(values(), key, "style");
  }
}
