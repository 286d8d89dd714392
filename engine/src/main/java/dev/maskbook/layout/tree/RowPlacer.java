package dev.maskbook.layout.tree;

import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Orders and spaces the rows of a cell: its children, and a wire straight through a row for each
 * net that must get past it. Each is drawn towards what it connects to, by barycentres (Sugiyama et
 * al., "Methods for Visual Understanding of Hierarchical System Structures"). Channel <i>i</i> lies
 * under row <i>i</i>, and the last one over all.
 */
final class RowPlacer {
  /** A child's tile, with the parent's net on each port. */
  record Child(Tile tile, Subtree.Part part) {}

  /** Where a net meets the top or bottom of an item, and how far inside it its wire ends. */
  record Pin(int net, int offset, int insetNm) {}

  /** A tile, or without one a wire through the row. */
  static final class Item {
    final @Nullable Tile tile;
    final List<Pin> below;
    final List<Pin> above;
    int column;
    private double wish;

    private Item(@Nullable Tile tile, List<Pin> below, List<Pin> above) {
      this.tile = tile;
      this.below = below;
      this.above = above;
    }

    private int width() {
      return tile == null ? 1 : tile.columns();
    }

    private Item copy() {
      Item copy = new Item(tile, below, above);
      copy.column = column;
      return copy;
    }
  }

  /**
   * The rows from the bottom, each from left to right, and the height that their channels'
   * densities suggest.
   */
  record Result(List<List<Item>> rows, int columns, long estimateNm) {}

  /** Which of its two channels a row looks at. */
  private enum Pull {
    BELOW,
    ABOVE,
    BOTH
  }

  private static final List<Pull> SWEEPS =
      List.of(Pull.ABOVE, Pull.BELOW, Pull.BOTH, Pull.ABOVE, Pull.BELOW);

  private final Supplies supplies;
  private final List<List<Item>> rows = new ArrayList<>();
  private final long cellsNm;
  private final double[] sums;
  private final int[] counts;
  private int columns;

  private RowPlacer(Subtree parent, List<List<Child>> children, boolean snake, Supplies supplies) {
    this.supplies = supplies;
    sums = new double[parent.nets()];
    counts = new int[parent.nets()];
    cellsNm = heightNm(children, supplies);
    Passage passage = new Passage(parent, children);
    for (List<Child> row : children) {
      List<Item> items = new ArrayList<>();
      for (Child child : row) {
        List<Pin> above =
            Stream.concat(pins(child, true).stream(), passage.taps(rows.size(), child).stream())
                .toList();
        items.add(new Item(child.tile(), pins(child, false), above));
      }
      if (snake && rows.size() % 2 == 1) {
        Collections.reverse(items);
      }
      rows.add(items);
    }
    columns = passage.leastColumns();
    for (List<Item> row : rows) {
      double stretch = (double) columns / row.stream().mapToInt(Item::width).sum();
      int before = 0;
      for (Item item : row) {
        item.wish = (before + item.width() / 2.0) * stretch - item.width() / 2.0;
        item.column = (int) item.wish;
        before += item.width();
      }
      tally(row, true, 1);
      tally(row, false, 1);
    }
    for (int net = Subtree.FIRST_SIGNAL; net < parent.nets(); net++) {
      List<Pin> pin = List.of(new Pin(net, 0, 0));
      for (int row : passage.wires(net)) {
        Item wire = new Item(null, pin, pin);
        wire.wish = sums[net] / counts[net];
        rows.get(row).add(wire);
      }
    }
    Arrays.fill(sums, 0);
    Arrays.fill(counts, 0);
    rows.forEach(RowPlacer::sort);
  }

  static Result of(Subtree parent, List<List<Child>> children, Supplies supplies, Monitor monitor) {
    List<Result> results = new ArrayList<>();
    boolean canSnake = children.size() > 1 && children.get(1).size() > 1;
    for (boolean snake : canSnake ? List.of(false, true) : List.of(false)) {
      RowPlacer placer = new RowPlacer(parent, children, snake, supplies);
      results.add(placer.settle());
      for (Pull pull : SWEEPS) {
        for (int i = 0; i < children.size(); i++) {
          monitor.checkpoint();
          placer.pull(pull == Pull.ABOVE ? children.size() - 1 - i : i, pull);
        }
        results.add(placer.settle());
      }
    }
    return Collections.min(
        results,
        Comparator.comparingDouble(result -> (double) result.columns() * result.estimateNm()));
  }

  /** The height of rows without their channels. */
  static long heightNm(List<List<Child>> rows, Supplies supplies) {
    return rows.stream()
        .mapToLong(row -> supplies.rowNm(row.stream().map(Child::tile).toList()))
        .sum();
  }

  /** The nets along the top or the bottom of a row; none beyond the first and last row. */
  static int[] side(List<List<Item>> rows, int row, boolean top, int columns) {
    int[] side = Wiring.emptySide(columns);
    for (Item item : row(rows, row)) {
      for (Pin pin : top ? item.above : item.below) {
        side[item.column + pin.offset()] = pin.net();
      }
    }
    return side;
  }

  private static List<Item> row(List<List<Item>> rows, int row) {
    return row < 0 || row >= rows.size() ? List.of() : rows.get(row);
  }

  private static List<Pin> pins(Child child, boolean outputs) {
    return IntStream.range(0, child.part().nets().size())
        .filter(port -> child.part().drives(port) == outputs)
        .mapToObj(port -> new Pin(child.part().nets().get(port), child.tile().column(port), 0))
        .toList();
  }

