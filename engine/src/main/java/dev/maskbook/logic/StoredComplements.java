package dev.maskbook.logic;

import dev.maskbook.library.Storage;
import dev.maskbook.source.Name;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Lets registers store the complements of their values, which turns a set into a clear and a clear
 * into a set. A library often has only one of the two.
 */
public final class StoredComplements {
  private StoredComplements() {}

  /**
   * The logic, flat, with a register called {@code NAME_n} for each that only a cell of the other
   * kind can hold; or the logic as it is, if there is none.
   *
   * @param hasCell whether the library can hold a register
   */
  public static Logic of(Logic logic, Predicate<Storage<Integer>> hasCell) {
    Logic flat = logic.hasOneClock() ? logic : logic.flatten();
    Map<String, Boolean> kinds = new HashMap<>();
    Predicate<Storage<Integer>> isTurned =
        own ->
            (own.set() == Literal.FALSE) != (own.clear() == Literal.FALSE)
                && kinds.computeIfAbsent(
                    own.kind(Literal.FALSE),
                    kind -> !hasCell.test(own) && hasCell.test(turned(own)));
    if (flat.registers().stream().map(Logic.Register::storage).noneMatch(isTurned)) {
      return logic;
    }
    LogicBuilder builder = new LogicBuilder(flat.name());
    int[] copies =
        Networks.withInputs(
            flat, flat.inputs().stream().mapToInt(port -> builder.input(port.name())).toArray());
    for (Logic.Register register : flat.registers()) {
      Name name = register.name();
      copies[register.node()] =
          isTurned.test(register.storage())
              ? Literal.not(builder.storage(new Name(name + "_n", name.span())))
              : builder.storage(name);
    }
    Networks.through(flat, copies, builder::and);
    for (Logic.Register register : flat.registers()) {
      Storage<Integer> own = register.storage().map(literal -> Literal.through(copies, literal));
      int value = copies[register.node()];
      builder.define(
          Literal.of(Literal.node(value)), Literal.isComplemented(value) ? turned(own) : own);
    }
    return builder.finishLike(flat, copies);
  }

  private static Storage<Integer> turned(Storage<Integer> own) {
    return new Storage<>(
        own.trigger(),
        own.clock(),
        Literal.not(own.data()),
        own.enable(),
        own.clear(),
        own.set(),
        Storage.Initial.UNKNOWN);
  }
}
