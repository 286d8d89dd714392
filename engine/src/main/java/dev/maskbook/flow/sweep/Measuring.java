package dev.maskbook.flow.sweep;

import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Origin;
import dev.maskbook.flow.SweepPoint;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Measures one trial, here or on a node of a cluster. */
final class Measuring {
  /** A point, and its design if one could be made. */
  record Outcome(SavedPoint line, @Nullable Design design) {}

  private Measuring() {}

  /**
   * Any failure but that of the heap, and a cancellation, is the point's own.
   *
   * @param key empty if the point is not to be saved
   * @param relative a design of the trial's family, whose levels it may share
   */
  static Outcome of(
      Trial trial, String key, @Nullable Design relative, PointKeys keys, Monitor monitor) {
    long start = System.nanoTime();
    Design design = null;
    try {
      monitor.checkpoint();
      design = relative != null ? relative.with(trial.settings()) : trial.design(monitor);
      Design watched = design.watchedBy(monitor);
      Map<String, String> included = key.isEmpty() ? Map.of() : keys.included(watched);
      SweepPoint point =
          new SweepPoint(
              trial.name(),
              trial.values(),
              figures(watched),
              structure(design),
              keys.origin(trial.settings()),
              null,
              Origin.build(),
              false);
      double seconds = Figures.rounded((System.nanoTime() - start) / 1e9);
      // Nobody can say which text a point measured, if a file changed under it.
      String valid =
          !key.isEmpty() && PointKeys.areUnchanged(included) && keys.areUntouched(trial.settings())
              ? key
              : "";
      return new Outcome(
          new SavedPoint(valid, PointKeys.place(trial), point, included, seconds, ""), design);
    } catch (RuntimeException | StackOverflowError failure) {
      return new Outcome(SavedPoint.failed(trial, key, reason(failure)), design);
    }
  }

  /** What a point's row says of a failure. A cancellation is thrown on. */
  static String reason(Throwable failure) {
    if (failure instanceof CancellationException cancelled) {
      throw cancelled;
    }
    return failure instanceof InputException
        ? String.valueOf(failure.getMessage())
        : "This is a fault in Maskbook: " + failure;
  }

  private static Map<String, Object> figures(Design design) {
    design.masks();
    Map<String, Object> figures = new LinkedHashMap<>(design.summary());
    if (!design.has(Level.STICKS)) {
      figures.put("delay_ns", design.timing().delayNs());
      figures.put("energy_pj", design.power().energyPj());
    }
    return Collections.unmodifiableMap(figures);
  }

  private static Map<String, Object> structure(Design design) {
    return Adders.behind(design)
        .<Map<String, Object>>map(
            adder ->
                new Figures()
                    .with("nodes", adder.nodes())
                    .with("node_depth", adder.depth())
                    .with("node_fanout", adder.fanout())
                    .with("cycles", adder.cycles()))
        .orElse(Map.of());
  }
}
