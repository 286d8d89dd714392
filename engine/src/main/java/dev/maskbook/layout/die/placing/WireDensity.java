package dev.maskbook.layout.die.placing;

import dev.maskbook.geometry.Box;
import dev.maskbook.layout.die.CongestionMap;
import dev.maskbook.layout.die.Core;
import java.util.ArrayList;
import java.util.List;

/**
 * Estimates congestion before routing: each net's wire is spread evenly over the box around its
 * pins (Spindler and Johannes, "Fast and Accurate Routing Demand Estimation for Efficient
 * Routability-driven Placement").
 */
final class WireDensity {
  private static final int BIN_ROWS = 3;

  /** The tracks that reaching a pin uses up, as a length in row heights. */
  private static final double PIN_ROWS = 0.25;

  private final Core core;
  private final int columns;
  private final int rows;
  private final double[] across;
  private final double[] up;

  WireDensity(Core core) {
    this.core = core;
    rows = Math.max(1, core.rows() / BIN_ROWS);
    columns = Math.max(1, core.box().width() / (BIN_ROWS * core.library().rowNm()));
    across = new double[rows * columns];
    up = new double[rows * columns];
  }

  /** A Steiner tree's length over the half perimeter of its box, for so many pins. */
  static double branching(int pins) {
    return pins <= 3 ? 1 : 0.3 + 0.4 * Math.sqrt(pins);
  }

  /** Adds a net, by its box in shares of the core's width and height. */
  void add(double left, double bottom, double right, double top, int pins) {
    double atPins = pins * PIN_ROWS * core.library().rowNm();
    double horizontal = branching(pins) * (right - left) * core.box().width() + atPins;
    double vertical = branching(pins) * (top - bottom) * core.box().height() + atPins;
    double x0 = Math.max(0, left * columns - 0.5);
    double x1 = Math.min(columns, right * columns + 0.5);
    double y0 = Math.max(0, bottom * rows - 0.5);
    double y1 = Math.min(rows, top * rows + 0.5);
    for (int row = (int) y0; row < y1; row++) {
      double height = (Math.min(y1, row + 1) - Math.max(y0, row)) / (y1 - y0);
      for (int column = (int) x0; column < x1; column++) {
        double share = height * (Math.min(x1, column + 1) - Math.max(x0, column)) / (x1 - x0);
        across[row * columns + column] += share * horizontal;
        up[row * columns + column] += share * vertical;
      }
    }
  }

  CongestionMap map() {
    Box area = core.box();
    double bin = (double) area.area() / across.length;
    double horizontal = bin * core.trackDensity(false);
    double vertical = bin * core.trackDensity(true);
    List<Double> use = new ArrayList<>();
    for (int i = 0; i < across.length; i++) {
      use.add(Math.max(across[i] / horizontal, up[i] / vertical));
    }
    return new CongestionMap(area, columns, rows, use);
  }
}
