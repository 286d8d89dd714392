package dev.maskbook.flow.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.maskbook.formats.UserFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * The shared folder of one job array, which is named like its job. Every file in it has one writer,
 * and all but the logs appear whole, since appending from several machines is unsafe on NFS.
 *
 * @param tasks the keys of each task's points, in the order in which it measures them
 */
record JobArray(Path folder, List<List<String>> tasks) {
  private static final String PREFIX = "maskbook-";
  private static final String MANIFEST = "tasks.txt";
  private static final int LONGEST_LAST_WORDS = 300;

  /**
   * The same for every job. Names and paths arrive as arguments, so none is ever read as shell
   * code.
   */
  private static final String SCRIPT =
      """
      #!/bin/sh
      set -f
      folder=$1 java=$2
      shift 2
      exec >"$folder/task-$SLURM_ARRAY_TASK_ID.log" 2>&1
      cd -P -- "$1" || exit
      shift
      megabytes=${SLURM_MEM_PER_NODE:-${SLURM_MEM_PER_CPU:-0}}
      heap=-XX:MaxRAMPercentage=50
      if [ "$megabytes" -gt 0 ]; then heap=-Xmx$((megabytes * 2 / 3))m; fi
      exec "$java" ${MASKBOOK_JAVA_OPTIONS:-} "$heap" "$@" "$folder" "$SLURM_ARRAY_TASK_ID"
      """;

  /** Writes the folder. That comes before the job, so that no job is ever without a record. */
  static JobArray create(Path parent, List<List<SlurmTask.Parcel>> tasks) {
    JobArray array =
        new JobArray(
            parent.resolve(PREFIX + UUID.randomUUID()),
            tasks.stream().map(task -> task.stream().map(SlurmTask.Parcel::key).toList()).toList());
    for (int index = 0; index < tasks.size(); index++) {
      UserFiles.write(
          input(array.folder, index), PlainData.write(new SlurmTask.Parcels(tasks.get(index))));
    }
    UserFiles.write(array.folder.resolve("job.sh"), SCRIPT);
    UserFiles.write(
        array.folder.resolve(MANIFEST),
        array.tasks.stream().map(keys -> String.join(" ", keys)).collect(Collectors.joining("\n")));
    return array;
  }

  /** The arrays that earlier runs left in a folder. */
  static List<JobArray> in(Path parent) {
    return Stream.ofNullable(parent.toFile().listFiles())
        .flatMap(Stream::of)
        .filter(
            folder ->
                folder.getName().matches(PREFIX + "[-0-9a-f]{36}")
                    && new File(folder, MANIFEST).isFile())
        .sorted()
        .map(
            folder ->
                new JobArray(
                    folder.toPath(),
                    UserFiles.text(folder.toPath().resolve(MANIFEST))
                        .text()
                        .lines()
                        .map(line -> List.of(line.split(" ", -1)))
                        .toList()))
        .toList();
  }

  static Path input(Path folder, int task) {
    return folder.resolve("task-" + task + ".json");
  }

  static void deliver(Path folder, String key, SavedPoint line) {
    UserFiles.write(folder.resolve(key), line.line());
  }

  String name() {
    return String.valueOf(folder.getFileName());
  }

  /** The script and its arguments. */
  List<String> command() {
    List<String> words =
        new ArrayList<>(
            List.of(
                folder.resolve("job.sh").toString(),
                folder.toString(),
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                Path.of("").toAbsolutePath().toString(),
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:-UsePerfData",
                "-Xss16m"));
    for (String property : List.of("maskbook.home", "maskbook.cache")) {
      Optional.ofNullable(System.getProperty(property))
          .ifPresent(value -> words.add("-D" + property + "=" + value));
    }
    words.addAll(
        List.of(
            "-cp",
            Digest.code() + File.pathSeparator + System.getProperty("java.class.path"),
            SlurmTask.class.getName()));
    return words;
  }

  /** The names of its files, among which are the keys of the points that are finished. */
  Set<String> files() {
    return Stream.ofNullable(folder.toFile().list())
        .flatMap(Stream::of)
        .collect(Collectors.toSet());
  }

  Optional<SavedPoint> result(String key) {
    return SavedPoint.of(UserFiles.text(folder.resolve(key)).text());
  }

  /** The last line of a task's log that is not part of a stack trace. */
  String lastWords(int task) {
    Path log = folder.resolve("task-" + task + ".log");
    if (!Files.isRegularFile(log)) {
      return "It wrote no log, so the node may not see " + folder.getParent() + ".";
    }
    return new String(UserFiles.bytes(log), UTF_8)
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("\t"))
        .reduce((earlier, later) -> later)
        .map(line -> "It said: " + line.substring(0, Math.min(line.length(), LONGEST_LAST_WORDS)))
        .orElse("");
  }

  void delete() {
    FileUtils.deleteQuietly(folder.resolve(MANIFEST).toFile());
    FileUtils.deleteQuietly(folder.toFile());
  }
}
