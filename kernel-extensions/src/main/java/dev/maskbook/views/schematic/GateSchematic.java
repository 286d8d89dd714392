package dev.maskbook.views.schematic;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.gates.Gates;
import dev.maskbook.run.Monitor;
import java.util.Set;

/** The schematic of any netlist of gates. */
public final class GateSchematic {
  /** Past this many gates a schematic cannot be read, and takes long to lay out. */
  public static final int MOST_GATES = 500;

  private GateSchematic() {}

  public static Svg.Picture of(String title, Gates gates, Monitor monitor) {
    return Sheet.of(
        title, GateSymbols.of(gates), net -> gates.nets().get(net).text(), Set.of(), monitor);
  }
}
