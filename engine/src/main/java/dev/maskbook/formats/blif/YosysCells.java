package dev.maskbook.formats.blif;

import dev.maskbook.formats.eqn.EqnReader;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Yosys's own gates and flip-flops, which its BLIF uses as subcircuits without defining them. */
final class YosysCells {
  private static final Map<String, String> GATES =
      Map.ofEntries(
          Map.entry("$_BUF_", "A"),
          Map.entry("$_NOT_", "!A"),
          Map.entry("$_AND_", "A*B"),
          Map.entry("$_NAND_", "!(A*B)"),
          Map.entry("$_OR_", "A + B"),
          Map.entry("$_NOR_", "!(A + B)"),
          Map.entry("$_XOR_", "A ^ B"),
          Map.entry("$_XNOR_", "!(A ^ B)"),
          Map.entry("$_ANDNOT_", "A*!B"),
          Map.entry("$_ORNOT_", "A + !B"),
          Map.entry("$_MUX_", "A*!S + B*S"),
          Map.entry("$_NMUX_", "!(A*!S + B*S)"),
          Map.entry("$_AOI3_", "!(A*B + C)"),
          Map.entry("$_OAI3_", "!((A + B)*C)"),
          Map.entry("$_AOI4_", "!(A*B + C*D)"),
          Map.entry("$_OAI4_", "!((A + B)*(C + D))"));

  /** A family, and a letter for the level at which each control acts, or the value that it sets. */
  private static final Pattern FLIP_FLOP = Pattern.compile("\\$_([A-Z]+)_P([NP01]*)_");

  /** The controls that a family's letters stand for, by their number; v is the reset's value. */
  private static final Map<String, List<String>> CONTROLS =
      Map.of(
          "DFF", List.of("", "Rv"),
          "DFFE", List.of("E", "RvE"),
          "SDFF", List.of("Rv"),
          "SDFFE", List.of("RvE"),
          "SDFFCE", List.of("RvE"),
          "DFFSR", List.of("SR"),
          "DFFSRE", List.of("SRE"),
          "ALDFF", List.of("L"),
          "ALDFFE", List.of("LE"));

  private YosysCells() {}

  static Optional<Logic> module(String type) {
    if (GATES.containsKey(type)) {
      Source equation = Source.of(type, "Y = " + GATES.get(type));
      return Optional.of(EqnReader.read(equation, type, Monitor.NONE).logic());
    }
    Matcher parts = FLIP_FLOP.matcher(type);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return CONTROLS.getOrDefault(parts.group(1), List.of()).stream()
        .filter(controls -> controls.length() == parts.group(2).length())
        .findFirst()
        .map(controls -> flipFlop(type, controls, parts.group(2)));
  }

  static boolean isAsynchronous(Logic cell) {
    return !cell.name().startsWith("$_SDFF")
        && cell.isSequential()
        && cell.inputs().stream().anyMatch(pin -> Set.of("R", "L").contains(pin.name().text()));
  }

  /** Why one of Yosys's cells has no {@link #module}. */
  static String refusal(String type) {
    return "Yosys's cell "
        + type
        + " cannot be built. "
        + (type.startsWith("$_")
            ? "Latches, tri-state drivers, falling edges and wide multiplexers are not read."
            : "Run 'synth' or 'techmap' before 'write_blif', or give Maskbook the Verilog.");
  }

  /** An asynchronous control acts at once on the output, and at the next edge on what is stored. */
  private static Logic flipFlop(String type, String controls, String letters) {
    LogicBuilder builder = new LogicBuilder(type);
    builder.clockedBy(builder.input(Name.of("C")));
    int data = builder.input(Name.of("D"));
    int loaded = controls.contains("L") ? builder.input(Name.of("AD")) : Literal.FALSE;
    Map<Character, Integer> active = new HashMap<>();
    for (int i = 0; i < controls.length(); i++) {
      char letter = letters.charAt(i);
      active.put(
          controls.charAt(i),
          controls.charAt(i) == 'v'
              ? Literal.notIf(letter == '1', Literal.FALSE)
              : Literal.notIf(letter == 'N', builder.input(Name.of(controls.substring(i, i + 1)))));
    }
    IntUnaryOperator forced =
        value ->
            choose(
                builder,
                active.getOrDefault('R', Literal.FALSE),
                builder.or(
                    active.getOrDefault('S', Literal.FALSE),
                    choose(builder, active.getOrDefault('L', Literal.FALSE), value, loaded)),
                active.getOrDefault('v', Literal.FALSE));
    int enable = active.getOrDefault('E', Literal.TRUE);
    int stored = builder.register(Name.of("Q"));
    builder.next(
        stored,
        type.startsWith("$_SDFFCE")
            ? choose(builder, enable, stored, forced.applyAsInt(data))
            : forced.applyAsInt(choose(builder, enable, stored, data)));
    builder.output(Name.of("Q"), type.startsWith("$_SDFF") ? stored : forced.applyAsInt(stored));
    return builder.build();
  }

  private static int choose(LogicBuilder builder, int select, int ifLow, int ifHigh) {
    return builder.or(builder.and(select, ifHigh), builder.and(Literal.not(select), ifLow));
  }
}
