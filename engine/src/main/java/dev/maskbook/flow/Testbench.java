package dev.maskbook.flow;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.circuit.simulation.Waveforms;
import dev.maskbook.formats.values.ValueReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.Glob;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Drives a model through the rows of a truth table or the steps of a run, and records it. */
final class Testbench {
  private static final int DEFAULT_STEPS = 16;

  final PortRoles pins;

  /** Whether each step starts afresh, as a row of a truth table. */
  final boolean isTable;

  /** Whether the design's registers tell that a cycle's values are those before the rising edge. */
  final boolean hasRegisters;

  /** The most elements given to a sequence. */
  final int elements;

  private final Subject subject;
  private final Simulator model;
  private final Simulation.Options options;
  private final List<Integer> missing;
  private final int steps;
  private final Map<Integer, String> stimuli = new LinkedHashMap<>();
  private final List<Probe> probes = new ArrayList<>();
  private final Map<String, String> troubles = new LinkedHashMap<>();

  private record Probe(Bus bus, Waveforms.Role role, StringBuilder states) {
    Waveforms.Trace trace() {
      return new Waveforms.Trace(bus.name(), bus.type(), role, states.toString());
    }
  }

  Testbench(Subject subject, Source values, Simulation.Options options) {
    this.subject = subject;
    model = subject.model();
    this.options = options;
    pins = new PortRoles(subject, values, options);
    hasRegisters = subject.hasRegisters();
    missing =
        pins.inputs.stream()
            .flatMap(bus -> bus.nets().stream())
            .filter(port -> !pins.given.containsKey(port) && !pins.idle.containsKey(port))
            .toList();
    isTable =
        !hasRegisters
            && options.cycles() == 0
            && !pins.hasSteps()
            && missing.size() <= Limit.TRUTH_INPUTS.most();
    elements =
        pins.inputs.stream().filter(Bus::isSequence).mapToInt(this::elements).max().orElse(0);
    steps =
        isTable ? 1 << missing.size() : options.cycles() > 0 ? options.cycles() : naturalLength();
    Stream.concat(pins.clocks.stream(), pins.resets.keySet().stream())
        .forEach(
            port ->
                probe(
                    Bus.single(model.ports().get(port).name().text(), port),
                    Waveforms.Role.CONTROL));
    pins.inputs.forEach(bus -> probe(bus, Waveforms.Role.INPUT));
    pins.outputs.forEach(bus -> probe(bus, Waveforms.Role.OUTPUT));
    watched().forEach(bus -> probe(bus, Waveforms.Role.WATCHED));
    long width = probes.stream().mapToLong(probe -> probe.bus().nets().size()).sum();
    if (width * steps * samplesPerStep() > ValueReader.BITS.most()) {
      throw ValueReader.BITS.passed(
          null,
          "It would record %s for %s. Watch fewer nets, or take fewer steps."
              .formatted(Plural.of(width, "net"), Plural.of(steps, "step")));
    }
    chooseStimuli();
  }

  private int elements(Bus sequence) {
    int given =
        pins.given.getOrDefault(sequence.nets().get(0), "").length() - sequence.firstCycle();
    int declared = ((ValueType.Sequence) sequence.type()).length();
    return given > 0 ? given : declared > 0 ? declared : DEFAULT_STEPS;
  }

  /** The number of cycles that an output takes, from its first on. */
  int length(Bus output) {
    return output.type() instanceof ValueType.Sequence sequence
        ? Math.max(1, sequence.length() > 0 ? sequence.length() : elements)
        : 1;
  }

  /** Long enough for every given value and for every result that is due. */
  private int naturalLength() {
    int given = pins.given.values().stream().mapToInt(String::length).max().orElse(0);
    int due = pins.outputs.stream().mapToInt(bus -> bus.firstCycle() + length(bus)).max().orElse(0);
    return Math.max(given, due) > 1 ? Math.max(given, due) : DEFAULT_STEPS;
  }

  private int samplesPerStep() {
    return !pins.clocks.isEmpty() && !isTable ? 2 : 1;
  }

  private void probe(Bus bus, Waveforms.Role role) {
    probes.add(new Probe(bus, role, new StringBuilder()));
  }

  private List<Bus> watched() {
    List<Name> nets = model.nets();
    Set<String> shown = new HashSet<>();
    probes.forEach(probe -> shown.add(probe.bus().name()));
    model.ports().forEach(port -> shown.add(port.name().text()));
    Set<Integer> chosen = new LinkedHashSet<>();
    for (String pattern : options.watch()) {
      Predicate<String> matches = Glob.of(pattern);
      IntPredicate named =
          net ->
              matches.test(nets.get(net).text())
                  || nets.get(net).bit().filter(bit -> matches.test(bit.bus())).isPresent();
      List<Integer> found = IntStream.range(0, nets.size()).filter(named).boxed().toList();
      if (found.isEmpty()) {
        List<String> names = nets.stream().map(Name::text).distinct().toList();
        throw new InputException(
            Spelling.unknown("At this level " + subject.name() + " has no net", pattern, names));
      }
      found.stream().filter(net -> !shown.contains(nets.get(net).text())).forEach(chosen::add);
    }
    return Bus.of(List.copyOf(chosen), nets, List.of());
  }

