package dev.maskbook.formats.pla;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Lines;
import dev.maskbook.logic.states.StateMachine;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.TextCursor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a state table in KISS2: rows of inputs, present state, next state and outputs. */
public final class KissReader {
  private static final List<String> KEYWORDS =
      List.of(".i .o .p .s .r .ilb .ob .e .end .model .start_kiss .end_kiss".split(" "));

  /** The state assignment that SIS may add, which is Maskbook's to make. */
  private static final List<String> CODES = List.of(".code", ".latch_order");

  /** Comparing every state with every other is slow, and the first few warnings say enough. */
  private static final int MOST_DEAD_ENDS = 20;

  private static final List<String> ANY_STATE = List.of("*", "-", "ANY");

  /** The machine, and what in its text the user should know about. */
  public record Result(StateMachine machine, List<Diagnostic> warnings) {}

  private final Header header = new Header("KISS2", KEYWORDS);
  private final List<Name> states = new ArrayList<>();
  private final Map<String, Integer> positions = new LinkedHashMap<>();
  private final List<StateMachine.Transition> rows = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  private KissReader() {}

  public static Result read(Source given, String name, Monitor monitor) {
    Source source = Lines.plain(given, monitor);
    KissReader reader = new KissReader();
    Lines lines = new Lines(source, source.start(), monitor);
    reader.take(lines, Header::isEnd);
    Header.passEnd(lines, lines::hasNext).ifPresent(reader.warnings::add);
    Span top = source.span(source.start(), source.start());
    return reader.result(name, top, reader.header.inputs(top), reader.header.outputs(top), monitor);
  }

  /** Reads the table from a {@code .start_kiss} on, with the ports of the BLIF model around it. */
  public static Result embedded(
      Span start, String name, List<Name> inputs, List<Name> outputs, Monitor monitor) {
    KissReader reader = new KissReader();
    reader.take(
        new Lines(start.source(), start.start(), monitor),
        line -> Header.isEnd(line) || Lines.keyword(line).equals(".end_kiss"));
    return reader.result(
        name,
        start,
        ports(inputs, reader.header.inputs(start), "input", start),
        ports(outputs, reader.header.outputs(start), "output", start),
        monitor);
  }

  private static List<Name> ports(List<Name> declared, List<Name> own, String kind, Span start) {
    if (!declared.isEmpty() && declared.size() != own.size()) {
      throw new InputException(
          start,
          "This state table has %s, but its model declares %s."
              .formatted(Plural.of(own.size(), kind), declared.size()));
    }
    Header.requireDistinct(declared);
    return declared.isEmpty() ? own : declared;
  }

  private void take(Lines lines, Predicate<List<Span>> isEnd) {
    while (lines.hasNext() && !isEnd.test(lines.peek())) {
      List<Span> line = lines.next();
      if (!Lines.isKeyword(line)) {
        row(line);
      } else if (!CODES.contains(Lines.keyword(line))) {
        header.add(line, lines);
      }
    }
  }

  private Result result(
      String name, Span top, List<Name> inputs, List<Name> outputs, Monitor monitor) {
    if (states.isEmpty()) {
      throw new InputException(top, "The table has no row that names a state.");
    }
    StateMachine machine = new StateMachine(name, inputs, outputs, states, reset(), rows);
    machine.requireDeterministic(monitor);
    header.miscount(".p", rows.size(), "rows").ifPresent(warnings::add);
    header.miscount(".s", states.size(), "states").ifPresent(warnings::add);
    warnings.addAll(deadEnds());
    return new Result(machine, List.copyOf(warnings));
  }

  private void row(List<Span> line) {
    Span whole = Lines.whole(line);
    Definitions.ROWS.check(rows.size() + 1L, whole);
    int inputs = header.count(".i", whole);
    int outputs = header.count(".o", whole);
    int from = inputs == 0 ? 0 : 1;
    if (line.size() != from + 3) {
      throw new InputException(
          whole,
          "A row has "
              + (inputs == 0 ? "three words: " : "four words: the inputs, ")
              + "the present state, the next state and the outputs.");
    }
    rows.add(
        new StateMachine.Transition(
            inputs == 0 ? "" : bits(line.get(0), inputs, "inputs", ".i"),
            state(line.get(from)),
            state(line.get(from + 1)),
            bits(line.get(from + 2), outputs, "outputs", ".o"),
            whole));
  }

  private static String bits(Span word, int count, String what, String keyword) {
    String text = word.text();
    for (int i = 0; i < text.length(); i++) {
      if ("01-2".indexOf(text.charAt(i)) < 0) {
        throw new InputException(
            word.source().span(word.start() + i, word.start() + i + 1),
            "%s cannot stand among a row's %s; use 0, 1 or -."
                .formatted(TextCursor.shown(text.charAt(i)), what));
      }
    }
    if (text.length() != count) {
      throw new InputException(
          word,
          "This row has %s %s, but %s gives %s.".formatted(text.length(), what, keyword, count));
    }
    return text.replace('2', '-');
  }

  private int state(Span word) {
    if (ANY_STATE.contains(word.text())) {
      return StateMachine.ANY;
    }
    if (word.text().matches("-+")) {
      throw new InputException(word, "A state is a name, or * for any state.");
    }
    return positions.computeIfAbsent(
        word.text(),
        text -> {
          states.add(Name.at(word));
          return states.size() - 1;
        });
  }

  private int reset() {
    List<Span> line = header.line(".r").orElse(null);
    if (line == null) {
      return 0;
    }
    if (line.size() != 2) {
      throw new InputException(Lines.whole(line), ".r takes the name of one state.");
    }
    String name = line.get(1).text();
    Integer position = positions.get(name);
    if (position == null) {
      throw new InputException(
          line.get(1),
          "No row has the state '" + name + "'." + Spelling.suggestion(name, positions.keySet()));
    }
    return position;
  }

  /** A state without rows is more often misspelt than meant. */
  private List<Diagnostic> deadEnds() {
    Set<Integer> left =
        rows.stream().map(StateMachine.Transition::from).collect(Collectors.toSet());
    List<String> known =
        IntStream.range(0, states.size())
            .filter(left::contains)
            .mapToObj(i -> states.get(i).text())
            .toList();
    return IntStream.range(0, states.size())
        .filter(state -> !left.contains(state))
        .limit(MOST_DEAD_ENDS)
        .mapToObj(states::get)
        .map(
            state ->
                new Diagnostic(
                    "The state '%s' has no row of its own, so the machine may do anything in it."
                            .formatted(state)
                        + Spelling.suggestion(state.text(), known),
                    state.span()))
        .toList();
  }
}
