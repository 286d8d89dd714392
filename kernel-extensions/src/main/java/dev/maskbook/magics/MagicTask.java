package dev.maskbook.magics;

import static java.util.Objects.requireNonNull;

import dev.maskbook.output.Html;
import dev.maskbook.output.Plot;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.viewer.Bundle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jfree.chart.JFreeChart;
import org.jfree.data.xy.XYSeries;
import org.jspecify.annotations.Nullable;

/**
 * Runs a magic on a thread of its own, while the kernel's thread shows progress and watches for an
 * interrupt. So the cell stops at once even inside a library that never checks; the abandoned
 * thread ends at its next checkpoint, and its result is dropped.
 */
final class MagicTask implements Monitor {
  private static final long STACK_BYTES = 64L << 20;
  private static final int POLL_MILLIS = 50;
  private static final int POLLS_PER_UPDATE = 6;

  private static final int MOST_POINTS = 400;

  private record Progress(String task, double fraction) {}

  /** Evenly spaced points of a search, and its newest. */
  private static final class Trail {
    private final List<List<Double>> points = new ArrayList<>();
    private long count;
    private long stride = 1;

    void add(List<Double> point) {
      if (count > 0 && (count - 1) % stride != 0) {
        points.remove(points.size() - 1);
      }
      count++;
      points.add(point);
      if (points.size() > MOST_POINTS && (count - 1) % stride == 0) {
        for (int i = 1; i < points.size(); i++) {
          points.remove(i);
        }
        stride *= 2;
      }
    }
  }

  private final CellOutput frontend;
  private final BooleanSupplier interrupted;
  private final String progressId = UUID.randomUUID().toString();
  private volatile Progress progress = new Progress("Reading", 0);
  private volatile boolean cancelled;
  private final Map<Series, Trail> plots = new LinkedHashMap<>();
  private volatile Function<String, Optional<Shown>> preview = words -> Optional.empty();
  private @Nullable Shown lastPreview;
  private boolean progressShown;

  MagicTask(CellOutput frontend, BooleanSupplier interrupted) {
    this.frontend = frontend;
    this.interrupted = interrupted;
  }

  @Override
  public void show(String task, double fraction) {
    progress = new Progress(task, fraction);
  }

  @Override
  public void plot(Series series, double x, double y) {
    synchronized (plots) {
      // A search on other axes begins a new chart.
      plots.keySet().removeIf(other -> !other.up().equals(series.up()));
      plots.computeIfAbsent(series, name -> new Trail()).add(List.of(x, y));
    }
  }

  /** Shows a magic's own figure in place of the progress bar, whenever it has one. */
  void preview(Function<String, Optional<Shown>> figure) {
    preview = figure;
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  /** Does the work and shows its outputs, the first in place of the progress bar. */
  Outcome run(Callable<Outcome> work) {
    FutureTask<Outcome> task = new FutureTask<>(work);
    Thread thread = new Thread(null, task, "maskbook-magic", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      Outcome outcome = await(task);
      for (Shown output : outcome.shown()) {
        if (progressShown) {
          frontend.replace(progressId, output);
        } else {
          frontend.show(UUID.randomUUID().toString(), output);
        }
        progressShown = false;
      }
      if (outcome.mistake().isPresent()) {
        throw outcome.mistake().get();
      }
      return outcome;
    } catch (OutOfMemoryError | StackOverflowError onThisThread) {
      throw Failures.explained(onThisThread);
    } finally {
      cancelled = true;
      if (progressShown) {
        frontend.replace(progressId, Shown.text(""));
      }
    }
  }

  private Outcome await(Future<Outcome> task) {
    for (int polls = 1; !interrupted.getAsBoolean(); polls++) {
      try {
        return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        if (polls % POLLS_PER_UPDATE == 0) {
          if (Failures.isHeapFull()) {
            throw new InputException(Failures.outOfMemory());
          }
          showProgress();
        }
      } catch (InterruptedException stopping) {
        Thread.currentThread().interrupt();
        break;
      } catch (ExecutionException failure) {
        throw Failures.explained(requireNonNull(failure.getCause()));
      }
    }
    throw new CancellationException("Interrupted.");
  }

  private void showProgress() {
    Progress now = progress;
    Map<Series, List<List<Double>>> runs = new LinkedHashMap<>();
    synchronized (plots) {
      plots.forEach((name, trail) -> runs.put(name, List.copyOf(trail.points)));
    }
    String task = now.task() + ": " + Math.round(100 * now.fraction()) + "%";
    Shown own = preview.apply(now.task()).orElse(null);
    if (own != null && own.equals(lastPreview)) {
      return;
    }
    lastPreview = own;
    Shown bar =
        own != null
            ? own
            : runs.isEmpty()
                ? Html.progress(now.task(), now.fraction())
                : Shown.chart(chart(task, runs)).withScene(Bundle.PASSING);
    if (progressShown) {
      frontend.replace(progressId, bar);
    } else {
      frontend.show(progressId, bar);
    }
    progressShown = true;
  }

  /** Searches that are still going, from each one's points so far. */
  private static JFreeChart chart(String title, Map<Series, List<List<Double>>> runs) {
    Series axes = runs.keySet().iterator().next();
    Plot plot = new Plot(axes.across(), axes.up());
    runs.forEach(
        (name, points) -> {
          XYSeries series = new XYSeries(name.name(), false);
          points.forEach(point -> series.add(point.get(0), point.get(1)));
          plot.add(series, Plot.Look.WAY);
        });
    return plot.chart(title);
  }
}
