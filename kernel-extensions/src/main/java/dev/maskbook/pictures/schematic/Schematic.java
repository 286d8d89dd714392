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

  private Schematic() {}

  public static Svg.Picture of(Design design, Level level, Monitor monitor) {
    List<SchematicPart> parts =
        switch (level) {
          case LOGIC -> LogicSymbols.of(design.logic());
          case GATES -> GateSymbols.of(design.gates());
          case CIRCUIT ->
              StageSymbols.of(
                  design.has(Level.STICKS)
                      ? design.circuit()
                      : design.circuit().merged().directed(),
                  design.technology(),
                  Set.of(),
                  Set.of());
          case STICKS, MASKS ->
              throw new InputException(
                  "A schematic shows logic, gates or circuit. For sticks and masks, use %masks.");
        };
    if (parts.size() > SYMBOLS.most()) {
      throw SYMBOLS.passed(null, "Tables.gates and Tables.transistors list any number.");
    }
    String title =
        switch (level) {
          case LOGIC ->
              design.name() + ": " + design.logic().ands() + " AND nodes; a bubble inverts";
          case GATES -> design.gates().toString();
          default ->
              design.name()
                  + ": "
                  + Plural.of(design.circuit().transistors().size(), "transistor")
                  + ", with their widths in λ";
        };
    IntFunction<String> names =
        switch (level) {
          case LOGIC -> LogicSymbols.names(design.logic());
          case GATES -> net -> design.gates().nets().get(net).text();
          default -> net -> design.circuit().nets().get(net).text();
        };
    return Sheet.of(title, parts, names, Set.of(), monitor);
  }

  /** The schematic of any netlist of gates. */
  public static Svg.Picture of(String title, Gates gates, Monitor monitor) {
    return Sheet.of(
        title, GateSymbols.of(gates), net -> gates.nets().get(net).text(), Set.of(), monitor);
  }

  /** A network's schematic, unless it is too large to draw in passing. */
  public static Optional<Svg.Picture> ifSmall(Logic logic) {
    return ifSmall(logic.toString(), LogicSymbols.of(logic), LogicSymbols.names(logic));
  }

  public static Optional<Svg.Picture> ifSmall(Gates gates) {
    return ifSmall(gates.toString(), GateSymbols.of(gates), net -> gates.nets().get(net).text());
  }

  private static Optional<Svg.Picture> ifSmall(
      String title, List<SchematicPart> parts, IntFunction<String> names) {
    return parts.size() > SYMBOLS.most() / 4
        ? Optional.empty()
        : Optional.of(Sheet.of(title, parts, names, Set.of(), Monitor.ofCurrentThread()));
  }

  /** A circuit with a path's nets and trigger transistors lit. */
  public static Svg.Picture of(
      Circuit circuit, Technology technology, TimedPath path, Monitor monitor) {
    Set<Integer> nets = Set.copyOf(path.nets());
    return Sheet.of(
        String.format(
            Locale.ROOT, "%s: the critical path takes %.3f ns", circuit.name(), path.delayNs()),
        StageSymbols.of(
            circuit,
            technology,
            nets,
            path.steps().stream().map(TimedPath.Step::trigger).collect(Collectors.toSet())),
        net -> circuit.nets().get(net).text(),
        nets,
        monitor);
  }
}
