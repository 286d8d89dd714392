package dev.maskbook.cli;

import dev.maskbook.bench.Observer;
import dev.maskbook.source.Diagnostic;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;

/** Standard error: warnings, and a line of progress whenever a run has been silent for a while. */
final class Console implements Observer {
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);

  private final PrintWriter err;
  private long lastShown = System.nanoTime();

  Console(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void warn(Diagnostic warning) {
    err.println("warning: " + warning);
  }

  @Override
  public synchronized void show(String task, double fraction) {
    if (System.nanoTime() - lastShown > QUIET_NANOS) {
      lastShown = System.nanoTime();
      err.println(task + ": " + Math.round(100 * fraction) + "%");
    }
  }
}
