package dev.maskbook.logic;

import java.util.random.RandomGenerator;

/** Random orders of numbers. */
public final class Shuffle {
  private Shuffle() {}

  public static int[] of(int[] values, RandomGenerator random) {
    int[] shuffled = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      int other = random.nextInt(i + 1);
      shuffled[i] = shuffled[other];
      shuffled[other] = values[i];
    }
    return shuffled;
  }
}
