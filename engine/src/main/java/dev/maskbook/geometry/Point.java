package dev.maskbook.geometry;

import org.jspecify.annotations.Nullable;

/** A place: in nanometres on masks, in grid lines in sticks. The y axis points up. */
public record Point(int x, int y) {
  /** Coordinates are multiples of the grid, which a record's own hash piles into few buckets. */
  @Override
  public int hashCode() {
    return Long.hashCode((((long) x << Integer.SIZE) + y) * 0x9E3779B97F4A7C15L);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Point that && x == that.x && y == that.y;
  }
}
