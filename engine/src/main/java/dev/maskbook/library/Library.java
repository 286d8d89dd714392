package dev.maskbook.library;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The gates that logic may be mapped onto. */
public record Library(String name, List<GateType> gates) {
  public Library {
    gates = List.copyOf(gates);
  }

  /** The smallest gate with so many inputs that computes a {@link TruthTable}. */
  public Optional<GateType> smallest(int inputs, long function) {
    return gates.stream()
        .filter(gate -> gate.inputs().size() == inputs && gate.function() == function)
        .min(Comparator.comparingDouble(GateType::area));
  }

  public Optional<GateType> inverter() {
    return smallest(1, ~TruthTable.variable(0));
  }

  public Optional<GateType> constant(boolean value) {
    return smallest(0, value ? -1L : 0L);
  }

  /** What the library lacks to express all logic, in words; empty if it lacks nothing. */
  public List<String> lacks() {
    List<String> lacks = new ArrayList<>();
    if (inverter().isEmpty()) {
      lacks.add("an inverter");
    }
    if (gates.stream()
        .noneMatch(
            gate -> gate.inputs().size() == 2 && Long.bitCount(gate.function() & 0xF) % 2 == 1)) {
      lacks.add("a two-input NAND, NOR, AND or OR");
    }
    if (constant(false).isEmpty() || constant(true).isEmpty()) {
      lacks.add("a gate for each of the constants 0 and 1");
    }
    return lacks;
  }

  @Override
  public String toString() {
    return name;
  }
}
