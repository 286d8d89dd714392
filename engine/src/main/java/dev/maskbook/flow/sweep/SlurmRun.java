package dev.maskbook.flow.sweep;

import static java.util.Objects.requireNonNull;

import dev.maskbook.flow.Cluster;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Measures points as job arrays. All that it knows of jobs is in a folder beside the sweep's file,
 * so a later run attaches to those that are still there. Only this process adds to the sweep's
 * file.
 */
final class SlurmRun {
  private static final int TRIES = 3;

  /** So many points go ahead, each alone, to show how long a point takes. */
  private static final int PILOTS = 4;

  /** A task should work so long, to be worth its scheduling and a new JVM. */
  private static final double TASK_SECONDS = 60;

  /** What a point counts as that failed at once. */
  private static final double SHORTEST_SECONDS = 0.1;

  /** Batching leaves at least so many tasks, so that a small sweep spreads too. */
  private static final int FEWEST_TASKS = 8;

  private static final long LOOK_MILLIS = 250;
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(15);

  /** NFS may hide a new file from another machine for a minute. */
  private static final Duration FILE_DELAY = Duration.ofSeconds(90);

  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(10);

  /**
   * Jupyter interrupts a kernel just before it restarts it. Jobs must outlive that, so only a
   * kernel that is still there cancels them.
   */
  private static final long RESTART_MILLIS = 3000;

  /** A cell that is run again at once waits until its jobs are cancelled. */
  private static final Map<Path, ReentrantLock> TURNS = new ConcurrentHashMap<>();

  private final Slurm slurm;
  private final Path folder;
  private final List<JobArray> arrays = new ArrayList<>();

  /** The numbers of the trials that each key stands for, until its point has come. */
  private final Map<String, List<Integer>> pending = new LinkedHashMap<>();

  private final Map<String, Integer> deaths = new HashMap<>();
  private final Set<Path> collected = new HashSet<>();
  private final Set<Slurm.Task> ended = new HashSet<>();
  private final Map<List<Object>, Instant> firstSeen = new HashMap<>();
  private double longestSeconds;
  private int largestArray;
  private int running;
  private int waiting;
  private String remark = "";

  /** Refuses a sweep that cannot run on a cluster. */
  SlurmRun(List<Trial> trials, Cluster cluster, @Nullable Path file) {
    for (Trial trial : trials) {
      try {
        if (!(trial.maker() instanceof Trial.Refused)) {
          PlainData.write(SlurmTask.Parcel.of(trial, "").settings());
        }
      } catch (InputException unsent) {
        throw new InputException(
            "'"
                + trial.name()
                + "' cannot be sent to a node: "
                + unsent.getMessage()
                + ". Sweep it on this machine.");
      }
    }
    if (file == null) {
      throw new InputException(
          "A sweep on Slurm needs --save FILE, in a folder that the nodes share.");
    }
    slurm = new Slurm(cluster);
    folder = Path.of(file + ".slurm").toAbsolutePath();
  }

  /** Measures the trials of some numbers, each of which has its key. */
  void measure(SweepRun run, Map<Integer, String> keys) {
    LocalRun.families(run.trials, keys.keySet()).stream()
        .flatMap(List::stream)
        .forEach(
            number ->
                pending
                    .computeIfAbsent(requireNonNull(keys.get(number)), key -> new ArrayList<>())
                    .add(number));
    ReentrantLock turn = TURNS.computeIfAbsent(folder, key -> new ReentrantLock());
    turn.lock();
    try {
      arrays.addAll(JobArray.in(folder));
      // What came while nobody watched belongs to an earlier run, whose failures are tried again.
      collect(run, false);
      watch(run);
    } catch (CancellationException interrupted) {
      cancel(run);
      throw interrupted;
    } catch (InputException failure) {
      if (run.monitor.isCancelled()) {
        // Ctrl-C also ends the command of Slurm's that is running.
        cancel(run);
      }
      throw failure;
    } finally {
      turn.unlock();
    }
  }

