package dev.maskbook.formats.sip;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Point;
import dev.maskbook.prolog.Term;
import dev.maskbook.prolog.TermReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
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

  private final Set<String> defined = new HashSet<>();
  private final Tally tally = new Tally();
  private final Map<String, Planned> made = new HashMap<>();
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
    Planned cell =
        top == null && !loose.isEmpty()
            ? reader.leaf(name, loose, loose.get(0))
            : reader.cell(reader.top(top, source));
    return new Result(new Sticks(name, cell.sticks().elements()), List.copyOf(reader.warnings));
  }

  private void sort(List<Term> clauses) {
    List<Term> section = unnamed;
    for (Term clause : clauses) {
      if (clause.head().name().equals("cell")) {
        define(clause);
      }
      if (clause.is("cell", 1)) {
        section = new ArrayList<>();
        sections.put(clause.argument(0).name(), section);
      } else if (clause.isDirective() || ElementFacts.isElement(clause)) {
        section.add(clause);
      } else {
        generator.add(clause);
      }
    }
    refuseUnusedFacts(clauses);
  }

  private void define(Term clause) {
    if (!clause.head().is("cell", 1) && !clause.head().is("cell", 2)) {
      throw clause.head().error("Write cell(Name), or cell(Name, Expression).");
    }
    Term cell = clause.head().argument(0);
    if (clause.is("cell", 1) && cell.kind() != Term.Kind.ATOM) {
      throw clause.error(
          "A cell's name begins with a small letter. One with parameters is a rule:"
              + " cell(name(W)) :- wire(...), ... .");
    }
    if (!defined.add(cell.indicator()) && cell.arity() == 0) {
      throw cell.error("There is already a cell '" + cell.name() + "'.");
    }
    heads.add(cell);
  }

  /** A fact that no rule calls is most likely a misspelt element. */
  private static void refuseUnusedFacts(List<Term> clauses) {
    Set<String> called = new HashSet<>(List.of("cell/1", "cell/2"));
    clauses.stream()
        .filter(clause -> clause.isDirective() || clause.isRule())
        .flatMap(clause -> clause.argument(clause.arity() - 1).parts())
        .forEach(part -> called.add(part.indicator()));
    for (Term fact : clauses) {
      if (!fact.isDirective()
          && !fact.isRule()
          && !ElementFacts.isElement(fact)
          && !called.contains(fact.indicator())) {
        List<String> known =
            Stream.concat(ElementFacts.FORMS.keySet().stream().sorted(), Stream.of("cell"))
                .toList();
        throw fact.error(
            "'%s' is no element of SIP, and no rule uses it.%s"
                .formatted(fact.name(), Spelling.hint(fact.name(), known)));
      }
    }
  }

  private Term top(@Nullable String top, Source source) {
    List<Term> plain = heads.stream().filter(head -> head.arity() == 0).toList();
    if (top != null) {
      List<String> names = plain.stream().map(Term::name).toList();
      if (!names.contains(top)) {
        throw new InputException(
            "%s has no cell '%s' without parameters.%s"
                .formatted(source.name(), top, Spelling.hint(top, names)));
      }
      return plain.get(names.indexOf(top));
    }
    if (heads.isEmpty()) {
      throw new InputException(
          source.span(source.start(), source.start()),
          "Nothing is drawn here. Write facts such as wire(m1, pt(0, 0), pt(4, 0), 3, a), or run a"
              + " rule with ':- rule(...).'");
    }
    if (plain.isEmpty()) {
      Term last = heads.get(heads.size() - 1);
      throw last.error(
          "Every cell has parameters. Give them values, as in cell(top, "
              + last.name()
              + "(...)).");
    }
    return plain.get(plain.size() - 1);
  }

  private List<Term> facts(List<Term> section) {
    ElementFacts facts = new ElementFacts(technology);
    for (Term clause : section) {
      if (ElementFacts.isElement(clause)) {
        facts.add(clause, false);
      } else if (generator.prove(clause.argument(0), facts).isEmpty()) {
        throw clause.error("This goal fails." + generator.hint());
      }
    }
    return facts.all();
  }

  private Planned cell(Term use) {
    String key = use.text();
    Planned known = made.get(key);
    if (known != null) {
      return known;
    }
    if (!making.add(key)) {
      throw use.error("The cell '" + use.name() + "' is made of itself.");
    }
    if (making.size() > Limit.HIERARCHY.most()) {
      throw Limit.HIERARCHY.passed(
          use.span(), "Is '" + use.name() + "' made of itself, without end?");
    }
    Planned cell =
        use.arity() == 0 && sections.containsKey(key)
            ? leaf(key, facts(requireNonNull(sections.get(key))), use)
            : generated(use);
    making.remove(key);
    made.put(key, cell);
    return cell;
  }

  private Planned generated(Term use) {
    if (!defined.contains(use.indicator())) {
      List<String> known =
          Stream.concat(
                  heads.stream().map(head -> head.arity() == 0 ? head.name() : head.indicator()),
                  CellComposition.OPERATIONS.stream())
              .distinct()
              .toList();
      String wanted = use.arity() == 0 ? use.span().text() : use.indicator();
      throw use.error("There is no cell '" + wanted + "'." + Spelling.hint(wanted, known));
    }
    Span span = use.span();
    for (Term goal :
        List.of(
            Term.of("cell", span, use),
            Term.of("cell", span, use, Term.variable("Expression", span)))) {
      ElementFacts facts = new ElementFacts(technology);
      Optional<Term> proved =
          generator.knows(goal) ? generator.prove(goal, facts) : Optional.empty();
      if (proved.isPresent()) {
        return goal.arity() == 1
            ? leaf(use.name(), facts.all(), use)
            : new CellComposition(use.name(), this::cell, tally, technology, monitor)
                .of(proved.get().argument(1))
                .map(cell -> new Sticks(use.name(), cell.elements()));
      }
    }
    throw use.error("No rule succeeds in making " + use.text() + "." + generator.hint());
  }

  private Planned leaf(String name, List<Term> facts, Term use) {
    if (facts.isEmpty()) {
      throw use.error("The cell '" + name + "' is empty.");
    }
    Tally.ELEMENTS.check(facts.size(), use.span());
    return Planned.of(new Drawing(name, technology, warnings).draw(facts, listener, monitor));
  }
}
