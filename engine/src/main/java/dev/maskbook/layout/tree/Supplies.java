package dev.maskbook.layout.tree;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.sticks.RowFrame;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The supplies of nested cells, all on the cell metal and each as wide as its current needs (Kelem,
 * section 3.3.4), and the room that cells must leave for them and for their wells.
 */
final class Supplies {
  private final ColumnRules rules;

  /** From the columns of one tile to those of the next, for the sake of their wells. */
  private final int wellsNm;

  /** The widest supply that is not wide metal, and that cannot merge with one a column away. */
  private final int slimNm;

  /** What the supplies that are not slim keep from other metal. */
  private final int wideSpacingNm;

  private final int railSpacingNm;

  private final Map<Subtree, Integer> trunksNm = new HashMap<>();

  Supplies(ColumnRules rules, RowFrame frame) {
    this.rules = rules;
    railSpacingNm =
        rules.technology().spacingBeside(rules.cellMetal(), rules.technology().railNm());
    int plain = rules.spacingNm(rules.cellMetal());
    wideSpacingNm =
        Math.max(plain, rules.technology().spacingBeside(rules.cellMetal(), Integer.MAX_VALUE));
    int apart = rules.columnNm() - Math.max(plain, railSpacingNm);
    int widest = rules.technology().widestPlainNm(rules.cellMetal());
    slimNm = wideSpacingNm == plain ? Integer.MAX_VALUE : Math.min(apart, widest);
    wellsNm = 2 * frame.overhangNm() + rules.technology().spacing(Role.NWELL);
  }

  ColumnRules rules() {
    return rules;
  }

  /** A tile in a row. */
  record Placed(Tile tile, int column) {}

  /** The trunk of {@link Subtree#VDD} or {@link Subtree#GND}. */
  Box trunk(int supply, Tile tile) {
    return supply == Subtree.VDD ? vddTrunk(tile) : gndTrunk(tile);
  }

  Box vddTrunk(Tile tile) {
    return new Box(-asideNm(tile) - trunkNm(tile), 0, -asideNm(tile), tile.heightNm());
  }

  Box gndTrunk(Tile tile) {
    int left = tile.columns() * rules.columnNm() + asideNm(tile);
    return new Box(left, 0, left + trunkNm(tile), tile.heightNm());
  }

  /** The least number of columns between two tiles in a row. */
  int gap(Tile left, Tile right) {
    int spacing = spacingNm(Math.max(trunkNm(left), trunkNm(right)));
    int trunks = trunkNm(left) + trunkNm(right) + asideNm(left) + asideNm(right) + spacing;
    return -Math.floorDiv(-Math.max(trunks, wellsNm), rules.columnNm());
  }

  /** The least height between two rows: the lower one's well must keep off the upper one's tap. */
  int rowGapNm() {
    Technology technology = rules.technology();
    int tap = technology.half(technology.diffusionPadNm());
    int wellToTap =
        technology.enclosure(Role.NWELL, Role.WELL_TAP)
            + technology.spacing(Role.NWELL, Role.SUBSTRATE_TAP);
    int selects = 2 * technology.enclosure(Role.SELECT, Role.ACTIVE);
    return Math.max(
        rules.largerSpacingNm(),
        Math.max(wellToTap, selects) + 2 * tap - 2 * technology.half(technology.railNm()));
  }

  /** The height of a row with its buses. */
  int rowNm(List<Tile> row) {
    return row.stream().mapToInt(Tile::heightNm).max().orElseThrow() + 2 * busRoomNm(row);
  }

  /**
   * What each of a row's two buses adds to its height. A tile that is alone needs none. A channel's
   * margin suits only slim metal, so the row has the rest.
   */
  int busRoomNm(List<Tile> row) {
    int bus = widthNm(row.stream().mapToDouble(tile -> tile.subtree().currentMa).sum());
    return spacingNm(bus)
        - rules.spacingNm(rules.cellMetal())
        + (row.size() == 1 ? 0 : spacingNm(bus) + bus);
  }

  /**
   * The width of a bus up to each cell that it feeds, given their currents from its trunk outwards.
   */
  private List<Integer> busWidthsNm(List<Double> currentsMa) {
    Deque<Integer> widths = new ArrayDeque<>();
    double beyond = 0;
    for (int i = currentsMa.size() - 1; i >= 0; i--) {
      beyond += currentsMa.get(i);
      widths.addFirst(widthNm(beyond));
    }
    return List.copyOf(widths);
  }

  /** Feeds a row of tiles, whose tops are level, from the trunks of their parent. */
  void drawRow(Tile parent, List<Placed> row, int bottomNm, int topNm, Consumer<Box> pen) {
    List<Box> vdd = new ArrayList<>();
    List<Box> gnd = new ArrayList<>();
    List<Double> currents = new ArrayList<>();
    for (Placed placed : row) {
      Transform into =
          Transform.shift(placed.column() * rules.columnNm(), topNm - placed.tile().heightNm());
      vdd.add(into.apply(vddTrunk(placed.tile())));
      gnd.add(into.apply(gndTrunk(placed.tile())));
      currents.add(placed.tile().subtree().currentMa);
    }
    drawComb(vddTrunk(parent), vdd, currents, topNm, pen);
    // The ground's comb is the same, turned half round.
    Transform turn = Transform.flip(true, true);
    Collections.reverse(gnd);
    Collections.reverse(currents);
    gnd.replaceAll(turn::apply);
    drawComb(
        turn.apply(gndTrunk(parent)), gnd, currents, -bottomNm, box -> pen.accept(turn.apply(box)));
  }

  /** Joins trunks to one on their left, by a tapering bus above them. */
  private void drawComb(
      Box source, List<Box> trunks, List<Double> currentsMa, int topNm, Consumer<Box> pen) {
    List<Integer> widths = busWidthsNm(currentsMa);
    int spacing = spacingNm(widths.get(0));
    for (int i = 0; i < trunks.size(); i++) {
      Box trunk = trunks.get(i);
      int bus =
          trunks.size() == 1 ? Math.max(trunk.bottom(), topNm - widths.get(i)) : topNm + spacing;
      int from = i == 0 ? source.left() : trunks.get(i - 1).left();
      pen.accept(
          new Box(from, bus, trunk.right(), trunks.size() == 1 ? topNm : bus + widths.get(i)));
      // A sliver between the first trunk and the source is filled.
      boolean near = i == 0 && trunk.left() - source.right() < spacingNm(source.width());
      int left = near ? source.left() : trunk.left();
      pen.accept(new Box(left, trunk.bottom(), trunk.right(), Math.max(bus, topNm)));
    }
  }

  private int trunkNm(Tile tile) {
    return trunksNm.computeIfAbsent(tile.subtree(), subtree -> widthNm(subtree.currentMa));
  }

  private int widthNm(double currentMa) {
    return rules.technology().widthFor(rules.cellMetal(), currentMa);
  }

  /**
   * From the columns to a trunk. A leaf's rails reach half a wire past its ends. A trunk that is
   * not slim also keeps clear of the slim ones inside it, whose tiles have left no room for wide
   * metal.
   */
  private int asideNm(Tile tile) {
    int aside = rules.wireNm(rules.cellMetal()) / 2 + spacingNm(0);
    return trunkNm(tile) > slimNm ? aside + slimNm + wideSpacingNm : aside;
  }

  /** What a supply of some width, and the rails that it feeds, keep from other metal. */
  private int spacingNm(int widthNm) {
    return widthNm > slimNm
        ? wideSpacingNm
        : Math.max(rules.spacingNm(rules.cellMetal()), railSpacingNm);
  }
}
