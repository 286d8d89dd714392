package dev.maskbook.layout.die.wiring;

import java.util.ArrayList;
import java.util.List;

/**
 * What a net's route must do so that its gates survive. Around an endangered gate lies a ring that
 * the wire may cross only on a higher level, which cuts the antenna off while it is being made. The
 * top level has none above it, so the net shuns it.
 *
 * @param shunned a bit for each level
 */
record AntennaRepair(List<Ring> rings, int shunned, int tries) {
  static final AntennaRepair NONE = new AntennaRepair(List.of(), 0, 0);

  /** The nodes up to a level that are some way from a column and a row. */
  record Ring(int level, int column, int row, int radius) {}

  private static final int RADIUS = 7;

  /** Whether a wire must not run on from a node. */
  boolean mustHop(int level, int column, int row) {
    for (int i = 0; i < rings.size(); i++) {
      Ring ring = rings.get(i);
      if (level <= ring.level
          && Math.max(Math.abs(column - ring.column), Math.abs(row - ring.row)) == ring.radius) {
        return true;
      }
    }
    return false;
  }

  boolean shuns(int level) {
    return (shunned >> level & 1) != 0;
  }

  /** This repair, with more for some antennas. */
  AntennaRepair and(List<AntennaRatios.Excess> antennas, int levels) {
    List<Ring> more = new ArrayList<>(rings);
    int shun = shunned;
    for (AntennaRatios.Excess antenna : antennas) {
      int level = antenna.level();
      shun |= level == levels - 1 || (level == levels - 2 && tries > 1) ? 1 << level : 0;
      for (PinAccess.Target gate :
          level < levels - 1 ? antenna.gates() : List.<PinAccess.Target>of()) {
        int column = gate.box().centre().x();
        int row = gate.box().centre().y();
        more.removeIf(ring -> ring.column == column && ring.row == row && ring.level <= level);
        more.add(new Ring(level, column, row, RADIUS + tries % 3));
      }
    }
    return new AntennaRepair(more, shun, tries + 1);
  }
}
