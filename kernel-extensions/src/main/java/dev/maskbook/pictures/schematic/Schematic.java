package dev.maskbook.pictures.schematic;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.timing.TimedPath;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.gates.Gates;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Schematics of a design's logic, gates or transistors. */
public final class Schematic {
  /** Past this many symbols a schematic cannot be read, and takes long to lay out. */
  private static final Limit SYMBOLS = new Limit("Notebook", 600, "symbols in a schematic");

  /** A schematic of more symbols has buses, and its modules are folded. */
  static final int FEW_SYMBOLS = 32;

  /** What there is to draw of a level. */
  record Content(String title, List<SchematicPart> parts, IntFunction<String> names) {}

  private Schematic() {}

  /** A whole level on one sheet. */
  public static Svg.Picture of(Design design, Level level, Monitor monitor) {
    Content content = content(design, level);
    requireReadable(content.parts());
    return flat(content.title(), content.parts(), content.names(), Set.of(), monitor);
  }

  static Content content(Design design, Level level) {
    return switch (level) {
      case LOGIC -> {
        Logic logic = design.logic();
        String title = design.title() + ": " + logic.ands() + " AND nodes; a bubble inverts";
        yield new Content(title, LogicSymbols.of(logic), LogicSymbols.names(logic));
      }
      case GATES -> {
        Gates gates = design.gates();
        String title = design.title() + gates.toString().substring(gates.name().length());
        yield new Content(title, GateSymbols.of(gates), names(gates.nets()));
      }
      case CIRCUIT -> {
        Circuit circuit = design.circuit();
        Circuit drawn = design.has(Level.STICKS) ? circuit : circuit.merged().directed();
        String count = Plural.of(circuit.transistors().size(), "transistor");
        yield new Content(
            design.title() + ": " + count + ", with their widths in λ",
            StageSymbols.of(drawn, design.technology(), Set.of(), Set.of()),
            names(circuit.nets()));
      }
      case STICKS, MASKS ->
          throw new InputException(
              "A schematic shows logic, gates or circuit. For sticks and masks, use %masks.");
    };
  }

  static void requireReadable(List<SchematicPart> parts) {
    if (parts.size() > SYMBOLS.most()) {
      throw SYMBOLS.passed(null, "Tables.gates and Tables.transistors list any number.");
    }
  }

  private static Svg.Picture flat(
      String title,
      List<SchematicPart> parts,
      IntFunction<String> names,
      Set<Integer> lit,
      Monitor monitor) {
    List<SchematicPart> drawn = parts.size() > FEW_SYMBOLS ? Buses.joined(parts) : parts;
    return Sheet.of(title, drawn, names, names, lit, monitor);
  }

  private static IntFunction<String> names(List<Name> nets) {
    return net -> nets.get(net).text();
  }

  /** The schematic of any netlist of gates. */
  public static Svg.Picture of(String title, Gates gates, Monitor monitor) {
    return flat(title, GateSymbols.of(gates), names(gates.nets()), Set.of(), monitor);
  }

  /** A network's schematic, unless it is too large to draw in passing. */
  public static Optional<Svg.Picture> ifSmall(Logic logic) {
    return ifSmall(logic.toString(), LogicSymbols.of(logic), LogicSymbols.names(logic));
  }

  public static Optional<Svg.Picture> ifSmall(Gates gates) {
    return ifSmall(gates.toString(), GateSymbols.of(gates), names(gates.nets()));
  }

  private static Optional<Svg.Picture> ifSmall(
      String title, List<SchematicPart> parts, IntFunction<String> names) {
    return parts.size() > SYMBOLS.most() / 4
        ? Optional.empty()
        : Optional.of(flat(title, parts, names, Set.of(), Monitor.ofCurrentThread()));
  }

  /** A circuit with a path's nets and trigger transistors lit. */
  public static Svg.Picture of(
      String name, Circuit circuit, Technology technology, TimedPath path, Monitor monitor) {
    Set<Integer> nets = Set.copyOf(path.nets());
    Set<String> triggers =
        path.steps().stream().map(TimedPath.Step::trigger).collect(Collectors.toSet());
    String title =
        String.format(Locale.ROOT, "%s: the critical path takes %.3f ns", name, path.delayNs());
    List<SchematicPart> parts = StageSymbols.of(circuit, technology, nets, triggers);
    return flat(title, parts, names(circuit.nets()), nets, monitor);
  }
}
