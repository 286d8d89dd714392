package dev.maskbook.processor.spec;

import dev.maskbook.prolog.Term;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A predicate other than {@code mem} whose facts the machine asserts or retracts. With two
 * arguments it is a register file, with one a register, and with none a flag.
 *
 * @param holdsAtoms whether its words are atoms, and not numbers
 * @param facts the spec's own, which the reset restores, each as the write that asserts it
 * @param span where the machine first changes it
 */
public record DynamicPredicate(
    String name, int arity, boolean holdsAtoms, List<Subgoal.Use> facts, Span span) {
  private static final Set<String> CHANGES =
      Set.of("assert/1", "asserta/1", "assertz/1", "retract/1", "retractall/1");

  /** The first fact of each such predicate that some clauses change, by its name and arity. */
  static Map<String, Term> changedIn(List<Term> parts) {
    Map<String, Term> changed = new LinkedHashMap<>();
    for (Term goal : parts) {
      if (CHANGES.contains(goal.indicator()) && !ClauseReader.isMemory(goal.argument(0))) {
        Term fact = goal.argument(0);
        if ((fact.kind() != Term.Kind.ATOM && fact.kind() != Term.Kind.COMPOUND) || fact.isRule()) {
          throw fact.error("Only a fact that is written out can change while the machine runs.");
        }
        if (fact.arity() > 2) {
          throw fact.error(
              "A register file has an index and one word, as in reg(Index, Word). Use a predicate"
                  + " for each word.");
        }
        changed.putIfAbsent(fact.indicator(), fact);
      }
    }
    return changed;
  }

  /**
   * Reads the predicate of a fact that changes, given its clauses and all terms that main reaches.
   */
  static DynamicPredicate of(
      Term changed, List<Term> clauses, List<Term> parts, ClauseReader.Vocabulary vocabulary) {
    List<Subgoal.Use> facts = new ArrayList<>();
    Set<String> indices = new HashSet<>();
    for (Term fact : clauses) {
      if (fact.isRule()
          || fact.arguments().stream()
              .anyMatch(
                  part -> part.kind() != Term.Kind.INTEGER && part.kind() != Term.Kind.ATOM)) {
        throw fact.error(
            changed.indicator()
                + " changes while the machine runs, so it can have only facts of numbers and"
                + " atoms.");
      }
      if (!indices.add(fact.arity() == 2 ? fact.argument(0).name() : "")) {
        throw fact.error("This register already has a word, and can hold only one.");
      }
      facts.add(ClauseReader.assertion(fact, vocabulary));
    }
    int arity = changed.arity();
    boolean atoms =
        arity > 0
            && Stream.concat(clauses.stream(), parts.stream())
                .anyMatch(
                    term ->
                        term.is(changed.name(), arity)
                            && term.argument(arity - 1).kind() == Term.Kind.ATOM);
    return new DynamicPredicate(changed.name(), arity, atoms, List.copyOf(facts), changed.span());
  }
}
