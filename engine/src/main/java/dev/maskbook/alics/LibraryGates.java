package dev.maskbook.alics;

import dev.maskbook.gates.mapping.GateModule;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The bodies that are {@code CODE "name"}: gates of the library, which stay as they are. */
final class LibraryGates {
  private static final Pattern USUAL =
      Pattern.compile("(n?and|n?or|xn?or)([2-9]?)|(not|inv|inverter)1?");

  private final Library library;
  private final RawNetlist wiring;
  private final CallStack trail;
  private final Map<String, Logic> modules = new HashMap<>();

  LibraryGates(Library library, RawNetlist wiring, CallStack trail) {
    this.library = library;
    this.wiring = wiring;
    this.trail = trail;
  }

  /**
   * The output of a cell. The prelude's cells give only their function, so mapping may merge them.
   */
  Value use(Unit.Code code, List<Integer> inputs, boolean dissolves, Span call) {
    Optional<GateType> gate = dissolves ? Optional.empty() : gate(code.cell());
    if (gate.isEmpty()) {
      return new Value.Bit(usual(code, inputs, dissolves));
    }
    GateType type = gate.get();
    requireInputs(code, type.inputs().size(), inputs);
    long function = type.function();
    for (int i = 0; i < inputs.size(); i++) {
      if (RawNetlist.isConstant(inputs.get(i))) {
        long kept =
            inputs.get(i) == RawNetlist.TRUE ? TruthTable.variable(i) : ~TruthTable.variable(i);
        function = (function & kept) | TruthTable.flip(function & kept, i);
      }
    }
    if (function == 0 || function == -1) {
      return Value.Bit.of(function != 0);
    }
    Logic module = modules.computeIfAbsent(type.name(), key -> GateModule.module(type));
    return new Value.Bit(wiring.cell(new Name(type.name(), call), module, inputs));
  }

  private Optional<GateType> gate(String cell) {
    Optional<GateType> named =
        library.gates().stream().filter(gate -> gate.name().equalsIgnoreCase(cell)).findFirst();
    Matcher usual = USUAL.matcher(cell.toLowerCase(Locale.ROOT));
    return named.isEmpty() && usual.matches() && usual.group(3) != null
        ? library.inverter()
        : named;
  }

  /** What a name such as nand3 means by convention. */
  private int usual(Unit.Code code, List<Integer> inputs, boolean dissolves) {
    Matcher name = USUAL.matcher(code.cell().toLowerCase(Locale.ROOT));
    String lacking = "The library " + library.name() + " has no cell '" + code.cell() + "'";
    if (!name.matches()) {
      String hint =
          Spelling.hint(code.cell(), library.gates().stream().map(GateType::name).toList());
      throw trail.error(code.span(), lacking + "." + hint);
    }
    String count = name.group(3) != null ? "1" : name.group(2);
    requireInputs(code, count.isEmpty() ? inputs.size() : Integer.parseInt(count), inputs);
    if (!dissolves) {
      trail.warn(code.span(), lacking + ", so its function is built from other gates.");
    }
    String kind = Objects.requireNonNullElse(name.group(1), "nand");
    int plain =
        kind.endsWith("and")
            ? wiring.all(inputs)
            : kind.startsWith("x") ? wiring.parity(inputs) : wiring.any(inputs);
    return kind.startsWith("n") || kind.equals("xnor") ? wiring.not(plain) : plain;
  }

  private void requireInputs(Unit.Code code, int wanted, List<Integer> inputs) {
    if (wanted != inputs.size()) {
      throw trail.error(
          code.span(),
          "The cell '%s' has %s, but the parameters have %s."
              .formatted(code.cell(), Plural.of(wanted, "input"), Plural.of(inputs.size(), "bit")));
    }
  }
}
