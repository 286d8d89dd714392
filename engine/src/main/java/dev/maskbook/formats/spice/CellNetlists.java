package dev.maskbook.formats.spice;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Passive;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.spice.Deck.Subcircuit;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.DieLayout;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.layout.die.MacroNetlist;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The transistors of a library's finished cells, from its SPICE file. */
public final class CellNetlists {
  private final Path file;
  private final Deck deck;
  private final Technology technology;
  private final Map<String, Optional<Circuit>> circuits = new ConcurrentHashMap<>();

  public CellNetlists(Path file, Technology technology, Monitor monitor) {
    this.file = file;
    this.technology = technology;
    deck = new Deck(UserFiles.text(file), file, monitor);
  }

  /**
   * A cell's circuit, whose ports are its signal pins, vdd and gnd. It is empty for a cell without
   * devices, such as a tap.
   */
  public Optional<Circuit> of(CellAbstract cell) {
    return circuits.computeIfAbsent(cell.name(), name -> read(cell));
  }

  private Optional<Circuit> read(CellAbstract cell) {
    if (cell.tiedTo().isPresent()) {
      return Optional.of(tie(cell));
    }
    Subcircuit found = deck.subcircuits.get(SpiceCards.lower(cell.name()));
    if (found == null && !cell.signalPins().isEmpty()) {
      throw new InputException(file + " has no subcircuit for the cell " + cell + ".");
    }
    if (found == null || found.body().isEmpty()) {
      return Optional.empty();
    }
    Circuit circuit = SpiceReader.of(deck, found, technology, Monitor.NONE);
    for (CellAbstract.Pin pin : cell.signalPins()) {
      if (circuit.port(pin.name()) < 0) {
        throw new InputException(
            "In %s, the cell %s has no pin %s.".formatted(file, cell, pin.name()));
      }
    }
    return Optional.of(circuit);
  }

  private static Circuit tie(CellAbstract cell) {
    List<Port> ports =
        List.of(
            Port.of(Port.VDD, Port.Direction.SUPPLY),
            Port.of(Port.GND, Port.Direction.SUPPLY),
            Port.of(cell.signalPins().get(0).name(), Port.Direction.OUTPUT));
    int rail = cell.tiedTo().orElseThrow().use() == CellAbstract.Use.POWER ? 0 : 1;
    return new Circuit(
            cell.name(), ports, ports.stream().map(Port::name).toList(), List.of(), List.of())
        .withPassives(List.of(Passive.tie(rail, 2)));
  }

  /** The netlist of a die: a subcircuit for each kind of cell in it, and then its own. */
  public String write(DieLayout layout, Provenance provenance) {
    MacroNetlist netlist = layout.placement().netlist();
    Map<String, String> rails = rails(layout.placement().core().library());
    Labels names = new Labels();
    netlist.nets().forEach(names::reserve);
    Map<String, String> definitions = new TreeMap<>();
    StringBuilder cards = new StringBuilder();
    for (DieLayout.Cell cell : layout.cells()) {
      Circuit circuit = of(cell.master()).orElse(null);
      if (circuit == null) {
        continue;
      }
      String kind = cell.master().name();
      definitions.computeIfAbsent(kind, key -> SpiceWriter.subcircuit(circuit, rails, technology));
      List<String> nodes = new ArrayList<>();
      for (Port port : circuit.ports()) {
        nodes.add(
            port.direction() == Port.Direction.SUPPLY
                ? rails.getOrDefault(port.label(), port.label())
                : netOn(cell, port)
                    .map(netlist.nets()::get)
                    .orElseGet(() -> names.fresh(cell.instance().name() + "_" + port.label())));
      }
      cards.append(SpiceWriter.card("X" + cell.instance().name(), nodes, List.of(circuit.name())));
    }
    List<String> ports = netlist.ports().stream().map(MacroNetlist.Port::name).toList();
    return "* "
        + provenance
        + "\n"
        + String.join("", definitions.values())
        + SpiceWriter.card(".subckt " + netlist.name(), ports, List.copyOf(rails.values()))
        + cards
        + ".ends\n";
  }

  /** The net on one of the ports of a cell's circuit, unless that is left open. */
  public static Optional<Integer> netOn(DieLayout.Cell cell, Port port) {
    return cell.instance().pins().entrySet().stream()
        .filter(pin -> pin.getKey().equalsIgnoreCase(port.label()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** What a library calls vdd and gnd. */
  private static Map<String, String> rails(MacroLibrary library) {
    Map<String, String> rails = new TreeMap<>();
    for (MacroLibrary.Rail rail : library.rails()) {
      rails.put(rail.use() == CellAbstract.Use.POWER ? Port.VDD : Port.GND, rail.name());
    }
    return rails;
  }
}
