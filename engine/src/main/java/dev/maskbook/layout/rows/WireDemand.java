package dev.maskbook.layout.rows;

import dev.maskbook.layout.placement.Hypergraph;
import dev.maskbook.layout.placement.Outline;
import dev.maskbook.layout.placement.SpanningTree;
import dev.maskbook.layout.routing.Pitches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Foresees where the router will lack room. Each net becomes a spanning tree, and each edge's wire
 * is spread evenly over its box (after Spindler and Johannes's RUDY). Pins take most of the
 * vertical metal over a cell, so wires that pass through a row need empty sites; wires along it
 * need tracks.
 */
final class WireDemand {
  /** A bin is one row high and so many sites wide. */
  private static final int BIN = 8;

  /** The router evens out the demand over so many bins to each side. */
  private static final int BLUR = 2;

  /** The wires that can pass through a row for each site of cells, and the sites for one more. */
  private static final double FREE_CROSSINGS = 0.14;

  private static final double SITES_PER_CROSSING = 1.2;

  /** The share of a row's own tracks that wires can fill, and the new tracks for one more wire. */
  private static final double USABLE_TRACKS = 0.9;

  private static final double TRACKS_PER_WIRE = 0.7;

  /** The share of the tracks of any further metals that wires can fill. */
  private static final double UPPER_SHARE = 0.6;

  private final Outline outline;
  private final int[] widths;
  private final float[] xs;
  private final float[] ys;
  private final int columns;

  /** For each bin: the sites of cells, the wires through it, and the wires along it. */
  private final double[][] filled;

  private final double[][] crossings;
  private final double[][] runs;

  /** The cells' centres are in sites and in rows. */
  WireDemand(Hypergraph graph, Outline outline, float[] xs, float[] ys) {
    this.outline = outline;
    this.xs = xs;
    this.ys = ys;
    widths = graph.widths();
    columns = Math.max(1, outline.sites() / BIN);
    filled = new double[outline.rows() + 1][columns + 1];
    crossings = new double[outline.rows() + 1][columns + 1];
    runs = new double[outline.rows() + 1][columns + 1];
    for (int cell = 0; cell < widths.length; cell++) {
      spread(filled, xs[cell], ys[cell], xs[cell], ys[cell], widths[cell]);
    }
    graph.nets().forEach(this::add);
    Stream.of(filled, crossings, runs).forEach(this::settle);
  }

  /** Each cell's width with the empty sites that should go with it. */
  int[] paddedWidths(Pitches pitches) {
    double free = FREE_CROSSINGS + UPPER_SHARE * Math.max(0, pitches.tracksPerLine(true) - 1);
    int[] padded = widths.clone();
    double owed = 0;
    for (int cell :
        IntStream.range(0, widths.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(cell -> row(ys[cell]))
                    .thenComparingDouble(cell -> xs[cell]))
            .toList()) {
      int row = row(ys[cell]);
      int column = column(xs[cell]);
      owed +=
          widths[cell]
              * SITES_PER_CROSSING
              * Math.max(0, crossings[row][column] / filled[row][column] - free);
      padded[cell] += (int) owed;
      owed -= (int) owed;
    }
    return padded;
  }

  /** The extra tracks under each row, and over the last. */
  List<Integer> channels(int tracksPerRow, Pitches pitches) {
    double usable =
        tracksPerRow
            * (USABLE_TRACKS + UPPER_SHARE * Math.max(0, pitches.tracksPerLine(false) - 1));
    List<Integer> channels = new ArrayList<>(List.of(0));
    double owed = 0;
    for (int row = 0; row < outline.rows(); row++) {
      double busiest = Arrays.stream(runs[row], 0, columns).max().orElseThrow();
      owed += TRACKS_PER_WIRE * Math.max(0, busiest - usable);
      channels.add((int) owed);
      owed -= (int) owed;
    }
    return channels;
  }

  /** Adds the links of a net's tree, and a port's way out. */
  private void add(Hypergraph.Net net) {
    int[] cells = net.cells();
    for (SpanningTree.Link link :
        SpanningTree.of(cells.length, (pin, other) -> distance(cells[pin], cells[other]))) {
      int cell = cells[link.pin()];
      int nearest = cells[link.nearest()];
      join(xs[cell], ys[cell], xs[nearest], ys[nearest]);
    }
    if (net.exits() != 0) {
      leave(cells, net.exits());
    }
  }

  private double distance(int cell, int other) {
    return Math.abs(xs[cell] - xs[other]) + outline.rowPitch() * Math.abs(ys[cell] - ys[other]);
  }

  private void leave(int[] cells, int exits) {
    double least = Double.MAX_VALUE;
    float[] way = {};
    for (int cell : cells) {
      float x = xs[cell];
      float y = ys[cell];
      float[][] ends = {{0, y}, {outline.sites(), y}, {x, -0.5f}, {x, outline.rows() + 0.5f}};
      for (int side = 0; side < ends.length; side++) {
        double distance =
            Math.abs(ends[side][0] - x) + outline.rowCost() * Math.abs(ends[side][1] - y);
        if ((exits >> side & 1) == 1 && distance < least) {
          least = distance;
          way = new float[] {x, y, ends[side][0], ends[side][1]};
        }
      }
    }
    join(way[0], way[1], way[2], way[3]);
  }

  private void join(float x0, float y0, float x1, float y1) {
    spread(crossings, x0, y0, x1, y1, Math.max(0, Math.abs(y1 - y0) - 1));
    spread(runs, x0, y0, x1, y1, Math.abs(x1 - x0) * columns / outline.sites());
  }

  /** Notes an amount at the corners of a box, from which {@link #settle} fills the box. */
  private void spread(double[][] bins, float x0, float y0, float x1, float y1, double amount) {
    int left = column(Math.min(x0, x1));
    int right = column(Math.max(x0, x1)) + 1;
    int bottom = row(Math.min(y0, y1));
    int top = row(Math.max(y0, y1)) + 1;
    double each = amount / ((right - left) * (top - bottom));
    bins[bottom][left] += each;
    bins[bottom][right] -= each;
    bins[top][left] -= each;
    bins[top][right] += each;
  }

  /** Turns the corners into amounts, and each amount into the mean of those around it. */
  private void settle(double[][] bins) {
    accumulate(bins);
    double[][] sums = new double[outline.rows() + 1][columns + 1];
    for (int row = 0; row < outline.rows(); row++) {
      System.arraycopy(bins[row], 0, sums[row + 1], 1, columns);
    }
    accumulate(sums);
    for (int row = 0; row < outline.rows(); row++) {
      int bottom = Math.max(0, row - BLUR);
      int top = Math.min(outline.rows(), row + BLUR + 1);
      for (int column = 0; column < columns; column++) {
        int left = Math.max(0, column - BLUR);
        int right = Math.min(columns, column + BLUR + 1);
        bins[row][column] =
            (sums[top][right] - sums[top][left] - sums[bottom][right] + sums[bottom][left])
                / ((top - bottom) * (right - left));
      }
    }
  }

  private static void accumulate(double[][] bins) {
    for (int row = 0; row < bins.length; row++) {
      double sum = 0;
      for (int column = 0; column < bins[row].length; column++) {
        sum += bins[row][column];
        bins[row][column] = sum + (row == 0 ? 0 : bins[row - 1][column]);
      }
    }
  }

  private int column(float x) {
    return Math.max(0, Math.min(columns - 1, (int) (x * columns / outline.sites())));
  }

  private int row(float y) {
    return Math.max(0, Math.min(outline.rows() - 1, (int) y));
  }
}
