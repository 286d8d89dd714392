package dev.maskbook.processor.spec;

import static java.util.Objects.requireNonNull;

import dev.maskbook.processor.transfer.Word;
import dev.maskbook.prolog.Term;
import dev.maskbook.prolog.TermReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A spec's word size, and the predicates that {@code main} can reach. Others are left unread. */
public final class InstructionSet {
  static final Limit CLAUSES = new Limit("Instruction set", 1_024, "clauses of a predicate");
  static final Limit PREDICATES =
      new Limit("Instruction set", 2_000, "predicates that main reaches");

  public static final String MAIN = "main/0";

  private static final String OPERAND_WIDTHS = "operand_widths";
  private static final int DEFAULT_WIDTH = 32;
  private static final Set<String> DIRECTIVES =
      Set.of(
          ("dynamic discontiguous multifile meta_predicate initialization module style_check"
                  + " set_prolog_flag use_module main")
              .split(" "));

  public final Word word;
  final Map<String, List<Clause>> predicates = new LinkedHashMap<>();
  public final CallGraph calls;

  /** The {@code mem} facts in the spec itself. */
  public final List<Term> facts = new ArrayList<>();

  /** The register files, in the order of their numbers. */
  public final List<DynamicPredicate> files;

  /** How many operands an instruction has. */
  final int operands;

  /** The fact that gives their widths, if there is one. */
  final Optional<Term> operandWidths;

  private final ClauseReader.Vocabulary vocabulary;
  private final Map<String, List<Term>> texts = new LinkedHashMap<>();

  public InstructionSet(Source source, Monitor monitor) {
    TermReader.program(source, monitor).forEach(this::note);
    if (!texts.containsKey(MAIN)) {
      throw new InputException(
          source.span(source.start(), source.start()),
          "There is no main/0. It calls the machine with its reset values, as in: main :- run(0,"
              + " 0).");
    }
    word = new Word(width());
    List<Term> parts = reached(monitor);
    Map<String, Term> changed = DynamicPredicate.changedIn(parts);
    vocabulary = new ClauseReader.Vocabulary(word, List.copyOf(changed.keySet()));
    files =
        changed.values().stream()
            .map(
                fact ->
                    DynamicPredicate.of(
                        fact, texts.getOrDefault(fact.indicator(), List.of()), parts, vocabulary))
            .toList();
    operands = operands(parts);
    operandWidths = operandWidths(parts);
    ArithmeticLoops.clauses(word, monitor).forEach(this::note);
    Deque<String> unread =
        new ArrayDeque<>(List.of(MAIN, ArithmeticLoops.MULTIPLY, ArithmeticLoops.FLOOR));
    while (!unread.isEmpty()) {
      monitor.checkpoint();
      predicates.computeIfAbsent(unread.remove(), name -> read(name, unread));
    }
    calls = new CallGraph(predicates);
  }

  /** Where to point when the whole machine is at fault. */
  public Span mainSpan() {
    return clauses(MAIN).get(0).span();
  }

  public List<Clause> clauses(String predicate) {
    return requireNonNull(predicates.get(predicate));
  }

  /** Whether a clause is a directive that changes nothing in the machine; others are refused. */
  static boolean isDirective(Term clause) {
    boolean directive = clause.isDirective();
    if (directive && !DIRECTIVES.contains(clause.argument(0).name())) {
      throw clause.error(
          "This directive is not run here. A spec is one file, and the machine starts at main/0.");
    }
    return directive;
  }

  private void note(Term clause) {
    if (isDirective(clause)) {
      return;
    }
    Term head = clause.head();
    if (ClauseReader.isMemory(head)) {
      facts.add(clause);
    } else if (head.kind() == Term.Kind.ATOM
        || (head.kind() == Term.Kind.COMPOUND && !head.is(",", 2))) {
      texts.computeIfAbsent(head.indicator(), name -> new ArrayList<>()).add(clause);
    } else {
      throw head.error("A clause begins with the name of a predicate. Is a full stop misplaced?");
    }
  }

