package dev.maskbook.alics;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where elaboration has got to: the chain of calls, the work done, and the warnings so far. */
final class CallStack {
  static final Limit CALLS = new Limit("ALICS", 2_000, "calls within calls");
  static final Limit DEPTH =
      new Limit("ALICS", 50_000, "operators, clauses and modes within one another");
  static final Limit STEPS = new Limit("ALICS", 2_000_000, "steps of elaboration");
  static final Limit GATES = new Limit("ALICS", 200_000, "gates before optimisation");
  static final Limit ELEMENTS =
      new Limit("ALICS", 100_000, "elements of a row or port, or rounds of a loop");

  private static final int INNER_CALLS_SHOWN = 5;
  private static final int OUTER_CALLS_SHOWN = 3;
  private static final int WORK_PER_CHECKPOINT = 4096;

  /** Elaborating a unit takes about as long as handling so many elements of a row. */
  private static final int WORK_PER_STEP = 8;

  private record Call(String routine, List<Value> arguments, Span span) {
    @Override
    public String toString() {
      String call = routine + Descriptions.list(arguments, Descriptions::argument);
      return "\n  in " + call + ", from " + span.source().name() + ", line " + span.line();
    }
  }

  private final Monitor monitor;
  private final List<Call> calls = new ArrayList<>();
  private final Set<Diagnostic> warnings = new LinkedHashSet<>();
  private @Nullable Span place;
  private int depth;
  private long work;
  private long nextCheckpoint;

  CallStack(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Counts a step into a unit or a declarer, which lasts until {@link #ascend}. */
  void descend(Span span) {
    check(DEPTH, ++depth, span);
    place = span;
  }

  void ascend() {
    depth--;
  }

  void step() {
    work(WORK_PER_STEP);
  }

  long steps() {
    return work / WORK_PER_STEP;
  }

  /** Counts elements that were handled. */
  void work(int elements) {
    work += elements;
    if (work >= nextCheckpoint) {
      nextCheckpoint = work + WORK_PER_CHECKPOINT;
      monitor.checkpoint();
      check(STEPS, steps(), place);
    }
  }

  void checkGates(int gates) {
    check(GATES, gates, place);
    work(1);
  }

  void checkLength(long elements, Span span) {
    check(ELEMENTS, elements, span);
  }

  /** Refuses a count that is over a limit, with the chain of calls. */
  void check(Limit limit, long count, @Nullable Span span) {
    if (count > limit.most()) {
      throw error(span, limit.passed(null).getMessage());
    }
  }

  void enter(String routine, List<Value> arguments, Span span) {
    if (calls.size() >= CALLS.most()) {
      String advice = "A recursion must end on a condition that is known at compile time.";
      throw error(span, CALLS.passed(null, advice).getMessage());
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
    return new InputException(span == null ? place : span, text.toString());
  }
}
