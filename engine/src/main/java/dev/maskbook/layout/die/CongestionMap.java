package dev.maskbook.layout.die;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import java.util.List;

/**
 * How crowded the wires are, in equal bins over an area.
 *
 * @param use each bin's demand over its supply in the worse direction, by rows from the bottom
 */
public record CongestionMap(Box area, int columns, int rows, List<Double> use) {
  public CongestionMap {
    use = List.copyOf(use);
  }

  public double at(int column, int row) {
    return use.get(row * columns + column);
  }

  /** The use in the bin that is nearest to a point. */
  public double at(Point point) {
    long column = (long) (point.x() - area.left()) * columns / area.width();
    long row = (long) (point.y() - area.bottom()) * rows / area.height();
    return at(
        (int) Math.max(0, Math.min(columns - 1, column)),
        (int) Math.max(0, Math.min(rows - 1, row)));
  }

  /** The mean use of the most crowded twentieth of the bins. */
  public double peak() {
    return use.stream()
        .mapToDouble(Double::doubleValue)
        .sorted()
        .skip(use.size() * 19L / 20)
        .average()
        .orElse(0);
  }

  @Override
  public String toString() {
    return columns + " × " + rows + " bins, " + Math.round(100 * peak()) + "% full at the peak";
  }
}
