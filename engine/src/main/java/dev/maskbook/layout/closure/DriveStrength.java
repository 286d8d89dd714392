package dev.maskbook.layout.closure;

import dev.maskbook.gates.timing.Corner;
import dev.maskbook.library.Edges;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Pin;
import dev.maskbook.library.TruthTable;
import java.util.List;

/** One size of a library cell, with its figures at every corner. */
final class DriveStrength {
  /** The corner at which set-up and transition times are optimised. */
  static final int SLOW = 0;

  /** One for each output, as the netlist has them. */
  final List<GateType> types;

  final int sites;

  /** By corner, output and input. */
  private final Pin[][][] pins;

  DriveStrength(List<GateType> types, int sites, List<Corner> corners) {
    this.types = types;
    this.sites = sites;
    pins =
        corners.stream()
            .map(
                corner ->
                    types.stream()
                        .map(type -> corner.figures().apply(type).pins().toArray(Pin[]::new))
                        .toArray(Pin[][]::new))
            .toArray(Pin[][][]::new);
  }

  GateType type() {
    return types.get(0);
  }

  Pin pin(int corner, int output, int input) {
    return pins[corner][output][input];
  }

  double loadPf(int corner, int input) {
    return pins[corner][0][input].load();
  }

  /** The edges that one input causes at the first output. */
  Edges through(int corner, int input, Edges before, double loadPf) {
    return before.through(pins[corner][0][input], loadPf, loadPf);
  }

  boolean isRegister() {
    return type().isStorage() && !type().isTriState();
  }

  boolean isBuffer() {
    return types.size() == 1
        && !type().isStorage()
        && type().inputs().size() == 1
        && type().function() == TruthTable.variable(0);
  }

  /** Whether two inputs may change places. */
  boolean isSymmetric(int a, int b) {
    for (GateType type : types) {
      if (type.isStorage() || TruthTable.swap(type.function(), a, b) != type.function()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return type().name();
  }
}
