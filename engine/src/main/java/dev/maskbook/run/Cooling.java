package dev.maskbook.run;

import java.util.random.RandomGenerator;

/**
 * What our annealers share: temperatures that fall geometrically, and the Metropolis rule.
 * StrictMath gives the same bits, and so the same results, on every machine.
 */
public record Cooling(double first, double last) {
  /** The temperature once a share of the run, from 0 to 1, is over. */
  public double at(double share) {
    return first * StrictMath.pow(last / first, share);
  }

  /**
   * Draws the rise in cost that one move may get away with. A rise r is within it with chance
   * exp(−r / temperature).
   */
  public static double allowance(double temperature, RandomGenerator random) {
    return -temperature * StrictMath.log(1 - random.nextDouble());
  }
}
