package dev.maskbook.logic.twolevel;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;

/**
 * Counts the cubes that a job has looked at. Containment takes exponential time at worst, so a job
 * that passes the limit is refused rather than left to run.
 */
final class CubeBudget {
  static final Limit STEPS = new Limit(Minimiser.AREA, 20_000_000_000L, "steps of work");
  static final String ADVICE =
      "The cover is too large to minimise and prove. Split it by its outputs, or use a style"
          + " with more than two levels of logic.";
  private static final long STEPS_PER_CHECKPOINT = 1 << 20;

  /** Splitting deeper than this would overflow the stack. */
  static final int DEEPEST = 1500;

  private final Monitor monitor;
  private long steps;
  private long nextCheckpoint;

  CubeBudget(Monitor monitor) {
    this.monitor = monitor;
  }

  void add(long more) {
    steps += more;
    if (steps >= nextCheckpoint) {
      nextCheckpoint = steps + STEPS_PER_CHECKPOINT;
      monitor.checkpoint();
      if (steps > STEPS.most()) {
        throw STEPS.passed(null, ADVICE);
      }
    }
  }

  long steps() {
    return steps;
  }
}
