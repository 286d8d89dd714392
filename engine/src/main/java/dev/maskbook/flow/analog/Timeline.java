package dev.maskbook.flow.analog;

import dev.maskbook.flow.InputSchedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * When each input changes. Without a clock, values change as their step begins. With one, a cycle
 * begins as the clock falls, the values change an eighth of it later, and the clock rises halfway.
 */
final class Timeline {
  private static final double VALUES_AFTER_FALL = 1 / 8.0;

  /** The level at which each input starts. */
  final Map<Integer, Boolean> first = new TreeMap<>();

  final Map<Integer, List<Double>> changesNs = new TreeMap<>();

  /** The times at which any input changes. */
  final NavigableSet<Double> eventsNs = new TreeSet<>();

  /** The ends of the stretches in which outputs are to come to rest: steps, or half cycles. */
  final NavigableSet<Double> deadlinesNs = new TreeSet<>();

  final double stepNs;
  final double endNs;

  /** The steps at the end whose energy counts: not a reset, nor a first that changes nothing. */
  final int measuredSteps;

  Timeline(InputSchedule schedule, double stepNs) {
    this.stepNs = stepNs;
    boolean isClocked = !schedule.clocks().isEmpty();
    // A table ends with its first row again, so that the outputs change both ways.
    boolean wraps = schedule.isTable() && schedule.steps() > 1;
    int steps = schedule.steps() + (wraps ? 1 : 0);
    int lead = schedule.resets().isEmpty() ? 0 : schedule.resetCycles();
    endNs = (lead + steps) * stepNs;
    measuredSteps = isClocked || lead > 0 ? steps : Math.max(1, steps - 1);
    for (int step = -lead; step < steps; step++) {
      double startNs = (lead + step) * stepNs;
      double valuesNs = startNs + (isClocked ? VALUES_AFTER_FALL * stepNs : 0);
      int row = Math.max(0, wraps ? step % schedule.steps() : step);
      boolean isReset = step < 0;
      schedule.resets().forEach((port, acts) -> set(port, acts == isReset, valuesNs));
      schedule
          .levels()
          .forEach(
              (port, bits) ->
                  set(port, bits.charAt(Math.min(row, bits.length() - 1)) == '1', valuesNs));
      for (int clock : schedule.clocks()) {
        set(clock, false, startNs);
        set(clock, true, startNs + stepNs / 2);
      }
    }
    if (isClocked) {
      deadlinesNs.addAll(changesNs.getOrDefault(schedule.clocks().get(0), List.of()));
    } else {
      deadlinesNs.addAll(eventsNs);
    }
    deadlinesNs.add(endNs);
  }

  private void set(int port, boolean high, double timeNs) {
    boolean start = first.computeIfAbsent(port, input -> high);
    List<Double> changes = changesNs.computeIfAbsent(port, input -> new ArrayList<>());
    if (high != (start ^ changes.size() % 2 == 1)) {
      changes.add(timeNs);
      eventsNs.add(timeNs);
    }
  }

  /** The start of the stretch that ends at a deadline. */
  double before(double deadlineNs) {
    Double earlier = deadlinesNs.lower(deadlineNs);
    return earlier == null ? 0 : earlier;
  }
}
