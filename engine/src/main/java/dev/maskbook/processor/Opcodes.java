package dev.maskbook.processor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the constants that a spec compares with the opcode of a {@code mem/3}. */
final class Opcodes {
  private static final String OPCODE = "opcode";

  /** Argument positions and variables that can hold the same value lead to one root. */
  private final Map<String, String> parents = new HashMap<>();

  private final List<Map.Entry<String, Goal.Argument>> constants = new ArrayList<>();
  private boolean fetches;

  private Opcodes() {}

  /** In the order of the text; nothing if the machine has no instruction words. */
  static Optional<List<Goal.Argument>> of(InstructionSet spec) {
    Opcodes flow = new Opcodes();
    spec.predicates.forEach((name, clauses) -> clauses.forEach(clause -> flow.add(name, clause)));
    return Optional.of(
            flow.constants.stream()
                .filter(constant -> flow.root(constant.getKey()).equals(flow.root(OPCODE)))
                .map(Map.Entry::getValue)
                .sorted(Comparator.comparingInt(constant -> constant.span().start()))
                .toList())
        .filter(found -> flow.fetches);
  }

  private void add(String predicate, Clause clause) {
    String scope = predicate + "@" + clause.span().start();
    pass(predicate, clause.head(), scope);
    for (Goal goal : clause.body().all().toList()) {
      if (goal instanceof Goal.Call call) {
        pass(call.predicate(), call.arguments(), scope);
      } else if (goal instanceof Goal.Unify unify) {
        join(place(unify.left(), scope), place(unify.right(), scope));
      } else if (goal instanceof Goal.Compare compare) {
        join(place(compare.left(), scope), place(compare.right(), scope));
      } else if (goal instanceof Goal.Use use && use.access().code()) {
        fetches = true;
        use.fields().stream().limit(1).forEach(opcode -> join(OPCODE, place(opcode, scope)));
      }
    }
  }

  private void pass(String predicate, List<Goal.Argument> arguments, String scope) {
    for (int i = 0; i < arguments.size(); i++) {
      join(predicate + "#" + i, place(arguments.get(i), scope));
    }
  }

  private String place(Goal.Argument argument, String scope) {
    if (argument instanceof Goal.Variable variable) {
      return scope + "#" + variable.index();
    }
    String place = "constant" + constants.size();
    constants.add(Map.entry(place, argument));
    return place;
  }

  private void join(String a, String b) {
    if (!root(a).equals(root(b))) {
      parents.put(root(b), root(a));
    }
  }

  private String root(String place) {
    String root = place;
    for (String up = parents.get(root); up != null; up = parents.get(root)) {
      root = up;
    }
    return root;
  }
}
