package dev.maskbook.gates.rules;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.TruthTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The ways in which a library's gates compute a function, given inverters at their pins. */
final class GateForms {
  /**
   * A gate whose pin {@code i} takes the function's operand {@code operands[i]}, complemented if
   * bit {@code i} of {@code inverted} is set. If it is {@code opposite}, it then gives the
   * function's complement.
   */
  @SuppressWarnings("ArrayRecordComponent") // Forms are never compared.
  record Form(GateType type, int[] operands, int inverted, boolean opposite) {

    boolean inverts(int pin) {
      return (inverted >> pin & 1) != 0;
    }

    /** What tells it from the forms that only order symmetric pins differently. */
    private int phases() {
      int phases = opposite ? 1 : 0;
      for (int pin = 0; pin < operands.length; pin++) {
        phases |= inverts(pin) ? 2 << operands[pin] : 0;
      }
      return phases;
    }
  }

  private final Library library;
  private final IdentityHashMap<GateType, Map<Long, List<Form>>> byType = new IdentityHashMap<>();
  private final Map<Long, List<Form>> smallest = new HashMap<>();

  GateForms(Library library) {
    this.library = library;
  }

  /** Every way in which one gate computes a function of all its operands. */
  List<Form> of(GateType type, long function) {
    return byType
        .computeIfAbsent(type, key -> new HashMap<>())
        .computeIfAbsent(function, key -> find(type, function));
  }

  /** For each choice of phases that some gate offers, the smallest such gate. */
  List<Form> smallest(long function) {
    return smallest.computeIfAbsent(function, this::findSmallest);
  }

  private List<Form> findSmallest(long function) {
    Map<Integer, Form> best = new TreeMap<>();
    for (GateType type : library.gates()) {
      for (Form form : of(type, function)) {
        best.merge(form.phases(), form, (a, b) -> b.type.area() < a.type.area() ? b : a);
      }
    }
    return List.copyOf(best.values());
  }

  /** One form of each gate that computes a function with no inverter at all. */
  List<Form> sizes(long function) {
    return library.gates().stream()
        .flatMap(type -> of(type, function).stream().filter(form -> form.phases() == 0).limit(1))
        .toList();
  }

  private static List<Form> find(GateType type, long function) {
    int inputs = type.inputs().size();
    int ones = Long.bitCount(type.function());
    List<Form> forms = new ArrayList<>();
    if (inputs > 0
        && TruthTable.readsExactly(function, inputs)
        && (Long.bitCount(function) == ones || Long.bitCount(~function) == ones)) {
      TruthTable.permutations(
          function,
          inputs,
          (operands, table) -> {
            for (int inverted = 0; inverted < 1 << inputs; inverted++) {
              long flipped = TruthTable.flipAll(table, inverted);
              if (flipped == type.function() || flipped == ~type.function()) {
                forms.add(new Form(type, operands, inverted, flipped != type.function()));
              }
            }
          });
    }
    return forms;
  }
}
