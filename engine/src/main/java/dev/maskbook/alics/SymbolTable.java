package dev.maskbook.alics;

import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What one block or call declares. */
final class SymbolTable {
  /** A constant, a variable, or a state variable of a machine. */
  static final class Slot {
    /** Until it has a value. */
    Declaration.@Nullable OfValue declaration;

    @Nullable Value value;

    /** What a state variable becomes at the next clock edge; null for anything else. */
    @Nullable Value next;

    /** What a variable's values must fit; null if any will do. */
    @Nullable Mode mode;

    /** How many FOR ... SEQ loops enclose its declaration. */
    int machine;

    /** The run-time condition under which it was declared. */
    int guard = RawNetlist.TRUE;

    boolean isVariable;
    boolean isBusy;
  }

  final @Nullable SymbolTable parent;
  final Map<String, Slot> slots = new HashMap<>();
  final Map<String, List<Value.Closure>> routines = new HashMap<>();
  final Map<String, Declarer> declarers = new HashMap<>();

  /** The modes that have been worked out; empty while that is under way. */
  final Map<String, Optional<Mode>> modes = new HashMap<>();

  final Map<String, Integer> priorities = new HashMap<>();
  final Map<String, Declaration.Grouping> groupings = new HashMap<>();
  final Map<String, Boolean> commutes = new HashMap<>();

  SymbolTable(@Nullable SymbolTable parent) {
    this.parent = parent;
  }

  boolean isPrelude() {
    return parent == null;
  }

  void bind(String name, Value value) {
    Slot slot = new Slot();
    slot.value = value;
    slots.put(name, slot);
  }

  /** Makes declarations known in the whole block. Values are worked out later. */
  void declare(List<? extends Phrase> phrases, int cell) {
    for (Phrase phrase : phrases) {
      if (phrase instanceof Declaration.OfRoutine routine) {
        String name = routine.name().text();
        refuseTwice(routine, !routine.isOperator() && slots.containsKey(name));
        routines
            .computeIfAbsent(name, key -> new ArrayList<>())
            .add(0, new Value.Closure(name, routine.text(), this, cell));
      } else if (phrase instanceof Declaration.OfValue value) {
        Slot slot = new Slot();
        slot.declaration = value;
        refuseTwice(value, slots.put(value.name().text(), slot) != null);
      } else if (phrase instanceof Declaration.OfMode mode) {
        refuseTwice(mode, declarers.put(mode.name().text(), mode.mode()) != null);
      } else if (phrase instanceof Declaration.OfPriority priority) {
        priorities.put(priority.name().text(), priority.priority());
      } else if (phrase instanceof Declaration.OfGrouping grouping) {
        groupings.put(grouping.name().text(), grouping.grouping());
      } else if (phrase instanceof Declaration.OfCommutativity commutativity) {
        commutes.put(commutativity.name().text(), commutativity.commutes());
      }
    }
  }

  /** The innermost scope that passes a test. */
  @Nullable SymbolTable innermost(Predicate<SymbolTable> test) {
    SymbolTable scope = this;
    while (scope != null && !test.test(scope)) {
      scope = scope.parent;
    }
    return scope;
  }

  /** The innermost entry for a name in one of the tables. */
  <T> T lookUp(Function<SymbolTable, Map<String, T>> table, String name, T otherwise) {
    SymbolTable scope = innermost(candidate -> table.apply(candidate).containsKey(name));
    return scope == null ? otherwise : table.apply(scope).getOrDefault(name, otherwise);
  }

  /** The identifiers in sight, for a suggestion. */
  Set<String> identifiers() {
    Set<String> names = new TreeSet<>(ConstantFolding.FUNCTIONS);
    for (SymbolTable scope = this; scope != null; scope = scope.parent) {
      names.addAll(scope.slots.keySet());
      names.addAll(scope.routines.keySet());
    }
    return names;
  }

  private static void refuseTwice(Declaration declaration, boolean twice) {
    if (twice) {
      throw new InputException(
          declaration.name().span(),
          "'" + declaration.name() + "' is declared twice in one block.");
    }
  }
}
