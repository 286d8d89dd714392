package dev.maskbook.layout.tree;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Transform;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A cell of other cells (Kelem, section 3.3.5): rows of them with their tops level, a supply bus
 * over and a ground bus under each, and channels under, between and over the rows.
 */
final class BranchTile implements Tile {
  private final Subtree subtree;
  private final RowPlacer.Result placement;
  private final Supplies supplies;
  private final List<Wiring> channels = new ArrayList<>();
  private final int[] portColumns;
  private final int heightNm;

  BranchTile(Subtree subtree, RowPlacer.Result placement, Supplies supplies, Monitor monitor) {
    this.subtree = subtree;
    this.supplies = supplies;
    this.placement = placement;
    portColumns = new int[subtree.ports.size()];
    int height = 0;
    for (int channel = 0; channel <= rows(); channel++) {
      monitor.checkpoint();
      int[] top = RowPlacer.side(placement.rows(), channel, false, columns());
      int[] bottom = RowPlacer.side(placement.rows(), channel - 1, true, columns());
      ColumnRules rules = supplies.rules();
      channels.add(
          channel == 0
              ? Wiring.of(top, leave(top, false), Wiring.Outside.BOTTOM, rules)
              : channel == rows()
                  ? Wiring.of(leave(bottom, true), bottom, Wiring.Outside.TOP, rules)
                  : Wiring.of(top, bottom, Wiring.Outside.NEITHER, rules)
                      .atLeast(supplies.rowGapNm()));
      height +=
          channels.get(channel).heightNm()
              + (channel < rows() ? supplies.rowNm(tiles(placement.rows().get(channel))) : 0);
    }
    heightNm = height;
  }

  private static List<Tile> tiles(List<RowPlacer.Item> row) {
    return row.stream().flatMap(item -> Stream.ofNullable(item.tile)).toList();
  }

  /**
   * The outer side of the first or last channel: each port is in line with its pin nearest the
   * middle.
   */
  private int[] leave(int[] inner, boolean outputs) {
    Map<Integer, Integer> nearest = new HashMap<>();
    for (int column = 0; column < inner.length; column++) {
      nearest.merge(
          inner[column],
          column,
          (a, b) -> Math.abs(2 * b - inner.length) < Math.abs(2 * a - inner.length) ? b : a);
    }
    int[] outer = Wiring.emptySide(inner.length);
    for (int port = 0; port < portColumns.length; port++) {
      Subtree.Terminal terminal = subtree.ports.get(port);
      if (terminal.isOutput() == outputs) {
        portColumns[port] = requireNonNull(nearest.get(terminal.net()));
        outer[portColumns[port]] = terminal.net();
      }
    }
    return outer;
  }

  @Override
  public Subtree subtree() {
    return subtree;
  }

  @Override
  public int columns() {
    return placement.columns();
  }

  @Override
  public int heightNm() {
    return heightNm;
  }

  @Override
  public int rows() {
    return placement.rows().size();
  }

  @Override
  public int column(int port) {
    return portColumns[port];
  }

  @Override
  public Optional<Tap> tap(int port) {
    return Optional.empty();
  }

  @Override
  public void draw(Canvas canvas) {
    int y = 0;
    for (int channel = 0; channel <= rows(); channel++) {
      channels.get(channel).draw(y, canvas::wire);
      y += channels.get(channel).heightNm();
      if (channel < rows()) {
        y = drawRow(placement.rows().get(channel), y, canvas);
      }
    }
  }

  /** Returns the top of the row. */
  private int drawRow(List<RowPlacer.Item> row, int bottomNm, Canvas canvas) {
    ColumnRules rules = supplies.rules();
    List<Supplies.Placed> placed = new ArrayList<>();
    List<Tile> tiles = tiles(row);
    int topNm = bottomNm + supplies.rowNm(tiles);
    int bus = supplies.busRoomNm(tiles);
    for (RowPlacer.Item item : row) {
      int base = topNm - bus - (item.tile == null ? 0 : item.tile.heightNm());
      if (item.tile != null) {
        placed.add(new Supplies.Placed(item.tile, item.column));
        canvas.place(item.tile, Transform.shift(item.column * rules.columnNm(), base));
      }
      for (RowPlacer.Pin pin : item.below) {
        canvas.wire(rules.crossMetal(), rules.upright(item.column + pin.offset(), bottomNm, base));
      }
      for (RowPlacer.Pin pin : item.above) {
        canvas.wire(
            rules.crossMetal(),
            rules.upright(item.column + pin.offset(), topNm - bus - pin.insetNm(), topNm));
      }
    }
    supplies.drawRow(this, placed, bottomNm + bus, topNm - bus, canvas::supply);
    return topNm;
  }
}
