package dev.maskbook.alics;

import static java.util.Objects.requireNonNull;

import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.List;
import java.util.function.Supplier;

/** Gives declared identifiers their values, and carries out assignments. */
final class Variables {
  private final Elaborator elaborator;

  /** The signal that is high when the branch being elaborated is the chosen one. */
  private int guard = RawNetlist.TRUE;

  Variables(Elaborator elaborator) {
    this.elaborator = elaborator;
  }

  /** Elaborates a branch, whose assignments count only while a further signal is high. */
  Value under(int condition, Supplier<Value> branch) {
    return guarded(elaborator.wiring.and(guard, condition), branch);
  }

  <T> T guarded(int newGuard, Supplier<T> work) {
    int before = guard;
    guard = newGuard;
    try {
      return work.get();
    } finally {
      guard = before;
    }
  }

  /** The value of an identifier of a scope, whose declaration is elaborated on first use. */
  Value read(Name name, SymbolTable owner) {
    SymbolTable.Slot slot = requireNonNull(owner.slots.get(name.text()));
    if (slot.value != null) {
      return slot.value;
    }
    if (slot.isBusy) {
      throw elaborator.trail.error(
          name.span(),
          "'" + name + "' is defined by itself. Only the state of a FOR ... SEQ can feed back.");
    }
    slot.isBusy = true;
    try {
      return define(slot, requireNonNull(slot.declaration), owner);
    } finally {
      slot.isBusy = false;
    }
  }

  Value assign(Unit.Assignment assignment, SymbolTable scope) {
    Name name = assignment.variable();
    Span place = requireNonNull(name.span());
    SymbolTable owner = scope.innermost(candidate -> candidate.slots.containsKey(name.text()));
    if (owner == null) {
      throw elaborator.undeclared(name.text(), place, scope);
    }
    Value old = read(name, owner);
    SymbolTable.Slot slot = requireNonNull(owner.slots.get(name.text()));
    if (!slot.isVariable) {
      throw elaborator.trail.error(
          place,
          "'" + name + "' is not a variable. Declare one with an arrow, as in BIT carry <- 0.");
    }
    if (slot.machine != elaborator.machines.depth()) {
      throw elaborator.trail.error(
          place,
          "'"
              + name
              + "' is declared outside this FOR ... SEQ. A machine's state is declared after its"
              + " DO.");
    }
    Value value = elaborator.evaluate(assignment.value(), scope);
    if (slot.mode == null) {
      value = elaborator.leaves.weighed(value, assignment.span());
    } else {
      value =
          elaborator.coercion.require(
              value, slot.mode, assignment.value().span(), () -> "The variable '" + name + "'");
    }
    if (guard != slot.guard) {
      Value.Arm kept =
          new Value.Arm(elaborator.wiring.not(guard), slot.next != null ? slot.next : old);
      value =
          elaborator.multiplexer.choose(
              List.of(new Value.Arm(guard, value), kept), assignment.span());
    }
    if (slot.next != null) {
      slot.next = value;
    } else {
      slot.value = value;
    }
    return new Value.Skip(assignment.span());
  }

  private Value define(SymbolTable.Slot slot, Declaration.OfValue declaration, SymbolTable owner) {
    Name name = declaration.name();
    Value value = elaborator.evaluate(declaration.value(), owner);
    if (declaration.mode() == null) {
      value = elaborator.leaves.weighed(value, declaration.value().span());
    } else {
      slot.mode = elaborator.modes.resolve(declaration.mode(), owner);
      value =
          elaborator.coercion.require(
              value, slot.mode, declaration.value().span(), () -> "'" + name + "'");
    }
    slot.isVariable = declaration.isVariable();
    slot.guard = guard;
    slot.machine = elaborator.machines.depth();
    if (slot.isVariable && elaborator.machines.holdsState(owner)) {
      value = elaborator.machines.state(name, slot, value);
    }
    slot.value = value;
    elaborator.wiring.frame().locals.add(new RawNetlist.Label(name, value));
    return value;
  }
}