  /** Moves each item of a row towards the other pins of its nets. */
  private void pull(int index, Pull pull) {
    List<Item> row = rows.get(index);
    double[] shifts = new double[row.size()];
    double[] weights = new double[row.size()];
    for (boolean top : List.of(false, true)) {
      // The other channel still guides what has nothing to go by in this one.
      double weight = pull == (top ? Pull.BELOW : Pull.ABOVE) ? 1e-3 : 1;
      List<Item> facing = row(rows, top ? index + 1 : index - 1);
      tally(row, top, 1);
      tally(facing, !top, 1);
      for (int i = 0; i < row.size(); i++) {
        for (Pin pin : top ? row.get(i).above : row.get(i).below) {
          int at = row.get(i).column + pin.offset();
          if (counts[pin.net()] > 1) {
            shifts[i] += weight * ((sums[pin.net()] - at) / (counts[pin.net()] - 1) - at);
            weights[i] += weight;
          }
        }
      }
      tally(row, top, -1);
      tally(facing, !top, -1);
    }
    for (int i = 0; i < row.size(); i++) {
      row.get(i).wish = row.get(i).column + (weights[i] == 0 ? 0 : shifts[i] / weights[i]);
    }
    sort(row);
    space(row);
  }

  private void tally(List<Item> row, boolean top, int sign) {
    for (Item item : row) {
      for (Pin pin : top ? item.above : item.below) {
        sums[pin.net()] += sign * (item.column + pin.offset());
        counts[pin.net()] += sign;
      }
    }
  }

  private static void sort(List<Item> row) {
    row.sort(Comparator.comparingDouble(item -> item.wish + item.width() / 2.0));
  }

  /** The column of each item when all are pushed to the left, and then the row's width. */
  private int[] packed(List<Item> row) {
    int[] packed = new int[row.size() + 1];
    Tile previous = null;
    int previousEnd = 0;
    for (int i = 0; i < row.size(); i++) {
      Tile tile = row.get(i).tile;
      if (tile != null) {
        packed[i] =
            previous == null
                ? packed[i]
                : Math.max(packed[i], previousEnd + supplies.gap(previous, tile));
        previous = tile;
        previousEnd = packed[i] + tile.columns();
      }
      packed[i + 1] = packed[i] + row.get(i).width();
    }
    return packed;
  }

  /** Puts items as near their wishes as their order allows, by pooling those that collide. */
  private void space(List<Item> row) {
    int[] packed = packed(row);
    int[] firsts = new int[row.size() + 1];
    double[] totals = new double[row.size()];
    double[] weights = new double[row.size()];
    int pools = 0;
    for (int i = 0; i < row.size(); i++) {
      Item item = row.get(i);
      firsts[pools] = i;
      weights[pools] = 1 + item.below.size() + item.above.size();
      totals[pools] = weights[pools] * (item.wish - packed[i]);
      for (;
          pools > 0 && totals[pools - 1] / weights[pools - 1] > totals[pools] / weights[pools];
          pools--) {
        totals[pools - 1] += totals[pools];
        weights[pools - 1] += weights[pools];
      }
      pools++;
    }
    firsts[pools] = row.size();
    for (int pool = 0; pool < pools; pool++) {
      int wish = (int) Math.round(totals[pool] / weights[pool]);
      int shift = Math.max(0, Math.min(columns - packed[row.size()], wish));
      for (int i = firsts[pool]; i < firsts[pool + 1]; i++) {
        row.get(i).column = packed[i] + shift;
      }
    }
  }

  /**
   * Fits all rows into the width of the widest, and estimates the area from the channels'
   * densities.
   */
  private Result settle() {
    columns = rows.stream().mapToInt(row -> packed(row)[row.size()]).max().orElseThrow();
    rows.forEach(this::space);
    double tracks = 0;
    for (int channel = 0; channel <= rows.size(); channel++) {
      tracks += tracks(side(rows, channel, false, columns), side(rows, channel - 1, true, columns));
    }
    double heightNm = cellsNm + tracks * supplies.rules().trackNm(supplies.rules().crossMetal());
    return new Result(
        rows.stream().map(row -> row.stream().map(Item::copy).toList()).toList(),
        columns,
        Math.round(heightNm));
  }

  /** The most nets that pass a column, and a little for the mean, to prefer short wires. */
  private double tracks(int[] top, int[] bottom) {
    for (int column = 0; column < columns; column++) {
      for (int net : new int[] {top[column], bottom[column]}) {
        if (net != Contour.NONE) {
          counts[net]++;
        }
      }
    }
    BitSet passing = new BitSet();
    int open = 0;
    int most = 0;
    long length = 0;
    for (int column = 0; column < columns; column++) {
      int ending = 0;
      for (int net : new int[] {top[column], bottom[column]}) {
        if (net == Contour.NONE) {
          continue;
        }
        counts[net]--;
        boolean goesOn = counts[net] > (top[column] == bottom[column] ? 1 : 0);
        if (goesOn && !passing.get(net)) {
          passing.set(net);
          open++;
        }
        ending += counts[net] == 0 && passing.get(net) ? 1 : 0;
      }
      most = Math.max(most, open);
      open -= ending;
      length += open;
    }
    return most + 0.25 * length / columns;
  }
}
