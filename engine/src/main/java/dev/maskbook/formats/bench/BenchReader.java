package dev.maskbook.formats.bench;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Reading;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the netlists of the ISCAS benchmarks. A {@code DFF} becomes a register without a reset. */
public final class BenchReader {
  private static final Pattern TOKEN = Pattern.compile("#[^\\n]*+|[^\\s(),=#]++|[(),=]");
  private static final List<String> OF_ONE = List.of("NOT", "INV", "BUF", "BUFF", "DFF");
  private static final List<String> OF_MANY =
      List.of("AND", "NAND", "OR", "NOR", "XOR", "XNOR", "NXOR");
  private static final List<String> OF_NONE = List.of("GND", "VDD");

  private final Source source;
  private final List<Span> tokens;
  private final LogicBuilder builder;
  private final Definitions signals;
  private final List<Name> outputs = new ArrayList<>();
  private final List<Runnable> connections = new ArrayList<>();
  private int next;

  private BenchReader(Source source, String name, Monitor monitor) {
    this.source = source;
    tokens =
        TOKEN
            .matcher(source.text())
            .region(source.start(), source.text().length())
            .results()
            .filter(found -> source.text().charAt(found.start()) != '#')
            .map(found -> source.span(found.start(), found.end()))
            .toList();
    builder = new LogicBuilder(name);
    signals = new Definitions(builder, monitor);
  }

  public static Reading read(Source source, String name, Monitor monitor) {
    BenchReader reader = new BenchReader(source, name, monitor);
    while (reader.next < reader.tokens.size()) {
      monitor.checkpoint();
      reader.statement();
    }
    if (reader.outputs.isEmpty()) {
      throw new InputException(
          source.span(source.start(), source.start()), "There is no OUTPUT here.");
    }
    reader.outputs.forEach(reader.signals::output);
    reader.connections.forEach(Runnable::run);
    return new Reading(reader.builder.build(), List.of());
  }

  private void statement() {
    Span first = word("INPUT, OUTPUT or the name of a signal");
    if (takes("=")) {
      gate(Name.at(first));
    } else if (first.text().equalsIgnoreCase("INPUT")) {
      operands().forEach(signals::input);
    } else if (first.text().equalsIgnoreCase("OUTPUT")) {
      outputs.addAll(operands());
    } else {
      throw new InputException(first, "A line is INPUT(a), OUTPUT(y) or y = GATE(a, b).");
    }
  }

  private void gate(Name output) {
    Span word = word("a gate");
    String kind = word.text().toUpperCase(Locale.ROOT);
    List<String> kinds = Stream.of(OF_ONE, OF_MANY, OF_NONE).flatMap(List::stream).toList();
    if (!kinds.contains(kind)) {
      throw new InputException(
          word, "There is no gate '" + word.text() + "'." + Spelling.hint(kind, kinds));
    }
    List<Name> inputs = OF_NONE.contains(kind) ? List.of() : operands();
    if (OF_ONE.contains(kind) && inputs.size() != 1) {
      throw new InputException(word, kind + " has one input, not " + inputs.size() + ".");
    }
    if (kind.equals("DFF")) {
      signals.define(List.of(output), List.of(), none -> new int[] {builder.register(output)});
      connections.add(() -> builder.next(signals.literal(output), signals.literal(inputs.get(0))));
    } else {
      signals.define(
          List.of(output),
          inputs,
          literals -> new int[] {compute(kind, Arrays.stream(literals).boxed().toList())});
    }
  }

  private int compute(String kind, List<Integer> inputs) {
    return switch (kind) {
      case "AND", "BUF", "BUFF", "VDD" -> builder.all(inputs);
      case "NAND", "NOT", "INV", "GND" -> Literal.not(builder.all(inputs));
      case "OR" -> builder.any(inputs);
      case "NOR" -> Literal.not(builder.any(inputs));
      case "XOR" -> builder.parity(inputs);
      default -> Literal.not(builder.parity(inputs));
    };
  }

  private List<Name> operands() {
    if (!takes("(")) {
      throw expected("'('");
    }
    List<Name> names = new ArrayList<>();
    do {
      names.add(Name.at(word("the name of a signal")));
    } while (takes(","));
    if (!takes(")")) {
      throw expected("',' or ')'");
    }
    return names;
  }

  private Span word(String what) {
    if (next == tokens.size() || "(),=".contains(tokens.get(next).text())) {
      throw expected(what);
    }
    return tokens.get(next++);
  }

  private boolean takes(String mark) {
    boolean found = next < tokens.size() && tokens.get(next).text().equals(mark);
    next += found ? 1 : 0;
    return found;
  }

  private InputException expected(String what) {
    int end = tokens.get(tokens.size() - 1).end();
    return new InputException(
        next < tokens.size() ? tokens.get(next) : source.span(end, end), "Expected " + what + ".");
  }
}
