package dev.maskbook.formats.verilog;

import dev.maskbook.formats.PortVector;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.Wrapping;
import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Storage;
import dev.maskbook.library.TruthTable;
import dev.maskbook.source.BusBit;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.PortDeclaration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes gates as structural Verilog. A module follows for each gate type that has transistors, so
 * that such a file stands alone; other types keep the names of their library's cells.
 */
public final class VerilogWriter {
  /** The reserved words of Verilog and SystemVerilog, and three of Icarus Verilog's own. */
  private static final Set<String> RESERVED =
      Set.of(
          """
          always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign default
          defparam design disable edge else end endcase endconfig endfunction endgenerate endmodule endprimitive
          endspecify endtable endtask event for force forever fork function generate genvar highz0 highz1 if ifnone
          incdir include initial inout input instance integer join large liblist library localparam macromodule medium
          module nand negedge nmos nor noshowcancelled not notif0 notif1 or output parameter pmos posedge primitive
          pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg release repeat
          rnmos rpmos rtran rtranif0 rtranif1 scalared showcancelled signed small specify specparam strong0 strong1
          supply0 supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use uwire
          vectored wait wand weak0 weak1 while wire wor xnor xor assert before bit bool break byte class const
          continue cover do enum final int local logic new null priority program ref return static string struct
          this type union unique var void wone wreal accept_on alias always_comb always_ff always_latch assume bind
          bins binsof chandle checker clocking constraint context covergroup coverpoint cross dist endchecker endclass
          endclocking endgroup endinterface endpackage endprogram endproperty endsequence eventually expect export
          extends extern first_match foreach forkjoin global iff ignore_bins illegal_bins implements implies import
          inside interconnect interface intersect join_any join_none let longint matches modport nettype nexttime
          package packed property protected pure rand randc randcase randsequence reject_on restrict s_always
          s_eventually s_nexttime s_until s_until_with sequence shortint shortreal soft solve strong super
          sync_accept_on sync_reject_on tagged throughout timeprecision timeunit typedef unique0 until until_with
          untyped virtual wait_order weak wildcard with within\
          """
              .split("\\s+"));

  private VerilogWriter() {}

  public static String write(Gates gates, Provenance provenance) {
    return netlist(gates, provenance.toString());
  }

  /** The same under any first line. */
  public static String netlist(Gates gates, String comment) {
    String top = Labels.cell(gates.name());
    Map<String, PortVector> buses = PortVector.among(gates.ports());
    Labels labels = Labels.besides(gates.ports());
    buses.keySet().forEach(labels::fresh);
    List<String> nets = new ArrayList<>();
    Map<String, Integer> positions = new LinkedHashMap<>();
    for (Port port : gates.ports()) {
      Optional<BusBit> bit =
          BusBit.parse(port.label()).filter(found -> buses.containsKey(found.bus()));
      String name = escaped(bit.map(BusBit::bus).orElse(port.label()));
      nets.add(name + bit.map(found -> "[" + found.index() + "]").orElse(""));
      String range =
          bit.map(found -> buses.get(found.bus()))
              .map(bus -> "[" + bus.left() + ":" + bus.right() + "] ")
              .orElse("");
      PortDeclaration declared = port.name().declaration();
      positions.put(
          "  "
              + port.direction().name().toLowerCase(Locale.ROOT)
              + (declared != null && declared.signed() ? " signed " : " ")
              + range
              + name,
          declared == null ? Integer.MAX_VALUE : declared.position());
    }
    List<String> declarations =
        positions.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
    StringBuilder text =
        new StringBuilder(
            "// "
                + Wrapping.comment(comment)
                + "\nmodule "
                + escaped(top)
                + " (\n"
                + String.join(",\n", declarations)
                + "\n);\n");
    for (Name net : gates.nets().subList(nets.size(), gates.nets().size())) {
      nets.add(escaped(labels.fresh(net.text())));
      text.append("  wire ").append(nets.get(nets.size() - 1)).append(";\n");
    }
    Labels moduleNames = new Labels();
    Map<GateType, String> modules = new LinkedHashMap<>();
    for (Gates.Gate gate : gates.gates()) {
      GateType type = gate.type();
      if (type.isTie() || type.equals(GateType.WIRE)) {
        String value =
            type.isTie() ? "1'b" + (type.function() & 1) : nets.get(gate.inputs().get(0));
        text.append("  assign " + nets.get(gate.output()) + " = " + value + ";\n");
        continue;
      }
      StringJoiner pins = new StringJoiner(", ", " (", ");\n");
      IntStream.range(0, gate.inputs().size())
          .forEach(
              i ->
                  pins.add(
                      "."
                          + escaped(type.inputs().get(i))
                          + "("
                          + nets.get(gate.inputs().get(i))
                          + ")"));
      pins.add("." + escaped(type.output()) + "(" + nets.get(gate.output()) + ")");
      // Prefixed, so that two exported designs can be read side by side.
      text.append("  ")
          .append(
              isLibraryCell(type)
                  ? escaped(type.name())
                  : modules.computeIfAbsent(
                      type, key -> moduleNames.fresh(top + "_" + type.name())))
          .append(' ')
          .append(escaped(labels.fresh(gate.name())))
          .append(pins);
    }
    text.append("endmodule\n");
    modules.forEach((type, name) -> text.append(module(name, type)));
    return text.toString();
  }

