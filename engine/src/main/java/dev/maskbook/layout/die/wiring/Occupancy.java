package dev.maskbook.layout.die.wiring;

import java.util.BitSet;

/**
 * What the routed nets make each element cost. An element that is in use claims all that it is too
 * close to. A claimed element is dear, and stays a little dearer each time that it is fought over
 * (McMurchie and Ebeling, "PathFinder").
 */
final class Occupancy {
  /**
   * An element's state is negative if it is blocked, and else holds its claims, uses and history.
   */
  static final int CLAIMS = (1 << 11) - 1;

  static final int HISTORY_SHIFT = 18;
  private static final int USE_SHIFT = 11;
  private static final int USES = (1 << 7) - 1;
  private static final int MOST_HISTORY = (1 << 12) - 1;

  final int[] states;
  private final TrackGrid grid;
  private final PinAccess access;

  /** By access; worked out when it is first used. */
  private final int[][] rivals;

  Occupancy(TrackGrid grid, PinAccess access, BitSet blocked) {
    this.grid = grid;
    this.access = access;
    states = new int[access.end()];
    for (int element = blocked.nextSetBit(0);
        element >= 0;
        element = blocked.nextSetBit(element + 1)) {
      states[element] = Integer.MIN_VALUE;
    }
    rivals = new int[access.end() - access.first][];
  }

  boolean isBlocked(int element) {
    return states[element] < 0;
  }

  /** Lays down some elements, with a sign of 1, or takes them up, with -1. */
  void add(int[] elements, int sign) {
    for (int element : elements) {
      int base = access.node(element) * TrackGrid.KINDS;
      boolean isAccess = access.isAccess(element);
      for (int offset : isAccess ? access.pattern(element).conflicts() : grid.conflicts(element)) {
        states[base + offset] += sign;
      }
      states[element] += sign << USE_SHIFT;
      if (isAccess) {
        if (rivals[element - access.first] == null) {
          rivals[element - access.first] = access.rivals(element);
        }
        for (int rival : rivals[element - access.first]) {
          states[rival] += sign;
        }
      }
    }
  }

  /** How many elements that are in use an element is too close to. */
  int pressure(int element) {
    int pressure = states[element] & CLAIMS;
    if (access.isAccess(element)) {
      int base = access.node(element) * TrackGrid.KINDS;
      for (int offset : access.pattern(element).conflicts()) {
        pressure += states[base + offset] >> USE_SHIFT & USES;
      }
    }
    return pressure;
  }

  int history(int element) {
    return states[element] >> HISTORY_SHIFT;
  }

  void remember(int element, int amount) {
    states[element] += Math.min(amount, MOST_HISTORY - history(element)) << HISTORY_SHIFT;
  }
}
