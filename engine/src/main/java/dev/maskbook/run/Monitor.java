package dev.maskbook.run;

import java.util.concurrent.CancellationException;

/**
 * Receives the progress of long work, and can ask it to stop. Passes may call it from several
 * threads.
 */
public interface Monitor {
  /** Shows nothing and never cancels. */
  Monitor NONE = (task, fraction) -> {};

  /** Shows nothing, and cancels once the thread that made it is interrupted. */
  static Monitor ofCurrentThread() {
    Thread thread = Thread.currentThread();
    return new Monitor() {
      @Override
      public void show(String task, double fraction) {}

      @Override
      public boolean isCancelled() {
        return thread.isInterrupted();
      }
    };
  }

  /** Hears that a fraction, from 0 to 1, of a task is done. */
  void show(String task, double fraction);

  /** Hears of a point that a search has reached, for a chart that grows while it runs. */
  default void plot(String series, double x, double y) {}

  default boolean isCancelled() {
    return false;
  }

  /**
   * Throws {@link CancellationException} if the work should stop. Passes call this many times a
   * second.
   */
  default void checkpoint() {
    if (isCancelled()) {
      throw new CancellationException("Interrupted.");
    }
  }

  /** A checkpoint that also reports progress. */
  default void progress(String task, double fraction) {
    checkpoint();
    show(task, fraction);
  }
}