  private void watch(SweepRun run) {
    Instant start = Instant.now();
    Instant heard = start;
    Instant nextQuestion = start;
    for (boolean first = true; first || !pending.isEmpty(); first = false) {
      run.monitor.checkpoint();
      Instant now = Instant.now();
      if (!now.isBefore(nextQuestion)) {
        Optional<Map<Slurm.Task, String>> states =
            ask(first || heard.plus(LONGEST_SILENCE).isBefore(now));
        // The states come first, so that a task that has ended has left all its points.
        collect(run, true);
        if (states.isPresent()) {
          heard = now;
          review(run, states.get(), first);
          submit(run);
          remark = "; on Slurm, tasks running: " + running + ", waiting: " + waiting;
        }
        // A busy controller is asked less and less often.
        Duration pause = Duration.between(start, now).dividedBy(30).plusSeconds(1);
        nextQuestion = now.plus(Collections.min(List.of(pause, LONGEST_PAUSE)));
      }
      run.show(remark);
      if (!pending.isEmpty() && !sleep(LOOK_MILLIS)) {
        Thread.currentThread().interrupt();
        throw new CancellationException("Interrupted.");
      }
    }
    arrays.stream().filter(this::isCollected).forEach(JobArray::delete);
    folder.toFile().delete();
  }

  private Optional<Map<Slurm.Task, String>> ask(boolean needed) {
    try {
      return Optional.of(arrays.isEmpty() ? Map.of() : slurm.states(arrays));
    } catch (InputException silent) {
      if (needed) {
        throw silent;
      }
      remark = "; Slurm does not answer";
      return Optional.empty();
    }
  }

  /** Saves the points that have come, also those of other sweeps that share the file. */
  private void collect(SweepRun run, boolean withFailures) {
    for (JobArray array : arrays) {
      Set<String> files = array.files();
      for (String key : keys(array).filter(files::contains).toList()) {
        if (collected.add(array.folder().resolve(key))) {
          array
              .result(key)
              .filter(line -> withFailures || line.point().failure() == null)
              .ifPresent(line -> accept(run, key, line));
        }
      }
    }
  }

  private void accept(SweepRun run, String key, SavedPoint line) {
    List<Integer> numbers = pending.get(key);
    if (numbers == null) {
      run.saveIfNew(line);
    } else if (run.keys.areAsSeen(line.included())) {
      pending.remove(key);
      longestSeconds = Math.max(longestSeconds, Math.max(line.seconds(), SHORTEST_SECONDS));
      numbers.forEach(number -> run.finish(number, line, null));
    }
  }

  /**
   * Notes which tasks have ended. Those that had before this run began cost their points no try.
   */
  private void review(SweepRun run, Map<Slurm.Task, String> states, boolean first) {
    running = 0;
    waiting = 0;
    for (JobArray array : arrays) {
      for (int index = 0; index < array.tasks().size(); index++) {
        Slurm.Task task = new Slurm.Task(array.name(), index);
        String state = states.getOrDefault(task, "");
        List<String> missing =
            array.tasks().get(index).stream().filter(pending::containsKey).toList();
        if (state.equals("PENDING")) {
          waiting++;
        } else if (!state.isEmpty() && !Slurm.isEnd(state)) {
          running++;
          if (!missing.isEmpty() && since(task, "running").toSeconds() > TASK_SECONDS / 2) {
            longestSeconds = Math.max(longestSeconds, TASK_SECONDS);
          }
        } else if (!first && !missing.isEmpty() && !ended.contains(task)) {
          if (!state.equals("COMPLETED") || since(task, "completed").compareTo(FILE_DELAY) > 0) {
            ended.add(task);
            String how =
                (state.isEmpty()
                        ? "Slurm no longer knew the last one"
                        : "the last one ended as " + state)
                    + ". "
                    + array.lastWords(index);
            missing.forEach(key -> die(run, key, how));
          }
        } else {
          ended.add(task);
        }
      }
    }
    List<JobArray> over = arrays.stream().filter(array -> live(array).findAny().isEmpty()).toList();
    over.forEach(JobArray::delete);
    arrays.removeAll(over);
  }

  private Duration since(Slurm.Task task, String event) {
    return Duration.between(
        firstSeen.computeIfAbsent(List.of(task, event), key -> Instant.now()), Instant.now());
  }

  private void die(SweepRun run, String key, String how) {
    if (deaths.merge(key, 1, Integer::sum) >= TRIES) {
      String advice =
          how.matches("(?s).*(OUT_OF_MEMORY|OutOfMemory).*")
              ? " Give it more with --mem."
              : how.contains("TIMEOUT") ? " Give it more with --time." : "";
      requireNonNull(pending.remove(key))
          .forEach(
              number ->
                  run.fail(
                      number, "It was in " + TRIES + " tasks that died; " + how.strip() + advice));
    }
  }