  /** Inputs without values count through a table, the last fastest, and are otherwise random. */
  private void chooseStimuli() {
    SplittableRandom random = new SplittableRandom(options.seed());
    boolean takesTime =
        pins.outputs.stream().anyMatch(bus -> bus.firstCycle() > 0 || bus.isSequence());
    for (Bus bus : pins.inputs) {
      for (int port : bus.nets()) {
        Boolean resetsAt = pins.idle.get(port);
        StringBuilder bits =
            new StringBuilder(
                resetsAt != null ? (resetsAt ? "0" : "1") : pins.given.getOrDefault(port, ""));
        int place = missing.size() - 1 - missing.indexOf(port);
        int count = !bits.isEmpty() ? 0 : takesTime && !bus.isSequence() ? 1 : steps;
        for (int step = 0; step < count; step++) {
          bits.append(isTable ? step >> place & 1 : random.nextInt(2));
        }
        stimuli.put(port, bits.toString());
      }
    }
    if (!isTable && !missing.isEmpty()) {
      List<String> names =
          Bus.of(missing, model.nets(), subject.types()).stream().map(Bus::name).toList();
      String note =
          "Random values (seed %s) stand in for %s."
              .formatted(options.seed(), String.join(", ", names));
      if (!hasRegisters && options.cycles() == 0 && !pins.hasSteps()) {
        note +=
            " A truth table takes at most " + Limit.TRUTH_INPUTS.most() + " bits without a value.";
      }
      pins.notes.add(note);
    }
  }

  InputSchedule schedule() {
    Set<Integer> given = new HashSet<>(pins.idle.keySet());
    pins.given.forEach(
        (port, bits) -> {
          if (!bits.isEmpty()) {
            given.add(port);
          }
        });
    return new InputSchedule(
        stimuli,
        given,
        pins.clocks,
        pins.resets,
        pins.resetCycles,
        steps,
        isTable,
        probed(Waveforms.Role.CONTROL, Waveforms.Role.INPUT),
        probed(Waveforms.Role.OUTPUT),
        probed(Waveforms.Role.WATCHED),
        pins.notes);
  }

  private Map<String, List<Integer>> probed(Waveforms.Role... roles) {
    Map<String, List<Integer>> buses = new LinkedHashMap<>();
    probes.stream()
        .filter(probe -> List.of(roles).contains(probe.role()))
        .forEach(probe -> buses.put(probe.bus().name(), probe.bus().nets()));
    return buses;
  }

  Waveforms run(Monitor monitor) {
    int first = pins.resets.isEmpty() ? 0 : -pins.resetCycles;
    for (int step = first; step < steps; step++) {
      monitor.progress("Simulating", (double) Math.max(0, step) / steps);
      if (isTable) {
        model.forget();
      }
      clock(State.ZERO);
      apply(step);
      if (options.clear() && (isTable || step == first)) {
        model.clear();
      }
      // However long the reset takes, only its last cycle is shown.
      if (samplesPerStep() > 1 && step >= -1) {
        record(step);
      }
      clock(State.ONE);
      if (step >= -1) {
        record(step);
      }
    }
    first = Math.max(first, -1);
    pins.notes.addAll(troubles.values());
    return new Waveforms(
        subject.name(),
        probes.stream().map(Probe::trace).toList(),
        (steps - first) * samplesPerStep(),
        samplesPerStep(),
        first);
  }

  private void clock(State level) {
    if (!pins.clocks.isEmpty()) {
      pins.clocks.forEach(port -> model.set(port, level));
      model.settle();
    }
  }

  private void apply(int step) {
    pins.resets.forEach((port, level) -> model.set(port, State.of(level == (step < 0))));
    stimuli.forEach(
        (port, bits) ->
            model.set(port, State.of(bits.charAt(Math.min(Math.max(0, step), bits.length() - 1)))));
    model.settle();
  }

  private void record(int step) {
    boolean showsUnknown = false;
    for (Probe probe : probes) {
      for (int net : probe.bus().nets()) {
        State state = model.get(net);
        boolean stored = state.isKnown() && model.floats(net);
        probe.states().append(!stored ? state.symbol() : state == State.ONE ? 'H' : 'L');
        showsUnknown |= state == State.X && probe.role() != Waveforms.Role.INPUT;
      }
    }
    String when =
        step < 0
            ? "During the reset"
            : (isTable ? "In row " : !pins.clocks.isEmpty() ? "In cycle " : "In step ") + step;
    model
        .troubles(showsUnknown && step >= 0)
        .forEach((kind, words) -> troubles.putIfAbsent(kind, when + ", " + words + "."));
    if (showsUnknown && step == 0 && hasRegisters && !options.clear()) {
      troubles.putIfAbsent(
          "start", "A register is X until it is reset or written; --clear starts them all at 0.");
    }
  }
}
