package dev.maskbook.run;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Work on the other cores. Results come in a fixed order, and a failure is thrown as it was. */
public final class Parallel {
  private Parallel() {}

  /**
   * Offers work to another core. Whoever asks for the result first does the work, if none has begun
   * it.
   */
  public static <T> Supplier<T> start(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    ForkJoinPool.commonPool().execute(task);
    return () -> {
      task.run();
      return result(task);
    };
  }

  /**
   * The results of some jobs, in their order. The earliest job's failure is the one that is thrown.
   */
  public static <T> List<T> all(List<? extends Supplier<T>> jobs) {
    List<FutureTask<T>> tasks = jobs.stream().map(job -> new FutureTask<T>(job::get)).toList();
    tasks.forEach(ForkJoinPool.commonPool()::execute);
    tasks.forEach(FutureTask::run);
    return tasks.stream().map(Parallel::result).toList();
  }

  /** Waits for a task, and throws its failure as it was. */
  public static <T> T result(FutureTask<T> task) {
    try {
      return task.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(failure.getCause());
    }
  }
}
