package dev.maskbook.layout.tree;

import dev.maskbook.geometry.Box;
import dev.maskbook.technology.Layer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A channel that is being filled from its top edge, y = 0, downwards. It knows only how deep each
 * metal is taken in each column, and lays every wire as high as that allows, column by column:
 * Kelem's compression (section 3.3.11.2).
 *
 * <p>A wire that has yet to go on downwards <em>hangs</em> in its column, and nothing may cross it
 * on its metal.
 */
final class Contour {
  /** In place of a net, for a column without a port. */
  static final int NONE = -1;

  /** One of the two metals. */
  private final class Metal {
    final Layer layer;
    final int wireNm;
    final int spacingNm;

    /** The least depth of another net's metal. */
    final int[] floor;

    /** The depth from which a wire hangs. */
    final int[] hanging;

    Metal(Layer layer, int columns) {
      this.layer = layer;
      wireNm = rules.wireNm(layer);
      spacingNm = rules.spacingNm(layer);
      floor = new int[columns];
      hanging = new int[columns];
      Arrays.fill(floor, spacingNm);
      Arrays.fill(hanging, NONE);
    }

    int highest(int column) {
      return hanging[column] == NONE ? floor[column] : Math.max(hanging[column], spacingNm);
    }

    /** Takes a column down to a depth, and draws what hangs there. */
    void take(int column, int depthNm) {
      if (hanging[column] != NONE) {
        pen.accept(layer, rules.upright(column, -hanging[column], -depthNm));
      }
      floor[column] = Math.max(floor[column], depthNm + spacingNm);
    }
  }

  private final ColumnRules rules;
  private final BiConsumer<Layer, Box> pen;
  private final Metal port;
  private final Metal cross;

  /** Starts with a wire hanging from each column that is to be routed. */
  Contour(int columns, IntPredicate starts, ColumnRules rules, BiConsumer<Layer, Box> pen) {
    this.rules = rules;
    this.pen = pen;
    port = new Metal(rules.portLayer(), columns);
    cross = new Metal(rules.crossLayer(), columns);
    Arrays.setAll(port.hanging, column -> starts.test(column) ? 0 : NONE);
  }

  /**
   * Joins columns, given from left to right, whatever hangs in them, and lets some hang on. Where
   * no other wire is in the way and it lies no deeper, the join needs no vias.
   */
  void join(int[] columns, IntPredicate goesOn) {
    int first = columns[0];
    int last = columns[columns.length - 1];
    IntPredicate joined = column -> Arrays.binarySearch(columns, column) >= 0;
    boolean planar = true;
    int portDepth = 0;
    int crossDepth = 0;
    for (int column = first; column <= last && planar; column++) {
      planar = port.hanging[column] == NONE || joined.test(column);
      portDepth = Math.max(portDepth, port.highest(column));
      crossDepth = Math.max(crossDepth, cross.highest(column));
    }
    if (planar && portDepth <= crossDepth + rules.padNm()) {
      run(port, first, last, goesOn);
      return;
    }
    for (int column : columns) {
      if (port.hanging[column] != NONE) {
        int depth = via(column, port, cross);
        port.hanging[column] = goesOn.test(column) ? depth : NONE;
      }
    }
    run(cross, first, last, column -> goesOn.test(column) && port.hanging[column] == NONE);
    Arrays.stream(columns).forEach(this::surface);
  }

  /** Moves a hanging wire sideways on the crossing metal, where it stays. */
  void moveAcross(int from, int to) {
    via(from, port, cross);
    run(cross, Math.min(from, to), Math.max(from, to), column -> column == to);
  }

  /** Moves a hanging wire sideways on the ports' metal; those in its way change to the other. */
  void moveAlong(int from, int to) {
    for (int column = Math.min(from, to) + 1; column < Math.max(from, to); column++) {
      if (port.hanging[column] != NONE) {
        via(column, port, cross);
      }
    }
    run(port, Math.min(from, to), Math.max(from, to), column -> column == to);
  }

  /** Brings all that hangs back to the ports' metal. */
  void surface() {
    IntStream.range(0, port.floor.length).forEach(this::surface);
  }

  private void surface(int column) {
    if (cross.hanging[column] != NONE) {
      via(column, cross, port);
    }
  }

  /** The depth of the channel so far, with or without room for any metal to touch its bottom. */
  int depthNm(boolean withMargin) {
    int depth = 0;
    for (Metal metal : List.of(port, cross)) {
      for (int floor : metal.floor) {
        depth = Math.max(depth, withMargin ? floor : floor - metal.spacingNm);
      }
    }
    return depth;
  }

  /** Runs what hangs down to the bottom of the channel. */
  void finish(int depthNm) {
    IntStream.range(0, port.floor.length).forEach(column -> port.take(column, depthNm));
  }

  private int via(int column, Metal from, Metal to) {
    int depth = Math.max(from.hanging[column], to.floor[column]);
    rules.drawVia(column, -depth - rules.padNm() / 2, pen);
    to.hanging[column] = depth;
    from.take(column, depth + rules.padNm());
    to.take(column, depth + rules.padNm());
    from.hanging[column] = NONE;
    return depth;
  }

  /** Lays a wire under what is there, taking in whatever hangs on its metal on the way. */
  private void run(Metal metal, int first, int last, IntPredicate goesOn) {
    int[] levels = levels(metal, first, last);
    int straightFrom = first;
    for (int column = first; column <= last; column++) {
      int before = levels[Math.max(0, column - first - 1)];
      int after = levels[Math.min(levels.length - 1, column - first)];
      int upper = Math.min(before, after);
      int lower = Math.max(before, after) + metal.wireNm;
      if (before != after || column == last) {
        pen.accept(
            metal.layer, rules.across(straightFrom, column, -before, -before - metal.wireNm));
        pen.accept(metal.layer, rules.upright(column, -upper, -lower));
        straightFrom = column;
      }
      metal.take(column, lower);
      metal.hanging[column] = goesOn.test(column) ? upper : NONE;
    }
  }

  /**
   * The depth of a wire between each column and the next. It does not jog to gain less than its
   * width.
   */
  private static int[] levels(Metal metal, int first, int last) {
    int[] levels = new int[last - first];
    Arrays.setAll(levels, i -> Math.max(metal.highest(first + i), metal.highest(first + i + 1)));
    for (int start = 0; start < levels.length; ) {
      int least = levels[start];
      int most = least;
      int end = start + 1;
      for (;
          end < levels.length
              && Math.max(most, levels[end]) - Math.min(least, levels[end]) < metal.wireNm;
          end++) {
        least = Math.min(least, levels[end]);
        most = Math.max(most, levels[end]);
      }
      Arrays.fill(levels, start, end, most);
      start = end;
    }
    return levels;
  }
}
