package dev.maskbook.bench;

import dev.maskbook.run.Figures;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Wall-clock seconds, to three digits. */
final class Stopwatch {
  private static final int RUNS = 3;

  private Stopwatch() {}

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return Figures.rounded(since(start));
  }

  /** The exact seconds since a reading of {@link System#nanoTime}. */
  static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  /** The mean of many runs of something short. */
  static double mean(int runs, Runnable work) {
    return seconds(() -> IntStream.range(0, runs).forEach(run -> work.run())) / runs;
  }

  /** The median of three runs. */
  static double median(Runnable work) {
    return medianOf(() -> seconds(work));
  }

  /** The median of three runs that time a part of themselves. */
  static double medianOf(DoubleSupplier run) {
    return DoubleStream.generate(run).limit(RUNS).sorted().toArray()[RUNS / 2];
  }
}
