package dev.maskbook.formats.genlib;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.library.TruthTable;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the gate libraries of SIS. Latches, gates of more than six inputs, gates with an input that
 * does nothing and gates with two outputs are passed over; of two forms of one gate, the first
 * counts.
 */
public final class GenlibReader {
  private static final Pattern WORD = Pattern.compile("\\s*+(\"[^\"\\n]*+\"|[^\\s=;]++|[=;])");
  private static final Pattern COMMENT = Pattern.compile("#[^\\n]*+");

  private final Source source;
  private final String text;
  private final Matcher words;
  private int at;

  private GenlibReader(Source source) {
    this.source = source;
    text = withoutComments(source.text());
    words = WORD.matcher(text);
    at = source.start();
  }

  public static Library read(Source source, String name) {
    GenlibReader reader = new GenlibReader(source);
    Map<String, GateType> gates = new LinkedHashMap<>();
    Set<String> twins = new HashSet<>();
    while (!reader.peek().isEmpty()) {
      Span keyword = reader.word("GATE");
      if (keyword.text().equalsIgnoreCase("LATCH")) {
        while (!reader.peek().matches("(?i)GATE|LATCH|")) {
          reader.word("");
        }
      } else if (!keyword.text().equalsIgnoreCase("GATE")) {
        throw new InputException(keyword, "Expected GATE, PIN or LATCH.");
      } else {
        Span gateName = reader.word("the gate's name");
        reader.gate(gateName).ifPresent(gate -> add(gate, gateName, gates, twins));
      }
    }
    gates.keySet().removeAll(twins);
    return new Library(name, List.copyOf(gates.values()))
        .withTies()
        .requireComplete(source.span(source.start(), source.start()));
  }

  /** The text with spaces for its comments, so that offsets stay. */
  static String withoutComments(String text) {
    return COMMENT.matcher(text).replaceAll(comment -> " ".repeat(comment.group().length()));
  }

  private static void add(
      GateType gate, Span name, Map<String, GateType> gates, Set<String> twins) {
    GateType first = gates.putIfAbsent(gate.name(), gate);
    if (first != null && !first.output().equals(gate.output())) {
      twins.add(gate.name());
    } else if (first != null
        && first.inputs().equals(gate.inputs())
        && first.function() != gate.function()) {
      throw new InputException(name, "An earlier gate has this name and another function.");
    }
  }

  private Optional<GateType> gate(Span name) {
    double area = number("the gate's area");
    String output = word("the name of the output").text();
    Span equals = word("'='");
    if (!equals.text().equals("=")) {
      throw new InputException(equals, "Expected '=' and the gate's formula.");
    }
    int end = text.indexOf(';', at);
    if (end < 0) {
      throw new InputException(source.span(at, source.endOfLine(at)), "A formula ends with ';'.");
    }
    List<String> inputs = new ArrayList<>();
    long function = GateFormula.read(source.span(at, end), inputs);
    at = end + 1;
    Map<String, double[]> figures = figures(inputs);
    for (String input : inputs) {
      if (!figures.containsKey(input) && !figures.containsKey("*")) {
        throw new InputException(name, "This gate has no PIN line for '" + input + "'.");
      }
    }
    if (inputs.size() > TruthTable.MOST_VARIABLES
        || IntStream.range(0, inputs.size()).anyMatch(i -> !TruthTable.dependsOn(function, i))) {
      return Optional.empty();
    }
    List<Pin> pins = new ArrayList<>();
    for (String input : inputs) {
      double[] pin = requireNonNull(figures.getOrDefault(input, figures.get("*")));
      pins.add(
          Pin.linear(Pin.Sense.of(function, pins.size()), pin[0], pin[2], pin[3], pin[4], pin[5]));
    }
    return Optional.of(
        GateType.of(name.text().replace("\"", ""), inputs, output, function, area, pins));
  }

  private Map<String, double[]> figures(List<String> inputs) {
    Map<String, double[]> figures = new HashMap<>();
    while (peek().equalsIgnoreCase("PIN")) {
      word("PIN");
      Span pin = word("the pin's name");
      if (!pin.text().equals("*") && !inputs.contains(pin.text())) {
        throw new InputException(
            pin,
            "The formula has no input '" + pin.text() + "'." + Spelling.hint(pin.text(), inputs));
      }
      Span phase = word("the pin's phase");
      if (!phase.text().matches("(?i)INV|NONINV|UNKNOWN")) {
        throw new InputException(phase, "A pin's phase is INV, NONINV or UNKNOWN.");
      }
      figures.put(
          pin.text(),
          Stream.of(
                  "load",
                  "largest load",
                  "rise delay",
                  "rise delay per load",
                  "fall delay",
                  "fall delay per load")
              .mapToDouble(what -> number("the pin's " + what))
              .toArray());
    }
    return figures;
  }

  private double number(String what) {
    Span word = word(what);
    if (!word.text().matches("\\+?(\\d{1,15}\\.?\\d*|\\.\\d+)([eE][-+]?0?\\d{1,2})?")) {
      throw new InputException(word, "Expected " + what + ", a number that is not negative.");
    }
    return Double.parseDouble(word.text());
  }

  private String peek() {
    return words.region(at, text.length()).lookingAt() ? words.group(1) : "";
  }

  private Span word(String what) {
    if (peek().isEmpty()) {
      throw new InputException(source.span(at, at), "The file ends before " + what + ".");
    }
    at = words.end();
    return source.span(words.start(1), at);
  }
}
