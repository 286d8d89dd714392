package dev.maskbook.adders;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.Name;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds an adder from marked instances of a few small cells, which mapping keeps whole.
 *
 * <p>Static CMOS gates invert, so each cell comes in two forms: one takes active-high inputs to
 * active-low outputs, and its dual does the reverse. Every literal here stands for a signal's true
 * value, and is complemented exactly if its wire is active low. A cell that is given a wire of the
 * other polarity gets an inverter, which all such cells share.
 */
final class AdderCells {
  /** Whether a group of bits generates a carry, and whether it propagates one. */
  record Pair(int generate, int propagate) {}

  /** A small module. The names of its ports stand between spaces. */
  record CellType(String name, String inputs, String outputs, Wiring function) {}

  /** Builds a cell's outputs from its inputs. */
  interface Wiring {
    int[] of(LogicBuilder cell, int[] in);
  }

  private static final CellType BIT = new CellType("bit", "a b", "g_n p_n", AdderCells::halfAdder);
  private static final CellType CARRY =
      new CellType("carry", "g p c", "y", (cell, in) -> new int[] {generate(cell, in)});
  private static final CellType GROUP =
      new CellType(
          "group",
          "g1 p1 g0 p0",
          "g p",
          (cell, in) -> new int[] {generate(cell, in), cell.and(in[1], in[3])});
  private static final CellType INVERTER =
      new CellType("inverter", "a", "y", (cell, in) -> notIf(true, in));

  final LogicBuilder builder;
  private final Map<String, Logic> modules = new HashMap<>();

  AdderCells(String name) {
    builder = new LogicBuilder(name);
  }

  static boolean isLow(int literal) {
    return Literal.isComplemented(literal);
  }

  int[] inputs(String bus, int width) {
    return IntStream.range(0, width).map(bit -> builder.input(bit(bus, bit))).toArray();
  }

  void outputs(String bus, int[] literals) {
    for (int bit = 0; bit < literals.length; bit++) {
      builder.output(bit(bus, bit), literals[bit]);
    }
  }

  static Name bit(String bus, int index) {
    return Name.of(bus + "[" + index + "]");
  }

  /** One bit's generate and half sum, both active low: the first is a stage of the second. */
  Pair bit(String name, int a, int b) {
    int[] outputs = notIf(true, use(name, BIT, a, b));
    return new Pair(outputs[0], outputs[1]);
  }

  private static int[] halfAdder(LogicBuilder cell, int[] in) {
    int notBoth = Literal.not(cell.and(in[0], in[1]));
    return new int[] {notBoth, Literal.not(cell.and(cell.or(in[0], in[1]), notBoth))};
  }

  private static int generate(LogicBuilder cell, int[] in) {
    return cell.or(in[0], cell.and(in[1], in[2]));
  }

  /** The carry operator without its propagate, on inputs that are active low or high. */
  int carry(String name, Pair upper, int lower, boolean low) {
    return inverting(name, CARRY, low, upper.generate(), upper.propagate(), lower)[0];
  }

  /** The whole carry operator. */
  Pair group(String name, Pair upper, Pair lower, boolean low) {
    int[] wires = {upper.generate(), upper.propagate(), lower.generate(), lower.propagate()};
    int[] outputs = inverting(name, GROUP, low, wires);
    return new Pair(outputs[0], outputs[1]);
  }

  /** An exclusive OR that takes its inputs as they are, and whose output is active high. */
  int sum(String name, int a, int b) {
    boolean inverts = isLow(a) != isLow(b);
    Wiring xor = (cell, in) -> new int[] {Literal.notIf(inverts, cell.xor(in[0], in[1]))};
    CellType type = new CellType(inverts ? "sum_xnor" : "sum_xor", "a b", "y", xor);
    return use(name, type, Literal.notIf(isLow(a), a), Literal.notIf(isLow(b), b))[0];
  }

  /** A signal for each of some readers, on wires of one polarity. Neighbours share inverters. */
  int[] spread(String name, int literal, boolean low, int readers) {
    List<Integer> stages = BufferTree.of(readers, low != isLow(literal)).stages();
    int[] wires = {literal};
    for (int stage = 0; stage < stages.size(); stage++) {
      int[] drivers = share(wires, stages.get(stage));
      String prefix = name + (low ? "_low" : "_high") + stage + "_";
      wires = IntStream.range(0, drivers.length).map(i -> invert(prefix + i, drivers[i])).toArray();
    }
    return share(wires, readers);
  }

  private static int[] share(int[] wires, int readers) {
    return IntStream.range(0, readers).map(i -> wires[i * wires.length / readers]).toArray();
  }

  private int invert(String name, int literal) {
    boolean low = isLow(literal);
    return Literal.notIf(!low, use(name, INVERTER, Literal.notIf(low, literal))[0]);
  }

  /** Adds an instance of a module, which is built on first use. */
  int[] use(String name, CellType type, int... wires) {
    return builder.instance(name, modules.computeIfAbsent(type.name(), key -> build(type)), wires);
  }

  private static Logic build(CellType type) {
    LogicBuilder cell = new LogicBuilder(type.name());
    int[] results = type.function().of(cell, names(type.inputs()).mapToInt(cell::input).toArray());
    List<Name> ports = names(type.outputs()).toList();
    for (int i = 0; i < results.length; i++) {
      cell.output(ports.get(i), results[i]);
    }
    return cell.build();
  }

  /** Adds the form of a cell that takes inputs of one polarity to outputs of the other. */
  int[] inverting(String name, CellType type, boolean low, int... wires) {
    Wiring function = (cell, in) -> notIf(!low, type.function().of(cell, notIf(low, in)));
    CellType form =
        new CellType(
            type.name() + (low ? "_low" : "_high"), type.inputs(), type.outputs(), function);
    return notIf(!low, use(name, form, notIf(low, wires)));
  }

  private static int[] notIf(boolean condition, int[] literals) {
    return Arrays.stream(literals).map(literal -> Literal.notIf(condition, literal)).toArray();
  }

  private static Stream<Name> names(String list) {
    return Arrays.stream(list.split(" ", -1)).map(Name::of);
  }
}
