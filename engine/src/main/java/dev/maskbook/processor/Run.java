package dev.maskbook.processor;

import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Plural;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/**
 * What a program did.
 *
 * @param program the name of the file or cell whose facts were run
 * @param memory the data words at the end, by address
 * @param cycles clock cycles from the reset to the halt; for the spec, which has no clock, passes
 *     round its loops
 * @param trace the last cycles, at most {@link #MOST_TRACED}
 * @param timings for each opcode that ran, the cycles from its fetch to the next
 * @param message why the run stopped, unless it halted
 */
public record Run(
    String program,
    Level level,
    SortedMap<Long, Long> memory,
    long cycles,
    long instructions,
    Ending ending,
    Optional<String> message,
    List<Moment> trace,
    Map<String, Timing> timings,
    List<Diagnostic> warnings) {
  public static final int MOST_TRACED = 2_000;
  public static final long DEFAULT_LIMIT = 100_000;
  private static final int LAST_SHOWN = 8;

  /** How a program can be run. */
  public enum Level {
    /** The Prolog itself. */
    SPEC,
    /** The scheduled transfers, cycle by cycle. */
    TRANSFERS,
    /** The mapped gates. */
    GATES,
    /** The transistors that are extracted from the masks, as switches. */
    MASKS;

    public static Level named(String name) {
      return Keys.find(values(), name, "level");
    }

    @Override
    public String toString() {
      return Keys.of(this);
    }
  }

  /** Why a run is over. */
  public enum Ending {
    HALTED,
    UNWRITTEN,
    LIMIT
  }

  /** The state and the registers at the start of a cycle, and what the memory does in it. */
  public record Moment(long cycle, String state, Map<String, Long> registers, String memory) {
    @Override
    public String toString() {
      StringBuilder text = new StringBuilder(cycle + ": " + state);
      registers.forEach((name, value) -> text.append(" " + name + "=" + value));
      return memory.isEmpty() ? text.toString() : text + "; " + memory;
    }
  }

  /** How often an opcode ran, and the fewest and most cycles that it took. */
  public record Timing(long count, long fewest, long most) {}

  public boolean halted() {
    return ending == Ending.HALTED;
  }

  /** The data word at an address. */
  public long word(long address) {
    Long word = memory.get(address);
    if (word == null) {
      throw new InputException("The run left no word at address " + address + ".");
    }
    return word;
  }

  public List<Moment> lastStates() {
    return trace.subList(Math.max(0, trace.size() - LAST_SHOWN), trace.size());
  }

  /** The outcome in one sentence. */
  public String headline() {
    return message.orElse(
        "Halted after "
            + (instructions > 0 ? Plural.of(instructions, "instruction") + " and " : "")
            + (level != Level.SPEC
                ? Plural.of(cycles, "cycle") + "."
                : cycles + (cycles == 1 ? " pass" : " passes") + " round its loops."));
  }

  /** Which program ran at which level, and the outcome. */
  @Override
  public String toString() {
    return "Ran the program in " + program + " at the " + level + " level. " + headline();
  }
}
