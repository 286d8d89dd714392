package dev.maskbook.formats.bench;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Reading;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Comments;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.TextCursor;
import dev.maskbook.source.TokenCursor;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the netlists of the ISCAS benchmarks, and the look-up tables that ABC writes in their form.
 * A flip-flop becomes a register without a reset.
 */
public final class BenchReader {
  private static final Pattern WORD = Pattern.compile("[^\\s(),=#]++");
  private static final List<String> OF_ONE = List.of("NOT", "INV", "BUF", "BUFF", "DFF");
  private static final List<String> OF_NONE = List.of("GND", "VDD");
  private static final List<String> GATES =
      Stream.of(
              OF_ONE,
              List.of("AND", "NAND", "OR", "NOR", "XOR", "XNOR", "NXOR", "LUT", "DFFRSE"),
              OF_NONE)
          .flatMap(List::stream)
          .toList();

  private final TokenCursor<Lexeme.Plain> tokens;
  private final LogicBuilder builder;
  private final Definitions signals;
  private final Map<String, Name> outputs = new LinkedHashMap<>();
  private final List<Runnable> connections = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  private BenchReader(Source source, String name, Monitor monitor) {
    tokens = TokenCursor.of(new TextCursor(source, Comments.lines("#")), WORD);
    builder = new LogicBuilder(name);
    signals = new Definitions(builder, monitor);
  }

  public static Reading read(Source source, String name, Monitor monitor) {
    BenchReader reader = new BenchReader(source.plain(""), name, monitor);
    while (!reader.tokens.atEnd()) {
      monitor.checkpoint();
      reader.statement();
    }
    if (reader.outputs.isEmpty()) {
      throw new InputException(
          source.span(source.start(), source.start()), "There is no OUTPUT here.");
    }
    if (!reader.connections.isEmpty()) {
      reader.signals.clockByUnusedInput(reader.outputs.values());
    }
    reader.outputs.values().forEach(reader.signals::output);
    reader.connections.forEach(Runnable::run);
    return new Reading(reader.builder.build(), reader.warnings);
  }

  private void statement() {
    Span first = word("INPUT, OUTPUT or the name of a signal");
    if (tokens.accept("=")) {
      gate(Name.at(first));
    } else if (first.text().equalsIgnoreCase("INPUT")) {
      operands().forEach(signals::input);
    } else if (first.text().equalsIgnoreCase("OUTPUT")) {
      operands().forEach(this::output);
    } else {
      throw new InputException(first, "A line is INPUT(a), OUTPUT(y) or y = GATE(a, b).");
    }
  }

  private void output(Name name) {
    if (outputs.putIfAbsent(name.text(), name) != null) {
      warnings.add(
          new Diagnostic("'" + name + "' is already an output, and stays one port.", name.span()));
    }
    Definitions.PORTS.check(outputs.size() + warnings.size(), name.span());
  }

  private void gate(Name output) {
    Span word = word("a gate");
    String spelt = word.text().toUpperCase(Locale.ROOT);
    if (!GATES.contains(spelt)) {
      throw new InputException(
          word, "There is no gate '" + word.text() + "'." + Spelling.hint(spelt, GATES));
    }
    // All gates of a kind share one string.
    String kind = GATES.get(GATES.indexOf(spelt));
    if (kind.equals("LUT")) {
      table(output);
      return;
    }
    List<Name> inputs = OF_NONE.contains(kind) ? List.of() : operands();
    if (OF_ONE.contains(kind) && inputs.size() != 1) {
      throw new InputException(word, kind + " has one input, not " + inputs.size() + ".");
    }
    if (kind.startsWith("DFF")) {
      flipFlop(output, inputs);
    } else {
      signals.define(
          List.of(output),
          inputs,
          literals -> new int[] {compute(kind, Arrays.stream(literals).boxed().toList())});
    }
  }

  /** ABC writes a plain flip-flop as a DFFRSE with gnd on its other pins. */
  private void flipFlop(Name output, List<Name> inputs) {
    for (Name control : inputs.subList(1, inputs.size())) {
      if (!control.text().equalsIgnoreCase("gnd")) {
        throw new InputException(
            control.span(),
            "A DFFRSE is read only as ABC writes it, with gnd after its data input.");
      }
    }
    Definitions.PORTS.check(connections.size() + 1L, output.span());
    signals.define(List.of(output), List.of(), none -> new int[] {builder.register(output)});
    signals.mention(inputs.get(0));
    connections.add(() -> builder.next(signals.literal(output), signals.literal(inputs.get(0))));
  }

  /** A truth table in hexadecimal, whose lowest bit is the value when all inputs are 0. */
  private void table(Name output) {
    String digits = tokens.peek().text();
    Span place =
        tokens.expect(digits.matches("0[xX]\\p{XDigit}++"), "a truth table, such as 0x8").span();
    List<Name> inputs = operands();
    Limit.TRUTH_INPUTS.check(inputs.size(), place);
    int rows = 1 << inputs.size();
    String significant = digits.replaceFirst("^0.0*+", "0");
    BigInteger table = significant.length() > rows + 1 ? null : new BigInteger(significant, 16);
    if (table == null || table.bitLength() > rows) {
      throw new InputException(
          place,
          "This table has more than the " + Plural.of(rows, "bit") + " that its inputs call for.");
    }
    signals.define(
        List.of(output),
        inputs,
        literals -> new int[] {expand(table, 0, literals, literals.length)});
  }

  /** Shannon's expansion of the rows from one on, by so many of the first inputs. */
  private int expand(BigInteger table, int row, int[] inputs, int count) {
    if (count == 0) {
      return table.testBit(row) ? Literal.TRUE : Literal.FALSE;
    }
    int select = inputs[count - 1];
    int low = expand(table, row, inputs, count - 1);
    int high = expand(table, row + (1 << (count - 1)), inputs, count - 1);
    if (low == high) {
      return low;
    }
    return builder.or(
        low == Literal.TRUE ? high : builder.and(select, high),
        high == Literal.TRUE ? low : builder.and(Literal.not(select), low));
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
    tokens.expect("(");
    List<Name> names = new ArrayList<>();
    do {
      names.add(Name.at(word("the name of a signal")));
      Definitions.OPERANDS.check(names.size(), tokens.previous());
    } while (tokens.accept(","));
    tokens.expect(tokens.sees(")"), "',' or ')'");
    return names;
  }

  private Span word(String what) {
    return tokens.expect(!tokens.atEnd() && !tokens.sees("(", ")", ",", "="), what).span();
  }
}
