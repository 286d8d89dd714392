package dev.maskbook.formats.genlib;

import static java.util.Objects.requireNonNull;

import dev.maskbook.formats.Notes;
import dev.maskbook.formats.eqn.Dialect;
import dev.maskbook.formats.eqn.Expression;
import dev.maskbook.formats.eqn.ExpressionParser;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.source.Comments;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.TextCursor;
import dev.maskbook.source.TokenCursor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads the gate libraries of SIS. Latches, gates of more than six inputs, gates with an input that
 * does nothing and gates with two outputs are passed over; of two forms of one gate, the first
 * counts.
 */
public final class GenlibReader {
  private static final Pattern WORD = Pattern.compile("\"[^\"\\n]*+\"|[^\\s=;#]++");
  private static final Pattern NUMBER =
      Pattern.compile("\\+?(\\d{1,15}+\\.?+\\d*+|\\.\\d++)([eE][-+]?0?\\d{1,2})?");

  /** The figures of a PIN line, but for the largest load. */
  private record Figures(
      double load, double rise, double risePerLoad, double fall, double fallPerLoad) {}

  private final TokenCursor<Lexeme.Plain> tokens;
  private final Map<String, GateType> gates = new LinkedHashMap<>();
  private final Set<String> withTwoOutputs = new HashSet<>();

  private GenlibReader(Source source) {
    tokens = TokenCursor.of(new TextCursor(source, Comments.lines("#")), WORD);
  }

  public static Library read(Source source, String name) {
    GenlibReader reader = new GenlibReader(source.plain(""));
    while (!reader.tokens.atEnd()) {
      reader.entry();
    }
    reader.gates.keySet().removeAll(reader.withTwoOutputs);
    return new Library(name, List.copyOf(reader.gates.values()))
        .withTies()
        .requireComplete(source.span(source.start(), source.start()))
        .withIdealFlipFlop();
  }

  private void entry() {
    if (tokens.acceptIf(sees("LATCH"))) {
      while (!tokens.atEnd() && !sees("GATE") && !sees("LATCH")) {
        tokens.next();
      }
    } else {
      tokens.expect(sees("GATE"), "GATE, PIN or LATCH");
      gate(name("the gate's name"));
    }
  }

  private void add(GateType gate, Span name) {
    GateType first = gates.putIfAbsent(gate.name(), gate);
    Limit.PARTS.check(gates.size(), name);
    if (first != null && !first.output().equals(gate.output())) {
      withTwoOutputs.add(gate.name());
    } else if (first != null
        && first.inputs().equals(gate.inputs())
        && first.function() != gate.function()) {
      throw new InputException(name, "An earlier gate has this name and another function.");
    }
  }

  private void gate(Span name) {
    double area = number("the gate's area");
    String output = Notes.cellName(name("the name of the output"));
    Expression formula = formula();
    Set<String> inputs = new LinkedHashSet<>();
    formula.uses().forEach(use -> inputs.add(Notes.cellName(requireNonNull(use.span()))));
    Map<String, Figures> figures = figures(inputs);
    OptionalLong function = formula.gateFunction(List.copyOf(inputs));
    List<Pin> pins = new ArrayList<>();
    for (String input : inputs) {
      Figures pin = figures.getOrDefault(input, figures.get("*"));
      if (pin == null) {
        throw new InputException(name, "This gate has no PIN line for '" + input + "'.");
      }
      if (function.isPresent()) {
        Pin.Sense sense = Pin.Sense.of(function.getAsLong(), pins.size());
        pins.add(Pin.linear(sense, pin.load, pin.rise, pin.risePerLoad, pin.fall, pin.fallPerLoad));
      }
    }
    if (function.isPresent()) {
      add(
          GateType.of(
              Notes.cellName(name), List.copyOf(inputs), output, function.getAsLong(), area, pins),
          name);
    }
  }

  private Expression formula() {
    int start = tokens.expect(tokens.sees("="), "'=' and the gate's formula").span().end();
    while (!tokens.atEnd() && !tokens.sees(";", "PIN", "GATE")) {
      tokens.next();
    }
    Span end = tokens.expect(tokens.sees(";"), "the ';' that ends the formula").span();
    return ExpressionParser.parse(end.source().span(start, end.start()), Dialect.GENLIB);
  }

  private Map<String, Figures> figures(Set<String> inputs) {
    Map<String, Figures> figures = new HashMap<>();
    while (tokens.acceptIf(sees("PIN"))) {
      Span pin = name("the pin's name");
      if (!pin.text().equals("*") && !inputs.contains(pin.text())) {
        throw new InputException(
            pin, Spelling.unknown("The formula has no input", pin.text(), inputs));
      }
      tokens.expect(
          sees("INV") || sees("NONINV") || sees("UNKNOWN"),
          "the pin's phase: INV, NONINV or UNKNOWN");
      double load = number("the pin's load");
      number("the pin's largest load");
      double rise = number("the pin's rise delay");
      double risePerLoad = number("the pin's rise delay per load");
      double fall = number("the pin's fall delay");
      double fallPerLoad = number("the pin's fall delay per load");
      figures.put(pin.text(), new Figures(load, rise, risePerLoad, fall, fallPerLoad));
    }
    return figures;
  }

  private double number(String what) {
    String word = tokens.peek().text();
    tokens.expect(NUMBER.matcher(word).matches(), what + ", a number that is not negative");
    return Double.parseDouble(word);
  }

  /** A word, without the quotes that it may have. */
  private Span name(String what) {
    Span word = tokens.expect(!tokens.atEnd() && !tokens.sees("=", ";"), what).span();
    return word.text().matches("\".*\"")
        ? word.source().span(word.start() + 1, word.end() - 1)
        : word;
  }

  private boolean sees(String keyword) {
    return tokens.peek().text().equalsIgnoreCase(keyword);
  }
}
