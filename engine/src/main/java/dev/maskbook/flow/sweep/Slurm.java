package dev.maskbook.flow.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.maskbook.flow.Cluster;
import dev.maskbook.source.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Slurm's commands. Jobs go by their names, which are known before they are submitted. */
record Slurm(Cluster cluster) {
  private static final Set<String> ENDS =
      Set.of(
          "BOOT_FAIL",
          "CANCELLED",
          "COMPLETED",
          "DEADLINE",
          "FAILED",
          "NODE_FAIL",
          "OUT_OF_MEMORY",
          "PREEMPTED",
          "TIMEOUT");

  /** A task of an array. */
  record Task(String job, int index) {}

  static boolean isEnd(String state) {
    return ENDS.contains(state);
  }

  /** The most tasks in one array. */
  int largestArray() {
    int largest =
        Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d+)")
            .matcher(run(List.of("scontrol", "show", "config")))
            .results()
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .min()
            .orElse(0);
    if (largest == 0) {
      throw new InputException("This cluster allows no job arrays.");
    }
    return largest;
  }

  void submit(JobArray array) {
    // A task that dies is submitted again by the sweep, which counts the tries. The script opens
    // its own log.
    List<String> words =
        new ArrayList<>(
            List.of(
                "sbatch",
                "--job-name=" + array.name(),
                "--array=0-" + (array.tasks().size() - 1),
                "--ntasks=1",
                "--cpus-per-task=1",
                "--no-requeue",
                "--export=ALL",
                "--output=/dev/null"));
    Stream.ofNullable(cluster.partition()).forEach(value -> words.add("--partition=" + value));
    Stream.ofNullable(cluster.account()).forEach(value -> words.add("--account=" + value));
    Stream.ofNullable(cluster.time()).forEach(value -> words.add("--time=" + value));
    Stream.ofNullable(cluster.memory()).forEach(value -> words.add("--mem=" + value));
    words.addAll(array.command());
    run(words);
  }

  /**
   * The state of each task of some arrays, such as RUNNING. Slurm forgets a task some minutes after
   * its end.
   */
  Map<Task, String> states(List<JobArray> arrays) {
    String names = arrays.stream().map(JobArray::name).collect(Collectors.joining(","));
    return Pattern.compile("(?m)^(\\S+) (\\d+) ([A-Z_]+)\\s*$")
        .matcher(
            run(
                List.of(
                    "squeue",
                    "--noheader",
                    "--all",
                    "--array",
                    "--states=all",
                    "--name=" + names,
                    "--format=%j %K %T")))
        .results()
        .collect(
            Collectors.toMap(
                line -> new Task(line.group(1), Integer.parseInt(line.group(2))),
                line -> line.group(3),
                (first, second) -> first));
  }

  void cancel(JobArray array) {
    run(List.of("scancel", "--name=" + array.name()));
  }

  /**
   * What a command prints. Slurm's commands give up by themselves when the controller does not
   * answer.
   */
  private String run(List<String> words) {
    ProcessBuilder command = new ProcessBuilder(words).redirectErrorStream(true);
    // A user's defaults for these two would hide some of our jobs, and the memory is that of the
    // job that we may be in.
    command
        .environment()
        .keySet()
        .removeIf(name -> name.matches("SQUEUE_.*|SCANCEL_.*|SLURM_MEM_PER_.*"));
    command.environment().putAll(cluster.environment());
    try {
      Process process = command.start();
      process.getOutputStream().close();
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new InputException("Slurm's " + words.get(0) + " failed: " + printed.strip());
      }
      return printed;
    } catch (IOException absent) {
      throw new InputException(
          "Slurm's "
              + words.get(0)
              + " cannot be started. Run the sweep on the cluster's login node, or with --on"
              + " local.");
    }
  }
}
