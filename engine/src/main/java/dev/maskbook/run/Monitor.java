package dev.maskbook.run;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * Receives the progress of long work, and can ask it to stop. Passes may call it from several
 * threads.
 */
public interface Monitor {
  /** Shows nothing and never cancels. */
  Monitor NONE = (task, fraction) -> {};

  /** A curve of a live chart, and the labels of its two axes. */
  record Series(String name, String across, String up) {}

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
  default void plot(Series series, double x, double y) {}

  /** Whether a replay wants the frames of a kind. */
  default boolean records(Class<?> kind) {
    return false;
  }

  /** Offers a state of an algorithm. It is made only if a replay wants it. */
  default <T> void record(Class<T> kind, Supplier<T> frame) {}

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
