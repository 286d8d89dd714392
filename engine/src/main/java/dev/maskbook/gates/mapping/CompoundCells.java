package dev.maskbook.gates.mapping;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Storage;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A library's cells with two outputs, and its flip-flops with logic before them, under every order
 * and polarity of their inputs.
 */
final class CompoundCells {
  /** In the place of a literal, for a clock, a set or a clear. */
  static final int CONTROL = -1;

  /**
   * A cell on some leaves.
   *
   * @param pins for each, a literal whose node is the position of a leaf
   * @param functions of each output, or of a flip-flop's next value, over the leaves
   * @param kept for a flip-flop with an enable, the literal that must be its own output
   */
  record Wiring(List<GateType> outputs, List<Integer> pins, List<Long> functions, int kept) {}

  private final Map<Long, List<Wiring>> adders = new HashMap<>();
  private final Map<Long, List<Wiring>> flipFlops = new HashMap<>();

  CompoundCells(Library library) {
    for (List<GateType> cell : library.multiOutput()) {
      int[] pins = IntStream.range(0, cell.get(0).inputs().size()).toArray();
      if (cell.size() == 2) {
        for (Wiring wiring : wirings(cell, pins, cell.stream().map(GateType::function).toList())) {
          index(adders, wiring.functions.get(0), wiring);
          index(adders, ~wiring.functions.get(0), wiring);
        }
      }
    }
    for (GateType cell : library.storage()) {
      Storage<Long> storage = requireNonNull(cell.storage());
      int own = cell.inputs().size();
      if (cell.isFlipFlop() && own < TruthTable.MOST_VARIABLES) {
        long next =
            (storage.enable() & storage.data()) | (~storage.enable() & TruthTable.variable(own));
        int[] pins =
            IntStream.rangeClosed(0, own).filter(pin -> TruthTable.dependsOn(next, pin)).toArray();
        if (IntStream.range(0, own).allMatch(pin -> cell.samples(pin) != (role(cell, pin) >= 0))) {
          wirings(List.of(cell), pins, List.of(next))
              .forEach(wiring -> index(flipFlops, wiring.functions.get(0), wiring));
        }
      }
    }
  }

  /** Those whose first output is a function or its complement. */
  List<Wiring> adders(long function) {
    return adders.getOrDefault(function, List.of());
  }

  /**
   * Those that can stand for a plain flip-flop and a function before it.
   *
   * @param own the position of the leaf that is the flip-flop's output, or -1
   */
  List<Wiring> flipFlops(GateType plain, long function, int own) {
    return flipFlops.getOrDefault(function, List.of()).stream()
        .filter(wiring -> wiring.kept == CONTROL || wiring.kept == Literal.of(own))
        .filter(
            wiring ->
                plain.isFlipFlop() && polarities(wiring.outputs.get(0)).equals(polarities(plain)))
        .toList();
  }

  /** The pin of another cell that is the same control as a pin of one. */
  static int sameControl(GateType cell, int pin, GateType other) {
    return TruthTable.firstVariable(controls(other).get(role(cell, pin)));
  }

  private static List<Long> controls(GateType cell) {
    Storage<Long> storage = requireNonNull(cell.storage());
    return List.of(storage.clock(), storage.set(), storage.clear());
  }

  /** Which control a pin is by itself, or -1. */
  private static int role(GateType cell, int pin) {
    List<Long> controls = controls(cell);
    return Math.max(
        controls.indexOf(TruthTable.variable(pin)), controls.indexOf(~TruthTable.variable(pin)));
  }

  /** For each control: -1 if there is none, else its value while its pins are low. */
  private static List<Long> polarities(GateType cell) {
    return controls(cell).stream().map(table -> table == 0 ? -1 : table & 1).toList();
  }

  private static void index(Map<Long, List<Wiring>> index, long function, Wiring wiring) {
    index.computeIfAbsent(function, key -> new ArrayList<>()).add(wiring);
  }

  /** The variables of the functions are the cell's pins, and after those its output. */
  private static List<Wiring> wirings(List<GateType> cell, int[] variables, List<Long> functions) {
    List<Wiring> wirings = new ArrayList<>();
    int pins = cell.get(0).inputs().size();
    if (variables.length < 2 || variables.length > SmallCuts.MOST_LEAVES) {
      return wirings;
    }
    TruthTable.permutations(
        0,
        variables.length,
        (order, unused) -> {
          for (int inverted = 0; inverted < 1 << order.length; inverted++) {
            int[] literals = new int[pins + 1];
            Arrays.fill(literals, CONTROL);
            long[] tables = new long[pins + 1];
            for (int leaf = 0; leaf < order.length; leaf++) {
              int variable = variables[order[leaf]];
              literals[variable] = Literal.of(leaf) + (inverted >> leaf & 1);
              tables[variable] = Literal.value(TruthTable.variable(leaf), literals[variable]);
            }
            wirings.add(
                new Wiring(
                    cell,
                    Arrays.stream(literals, 0, pins).boxed().toList(),
                    functions.stream()
                        .map(function -> TruthTable.composed(function, tables))
                        .toList(),
                    literals[pins]));
          }
        });
    return wirings;
  }
}
