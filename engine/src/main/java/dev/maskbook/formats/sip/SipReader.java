package dev.maskbook.formats.sip;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Point;
import dev.maskbook.prolog.Term;
import dev.maskbook.prolog.TermReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads Sticks in Prolog (Bush, Cheng, McGeer and Despain, "A Prototype Silicon Compiler in
 * Prolog", 4.5.2).
 */
public final class SipReader {
  private static final int DEEPEST = 100;

  /** The top cell, flat, with every net named. */
  public record Result(Sticks sticks, List<Diagnostic> warnings) {}

  /** A cell that was refused, as far as it could be drawn, and the places of its mistakes. */
  public record Faulty(Sticks sticks, List<Point> places) {}

  private final Technology technology;
  private final Consumer<Faulty> listener;
  private final Monitor monitor;
  private final Generator generator;
  private final Set<Diagnostic> warnings = new LinkedHashSet<>();

  /** The facts and directives before the first {@code cell(name).}, and those under each. */
  private final List<Term> unnamed = new ArrayList<>();

  private final Map<String, List<Term>> sections = new HashMap<>();

  /** The head of every cell, in the order of the text. */
  private final List<Term> heads = new ArrayList<>();

  private final Map<String, Sticks> made = new HashMap<>();
  private final Set<String> making = new HashSet<>();

  private SipReader(Technology technology, Consumer<Faulty> listener, Monitor monitor) {
    this.technology = technology;
    this.listener = listener;
    this.monitor = monitor;
    generator = new Generator(monitor);
  }

  /**
   * Reads one cell and those that it is made of.
   *
   * @param top null for the elements that are in no cell, or else the last cell without parameters
   * @param listener hears of a faulty drawing just before its mistake is thrown
   */
  public static Result read(
      Source source,
      String name,
      @Nullable String top,
      Technology technology,
      Consumer<Faulty> listener,
      Monitor monitor) {
    SipReader reader = new SipReader(technology, listener, monitor);
    reader.sort(TermReader.clauses(source, monitor));
    List<Term> loose = reader.facts(reader.unnamed);
    Sticks sticks =
        top == null && !loose.isEmpty()
            ? reader.leaf(name, loose, loose.get(0))
            : reader.cell(reader.top(top, source));
    return new Result(new Sticks(name, sticks.elements()), List.copyOf(reader.warnings));
  }

  private void sort(List<Term> clauses) {
    List<Term> section = unnamed;
    List<Term> data = new ArrayList<>();
    Set<String> called = new HashSet<>();
    for (Term clause : clauses) {
      Term head = Generator.head(clause);
      if (head.is("cell", 1) || head.is("cell", 2)) {
        Term cell = head.argument(0);
        if (cell.arity() == 0 && heads.stream().anyMatch(other -> other.is(cell.name(), 0))) {
          throw new InputException(cell.span(), "There is already a cell '" + cell.name() + "'.");
        }
        heads.add(cell);
      }
      if (clause.is("cell", 1)) {
        if (clause.argument(0).kind() != Term.Kind.ATOM) {
          throw new InputException(
              clause.span(),
              "A cell's name begins with a small letter. One with parameters is a rule:"
                  + " cell(name(W)) :- wire(...), ... .");
        }
        section = new ArrayList<>();
        sections.put(clause.argument(0).name(), section);
      } else if (clause.is(":-", 1) || clause.is("?-", 1) || Drawing.isElement(clause)) {
        section.add(clause);
      } else {
        generator.add(clause);
      }
      if (clause.is(":-", 1) || clause.is("?-", 1) || clause.is(":-", 2)) {
        collect(clause.argument(clause.arity() - 1), called);
      } else if (!Drawing.isElement(clause) && !clause.name().equals("cell")) {
        data.add(clause);
      }
    }
    data.stream()
        .filter(fact -> !called.contains(fact.indicator()))
        .findFirst()
        .ifPresent(
            fact -> {
              throw new InputException(
                  fact.span(),
                  "'"
                      + fact.name()
                      + "' is no element of SIP, and no rule uses it."
                      + Spelling.hint(
                          fact.name(),
                          Stream.concat(Drawing.FORMS.keySet().stream(), Stream.of("cell"))
                              .toList()));
            });
    clauses.stream()
        .filter(
            clause -> clause.name().equals("cell") && clause.arity() != 1 && clause.arity() != 2)
        .findFirst()
        .ifPresent(
            clause -> {
              throw new InputException(
                  clause.span(), "Write cell(Name), or cell(Name, Expression).");
            });
  }

  private static void collect(Term term, Set<String> indicators) {
    indicators.add(term.indicator());
    term.arguments().forEach(argument -> collect(argument, indicators));
  }

  private Term top(@Nullable String top, Source source) {
    List<Term> plain = heads.stream().filter(head -> head.arity() == 0).toList();
    if (top != null) {
      return plain.stream()
          .filter(head -> head.name().equals(top))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      source.name()
                          + " has no cell '"
                          + top
                          + "' without parameters."
                          + Spelling.hint(top, plain.stream().map(Term::name).toList())));
    }
    if (plain.isEmpty()) {
      throw heads.isEmpty()
          ? new InputException(
              source.name()
                  + " draws nothing. Write facts such as wire(m1, pt(0, 0), pt(4, 0), 3, a), or run"
                  + " a rule with ':- rule(...).'")
          : new InputException(
              heads.get(heads.size() - 1).span(),
              "Every cell has parameters. Give them values, as in cell(top, "
                  + heads.get(heads.size() - 1).name()
                  + "(...)).");
    }
    return plain.get(plain.size() - 1);
  }

  private List<Term> facts(List<Term> section) {
    List<Term> facts = new ArrayList<>();
    for (Term clause : section) {
      if (Drawing.isElement(clause)) {
        facts.add(clause);
      } else if (generator.prove(clause.argument(0), facts::add).isEmpty()) {
        throw new InputException(clause.span(), "This goal fails.");
      }
    }
    return facts;
  }

  private Sticks cell(Term use) {
    String key = Values.text(use);
    Sticks known = made.get(key);
    if (known != null) {
      return known;
    }
    if (!making.add(key) || making.size() > DEEPEST) {
      throw new InputException(
          use.span(), "The cell '" + use.name() + "' is made of itself, without end.");
    }
    Sticks cell =
        use.arity() == 0 && sections.containsKey(key)
            ? leaf(key, facts(requireNonNull(sections.get(key))), use)
            : generated(use);
    making.remove(key);
    made.put(key, cell);
    return cell;
  }

  private Sticks generated(Term use) {
    if (heads.stream().noneMatch(head -> head.is(use.name(), use.arity()))) {
      List<String> known =
          Stream.concat(
                  heads.stream().map(head -> head.arity() == 0 ? head.name() : head.indicator()),
                  Stream.of(
                      "row/1",
                      "column/1",
                      "array/3",
                      "mirror_x/1",
                      "mirror_y/1",
                      "rotate/1",
                      "rename/2"))
              .distinct()
              .toList();
      String wanted = use.arity() == 0 ? use.span().text() : use.indicator();
      throw new InputException(
          use.span(), "There is no cell '" + wanted + "'." + Spelling.hint(wanted, known));
    }
    Term expression = new Term(Term.Kind.VARIABLE, Name.of("Expression"), List.of(), use.span());
    for (List<Term> arguments : List.of(List.of(use), List.of(use, expression))) {
      Term goal = new Term(Term.Kind.COMPOUND, Name.of("cell"), arguments, use.span());
      List<Term> facts = new ArrayList<>();
      Optional<Term> proved =
          generator.knows(goal) ? generator.prove(goal, facts::add) : Optional.empty();
      if (proved.isPresent()) {
        return arguments.size() == 1
            ? leaf(use.name(), facts, use)
            : new Sticks(
                use.name(),
                new Assembly(use.name(), this::cell, technology, monitor)
                    .of(proved.get().argument(1))
                    .elements());
      }
    }
    throw new InputException(use.span(), "No rule succeeds in making " + Values.text(use) + ".");
  }

  private Sticks leaf(String name, List<Term> facts, Term use) {
    if (facts.isEmpty()) {
      throw new InputException(use.span(), "The cell '" + name + "' is empty.");
    }
    return new Drawing(name, technology, warnings).draw(facts, listener, monitor);
  }
}
