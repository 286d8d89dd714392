package dev.maskbook.processor.spec;

import static java.util.Objects.requireNonNull;

import dev.maskbook.run.DependencyOrder;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the loops among the predicates, and refuses recursion that would need a stack. */
public final class CallGraph {

  private final Map<String, List<String>> callees = new LinkedHashMap<>();
  private final Map<String, Set<String>> reached = new HashMap<>();
  private final Set<String> headers = new HashSet<>();
  private final Set<Subgoal.Call> recursive = new HashSet<>();

  CallGraph(Map<String, List<Clause>> predicates) {
    for (String name : predicates.keySet()) {
      Stream<Subgoal.Call> calls =
          predicates.get(name).stream().flatMap(clause -> clause.calls().stream());
      callees.put(name, calls.map(Subgoal.Call::predicate).toList());
    }
    Set<String> visited = new HashSet<>();
    predicates.keySet().forEach(name -> findHeaders(name, new HashSet<>(), visited, predicates));
    callees.forEach((name, direct) -> reached.put(name, reach(direct)));
    predicates.forEach((name, clauses) -> clauses.forEach(clause -> checkTails(name, clause)));
    // Copying a predicate into each of its callers would copy all the rest of the loop with it.
    Set<String> called = new HashSet<>();
    recursive.stream()
        .map(Subgoal.Call::predicate)
        .filter(p -> !called.add(p))
        .forEach(headers::add);
  }

  /** Whether a predicate can come to call itself. */
  public boolean loops(String predicate) {
    return requireNonNull(reached.get(predicate)).contains(predicate);
  }

  /** Whether a call can lead back to its own clause. */
  public boolean isRecursive(Subgoal.Call call) {
    return recursive.contains(call);
  }

  /** Whether calls of a predicate become jumps. Every loop has such a predicate. */
  public boolean isHeader(String predicate) {
    return headers.contains(predicate);
  }

  private void findHeaders(
      String name, Set<String> open, Set<String> visited, Map<String, List<Clause>> predicates) {
    if (open.contains(name)) {
      headers.add(name);
    } else if (visited.add(name)) {
      Limit.HIERARCHY.check(open.size(), requireNonNull(predicates.get(name)).get(0).span());
      open.add(name);
      requireNonNull(callees.get(name)).forEach(to -> findHeaders(to, open, visited, predicates));
      open.remove(name);
    }
  }

  private Set<String> reach(List<String> called) {
    return new HashSet<>(
        DependencyOrder.of(called, name -> requireNonNull(callees.get(name)).iterator()));
  }

  private void checkTails(String name, Clause clause) {
    for (Subgoal.Call call : clause.calls()) {
      if (requireNonNull(reached.get(call.predicate())).contains(name)) {
        if (clause.body().tails().noneMatch(call::equals)) {
          throw new InputException(
              call.span(),
              "This recursive call is not in tail position: something is left to do after it, which"
                  + " would take a stack. Make it the last goal, and carry results in an"
                  + " argument.");
        }
        recursive.add(call);
      }
    }
  }
}
