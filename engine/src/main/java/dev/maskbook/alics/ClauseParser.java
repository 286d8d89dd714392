package dev.maskbook.alics;

import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Parses the enclosed clauses: blocks, displays, choices and loops. */
record ClauseParser(Tokens tokens, Parser units, DeclarationParser declarations) {
  Unit enclosed() {
    AlicsToken first = tokens.peek();
    if (tokens.accept("(", "BEGIN")) {
      return parenthesised(first);
    }
    if (tokens.accept("IF")) {
      Unit choice = conditional(first);
      tokens.close("FI", first);
      return choice;
    }
    if (tokens.accept("CASE")) {
      Unit choice = cases(first, units.value());
      tokens.close("ESAC", first);
      return choice;
    }
    if (tokens.sees("FOR", "PAR", "FROM", "TO", "UPTO", "DOWNTO", "BY", "WHILE", "UNTIL", "DO")) {
      return loop();
    }
    throw tokens.expected(
        first.is("CODE")
            ? "a value, since CODE can only be the whole body of a routine"
            : "a value");
  }

  private Unit parenthesised(AlicsToken open) {
    String closer = open.is("(") ? ")" : "END";
    if (tokens.accept(closer)) {
      return new Unit.Display(tokens.since(open), List.of());
    }
    List<Unit> elements = tokens.list(units::value);
    Unit only =
        elements.size() == 1 && tokens.sees("|") ? brief(open, elements.get(0)) : elements.get(0);
    tokens.close(closer, open);
    return elements.size() == 1 ? only : new Unit.Display(tokens.since(open), elements);
  }

  /** {@code (c | a | b)} and {@code (n | a, b, c | d)}. */
  private Unit brief(AlicsToken open, Unit enquiry) {
    tokens.expect("|");
    List<Unit.Part> parts = parts();
    Unit otherwise =
        tokens.accept("|:")
            ? tokens.nested(() -> brief(open, units.value()))
            : tokens.accept("|") ? units.serial() : nothing(open);
    Unit.Part first = parts.get(0);
    Span span = tokens.since(open);
    return enquiring(
        enquiry,
        test ->
            parts.size() == 1 && first.labels().isEmpty() && first.mode() == null
                ? new Unit.If(span, test, first.body(), otherwise)
                : new Unit.Case(span, test, parts, otherwise));
  }

  /** A chain of ELIFs is a table, so its length does not count as nesting. */
  private Unit conditional(AlicsToken first) {
    record Arm(AlicsToken opener, Unit enquiry, Unit then) {}
    Deque<Arm> arms = new ArrayDeque<>();
    AlicsToken opener = first;
    do {
      Unit enquiry = units.value();
      tokens.expect("THEN");
      arms.push(new Arm(opener, enquiry, units.serial()));
      opener = tokens.peek();
    } while (tokens.accept("ELIF"));
    Unit choice = tokens.accept("ELSE") ? units.serial() : nothing(arms.element().opener());
    for (Arm arm : arms) {
      Unit otherwise = choice;
      choice =
          enquiring(
              arm.enquiry(),
              test -> new Unit.If(tokens.since(arm.opener()), test, arm.then(), otherwise));
    }
    return choice;
  }

  private Unit cases(AlicsToken first, Unit enquiry) {
    tokens.expect("IN");
    List<Unit.Part> parts = parts();
    boolean more = tokens.accept("OUSE", "OUT", "ELSE");
    Unit rest = more ? units.serial() : nothing(first);
    Unit otherwise = more && tokens.sees("IN") ? tokens.nested(() -> cases(first, rest)) : rest;
    return enquiring(enquiry, test -> new Unit.Case(tokens.since(first), test, parts, otherwise));
  }

  /** What an enquiry declares holds in the branches too. */
  private static Unit enquiring(Unit enquiry, UnaryOperator<Unit> choice) {
    if (enquiry instanceof Unit.Block block
        && !block.phrases().isEmpty()
        && block.phrases().get(block.phrases().size() - 1) instanceof Unit last) {
      List<Phrase> phrases = new ArrayList<>(block.phrases());
      Unit whole = choice.apply(last);
      phrases.set(phrases.size() - 1, whole);
      return new Unit.Block(whole.span(), List.copyOf(phrases));
    }
    return choice.apply(enquiry);
  }

  private static Unit nothing(AlicsToken clause) {
    return new Unit.Block(clause.span(), List.of());
  }

  private List<Unit.Part> parts() {
    List<Unit.Part> parts = new ArrayList<>();
    do {
      parts.add(part());
    } while ((tokens.accept(",") && !tokens.sees("OUSE", "OUT", "ELSE", "ESAC"))
        || units.seesLabel());
    return List.copyOf(parts);
  }

