package dev.maskbook.flow.analog;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.flow.InputSchedule;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

/** The inputs of an analysis in which each keeps one level: the user's, or one that is chosen. */
final class HeldInputs {
  private static final int MOST_TRIES_LOG = 10;

  final Simulator model;
  final InputSchedule schedule;
  final Map<Integer, Boolean> levels = new TreeMap<>();

  /** The inputs that were given no value, and are no reset. */
  final List<Integer> free = new ArrayList<>();

  private final AnalogCircuit subject;

  HeldInputs(AnalogCircuit subject, String values, AnalogOptions options) {
    this.subject = subject;
    model = subject.switches(values);
    schedule = subject.schedule(model, values, options.simulation());
    free.addAll(schedule.clocks());
    schedule
        .levels()
        .forEach(
            (port, bits) -> {
              if (!schedule.given().contains(port)) {
                free.add(port);
              } else if (bits.length() == 1) {
                levels.put(port, bits.equals("1"));
              } else {
                throw new InputException(
                    "In this analysis " + subject.name(port) + " takes one value, not several.");
              }
            });
    free.forEach(port -> levels.put(port, false));
    schedule.resets().forEach((port, acts) -> levels.put(port, !acts));
  }

  /** Puts the levels on the model, which forgets what it stored. */
  void apply() {
    model.forget();
    levels.forEach((port, high) -> model.set(port, State.of(high)));
    model.settle();
  }

  /**
   * Gives the free inputs the first levels with the best score, or with one that is enough. Few are
   * counted through; many are tried all low, all high, and at random.
   */
  void choose(IntSupplier score, int enough) {
    SplittableRandom random = new SplittableRandom(1);
    Map<Integer, Boolean> best = Map.copyOf(levels);
    int bestScore = -1;
    int tries = 1 << Math.min(free.size(), MOST_TRIES_LOG);
    for (int trial = 0; trial < tries && bestScore < enough; trial++) {
      subject.monitor.checkpoint();
      for (int i = 0; i < free.size(); i++) {
        boolean counted = free.size() <= MOST_TRIES_LOG ? (trial >> i & 1) == 1 : trial == 1;
        boolean isRandom = free.size() > MOST_TRIES_LOG && trial > 1;
        levels.put(free.get(i), isRandom ? random.nextBoolean() : counted);
      }
      apply();
      int found = score.getAsInt();
      if (found > bestScore) {
        bestScore = found;
        best = Map.copyOf(levels);
      }
    }
    levels.putAll(best);
    apply();
  }

  Map<Integer, String> sources() {
    Map<Integer, String> sources = new TreeMap<>();
    levels.forEach((port, high) -> sources.put(port, subject.level(high)));
    return sources;
  }

  /** The outputs that the user named, or else all. */
  List<Integer> outputs(AnalogOptions options) {
    List<Integer> outputs = TransientRun.nets(TransientRun.outputs(subject, schedule, options));
    if (outputs.isEmpty()) {
      throw new InputException(subject.circuit.name() + " has no output to measure.");
    }
    return outputs;
  }

  /** Says which levels were chosen, if any were. */
  List<Diagnostic> notes() {
    String chosen =
        free.stream()
            .map(port -> subject.name(port) + (levels.getOrDefault(port, false) ? "=1" : "=0"))
            .collect(Collectors.joining(" "));
    return new ArrayList<>(
        free.isEmpty()
            ? List.of()
            : List.of(new Diagnostic("The inputs without a value are held at " + chosen + ".")));
  }
}
