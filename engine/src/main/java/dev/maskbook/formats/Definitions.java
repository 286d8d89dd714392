package dev.maskbook.formats;

import static java.util.Objects.requireNonNull;

import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.DependencyOrder;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The signals of a spec, defined in any order. Builds each after those it uses, and finds the
 * undefined, the doubled and loops. It keeps one name for each signal and none for each use, so
 * that a million gates fit a small heap.
 */
public final class Definitions {
  public static final Limit SIGNALS =
      new Limit("Equations, BLIF, bench", 1_100_000, "signals, with subcircuits expanded");

  public static final Limit PORTS =
      new Limit("Any spec of logic", 100_000, "inputs, outputs or flip-flops");

  public static final Limit ROWS = new Limit("PLA, KISS2, BLIF", 200_000, "rows of a table");

  public static final Limit MARKS =
      new Limit(
          "PLA, BLIF", 8_000_000, "marks in a table, counted once for each output that they feed");
  public static final Limit OPERANDS =
      new Limit("Logic and libraries", 1_000_000, "words on a line, or operands of a formula");

  private static final int UNBUILT = -1;
  private static final int OPEN = -2;

  private static final class Signal {
    /** Where it is defined, and until then where it is first used. */
    Name name;

    int literal = UNBUILT;
    int timesUsed;
    List<Signal> uses = List.of();

    /** All that its definition defines, if that is more than this signal. */
    List<Signal> siblings = List.of();

    @Nullable UnaryOperator<int[]> build;

    Signal(Name name) {
      this.name = name;
    }

    boolean isDefined() {
      return build != null || literal >= 0;
    }
  }

  private final LogicBuilder builder;
  private final Map<String, Signal> signals = new LinkedHashMap<>();
  private final List<Signal> defined = new ArrayList<>();
  private final Set<String> outputs = new HashSet<>();
  private final Monitor monitor;
  private int inputs;
  private boolean metLoop;

  public Definitions(LogicBuilder builder, Monitor monitor) {
    this.builder = builder;
    this.monitor = monitor;
  }

  public void input(Name name) {
    PORTS.check(++inputs, name.span());
    claim(name).literal = builder.input(name);
  }

  /** Defines signals by a function from the literals of the signals that they use to their own. */
  public void define(List<Name> names, List<Name> uses, UnaryOperator<int[]> build) {
    List<Signal> used = List.copyOf(uses.stream().map(this::signal).toList());
    used.forEach(signal -> signal.timesUsed++);
    List<Signal> siblings = names.size() > 1 ? new ArrayList<>() : List.of();
    for (Name name : names) {
      Signal signal = claim(name);
      signal.uses = used;
      signal.build = build;
      signal.siblings = siblings;
      defined.add(signal);
      if (names.size() > 1) {
        siblings.add(signal);
      }
    }
  }

  public void output(Name name) {
    if (!outputs.add(name.text())) {
      throw new InputException(name.span(), "'" + name + "' is listed as an output twice.");
    }
    PORTS.check(outputs.size(), name.span());
    builder.output(name, literal(name));
  }

  /** Notes a use of a signal that is not one by a definition. */
  public void mention(Name name) {
    signal(name).timesUsed++;
  }

  /**
   * Makes the {@link ImpliedClock} the clock, if there is one. Call this once all uses are known,
   * and before any register is built.
   */
  public void clockByUnusedInput(Collection<Name> ports) {
    ports.forEach(this::mention);
    ImpliedClock.among(
            names(signal -> signal.build == null && signal.isDefined() && signal.timesUsed == 0))
        .ifPresent(clock -> builder.clockedBy(literal(clock)));
  }

  public int timesUsed(Name name) {
    return signal(name).timesUsed;
  }

  public boolean isDefined(String name) {
    Signal signal = signals.get(name);
    return signal != null && signal.isDefined();
  }

  /** The signals other than inputs, in the order of their definitions. */
  public List<Name> defined() {
    return defined.stream().map(signal -> signal.name).toList();
  }

  /** The signals that are used and not defined, in the order of their first use. */
  public List<Name> undefined() {
    return names(signal -> !signal.isDefined());
  }

  /** The signals, other than inputs, that no definition uses. */
  public List<Name> unused() {
    return names(signal -> signal.build != null && signal.timesUsed == 0);
  }

  /** Whether a signal was refused because it depends on itself. */
  public boolean metLoop() {
    return metLoop;
  }

  /** Builds a signal, with a stack of its own, since chains can be very long. */
  public int literal(Name name) {
    Signal wanted = signal(name);
    List<Signal> path = new ArrayList<>();
    IntList usesSeen = new IntList();
    try {
      enter(wanted, path, usesSeen);
      while (!path.isEmpty()) {
        monitor.checkpoint();
        Signal signal = path.get(path.size() - 1);
        int seen = usesSeen.removeLast();
        if (seen < signal.uses.size()) {
          usesSeen.add(seen + 1);
          enter(signal.uses.get(seen), path, usesSeen);
        } else {
          build(signal);
          path.remove(path.size() - 1);
        }
      }
    } finally {
      path.forEach(unfinished -> unfinished.literal = UNBUILT);
    }
    return wanted.literal;
  }

  private void enter(Signal signal, List<Signal> path, IntList usesSeen) {
    if (signal.literal == OPEN) {
      throw loop(path.subList(path.indexOf(signal), path.size()));
    }
    if (!signal.isDefined()) {
      List<String> known = names(Signal::isDefined).stream().map(Name::text).toList();
      throw new InputException(
          signal.name.span(),
          "'" + signal.name + "' is not defined." + Spelling.suggestion(signal.name.text(), known));
    }
    if (signal.literal == UNBUILT) {
      signal.literal = OPEN;
      path.add(signal);
      usesSeen.add(0);
    }
  }

  private void build(Signal signal) {
    int[] built =
        requireNonNull(signal.build)
            .apply(signal.uses.stream().mapToInt(use -> use.literal).toArray());
    List<Signal> results = signal.siblings.isEmpty() ? List.of(signal) : signal.siblings;
    for (int i = 0; i < built.length; i++) {
      results.get(i).literal = built[i];
      builder.name(results.get(i).name, built[i]);
    }
  }

  private Signal signal(Name name) {
    Signal signal = signals.computeIfAbsent(name.text(), text -> new Signal(name));
    SIGNALS.check(signals.size(), name.span());
    return signal;
  }

  private Signal claim(Name name) {
    Signal signal = signal(name);
    if (signal.isDefined()) {
      Span first = signal.name.span();
      String what =
          signal.build != null
              ? "defined twice; it is first defined"
              : "already an input, declared";
      String where = first == null ? "earlier" : "on line " + first.line();
      throw new InputException(name.span(), "'" + name + "' is " + what + " " + where + ".");
    }
    // The map's key is the only copy of the text.
    signal.name = new Name(signal.name.text(), name.span());
    return signal;
  }

  private List<Name> names(Predicate<Signal> test) {
    return signals.values().stream().filter(test).map(signal -> signal.name).toList();
  }

  private InputException loop(List<Signal> loop) {
    metLoop = true;
    List<Name> names = loop.stream().map(signal -> signal.name).toList();
    Name first = names.get(0);
    return new InputException(
        first.span(),
        "'%s' depends on itself, in a combinational loop: %s."
            .formatted(first, DependencyOrder.describe(names)));
  }
}
