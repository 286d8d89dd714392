package dev.maskbook.processor.spec;

import dev.maskbook.run.IntList;
import dev.maskbook.run.UnionFind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the constants that a spec compares with the opcode of an instruction. */
final class Opcodes {
  private static final String OPCODE = "opcode";

  /** The numbers of argument positions, variables and constants. */
  private final Map<String, Integer> places = new HashMap<>(Map.of(OPCODE, 0));

  /** Pairs of places that can hold the same value. */
  private final IntList links = new IntList();

  private final List<Map.Entry<String, Subgoal.Argument>> constants = new ArrayList<>();
  private boolean fetches;

  private Opcodes() {}

  /** In the order of the text; nothing if the machine has no instruction words. */
  static Optional<List<Subgoal.Argument>> of(InstructionSet spec) {
    Opcodes flow = new Opcodes();
    spec.predicates.forEach((name, clauses) -> clauses.forEach(clause -> flow.add(name, clause)));
    UnionFind same = new UnionFind(flow.places.size());
    for (int i = 0; i < flow.links.size(); i += 2) {
      same.union(flow.links.get(i), flow.links.get(i + 1));
    }
    if (!flow.fetches) {
      return Optional.empty();
    }
    int opcode = same.find(flow.number(OPCODE));
    return Optional.of(
        flow.constants.stream()
            .filter(constant -> same.find(flow.number(constant.getKey())) == opcode)
            .map(Map.Entry::getValue)
            .sorted(Comparator.comparingInt(constant -> constant.span().start()))
            .toList());
  }

  private void add(String predicate, Clause clause) {
    String scope = predicate + "@" + clause.span().start();
    pass(predicate, clause.head(), scope);
    for (Subgoal goal : clause.body().all().toList()) {
      if (goal instanceof Subgoal.Call call) {
        pass(call.predicate(), call.arguments(), scope);
      } else if (goal instanceof Subgoal.Unify unify) {
        join(place(unify.left(), scope), place(unify.right(), scope));
      } else if (goal instanceof Subgoal.Compare compare) {
        join(place(compare.left(), scope), place(compare.right(), scope));
      } else if (goal instanceof Subgoal.Use use && use.access().code()) {
        fetches = true;
        use.fields().stream().limit(1).forEach(opcode -> join(OPCODE, place(opcode, scope)));
      } else if (goal instanceof Subgoal.Use use && use.access().isFile()) {
        pass("file " + use.access().space(), use.fields(), scope);
      }
    }
  }

  private void pass(String predicate, List<Subgoal.Argument> arguments, String scope) {
    for (int i = 0; i < arguments.size(); i++) {
      join(predicate + "#" + i, place(arguments.get(i), scope));
    }
  }

  private String place(Subgoal.Argument argument, String scope) {
    if (argument instanceof Subgoal.Variable variable) {
      return scope + "#" + variable.index();
    }
    if (argument instanceof Subgoal.Structure structure) {
      pass(
          "structure " + structure.name() + "/" + structure.parts().size(),
          structure.parts(),
          scope);
    }
    String place = "constant" + constants.size();
    constants.add(Map.entry(place, argument));
    return place;
  }

  private void join(String a, String b) {
    links.add(number(a));
    links.add(number(b));
  }

  private int number(String place) {
    return places.computeIfAbsent(place, key -> places.size());
  }
}
