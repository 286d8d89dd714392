package dev.maskbook.prolog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Clauses that can be added and erased while goals run. A goal sees them as they were when it was
 * called, which is the logical update view of ISO Prolog.
 */
public final class Database {
  /** A stored clause. */
  public static final class Clause {
    private final long rank;
    private Term term;
    private long erased = Long.MAX_VALUE;

    private Clause(Term term, long rank) {
      this.term = term;
      this.rank = rank;
    }

    public Term term() {
      return term;
    }

    /** Changes the clause where it stands, to another of the same predicate. */
    public void replace(Term other) {
      term = other;
    }
  }

  /** The erased clauses stay in the list for the goals under way, until they are half of it. */
  private static final class Predicate {
    List<Clause> front = new ArrayList<>();
    List<Clause> back = new ArrayList<>();
    int erased;
  }

  private final Map<String, Predicate> predicates = new HashMap<>();
  private long generation;

  /** The predicates that are known, though they may have no clauses. */
  public Set<String> indicators() {
    return Set.copyOf(predicates.keySet());
  }

  public boolean knows(String indicator) {
    return predicates.containsKey(indicator);
  }

  public void declare(String indicator) {
    predicate(indicator);
  }

  /** Adds a clause before the others of its predicate, or after them. */
  public void add(Term clause, boolean first) {
    Predicate predicate = predicate(clause.head().indicator());
    generation++;
    (first ? predicate.front : predicate.back)
        .add(new Clause(clause, first ? -generation : generation));
  }

  /** Takes a clause out, and says whether it was still there. */
  public boolean erase(Clause clause) {
    if (clause.erased <= generation) {
      return false;
    }
    clause.erased = ++generation;
    Predicate predicate = predicate(clause.term.head().indicator());
    if (2 * ++predicate.erased > predicate.front.size() + predicate.back.size()) {
      predicate.front = remaining(predicate.front);
      predicate.back = remaining(predicate.back);
      predicate.erased = 0;
    }
    return true;
  }

  /** The clauses that a predicate has now, whatever changes while they are gone through. */
  public Iterator<Clause> clauses(String indicator) {
    Predicate predicate = predicates.getOrDefault(indicator, new Predicate());
    List<Clause> front = predicate.front;
    List<Clause> back = predicate.back;
    long now = generation;
    return IntStream.range(-front.size(), back.size())
        .mapToObj(i -> i < 0 ? front.get(-i - 1) : back.get(i))
        .filter(clause -> clause.erased > now)
        .iterator();
  }

  /** The clauses of all predicates, in one order. */
  public List<Term> all() {
    return predicates.values().stream()
        .flatMap(predicate -> Stream.concat(predicate.front.stream(), predicate.back.stream()))
        .filter(clause -> clause.erased > generation)
        .sorted(Comparator.comparingLong(clause -> clause.rank))
        .map(Clause::term)
        .toList();
  }

  private List<Clause> remaining(List<Clause> clauses) {
    List<Clause> left = new ArrayList<>(clauses);
    left.removeIf(clause -> clause.erased <= generation);
    return left;
  }

  private Predicate predicate(String indicator) {
    return predicates.computeIfAbsent(indicator, key -> new Predicate());
  }
}
