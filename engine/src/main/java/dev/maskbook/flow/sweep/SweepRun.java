package dev.maskbook.flow.sweep;

import dev.maskbook.flow.Cluster;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.SweepPoint;
import dev.maskbook.run.Monitor;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a sweep: takes the points that are saved, has the others measured, and saves each as
 * it comes.
 */
public final class SweepRun {
  /**
   * Where the points go.
   *
   * @param task what the progress calls the work, such as "Sweeping"
   * @param codeVersion the user's word for the state of their own passes
   * @param cluster null for this machine
   */
  public record Options(
      String task, @Nullable Path file, @Nullable String codeVersion, @Nullable Cluster cluster) {}

  /** Hears of each point as it comes, on one thread at a time. */
  public interface Listener {
    /** The design is there if this run has just made it. */
    void finished(int number, SweepPoint point, @Nullable Design design);
  }

  final List<Trial> trials;
  final PointKeys keys;
  final Monitor monitor;
  private final String given;
  private final Options options;
  private final Listener listener;
  private final @Nullable SavedPoints saved;
  private final SweepPoint[] points;
  private int done;
  private volatile @Nullable Design lastComputed;

  private SweepRun(
      List<Trial> trials, String given, Options options, Listener listener, Monitor monitor) {
    this.trials = options.file == null ? trials : afresh(trials);
    this.given = given;
    this.options = options;
    this.listener = listener;
    this.monitor = monitor;
    keys = new PointKeys(options.codeVersion);
    saved = options.file == null ? null : new SavedPoints(options.file);
    points = new SweepPoint[trials.size()];
  }

  /** The points, in the order of the trials. What is given describes all that they do not vary. */
  public static List<SweepPoint> of(
      List<Trial> trials, String given, Options options, Listener listener, Monitor monitor) {
    Cluster cluster = options.cluster;
    SlurmRun slurm = cluster == null ? null : new SlurmRun(trials, cluster, options.file);
    SweepRun run = new SweepRun(trials, given, options, listener, monitor);
    Map<Integer, String> due = new LinkedHashMap<>();
    for (int number = 0; number < trials.size(); number++) {
      monitor.checkpoint();
      Trial trial = run.trials.get(number);
      String key = trial.maker() instanceof Trial.Computed ? "" : run.keyIfDue(number, trial);
      if (key != null) {
        due.put(number, key);
      }
    }
    run.show("");
    if (slurm != null) {
      slurm.measure(run, due);
    } else if (!due.isEmpty()) {
      LocalRun.measure(run, due);
    }
    monitor.checkpoint();
    return List.of(run.points);
  }

  /** Words that tell the settings of one sweep's designs from those of another's. */
  public static String describe(Stream<Settings> settings) {
    return settings
        .filter(own -> !own.equals(Settings.DEFAULT))
        .map(own -> own + " (" + Digest.of(own).substring(0, 6) + ")")
        .distinct()
        .collect(Collectors.joining("; "));
  }

  /**
   * A design may hold levels from files that have changed since. Those must not be saved under the
   * new files' hashes.
   */
  private static List<Trial> afresh(List<Trial> trials) {
    Map<Design, Trial.Maker> fresh = new HashMap<>();
    return trials.stream()
        .map(
            trial ->
                trial.maker() instanceof Trial.Given given
                    ? new Trial(
                        trial.name(),
                        trial.values(),
                        fresh.computeIfAbsent(given.design(), old -> new Trial.Given(afresh(old))),
                        trial.settings())
                    : trial)
        .toList();
  }

  private static Design afresh(Design old) {
    return Design.enter(old.name(), old.spec(), old.settings());
  }

  /**
   * Calls the function of a trial. Its design is made afresh too if it is to be saved, and shares
   * levels with the last one if they have one spec.
   */
  Trial resolved(Trial trial) {
    Design design = trial.design(monitor);
    if (saved != null) {
      Design last = lastComputed;
      design =
          last != null && last.spec().equals(design.spec()) && last.name().equals(design.name())
              ? last.with(design.settings())
              : afresh(design);
      lastComputed = design;
    }
    return new Trial(trial.name(), trial.values(), new Trial.Given(design), design.settings());
  }

  /**
   * The key of a point that must be measured, which is empty if nothing is saved. Any other point
   * is finished here.
   */
  @Nullable String keyIfDue(int number, Trial trial) {
    if (saved == null) {
      return "";
    }
    String key;
    try {
      key = keys.key(trial);
    } catch (RuntimeException | StackOverflowError failure) {
      fail(number, Measuring.reason(failure));
      return null;
    }
    SavedPoint found = saved.find(key).filter(line -> keys.areAsSeen(line.included())).orElse(null);
    if (found == null) {
      return key;
    }
    SweepPoint point = found.as(trial, true);
    if (!found.point().values().keySet().containsAll(trial.values().keySet())) {
      // The sweep has gained an option, which whoever opens the file should see in this row too.
      Map<String, Object> values = new LinkedHashMap<>(trial.values());
      found.point().values().forEach(values::putIfAbsent);
      saved.add(found.with(found.place(), point.with(trial.name(), values, true), found.given()));
    }
    report(number, point, null);
    return null;
  }

  void fail(int number, String reason) {
    finish(number, SavedPoint.failed(trials.get(number), "", reason), null);
  }

  void finish(int number, SavedPoint line, @Nullable Design design) {
    Trial trial = trials.get(number);
    SweepPoint point = line.as(trial, false);
    if (saved != null) {
      saved.add(line.with(PointKeys.place(trial), point, given));
    }
    report(number, point, design);
  }

  /** Two tasks may bring one point, if the first was given up for lost. */
  void saveIfNew(SavedPoint line) {
    if (saved != null && saved.find(line.key()).isEmpty()) {
      saved.add(line);
    }
  }

  private synchronized void report(int number, SweepPoint point, @Nullable Design design) {
    points[number] = point;
    done++;
    listener.finished(number, point, design);
  }

  /** Shows how many points are done, and a remark that follows that. */
  synchronized void show(String remark) {
    monitor.show(
        options.task + " (" + done + " of " + points.length + " done" + remark + ")",
        (double) done / Math.max(1, points.length));
  }
}
