package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.simulation.Waveforms;
import dev.maskbook.flow.frontend.Netlists;
import dev.maskbook.formats.Authorship;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.values.Notation;
import dev.maskbook.formats.values.ValueReader;
import dev.maskbook.formats.vcd.VcdWriter;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.CircuitSimulator;
import dev.maskbook.simulation.LogicSimulator;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.ValueType;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a design does with some input values, at any of its levels. With no value that changes and
 * no register, that is a truth table over the inputs that were left out; otherwise it is a run in
 * time.
 *
 * <pre>{@code Simulation.of(adder, "a=3 b=0..7").numbers("sum")}</pre>
 */
public final class Simulation {
  /**
   * How to simulate.
   *
   * @param level null for the first that the design has
   * @param cycles the number of cycles or steps, or 0 for as many as the values need
   * @param watch inner nets to record, in whose names {@code *} stands for anything
   * @param clock the input to clock, or null for the design's own
   * @param outputs the ports of masks or a netlist from a file that are outputs; if none, they are
   *     guessed
   * @param clear whether registers start at 0 instead of X
   * @param seed of random values
   */
  public record Options(
      @Nullable Level level,
      int cycles,
      List<String> watch,
      @Nullable String clock,
      List<String> outputs,
      boolean clear,
      Notation notation,
      long seed) {
    public static final Options DEFAULT =
        new Options(null, 0, List.of(), null, List.of(), false, Notation.DECIMAL, 1);

    public Options {
      watch = List.copyOf(watch);
      outputs = List.copyOf(outputs);
      if (cycles < 0) {
        throw new InputException("A simulation cannot take " + cycles + " cycles.");
      }
      ValueReader.STEPS.check(cycles, null);
    }

    public Options withLevel(Level at) {
      return new Options(at, cycles, watch, clock, outputs, clear, notation, seed);
    }

    public Options withCycles(int count) {
      return new Options(level, count, watch, clock, outputs, clear, notation, seed);
    }

    public Options withWatch(String... nets) {
      return new Options(level, cycles, List.of(nets), clock, outputs, clear, notation, seed);
    }

    public Options withClock(String input) {
      return new Options(level, cycles, watch, input, outputs, clear, notation, seed);
    }

    public Options withOutputs(String... ports) {
      return new Options(level, cycles, watch, clock, List.of(ports), clear, notation, seed);
    }

    public Options withClear() {
      return new Options(level, cycles, watch, clock, outputs, true, notation, seed);
    }

    public Options withRadix(int radix) {
      return new Options(
          level, cycles, watch, clock, outputs, clear, new Notation(radix, false), seed);
    }

    public Options withSigned() {
      return new Options(level, cycles, watch, clock, outputs, clear, new Notation(10, true), seed);
    }

    public Options withSeed(long other) {
      return new Options(level, cycles, watch, clock, outputs, clear, notation, other);
    }
  }

  private final Level level;
  private final Notation notation;
  private final Waveforms waveforms;
  private final boolean isTable;
  private final List<String> notes;
  private final List<Integer> samples;
  private final Map<String, Waveforms.Trace> columns = new LinkedHashMap<>();
  private final Map<String, String> results = new LinkedHashMap<>();

  private Simulation(Level level, Notation notation, Testbench bench, Waveforms waveforms) {
    this.level = level;
    this.notation = notation;
    this.waveforms = waveforms;
    isTable = bench.isTable;
    notes = List.copyOf(bench.pins.notes);
    boolean everyPhase = waveforms.samplesPerStep() > 1 && !bench.hasRegisters;
    int stride = everyPhase ? 1 : waveforms.samplesPerStep();
    int all = waveforms.samples();
    samples =
        IntStream.iterate(waveforms.sample(0), at -> at < all, at -> at + stride).boxed().toList();
    waveforms.traces().stream()
        .filter(trace -> everyPhase || trace.role() != Waveforms.Role.CONTROL)
        .forEach(trace -> columns.putIfAbsent(trace.name(), trace));
    for (Bus output : bench.pins.outputs) {
      int end = output.firstCycle() + bench.length(output);
      if ((output.isSequence() || output.firstCycle() > 0) && end <= samples.size()) {
        String elements =
            String.join(", ", values(output.name()).subList(output.firstCycle(), end));
        results.put(output.name(), output.isSequence() ? "(" + elements + ")" : elements);
      }
    }
  }

  /** Simulates with values such as {@code "a=3 b=0x1f,0..7"}, which may be empty. */
  public static Simulation of(Design design, String values) {
    return of(design, values, Options.DEFAULT);
  }

