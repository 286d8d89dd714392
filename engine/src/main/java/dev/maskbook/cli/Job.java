package dev.maskbook.cli;

import java.util.Map;
import picocli.CommandLine.Option;

/**
 * A command. It prints its result, as text or as one JSON object, and nothing else to standard
 * output.
 */
abstract class Job {
  /** The exit status of a job that is done. */
  static final int DONE = 0;

  /** The exit status when a goal was missed or a check found faults. */
  static final int FAULTS = 1;

  /** What a job found, in both forms. */
  record Outcome(int status, Map<String, Object> json, String text) {}

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  /** Does the job. Warnings go to the console, and mistakes are thrown. */
  abstract Outcome run(Console console);

  /** The seconds since a reading of {@link System#nanoTime}, to the millisecond. */
  static double secondsSince(long start) {
    return Math.round((System.nanoTime() - start) / 1e6) / 1e3;
  }
}
