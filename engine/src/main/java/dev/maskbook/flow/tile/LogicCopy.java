package dev.maskbook.flow.tile;

import dev.maskbook.library.Storage;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.Networks;
import dev.maskbook.source.Port;
import java.util.Arrays;
import java.util.function.ToIntFunction;

/**
 * A flat network inside another that is being built. Unlike an instance, it keeps the names of its
 * registers, and its inputs may be connected again once its outputs are known.
 */
final class LogicCopy {
  private final Logic logic;
  private final LogicBuilder builder;
  private final int[] copies;

  /** Adds the registers. A tri-state driver is left out, and shows what its pad has. */
  LogicCopy(Logic flat, LogicBuilder builder, ToIntFunction<Logic.Register> pad) {
    logic = flat;
    this.builder = builder;
    copies = new int[flat.size()];
    Arrays.fill(copies, 1, copies.length, -1);
    for (Logic.Register register : flat.registers()) {
      copies[register.node()] =
          register.storage().isTriState()
              ? pad.applyAsInt(register)
              : builder.storage(register.name());
    }
  }

  void connect(ToIntFunction<Port> inputs) {
    for (int i = 0; i < logic.inputs().size(); i++) {
      copies[logic.inputNode(i)] = inputs.applyAsInt(logic.inputs().get(i));
    }
    Networks.through(logic, copies, builder::and);
  }

  /** What a literal of the network has become. */
  int literal(int own) {
    return Literal.through(copies, own);
  }

  /** The literal of an output, or 0 if there is none of this name. */
  int output(String name) {
    for (int i = 0; i < logic.outputs().size(); i++) {
      if (logic.outputs().get(i).name().text().equals(name)) {
        return literal(logic.driver(i));
      }
    }
    return Literal.FALSE;
  }

  /** Defines the registers and names the signals, as the inputs are connected now. */
  void finish() {
    for (Logic.Register register : logic.registers()) {
      Storage<Integer> storage = register.storage();
      if (!storage.isTriState()) {
        builder.define(copies[register.node()], storage.map(this::literal));
      }
    }
    for (Logic.Signal signal : logic.signals()) {
      if (copies[Literal.node(signal.literal())] >= 0) {
        builder.name(signal.name(), literal(signal.literal()));
      }
    }
  }
}
