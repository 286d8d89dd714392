package dev.maskbook.alics;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where elaboration has got to: the chain of calls, the work done, and the warnings so far. */
final class Trail {
  static final int MOST_CALLS = 2_000;
  static final int MOST_STEPS = 2_000_000;
  static final int MOST_GATES = 200_000;
  static final int LONGEST_ROW = 100_000;

  private static final int INNER_CALLS_SHOWN = 5;
  private static final int OUTER_CALLS_SHOWN = 3;
  private static final int WORK_PER_CHECKPOINT = 4096;

  /** Elaborating a unit takes about as long as handling so many elements of a row. */
  private static final int WORK_PER_STEP = 8;

  private record Call(String routine, List<Value> arguments, Span span) {
    @Override
    public String toString() {
      return "\n  in "
          + routine
          + arguments.stream()
              .map(Descriptions::argument)
              .collect(Collectors.joining(", ", "(", ")"))
          + ", from "
          + span.source().name()
          + ", line "
          + span.line();
    }
  }

  private final Monitor monitor;
  private final List<Call> calls = new ArrayList<>();
  private final Set<Diagnostic> warnings = new LinkedHashSet<>();
  private @Nullable Span place;
  private long work;
  private long nextCheckpoint;

  Trail(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Counts a step at a place. */
  void visit(Span span) {
    place = span;
    work(WORK_PER_STEP);
  }

  /** Counts elements that were handled. */
  void work(int elements) {
    work += elements;
    if (work >= nextCheckpoint) {
      nextCheckpoint = work + WORK_PER_CHECKPOINT;
      monitor.checkpoint();
      if (work / WORK_PER_STEP > MOST_STEPS) {
        throw error(beyond("The expansion takes", MOST_STEPS, "steps"));
      }
    }
  }

  void checkGates(int gates) {
    if (gates > MOST_GATES) {
      throw error(beyond("The expansion makes", MOST_GATES, "gates"));
    }
    work(1);
  }

  void checkLength(long elements, Span span) {
    if (elements > LONGEST_ROW) {
      throw error(span, beyond("This has", LONGEST_ROW, "elements"));
    }
  }

  void enter(String routine, List<Value> arguments, Span span) {
    if (calls.size() >= MOST_CALLS) {
      throw error(
          span,
          beyond("The recursion goes", MOST_CALLS, "calls deep")
              + " It must end on a condition that is known at compile time.");
    }
    calls.add(new Call(routine, arguments, span));
  }

  void leave() {
    calls.remove(calls.size() - 1);
  }

  void warn(Span span, String message) {
    warnings.add(new Diagnostic(message, span));
  }

  List<Diagnostic> warnings() {
    return List.copyOf(warnings);
  }

  /** An error at the unit that was last begun. */
  InputException error(String message) {
    return error(place, message);
  }

  /** An error that shows the chain of calls, innermost first, without the middle of a long one. */
  InputException error(@Nullable Span span, String message) {
    StringBuilder text = new StringBuilder(message);
    int hidden = calls.size() - INNER_CALLS_SHOWN - OUTER_CALLS_SHOWN;
    for (int i = calls.size() - 1; i >= 0; i--) {
      if (hidden <= 1 || i < OUTER_CALLS_SHOWN || i >= OUTER_CALLS_SHOWN + hidden) {
        text.append(calls.get(i));
      } else if (i == OUTER_CALLS_SHOWN) {
        text.append(String.format(Locale.ROOT, "\n  ... %,d more calls", hidden));
      }
    }
    return new InputException(span, text.toString());
  }

  static String beyond(String what, int limit, String unit) {
    return String.format(
        Locale.ROOT, "%s more than %,d %s, which is the limit.", what, limit, unit);
  }
}
