package dev.maskbook.processor.run;

import dev.maskbook.processor.Program;
import dev.maskbook.processor.Run;
import dev.maskbook.processor.Run.Ending;
import dev.maskbook.processor.spec.InstructionFormat;
import dev.maskbook.processor.transfer.Operation.Access;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Span;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The memory, the clock and the record of a run. Every level uses it, so all report alike. */
public final class RunRecorder {
  /** Ends a run from wherever it is. */
  static final class Stop extends RuntimeException {
    private final Ending ending;

    Stop(Ending ending, @Nullable String message) {
      super(message, null, false, false);
      this.ending = ending;
    }
  }

  final InstructionFormat encoding;

  /** Where the program has the bit patterns that are still in the memory, by address. */
  final Map<Long, Span> patterns;

  private final String programName;
  private final long limit;
  private final Monitor monitor;
  private final SortedMap<Long, Long> code;
  private final SortedMap<Long, Long> data;
  private final Set<Diagnostic> warnings;
  private final Set<Span> warned = new HashSet<>();
  private final Deque<Run.Moment> trace = new ArrayDeque<>();
  private final Map<String, Run.Timing> timings = new LinkedHashMap<>();
  private final Set<Program.Place> changed = new LinkedHashSet<>();
  private long cycles;
  private long instructions;
  private long fetchedAt;
  private long fetchedFrom;
  private @Nullable String opcode;

  public RunRecorder(InstructionFormat encoding, Program program, long limit, Monitor monitor) {
    if (limit < 1) {
      throw new InputException("The limit must be at least one cycle.");
    }
    this.encoding = encoding;
    programName = program.name();
    patterns = new HashMap<>(program.patterns());
    this.limit = limit;
    this.monitor = monitor;
    code = new TreeMap<>(program.code());
    data = new TreeMap<>(program.data());
    warnings = new LinkedHashSet<>(program.warnings());
  }

  public Run run(Run.Level level, Consumer<RunRecorder> machine) {
    Stop stop = new Stop(Ending.HALTED, null);
    try {
      machine.accept(this);
    } catch (Stop stopped) {
      stop = stopped;
    }
    if (stop.ending == Ending.HALTED) {
      finishInstruction(cycles + 1);
    }
    return new Run(
        programName,
        level,
        Collections.unmodifiableSortedMap(data),
        cycles,
        instructions,
        stop.ending,
        Optional.ofNullable(stop.getMessage()),
        List.copyOf(trace),
        level == Run.Level.SPEC ? Map.of() : Collections.unmodifiableMap(timings),
        List.copyOf(warnings));
  }

  /** The words that were written or erased so far, in the order of their first change. */
  public List<Program.Place> changed() {
    return List.copyOf(changed);
  }

  /** Begins a cycle. */
  void tick(String state, Map<String, Long> registers) {
    if (cycles == limit) {
      throw new Stop(
          Ending.LIMIT,
          "The machine had not halted at the limit of " + Plural.of(limit, "cycle") + ".");
    }
    monitor.checkpoint();
    if (cycles % 1024 == 1023) {
      monitor.show("Running", (double) cycles / limit);
    }
    if (trace.size() == Run.MOST_TRACED) {
      trace.removeFirst();
    }
    trace.add(new Run.Moment(++cycles, state, Collections.unmodifiableMap(registers), ""));
  }

  /** Does what a strobe asks, and returns the answer. */
  long access(Access access, long address, long written) {
    Map<Long, Long> words = access.code() ? code : data;
    Long word = words.get(address);
    String place = access.code() ? "code[" + address + "]" : "mem[" + address + "]";
    if (access.strobe().changesMemory()) {
      changed.add(new Program.Place(access.code(), address));
      if (!access.code()) {
        patterns.remove(address);
      }
    }
    switch (access.strobe()) {
      case READ -> {
        if (word == null) {
          note("read " + place);
          throw new Stop(Ending.UNWRITTEN, unwritten(access.code(), address));
        }
        note(place + " → " + (access.code() ? encoding.disassemble(word) : word));
        // In the spec, each of several clauses may look at the same instruction.
        if (access.code() && (opcode == null || fetchedAt != cycles || fetchedFrom != address)) {
          fetchedFrom = address;
          finishInstruction(cycles);
          opcode = encoding.opcodeName(encoding.opcode(word));
          instructions++;
        }
        return word;
      }
      case WRITE -> {
        note(place + " ← " + (access.code() ? encoding.disassemble(written) : written));
        words.put(address, written);
      }
      case ERASE -> {
        note("erase " + place);
        words.remove(address);
      }
      case PROBE -> note(place + (word == null ? " is not written" : " is written"));
    }
    return word == null ? 0 : 1;
  }

  private static String unwritten(boolean code, long address) {
    return "The machine read the %s at address %s, which was never written."
        .formatted(code ? "instruction" : "data word", address);
  }

  /** Warns once for each place in the spec. */
  void warn(Span span, Supplier<String> message) {
    if (warned.add(span)) {
      warnings.add(new Diagnostic(message.get(), span));
    }
  }

  private void finishInstruction(long now) {
    if (opcode != null) {
      long taken = now - fetchedAt;
      timings.merge(
          opcode,
          new Run.Timing(1, taken, taken),
          (old, one) ->
              new Run.Timing(
                  old.count() + 1, Math.min(old.fewest(), taken), Math.max(old.most(), taken)));
    }
    fetchedAt = now;
  }

  private void note(String event) {
    Run.Moment last = trace.pollLast();
    if (last != null) {
      String events = last.memory().isEmpty() ? event : last.memory() + ", " + event;
      trace.add(new Run.Moment(last.cycle(), last.state(), last.registers(), events));
    }
  }
}
