package dev.maskbook.formats.spice;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Passive;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.Wrapping;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Convention;
import dev.maskbook.technology.LengthUnit;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a circuit as one flat SPICE subcircuit, named like the top cell of its masks and with the
 * same ports.
 */
public final class SpiceWriter {
  private SpiceWriter() {}

  public static String write(Circuit circuit, Technology technology, Provenance provenance) {
    String name = Labels.cell(circuit.name());
    List<String> nodes = nodes(circuit);
    // A label of someone's masks may hold what would split a name, or begin a comment.
    List<String> labels = new ArrayList<>();
    for (Port port : circuit.ports()) {
      boolean fits = port.label().matches("[\\w\\[\\]<>.()!-]+");
      labels.add(fits ? port.label() : nodes.get(labels.size()));
    }
    List<String> plainPorts = nodes.subList(0, labels.size());
    StringBuilder text = new StringBuilder("* " + provenance + "\n");
    if (!plainPorts.equals(labels)) {
      text.append("* " + name + " has the masks' labels, for LVS.")
          .append(" Simulators that split names at parentheses can use " + name + "_plain.\n")
          .append(card(".subckt " + name, labels, List.of()))
          .append(card("Xplain", labels, List.of(name + "_plain")))
          .append(".ends\n");
      name += "_plain";
    }
    return text.append(card(".subckt " + name, plainPorts, List.of()))
        .append(transistors(circuit, nodes, nodes, technology, device -> ""))
        .append(".ends\n")
        .toString();
  }

  /** A subcircuit for each of a library's cells. */
  public static String library(
      List<Circuit> cells,
      Map<String, String> renamed,
      Technology technology,
      Provenance provenance) {
    return cells.stream()
        .map(cell -> subcircuit(cell, renamed, technology))
        .collect(Collectors.joining("\n", "* " + provenance + "\n", ""));
  }

  /** A library's cell as a subcircuit, with other names for some ports. */
  static String subcircuit(Circuit cell, Map<String, String> renamed, Technology technology) {
    List<String> nodes =
        nodes(cell).stream().map(node -> renamed.getOrDefault(node, node)).toList();
    return card(".subckt " + cell.name(), nodes.subList(0, cell.ports().size()), List.of())
        + transistors(cell, nodes, nodes, technology, device -> "")
        + ".ends\n";
  }

  /** A name for each net that any SPICE accepts. */
  private static List<String> nodes(Circuit circuit) {
    Labels labels = Labels.besides(circuit.ports());
    List<String> nodes = new ArrayList<>();
    for (int net = 0; net < circuit.nets().size(); net++) {
      String label = net < circuit.ports().size() ? circuit.ports().get(net).label() : "";
      boolean fits = label.matches("[\\w\\[\\]<>.]+") && !label.equals("0");
      nodes.add(fits ? label : labels.fresh(circuit.nets().get(net).text()));
    }
    return nodes;
  }

  /**
   * A card for each finger, with its gate on one list of nodes and its channel on another, and some
   * more parameters; and then one for each passive part.
   */
  static String transistors(
      Circuit circuit,
      List<String> nodes,
      List<String> gateNodes,
      Technology technology,
      Function<Transistor, String> more) {
    boolean subcircuits = technology.follows(Convention.DEVICES_ARE_SUBCIRCUITS);
    String unit = subcircuits ? "" : "u";
    Labels names = new Labels();
    Map<Polarity, String> bodies = new EnumMap<>(Polarity.class);
    for (Polarity polarity : Polarity.values()) {
      int supply = circuit.supply(polarity);
      bodies.put(polarity, supply < 0 ? polarity.supply() : nodes.get(supply));
    }
    StringBuilder text = new StringBuilder();
    for (Transistor device : circuit.transistors()) {

      for (int finger = 0; finger < device.fingers(); finger++) {
        text.append(
                String.join(
                    " ",
                    names.fresh((subcircuits ? "X" : "M") + device.name()),
                    nodes.get(device.drain()),
                    gateNodes.get(device.gate()),
                    nodes.get(device.source()),
                    bodies.get(device.polarity()),
                    device.model(technology),
                    "w=" + LengthUnit.MICRON.number(device.fingerNm()) + unit,
                    "l=" + LengthUnit.MICRON.number(device.lengthNm()) + unit))
            .append(more.apply(device))
            .append('\n');
      }
    }
    for (Passive part : circuit.passives()) {
      boolean tie = part.kind() == Passive.Kind.TIE;
      String letter = subcircuits && !tie ? "X" : part.conducts() ? "R" : "D";
      text.append(
              String.join(
                      " ",
                      names.fresh(letter + part.name()),
                      nodes.get(part.from()),
                      nodes.get(part.to()),
                      tie ? "0" : part.model(),
                      part.sizes())
                  .strip())
          .append('\n');
    }
    return text.toString();
  }

  static String card(String head, List<String> nodes, List<String> tail) {
    return Wrapping.join(
            Stream.of(List.of(head), nodes, tail).flatMap(List::stream).toList(), "\n+ ")
        + "\n";
  }
}
