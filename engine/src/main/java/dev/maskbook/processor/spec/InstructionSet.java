package dev.maskbook.processor.spec;

import static java.util.Objects.requireNonNull;

import dev.maskbook.processor.transfer.Word;
import dev.maskbook.prolog.Term;
import dev.maskbook.prolog.TermReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A spec's word size, and the predicates that {@code main} can reach. Others are left unread. */
public final class InstructionSet {
  static final Limit CLAUSES = new Limit("Instruction set", 1_024, "clauses of a predicate");
  static final Limit PREDICATES =
      new Limit("Instruction set", 2_000, "predicates that main reaches");

  public static final String MAIN = "main/0";

  /** The loop that multiplies where there is no multiplier. */
  public static final String MULTIPLY = "$multiply/4";

  private static final String MULTIPLY_TEXT =
      """
      '$multiply'(Factor, Times, Sum, Sum) :- (Times =:= 0 -> true ; Factor =:= 0), !.
      '$multiply'(Factor, Times, Sum, Product) :-
          (Times /\\ 1 =:= 0 -> Next = Sum ; Next is Sum + Factor),
          Double is Factor << 1, Half is (Times >> 1) /\\ %d,
          '$multiply'(Double, Half, Next, Product).
      """;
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
    String multiply = MULTIPLY_TEXT.replace("%d", "" + word.greatest());
    texts.put(MULTIPLY, TermReader.program(Source.of("multiplication", multiply), monitor));
    Deque<String> unread = new ArrayDeque<>(List.of(MAIN, MULTIPLY));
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
    List<Clause> clauses = written.stream().map(text -> ClauseReader.read(text, word)).toList();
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
    known.addAll(List.of("mem/2", "mem/3", "assert/1", "retract/1", "retractall/1"));
    String suggestion = Spelling.suggestion(call.predicate(), known);
    return new InputException(
        call.span(),
        ("%s is not defined.%s Of Prolog's own predicates, hardware has control, unification,"
                + " arithmetic, comparison, assert and retract.")
            .formatted(call.predicate(), suggestion));
  }
}