  /** Every term within the bodies of the clauses that main can come to. */
  private List<Term> reached(Monitor monitor) {
    Set<String> seen = new HashSet<>(Set.of(MAIN));
    Deque<String> unread = new ArrayDeque<>(seen);
    List<Term> parts = new ArrayList<>();
    while (!unread.isEmpty()) {
      monitor.checkpoint();
      for (Term clause : texts.getOrDefault(unread.remove(), List.of())) {
        for (Term part : clause.isRule() ? clause.argument(1).parts().toList() : List.<Term>of()) {
          parts.add(part);
          if (seen.add(part.indicator())) {
            unread.add(part.indicator());
          }
        }
      }
    }
    return parts;
  }

  private static int operands(List<Term> parts) {
    List<Term> uses =
        parts.stream().filter(part -> ClauseReader.isMemory(part) && part.arity() > 2).toList();
    for (Term use : uses) {
      if (use.arity() != uses.get(0).arity()) {
        throw use.error(
            ("All instructions have the same number of operands, and line %s uses %s. Write _ for"
                    + " those that an instruction lacks.")
                .formatted(uses.get(0).span().line(), uses.get(0).indicator()));
      }
    }
    return uses.isEmpty() ? 1 : uses.get(0).arity() - 2;
  }

  /** A predicate of that name which the machine calls is the user's own. */
  private Optional<Term> operandWidths(List<Term> parts) {
    if (parts.stream().anyMatch(part -> part.name().equals(OPERAND_WIDTHS))) {
      return Optional.empty();
    }
    List<Term> given =
        texts.values().stream()
            .flatMap(List::stream)
            .filter(clause -> clause.head().name().equals(OPERAND_WIDTHS))
            .toList();
    if (given.size() > 1) {
      throw given.get(1).error("The widths of the operands are given twice.");
    }
    for (Term fact : given) {
      if (fact.isRule()
          || fact.arity() != operands
          || fact.arguments().stream()
              .anyMatch(
                  bits ->
                      bits.kind() != Term.Kind.INTEGER
                          || bits.number() < 1
                          || bits.number() > Word.WIDEST)) {
        throw fact.error(
            "This is a fact with a number of bits for each operand, and instructions here have "
                + Plural.of(operands, "operand")
                + ".");
      }
    }
    return given.stream().findFirst();
  }

  private int width() {
    List<Term> widths = texts.getOrDefault("width/1", List.of());
    if (widths.isEmpty()) {
      return DEFAULT_WIDTH;
    }
    if (widths.size() > 1) {
      throw widths.get(1).error("The width is given twice.");
    }
    Term width = widths.get(0).argument(0);
    if (width.kind() != Term.Kind.INTEGER
        || width.number() < Word.NARROWEST
        || width.number() > Word.WIDEST) {
      throw width.error(
          "The width is a fact with a number from " + Word.NARROWEST + " to " + Word.WIDEST + ".");
    }
    return width.integer().intValue();
  }

  private List<Clause> read(String predicate, Deque<String> unread) {
    List<Term> written = requireNonNull(texts.get(predicate));
    CLAUSES.check(written.size(), written.get(0).head().span());
    PREDICATES.check(predicates.size(), written.get(0).head().span());
    List<Clause> clauses =
        written.stream().map(text -> ClauseReader.read(text, vocabulary)).toList();
    for (Clause clause : clauses) {
      for (Subgoal.Call call : clause.calls()) {
        if (!texts.containsKey(call.predicate())) {
          throw undefined(call);
        }
        unread.add(call.predicate());
      }
    }
    return clauses;
  }

  private InputException undefined(Subgoal.Call call) {
    List<String> known = new ArrayList<>(texts.keySet());
    known.addAll(vocabulary.files());
    known.addAll(List.of("mem/2", "mem/3", "assert/1", "retract/1", "retractall/1"));
    String suggestion = Spelling.suggestion(call.predicate(), known);
    return new InputException(
        call.span(),
        ("%s is not defined.%s Of Prolog's own predicates, hardware has control, unification,"
                + " arithmetic, comparison, assert and retract.")
            .formatted(call.predicate(), suggestion));
  }
}