  public static Simulation of(Design design, String values, Options options) {
    Level first =
        design.has(Level.LOGIC)
            ? Level.LOGIC
            : design.has(Level.STICKS) ? Level.CIRCUIT : Level.MASKS;
    Level level = options.level() != null ? options.level() : first;
    Monitor monitor = design.monitor();
    boolean stateless = design.has(Level.LOGIC) && !design.logic().isSequential();
    Simulator model =
        switch (level) {
          case LOGIC -> LogicSimulator.of(design.logic());
          case GATES -> LogicSimulator.of(design.gates());
          case CIRCUIT ->
              new CircuitSimulator(design.circuit(), design.technology(), stateless, monitor);
          case MASKS ->
              CircuitSimulator.ofMasks(
                  design.check(), design.circuit(), design.technology(), stateless, monitor);
          case STICKS ->
              throw new InputException("Sticks are simulated as their circuit or as their masks.");
        };
    Logic logic = design.has(Level.LOGIC) ? design.logic() : null;
    Subject subject = new Subject(design.name(), model, logic, design.types(), design::circuit);
    Testbench bench = new Testbench(subject, Source.of("the values", values), options);
    if (level == Level.MASKS && !design.check().isClean()) {
      bench.pins.notes.add(
          "The masks fail their checks, first by "
              + design.check().violations().get(0).describe(design.technology())
              + ".");
    }
    return new Simulation(level, options.notation(), bench, bench.run(monitor));
  }

  /** Simulates any netlist of transistors, such as one from {@link Netlists}. */
  public static Simulation of(
      Circuit circuit, Technology technology, String values, Options options, Monitor monitor) {
    if (options.level() != null && options.level() != Level.CIRCUIT) {
      throw new InputException(circuit.name() + " is a netlist, so its only level is the circuit.");
    }
    Simulator model = new CircuitSimulator(circuit, technology, false, monitor);
    Subject subject = new Subject(circuit.name(), model, null, List.of(), () -> circuit);
    Testbench bench = new Testbench(subject, Source.of("the values", values), options);
    return new Simulation(Level.CIRCUIT, options.notation(), bench, bench.run(monitor));
  }

  public Level level() {
    return level;
  }

  public Notation notation() {
    return notation;
  }

  /**
   * Whether the rows are those of a truth table, each from a fresh start, and not steps in time.
   */
  public boolean isTruthTable() {
    return isTable;
  }

  /** The inputs, the outputs and the watched nets. */
  public List<String> signals() {
    return List.copyOf(columns.keySet());
  }

  /**
   * The step of each row. A design with registers has a row for each cycle after the reset, with
   * the values just before the clock rises; any other clocked run has one for each half.
   */
  public List<Integer> steps() {
    return samples.stream().map(waveforms::step).toList();
  }

  public ValueType type(String signal) {
    return trace(signal).type();
  }

  /** A signal in each row, as 0, 1, X and Z from left to right. */
  public List<String> bits(String signal) {
    return samples.stream().map(trace(signal)::bits).toList();
  }

  /** A signal in each row, written as its type. */
  public List<String> values(String signal) {
    ValueType type = type(signal);
    return bits(signal).stream().map(bits -> notation.write(type, bits)).toList();
  }

  /** Whether {@link #numbers} can give a signal: it is a bit or a row of up to 63, never X or Z. */
  public boolean hasNumbers(String signal) {
    return Notation.isNumeric(type(signal))
        && type(signal).bits() < Long.SIZE
        && bits(signal).stream().allMatch(Notation::isKnown);
  }

  /** A signal in each row, as a number. */
  public List<Long> numbers(String signal) {
    if (!hasNumbers(signal)) {
      throw new InputException(
          signal + " is not always a known number of up to 63 bits. Ask for its values instead.");
    }
    return bits(signal).stream().map(bits -> notation.number(bits).longValue()).toList();
  }

  /** The outputs that take several cycles, each as it is when complete; a sequence as a whole. */
  public Map<String, String> results() {
    return Collections.unmodifiableMap(results);
  }

  /** What the user should know: guesses that were made, oscillation, and fights. */
  public List<String> notes() {
    return notes;
  }

  public Waveforms waveforms() {
    return waveforms;
  }

  /** Writes the waveforms as a value change dump. */
  public void writeVcd(Path file) {
    writeVcd(file, Overwrite.DEFAULT);
  }

  public void writeVcd(Path file, Overwrite overwrite) {
    if (!UserFiles.suffix(file).equals("vcd")) {
      throw new InputException(
          "The name of a value change dump must end in .vcd, unlike " + file + ".");
    }
    overwrite.write(file, VcdWriter.write(waveforms, Version.number() + Authorship.BLANK));
  }

  private Waveforms.Trace trace(String signal) {
    Waveforms.Trace trace = columns.get(signal);
    if (trace == null) {
      throw new InputException(
          Spelling.unknown("The simulation did not record", signal, columns.keySet()));
    }
    return trace;
  }

  @Override
  public String toString() {
    return (isTable ? "Truth table of " : "Simulation of ") + waveforms.name();
  }
}
