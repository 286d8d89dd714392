package dev.maskbook.logic.twolevel;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;

/**
 * Counts the cubes that a job has looked at. Containment takes exponential time at worst, so a job
 * that passes the limit is refused rather than left to run.
 */
final class Work {
  private static final long MOST_STEPS = 20_000_000_000L;
  private static final long STEPS_PER_CHECKPOINT = 1 << 20;

  /** Splitting deeper than this would overflow the stack. */
  static final int DEEPEST = 1500;

  private final Monitor monitor;
  private long steps;
  private long nextCheckpoint;

  Work(Monitor monitor) {
    this.monitor = monitor;
  }

  static InputException tooHard() {
    return new InputException(
        "This cover is too large to minimise and prove. Split it by its outputs, or use a style"
            + " with more than two levels of logic.");
  }

  void add(long more) {
    steps += more;
    if (steps >= nextCheckpoint) {
      nextCheckpoint = steps + STEPS_PER_CHECKPOINT;
      monitor.checkpoint();
      if (steps > MOST_STEPS) {
        throw tooHard();
      }
    }
  }

  long steps() {
    return steps;
  }
}
