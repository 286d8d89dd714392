package dev.maskbook.mux.exact;

/** Gives cells the spare pins of components, by augmenting paths (Kuhn). */
final class Matching {
  private final int[] left = new int[Long.SIZE];
  private final int[] taken = new int[Long.SIZE];

  /** By component and pin, the components that the cell on it could go to. */
  private final long[][] choices = new long[Long.SIZE][0];

  private long visited;

  /** Starts again, with so many pins on each of some components. */
  void start(int[] pins, int components) {
    System.arraycopy(pins, 0, left, 0, components);
    for (int component = 0; component < components; component++) {
      taken[component] = 0;
      if (choices[component].length < pins[component]) {
        choices[component] = new long[pins[component]];
      }
    }
  }

  /** Whether there is a pin for one more cell, which can go to any of these components. */
  boolean add(long components) {
    visited = 0;
    return seat(components);
  }

  private boolean seat(long components) {
    long fresh = components & ~visited;
    visited |= fresh;
    for (long rest = fresh; rest != 0; rest &= rest - 1) {
      int component = Skeleton.first(rest);
      if (left[component] > 0) {
        left[component]--;
        choices[component][taken[component]++] = components;
        return true;
      }
    }
    for (long rest = fresh; rest != 0; rest &= rest - 1) {
      long[] seated = choices[Skeleton.first(rest)];
      for (int pin = 0; pin < taken[Skeleton.first(rest)]; pin++) {
        if (seat(seated[pin])) {
          seated[pin] = components;
          return true;
        }
      }
    }
    return false;
  }
}
