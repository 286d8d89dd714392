package dev.maskbook.formats.verilog;

import static dev.maskbook.formats.verilog.Identifiers.escaped;

import dev.maskbook.library.GateType;
import dev.maskbook.library.SmallCover;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Storage;
import dev.maskbook.library.TruthTable;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the module of a gate type: its stages, or what it stores. */
final class CellModels {
  private static final String LOW = "1'b0";
  private static final String HIGH = "1'b1";

  private CellModels() {}

  static String module(String name, GateType type) {
    String ports =
        type.inputs().stream()
                .map(input -> "input " + escaped(input) + ", ")
                .collect(Collectors.joining())
            + (type.isStorage() && !type.isTriState() ? "output reg " : "output ")
            + escaped(type.output());
    return "\nmodule "
        + name
        + " ("
        + ports
        + ");\n"
        + (type.storage() == null
            ? type.stages().stream().map(stage -> stage(type, stage)).collect(Collectors.joining())
            : storage(type, type.storage()))
        + "endmodule\n";
  }

  private static String stage(GateType type, Stage stage) {
    String pullDown =
        stage
            .pullDown()
            .<String>fold(
                device ->
                    switch (device.gate()) {
                      case Port.VDD -> HIGH;
                      case Port.GND -> LOW;
                      default -> escaped(device.gate());
                    },
                parts -> "(" + String.join(" & ", parts) + ")",
                parts -> "(" + String.join(" | ", parts) + ")");
    return (stage.output().equals(type.output()) ? "  assign " : "  wire ")
        + escaped(stage.output())
        + " = ~"
        + pullDown
        + ";\n";
  }

  /**
   * Gates without delay change in no fixed order, so a clock, set or clear from gates can glitch,
   * and a derived clock can overtake its data. The model for Icarus therefore waits with {@code #0}
   * until all gates have settled, which is still before any register changes. Its edges are those
   * of {@code posedge}. Other tools get the form that they can synthesise.
   */
  private static String storage(GateType type, Storage<Long> tables) {
    Storage<String> pins = tables.map(table -> expression(type, table));
    String output = escaped(type.output());
    if (tables.isTriState()) {
      return "  assign " + output + " = " + pins.clock() + " ? " + pins.data() + " : 1'bz;\n";
    }
    String forced =
        (pins.clear().equals(LOW) ? "" : "if (" + pins.clear() + ") " + output + " <= 0; else ")
            + (pins.set().equals(LOW) ? "" : "if (" + pins.set() + ") " + output + " <= 1; else ");
    String taken =
        (pins.enable().equals(HIGH) ? "" : "if (" + pins.enable() + ") ")
            + output
            + " <= "
            + pins.data()
            + ";\n";
    String plain;
    String settled;
    if (tables.trigger() == Storage.Trigger.LEVEL) {
      String body = forced + "if (" + pins.clock() + ") " + taken;
      plain = "  always @* " + body;
      settled =
          "  always @(" + joined(type.inputs().stream().map(Identifiers::escaped)) + ") #0 " + body;
    } else {
      Labels names = new Labels();
      type.inputs().forEach(names::fresh);
      names.fresh(type.output());
      String was = names.fresh("was");
      List<String> controls =
          Stream.of(pins.clock(), pins.clear(), pins.set())
              .filter(pin -> !pin.equals(LOW))
              .toList();
      plain =
          "  always @(" + joined(controls.stream().map(CellModels::edge)) + ") " + forced + taken;
      settled =
          "  reg "
              + was
              + ";\n  always @("
              + joined(controls.stream().map(pin -> pin.replaceFirst("^!", "")))
              + ") #0 begin\n    "
              + forced
              + String.format(
                  Locale.ROOT,
                  "if (%1$s !== %2$s && (%1$s === 1'b0 || %2$s === 1'b1)) %3$s    %1$s = %2$s;\n",
                  was,
                  pins.clock(),
                  taken)
              + "  end\n";
    }
    return "`ifdef __ICARUS__\n" + settled + "`else\n" + plain + "`endif\n";
  }

  private static String edge(String signal) {
    return signal.startsWith("!") ? "negedge " + signal.substring(1) : "posedge " + signal;
  }

  private static String joined(Stream<String> events) {
    return events.collect(Collectors.joining(" or "));
  }

  /** A table over a cell's inputs, as a sum of products. */
  private static String expression(GateType type, long table) {
    if (table == 0 || table == -1L) {
      return table == 0 ? LOW : HIGH;
    }
    String sum =
        SmallCover.formula(table, type.inputs().stream().map(Identifiers::escaped).toList());
    return TruthTable.isLiteral(table) ? sum : "(" + sum + ")";
  }
}