  private Unit.Part part() {
    AlicsToken open = tokens.peek();
    List<Unit.Trim> labels = List.of();
    Declarer mode = null;
    Name identifier = null;
    if (open.kind() == AlicsToken.Kind.NUMBER && tokens.second().is(":")) {
      labels = List.of(new Unit.Trim(open.span(), units.number(), null, false, null));
    } else if (!units.seesLabel()) {
      return new Unit.Part(labels, null, null, units.value());
    } else if (tokens.pastDeclarer(tokens.position() + 1) >= 0) {
      tokens.next();
      mode = declarations.declarer();
      identifier = tokens.sees(")", "]") ? null : tokens.identifier();
      tokens.close(open.is("(") ? ")" : "]", open);
    } else if (tokens.accept("(")) {
      labels = tokens.list(units::trim);
      tokens.close(")", open);
    } else {
      labels = units.trims();
    }
    tokens.expect(":");
    return new Unit.Part(labels, mode, identifier, units.value());
  }

  private Unit loop() {
    AlicsToken first = tokens.peek();
    Name counter = null;
    List<Phrase> variables = List.of();
    if (tokens.accept("FOR", "PAR")) {
      if (first.is("PAR") && tokens.sees("(", "BEGIN")) {
        return enclosed();
      }
      Declarer mode = declarations.isAhead() ? declarations.declarer() : null;
      Name name = tokens.identifier();
      if (tokens.sees("SEQ", ",")) {
        return machine(first, name, mode);
      }
      if (tokens.accept(":=") || tokens.acceptOperator("=")) {
        variables = List.of(new Declaration.OfValue(name, mode, units.unit(), true));
      } else {
        counter = name;
      }
    }
    Unit.Range range = range();
    if (range.to() != null
        && !variables.isEmpty()
        && variables.get(0) instanceof Declaration.OfValue start) {
      counter = start.name();
      variables = List.of();
      range = new Unit.Range(start.value(), range.by(), range.to(), range.direction());
    }
    Unit.Repetition repetition = null;
    if (tokens.sees("WHILE", "UNTIL")) {
      boolean goesOnIf = tokens.next().is("WHILE");
      Unit condition = units.value();
      repetition =
          new Unit.Repetition(condition, goesOnIf, tokens.accept("EXEC") ? units.value() : null);
    }
    if (range.to() == null && repetition == null) {
      throw tokens.expected("TO, WHILE or SEQ, without which the loop has no end");
    }
    AlicsToken open = tokens.peek();
    tokens.expect("DO");
    Unit body = units.serial();
    tokens.close("OD", open);
    return new Unit.Loop(tokens.since(first), counter, variables, range, repetition, body);
  }

  private Unit.Range range() {
    Unit from = tokens.accept("FROM") ? units.unit() : null;
    Unit by = tokens.accept("BY") ? units.unit() : null;
    int direction = tokens.sees("UPTO") ? 1 : tokens.sees("DOWNTO") ? -1 : 0;
    Unit to = tokens.accept("TO", "UPTO", "DOWNTO") ? units.unit() : null;
    return new Unit.Range(
        from, by == null && tokens.accept("BY") ? units.unit() : by, to, direction);
  }

  private Unit machine(AlicsToken first, Name name, @Nullable Declarer mode) {
    List<Name> variables = new ArrayList<>(List.of(name));
    while (tokens.accept(",")) {
      variables.add(tokens.identifier());
    }
    tokens.expect("SEQ");
    List<Unit> sources =
        new ArrayList<>(List.of(typed(units.unit(), variables.size() == 1 ? mode : null)));
    while (tokens.accept(",")) {
      variables.add(tokens.identifier());
      tokens.expect("SEQ");
      sources.add(units.unit());
    }
    Unit sequence =
        sources.size() == 1
            ? sources.get(0)
            : new Unit.Display(tokens.since(first), List.copyOf(sources));
    int start = tokens.position();
    Unit output = tokens.accept("OUT") ? units.value() : null;
    boolean namesInput = names(variables, start);
    AlicsToken open = tokens.peek();
    tokens.expect("DO");
    List<Phrase> phrases =
        tokens.list(units::series).stream().flatMap(block -> block.phrases().stream()).toList();
    Unit.Block body = new Unit.Block(tokens.since(open), phrases);
    if (output == null) {
      int out = tokens.position();
      tokens.expect("OUT");
      output = units.value();
      namesInput = names(variables, out);
    }
    tokens.close("OD", open);
    boolean fromZero = tokens.passed(start, name.text(), "[", "0", "]");
    return new Unit.Machine(
        tokens.since(first), List.copyOf(variables), sequence, body, output, namesInput, fromZero);
  }

  /** Whether a variable stands among the tokens since a position, other than as a field. */
  private boolean names(List<Name> variables, int start) {
    Set<String> names = variables.stream().map(Name::text).collect(Collectors.toSet());
    return IntStream.range(start, tokens.position())
        .filter(at -> !tokens.get(at - 1).is(".") && !tokens.get(at + 1).is("OF"))
        .anyMatch(at -> names.contains(tokens.get(at).text()));
  }

  private static Unit typed(Unit unit, @Nullable Declarer mode) {
    return mode == null ? unit : new Unit.Cast(unit.span(), mode, unit);
  }
}
