package dev.maskbook.sticks;

import dev.maskbook.geometry.Point;
import dev.maskbook.masks.MaskCell;
import java.util.List;

/**
 * One stage, laid out to abut others in a row.
 *
 * @param sites its width, in columns of the router's grid
 * @param pins one for the output and one for each column of gates; an input that drives several
 *     columns has several, which the router must join
 */
public record LeafCell(
    DiffusionOrder.Result order,
    Sticks sticks,
    Compactor.Result spacing,
    MaskCell masks,
    int sites,
    List<Pin> pins) {
  /**
   * A signal, and the places where a via may come down on it, as columns and tracks of the router's
   * grid. They are connected.
   */
  public record Pin(String signal, List<Point> access) {}

  public String name() {
    return masks.name();
  }

  @Override
  public String toString() {
    return name() + ": " + order.stage();
  }
}