  /** The ideal flip-flop is no library's cell, and needs a module. */
  private static boolean isLibraryCell(GateType type) {
    return type.stages().isEmpty() && !type.isIdealFlipFlop();
  }

  /** What a storage cell does. Each of its signals is a pin, a pin's complement or unused. */
  private static String behaviour(GateType type, Storage<Long> tables) {
    Storage<String> pins =
        tables.map(
            table -> {
              int pin = TruthTable.firstVariable(table);
              return pin >= type.inputs().size()
                  ? ""
                  : (table == TruthTable.variable(pin) ? "" : "!")
                      + escaped(type.inputs().get(pin));
            });
    String output = escaped(type.output());
    boolean edge = tables.trigger() == Storage.Trigger.EDGE;
    String events =
        Stream.of(pins.clock(), pins.clear(), pins.set())
            .filter(pin -> !pin.isEmpty())
            .map(pin -> pin.startsWith("!") ? "negedge " + pin.substring(1) : "posedge " + pin)
            .collect(Collectors.joining(" or "));
    return "  always @("
        + (edge ? events : "*")
        + ") "
        + (pins.clear().isEmpty() ? "" : "if (" + pins.clear() + ") " + output + " <= 0; else ")
        + (pins.set().isEmpty() ? "" : "if (" + pins.set() + ") " + output + " <= 1; else ")
        + (edge ? "" : "if (" + pins.clock() + ") ")
        + (pins.enable().isEmpty() ? "" : "if (" + pins.enable() + ") ")
        + output
        + " <= "
        + pins.data()
        + ";\n";
  }

  private static String module(String name, GateType type) {
    String ports =
        type.inputs().stream()
                .map(input -> "input " + escaped(input) + ", ")
                .collect(Collectors.joining())
            + (type.isStorage() ? "output reg " : "output ")
            + escaped(type.output());
    StringBuilder text = new StringBuilder("\nmodule " + name + " (" + ports + ");\n");
    if (type.storage() != null) {
      return text + behaviour(type, type.storage()) + "endmodule\n";
    }
    for (Stage stage : type.stages()) {
      String pullDown =
          stage
              .pullDown()
              .<String>fold(
                  device ->
                      switch (device.gate()) {
                        case Port.VDD -> "1'b1";
                        case Port.GND -> "1'b0";
                        default -> escaped(device.gate());
                      },
                  parts -> "(" + String.join(" & ", parts) + ")",
                  parts -> "(" + String.join(" | ", parts) + ")");
      text.append(stage.output().equals(type.output()) ? "  assign " : "  wire ")
          .append(escaped(stage.output()))
          .append(" = ~")
          .append(pullDown)
          .append(";\n");
    }
    return text.append("endmodule\n").toString();
  }

  private static String escaped(String name) {
    return name.matches("[A-Za-z_]\\w*") && !RESERVED.contains(name) ? name : "\\" + name + " ";
  }
}
