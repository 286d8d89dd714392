package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.logic.Logic;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.TypedPort;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is simulated.
 *
 * @param logic what the spec says that it does, if the spec is logic
 * @param circuit asked for only if there is no logic, or some ports have no direction
 */
record Subject(
    String name,
    Simulator model,
    @Nullable Logic logic,
    List<TypedPort> types,
    Supplier<Circuit> circuit) {
  boolean hasRegisters() {
    return (logic == null || logic.isSequential()) && !model.registers().isEmpty();
  }
}
