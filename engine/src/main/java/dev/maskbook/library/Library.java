package dev.maskbook.library;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The gates that logic may be mapped onto.
 *
 * @param gates all combinational, with at most six inputs
 * @param storage its flip-flops and latches
 * @param multiOutput its combinational cells with several outputs, such as adders, each as one type
 *     for each output
 */
public record Library(
    String name, List<GateType> gates, List<GateType> storage, List<List<GateType>> multiOutput) {
  public Library {
    gates = List.copyOf(gates);
    storage = List.copyOf(storage);
    multiOutput = multiOutput.stream().map(List::copyOf).toList();
  }

  public Library(String name, List<GateType> gates, List<GateType> storage) {
    this(name, gates, storage, List.of());
  }

  public Library(String name, List<GateType> gates) {
    this(name, gates, List.of());
  }

  /** The same library, with a tie to a supply for each constant that it has no gate for. */
  public Library withTies() {
    List<GateType> all = new ArrayList<>(gates);
    Stream.of(false, true)
        .filter(value -> constant(value).isEmpty())
        .map(GateType::tie)
        .forEach(all::add);
    return new Library(name, all, storage, multiOutput);
  }

  /** Whether every gate has transistors, as a layout needs. */
  public boolean hasTransistors() {
    return gates.stream().noneMatch(gate -> gate.stages().isEmpty());
  }

  /** The same gates with {@link GateType#idealStorage ideal storage}. */
  public Library withIdealFlipFlop() {
    double load = inverter().orElseThrow().pins().get(0).load();
    return new Library(name, gates, GateType.idealStorage(load));
  }

  public Optional<GateType> gate(String gateName) {
    return gates.stream().filter(gate -> gate.name().equals(gateName)).findFirst();
  }

  /** Every type of every kind. */
  public Stream<GateType> types() {
    return Stream.concat(Stream.of(gates, storage), multiOutput.stream()).flatMap(List::stream);
  }

  /**
   * The drive strengths of a cell: the types that can take its place, pin for pin by position,
   * itself among them. The smallest comes first. Pins may have other names.
   */
  public List<GateType> family(GateType type) {
    boolean shared = multiOutput.stream().anyMatch(cell -> cell.get(0).name().equals(type.name()));
    return (shared
            ? multiOutput.stream().flatMap(List::stream)
            : Stream.concat(gates.stream(), storage.stream()))
        .filter(
            other ->
                other.inputs().size() == type.inputs().size()
                    && other.function() == type.function()
                    && Objects.equals(other.storage(), type.storage()))
        .sorted(Comparator.comparingDouble(GateType::area))
        .toList();
  }

  public Optional<GateType> buffer() {
    return smallest(1, TruthTable.variable(0));
  }

  /** This library, unless it cannot express all logic; the span is where to say so. */
  public Library requireComplete(@Nullable Span where) {
    if (!lacks().isEmpty()) {
      throw new InputException(
          where,
          "The gates of "
              + name
              + " cannot express all logic. They lack "
              + String.join(" and ", lacks())
              + ".");
    }
    return this;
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