  /** Submits the points that no task has. */
  private void submit(SweepRun run) {
    Set<String> underWay =
        arrays.stream()
            .flatMap(this::live)
            .flatMap(List::stream)
            .filter(pending::containsKey)
            .collect(Collectors.toSet());
    List<List<SlurmTask.Parcel>> tasks =
        batches(
                pending.keySet().stream().filter(key -> !underWay.contains(key)).toList(),
                underWay.size())
            .stream()
            .map(
                keys ->
                    keys.stream()
                        .map(
                            key ->
                                SlurmTask.Parcel.of(
                                    run.trials.get(requireNonNull(pending.get(key)).get(0)), key))
                        .toList())
            .toList();
    if (!tasks.isEmpty() && largestArray == 0) {
      largestArray = slurm.largestArray();
    }
    for (int from = 0; from < tasks.size(); ) {
      run.monitor.checkpoint();
      JobArray array =
          JobArray.create(folder, tasks.subList(from, Math.min(tasks.size(), from + largestArray)));
      try {
        slurm.submit(array);
        arrays.add(array);
        from += array.tasks().size();
        waiting += array.tasks().size();
      } catch (InputException refused) {
        array.delete();
        // A user may have only so many jobs in the queue. Smaller arrays fit, or will once others
        // have ended.
        boolean isFull =
            String.valueOf(refused.getMessage()).matches("(?s).*(MaxSubmit|submit limit).*");
        if (isFull && !arrays.isEmpty()) {
          return;
        } else if (!isFull || array.tasks().size() == 1) {
          folder.toFile().delete();
          throw refused;
        }
        largestArray = array.tasks().size() / 2;
      }
    }
  }

  /** A point whose task has died goes alone, so that it takes no other with it again. */
  private List<List<String>> batches(List<String> keys, int underWay) {
    List<List<String>> tasks =
        new ArrayList<>(keys.stream().filter(deaths::containsKey).map(List::of).toList());
    List<String> fresh = keys.stream().filter(key -> !deaths.containsKey(key)).toList();
    int size = slurm.cluster().batch();
    boolean isTiming =
        longestSeconds == 0
            || (underWay > 0 && underWay <= PILOTS && longestSeconds < TASK_SECONDS);
    if (size == 0 && fresh.size() > FEWEST_TASKS && isTiming) {
      for (int pilot = 0; pilot < PILOTS && underWay == 0 && tasks.size() < PILOTS; pilot++) {
        tasks.add(List.of(fresh.get(pilot * (fresh.size() - 1) / (PILOTS - 1))));
      }
      return tasks;
    }
    if (size == 0) {
      size =
          (int)
              Math.max(
                  1,
                  Math.min(
                      TASK_SECONDS / longestSeconds,
                      Math.ceil((double) fresh.size() / FEWEST_TASKS)));
    }
    for (int from = 0; from < fresh.size(); from += Math.min(size, fresh.size())) {
      tasks.add(fresh.subList(from, from + Math.min(size, fresh.size() - from)));
    }
    return tasks;
  }

  private void cancel(SweepRun run) {
    boolean interrupted = Thread.interrupted();
    // The kernel repeats its interrupt until the cell has ended.
    for (long slept = 0; slept < RESTART_MILLIS; ) {
      long start = System.nanoTime();
      interrupted |= !sleep(RESTART_MILLIS - slept);
      slept += Duration.ofNanos(System.nanoTime() - start).toMillis();
    }
    try {
      List<JobArray> ours =
          arrays.stream().filter(array -> keys(array).anyMatch(pending::containsKey)).toList();
      ours.forEach(slurm::cancel);
      collect(run, false);
      ours.forEach(JobArray::delete);
      arrays.stream().filter(this::isCollected).forEach(JobArray::delete);
      folder.toFile().delete();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private Stream<List<String>> live(JobArray array) {
    return IntStream.range(0, array.tasks().size())
        .filter(index -> !ended.contains(new Slurm.Task(array.name(), index)))
        .mapToObj(array.tasks()::get);
  }

  private boolean isCollected(JobArray array) {
    return live(array)
        .flatMap(List::stream)
        .allMatch(key -> collected.contains(array.folder().resolve(key)));
  }

  private static Stream<String> keys(JobArray array) {
    return array.tasks().stream().flatMap(List::stream);
  }

  /** False if the thread was interrupted. */
  private static boolean sleep(long millis) {
    try {
      Thread.sleep(millis);
      return true;
    } catch (InterruptedException interrupted) {
      return false;
    }
  }
}
