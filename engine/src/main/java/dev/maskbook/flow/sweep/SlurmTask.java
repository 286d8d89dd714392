package dev.maskbook.flow.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.maskbook.adders.Adder;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.frontend.SpecData;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One task of a job array, which measures its points on a node and writes each to a file of its
 * own.
 */
public final class SlurmTask {
  /** A trial as plain data. It has either an adder or a spec. */
  record Parcel(
      String key,
      String name,
      Map<String, Object> values,
      Settings settings,
      Adder.@Nullable Options adder,
      @Nullable SpecData spec,
      String specName) {
    /** Refuses what a node could not make, with the reason. */
    static Parcel of(Trial trial, String key) {
      if (trial.maker() instanceof Trial.Generated generated) {
        return new Parcel(
            key, trial.name(), trial.values(), trial.settings(), generated.adder(), null, "");
      }
      if (!(trial.maker() instanceof Trial.Given given)) {
        throw new InputException(
            "its designs come from a function, whose code is only in this program");
      }
      if (PointKeys.hasOwnCode(trial.settings())) {
        throw new InputException("it has a pass of your own, whose code is only in this program");
      }
      SpecData spec =
          SpecData.of(given.design().spec())
              .orElseThrow(
                  () ->
                      new InputException(
                          "it was built by a program or read from masks, and so has no text that a"
                              + " node could read"));
      return new Parcel(
          key, trial.name(), trial.values(), trial.settings(), null, spec, given.design().name());
    }
  }

  /** The content of a task's file. */
  record Parcels(List<Parcel> all) {}

  private final PointKeys keys = new PointKeys(null);
  private final Map<SpecData, Design> opened = new HashMap<>();

  /** Held, so that the next point can share its levels. */
  private @Nullable Design last;

  private SlurmTask() {}

  /** Takes the folder of the array, and the task's index in it. */
  public static void main(String[] args) {
    Path folder = Path.of(args[0]);
    int index = Integer.parseInt(args[1]);
    List<Parcel> parcels =
        PlainData.read(
                new String(UserFiles.bytes(JobArray.input(folder, index)), UTF_8), Parcels.class)
            .all();
    SlurmTask task = new SlurmTask();
    for (Parcel parcel : parcels) {
      SavedPoint line = task.measure(parcel);
      if (!Files.exists(JobArray.input(folder, index))) {
        // The task has outlived its node's daemon, and the sweep has given its points to another.
        return;
      }
      JobArray.deliver(folder, parcel.key(), line);
    }
  }

  private SavedPoint measure(Parcel parcel) {
    Trial trial;
    try {
      trial = new Trial(parcel.name, parcel.values, maker(parcel), parcel.settings);
      if (!keys.key(trial).equals(parcel.key)) {
        throw new InputException(
            "The node has another build of Maskbook, or other files, than the sweep began with. Run"
                + " it again.");
      }
    } catch (InputException refused) {
      String reason = Measuring.reason(refused);
      return SavedPoint.failed(
          new Trial(parcel.name, parcel.values, new Trial.Refused(reason), parcel.settings),
          parcel.key,
          reason);
    }
    Measuring.Outcome outcome = Measuring.of(trial, parcel.key, null, keys, Monitor.NONE);
    last = outcome.design() != null ? outcome.design() : last;
    return outcome.line();
  }

  private Trial.Maker maker(Parcel parcel) {
    return parcel.adder != null
        ? new Trial.Generated(parcel.adder)
        : new Trial.Given(
            opened.computeIfAbsent(
                requireNonNull(parcel.spec),
                spec -> Design.enter(parcel.specName, spec.open(Monitor.NONE), parcel.settings)));
  }
}
