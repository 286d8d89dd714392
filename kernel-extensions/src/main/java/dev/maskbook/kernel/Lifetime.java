package dev.maskbook.kernel;

import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Ends the kernel's process, whatever a cell is doing, and the programs that it has started. */
final class Lifetime {
  /** Long enough for the last replies to leave, and for a stopped magic to delete its files. */
  private static final int GRACE_MILLIS = 500;

  private static final long INIT = 1;

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Runnable interrupt;
  private volatile boolean ending;

  Lifetime(Runnable interrupt) {
    this.interrupt = interrupt;
  }

  /** From here on, the kernel ends with the process that launched it, if Jupyter names one. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void watch() {
    Runnable endPrograms =
        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(new Thread(endPrograms));
    String named = System.getenv("JPY_PARENT_PID");
    if (named == null || !named.matches("\\d{1,18}")) {
      return;
    }
    long launcher = Long.parseLong(named);
    // It is no ancestor if it has ended already, or lies outside the kernel's container.
    boolean seen = ancestors().anyMatch(pid -> pid == launcher);
    Runnable check =
        () -> {
          if (seen
              ? ancestors().noneMatch(pid -> pid == launcher)
              : ancestors().limit(1).anyMatch(pid -> pid == INIT)) {
            end();
          }
        };
    timer.scheduleWithFixedDelay(check, 1, 1, TimeUnit.SECONDS);
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  void end() {
    ending = true;
    timer.schedule(() -> System.exit(0), GRACE_MILLIS, TimeUnit.MILLISECONDS);
    interrupt.run();
  }

  boolean isEnding() {
    return ending;
  }

  private static Stream<Long> ancestors() {
    return Stream.iterate(
            ProcessHandle.current(), Objects::nonNull, process -> process.parent().orElse(null))
        .skip(1)
        .map(ProcessHandle::pid);
  }
}
