package dev.maskbook.views.schematic;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.timing.TimedPath;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Schematics of a design's logic, gates or transistors. */
public final class Schematic {
  /** Past this many symbols a schematic cannot be read, and takes long to lay out. */
  private static final int MOST_PARTS = 600;

  private Schematic() {}

  public static Svg.Picture of(Design design, Level level, Monitor monitor) {
    List<Part> parts =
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
    if (parts.size() > MOST_PARTS) {
      throw new InputException(
          "This schematic would have "
              + parts.size()
              + " symbols, and the limit is "
              + MOST_PARTS
              + ". Tables.gates("
              + design.name()
              + ") lists any number.");
    }
    String title =
        switch (level) {
          case LOGIC ->
              design.name() + ": " + design.logic().ands() + " AND nodes; a bubble inverts";
          case GATES -> design.gates().toString();
          default ->
              design.name()
                  + ": "
                  + design.circuit().transistors().size()
                  + " transistors, with their widths in λ";
        };
    return Sheet.of(title, parts, Set.of(), monitor);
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
        nets,
        monitor);
  }
}
