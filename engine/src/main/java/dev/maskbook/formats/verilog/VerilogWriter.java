package dev.maskbook.formats.verilog;

import static dev.maskbook.formats.verilog.Identifiers.escaped;

import dev.maskbook.formats.ModuleHeader;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.Wrapping;
import dev.maskbook.gates.Gates;
import dev.maskbook.layout.die.MacroNetlist;
import dev.maskbook.library.GateType;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.source.PortDeclaration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes gates as structural Verilog. A module follows for each gate type that has transistors, so
 * that such a file stands alone; other types keep the names of their library's cells.
 */
public final class VerilogWriter {
  private VerilogWriter() {}

  public static String write(Gates gates, Provenance provenance) {
    return netlist(gates, provenance.toString());
  }

  /**
   * The gates of a die, with the cells that follow them in what was placed, such as antenna diodes,
   * and with some supplies as the last ports.
   */
  public static String write(
      Gates gates, MacroNetlist placed, List<String> supplies, Provenance provenance) {
    List<MacroNetlist.Instance> all = placed.instances();
    return netlist(gates, provenance.toString(), supplies, all.subList(gates.cells(), all.size()));
  }

  /** The gates under any first line. */
  public static String netlist(Gates gates, String comment) {
    return netlist(gates, comment, List.of(), List.of());
  }

  private static String netlist(
      Gates gates, String comment, List<String> supplies, List<MacroNetlist.Instance> added) {
    ModuleHeader header = ModuleHeader.of(gates.name(), gates.ports());
    String top = Labels.cell(gates.name());
    Iterator<String> names = innerNames(gates).iterator();
    Map<Port, String> ports = header.pins(Identifiers::escaped);
    List<String> nets = new ArrayList<>(gates.ports().stream().map(ports::get).toList());
    List<String> declarations =
        Stream.concat(
                header.entries().stream().map(entry -> declaration(entry.declaration())),
                supplies.stream().map(supply -> "  inout " + escaped(supply)))
            .toList();
    StringBuilder text =
        new StringBuilder(
            "// "
                + Wrapping.comment(comment)
                + "\nmodule "
                + escaped(header.name())
                + " (\n"
                + String.join(",\n", declarations)
                + "\n);\n");
    while (nets.size() < gates.nets().size()) {
      nets.add(escaped(names.next()));
      text.append("  wire ").append(nets.get(nets.size() - 1)).append(";\n");
    }
    Labels moduleNames = new Labels();
    Map<GateType, String> modules = new LinkedHashMap<>();
    for (int at = 0; at < gates.gates().size(); at++) {
      Gates.Gate gate = gates.gates().get(at);
      GateType type = gate.type();
      String instance = names.next();
      if (type.isFurtherOutput()) {
        continue;
      }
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
      for (Gates.Gate part : gates.cell(at)) {
        pins.add("." + escaped(part.type().output()) + "(" + nets.get(part.output()) + ")");
      }
      // Prefixed, so that two exported designs can be read side by side.
      text.append("  ")
          .append(
              isLibraryCell(type)
                  ? escaped(type.name())
                  : modules.computeIfAbsent(
                      type, key -> moduleNames.fresh(top + "_" + type.name())))
          .append(' ')
          .append(escaped(instance))
          .append(pins);
    }
    added.forEach(cell -> text.append(instance(cell, nets)));
    text.append("endmodule\n");
    modules.forEach((type, name) -> text.append(CellModels.module(name, type)));
    return text.toString();
  }

  private static String instance(MacroNetlist.Instance cell, List<String> nets) {
    StringJoiner pins = new StringJoiner(", ", " (", ");\n");
    cell.pins().forEach((pin, net) -> pins.add("." + escaped(pin) + "(" + nets.get(net) + ")"));
    return "  " + escaped(cell.cell()) + " " + escaped(cell.name()) + pins;
  }

  /**
   * The models of a library's cells.
   *
   * @param inert the inputs of each cell that has no function
   */
  public static String library(
      List<GateType> cells, Map<String, List<String>> inert, Provenance provenance) {
    StringBuilder text = new StringBuilder("// " + provenance + "\n");
    cells.forEach(cell -> text.append(CellModels.module(escaped(cell.name()), cell)));
    inert.forEach(
        (name, pins) ->
            text.append(
                "\nmodule %s (%s);\nendmodule\n"
                    .formatted(
                        escaped(name),
                        String.join(
                            ", ", pins.stream().map(pin -> "input " + escaped(pin)).toList()))));
    return text.toString();
  }

  /** What the netlist calls each gate, for the files that go with it. */
  public static List<String> instanceNames(Gates gates) {
    List<String> names = innerNames(gates);
    return names.subList(names.size() - gates.gates().size(), names.size());
  }

  /** What the netlist calls the nets that are not ports, and then the gates. */
  public static List<String> innerNames(Gates gates) {
    Labels labels = Labels.besides(gates.ports());
    ModuleHeader.of(gates.name(), gates.ports())
        .entries()
        .forEach(entry -> labels.reserve(entry.declaration().name()));
    List<String> names = new ArrayList<>();
    gates.nets().stream()
        .skip(gates.ports().size())
        .forEach(net -> names.add(labels.fresh(net.text())));
    for (Gates.Gate gate : gates.gates()) {
      names.add(
          gate.type().isFurtherOutput() ? names.get(names.size() - 1) : labels.fresh(gate.name()));
    }
    return names;
  }

  /** The ideal flip-flop is no library's cell, and needs a module. */
  private static boolean isLibraryCell(GateType type) {
    return type.stages().isEmpty() && !type.isIdealFlipFlop();
  }

  private static String declaration(PortDeclaration port) {
    return "  "
        + port.direction().name().toLowerCase(Locale.ROOT)
        + (port.signed() ? " signed " : " ")
        + (port.vector() ? "[" + port.left() + ":" + port.right() + "] " : "")
        + escaped(port.name());
  }
}
