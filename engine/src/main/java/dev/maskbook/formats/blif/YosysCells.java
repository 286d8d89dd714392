package dev.maskbook.formats.blif;

import dev.maskbook.formats.eqn.EqnReader;
import dev.maskbook.library.Storage;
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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Yosys's own gates and storage, which its BLIF uses as subcircuits without defining them. */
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
  private static final Pattern STORAGE = Pattern.compile("\\$_([A-Z]+)_([NP])([NP01]*)_");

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

  private static final Map<String, List<String>> LATCH_CONTROLS =
      Map.of("DLATCH", List.of("", "Rv"), "DLATCHSR", List.of("SR"));

  private YosysCells() {}

  static Optional<Logic> module(String type) {
    if (GATES.containsKey(type)) {
      Source equation = Source.of(type, "Y = " + GATES.get(type));
      return Optional.of(EqnReader.read(equation, type, Monitor.NONE).logic());
    }
    if (type.equals("$_TBUF_")) {
      return Optional.of(triState(type));
    }
    Matcher parts = STORAGE.matcher(type);
    if (!parts.matches()) {
      return Optional.empty();
    }
    boolean latch = LATCH_CONTROLS.containsKey(parts.group(1));
    return (latch ? LATCH_CONTROLS : CONTROLS)
        .getOrDefault(parts.group(1), List.of()).stream()
            .filter(controls -> controls.length() == parts.group(3).length())
            .findFirst()
            .map(
                controls ->
                    storage(type, latch, parts.group(2).equals("N"), controls, parts.group(3)));
  }

  /** Why one of Yosys's cells has no {@link #module}. */
  static String refusal(String type) {
    return "Yosys's cell "
        + type
        + " cannot be built. "
        + (type.startsWith("$_")
            ? "Set-reset latches and wide multiplexers are not read."
            : "Run 'synth' or 'techmap' before 'write_blif', or give Maskbook the Verilog.");
  }

  private static Logic triState(String type) {
    LogicBuilder builder = new LogicBuilder(type);
    int data = builder.input(Name.of("A"));
    int enable = builder.input(Name.of("E"));
    int output = builder.storage(Name.of("Y"));
    builder.define(output, Storage.triState(enable, data, Literal.FALSE, Literal.TRUE));
    builder.output(Name.of("Y"), output);
    return builder.build();
  }

  /** An asynchronous load is a set and a clear, of which the loaded value chooses one. */
  private static Logic storage(
      String type, boolean latch, boolean low, String controls, String letters) {
    LogicBuilder builder = new LogicBuilder(type);
    int clock = Literal.notIf(low, builder.input(Name.of(latch ? "E" : "C")));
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
    int reset = active.getOrDefault('R', Literal.FALSE);
    int value = active.getOrDefault('v', Literal.FALSE);
    int load = active.getOrDefault('L', Literal.FALSE);
    int enable = active.getOrDefault('E', Literal.TRUE);
    int stored = builder.storage(Name.of("Q"));
    int next = choose(builder, enable, stored, data);
    if (type.startsWith("$_SDFF")) {
      int resets = type.startsWith("$_SDFFCE") ? builder.and(reset, enable) : reset;
      next = choose(builder, resets, next, value);
      reset = Literal.FALSE;
    }
    builder.define(
        stored,
        new Storage<>(
            latch ? Storage.Trigger.LEVEL : Storage.Trigger.EDGE,
            clock,
            next,
            Literal.TRUE,
            builder.any(
                List.of(
                    active.getOrDefault('S', Literal.FALSE),
                    builder.and(reset, value),
                    builder.and(load, loaded))),
            builder.or(
                builder.and(reset, Literal.not(value)), builder.and(load, Literal.not(loaded))),
            Storage.Initial.UNKNOWN));
    builder.output(Name.of("Q"), stored);
    return builder.build();
  }

  private static int choose(LogicBuilder builder, int select, int ifLow, int ifHigh) {
    return builder.or(builder.and(select, ifHigh), builder.and(Literal.not(select), ifLow));
  }
}
