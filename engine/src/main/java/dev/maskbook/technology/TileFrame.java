package dev.maskbook.technology;

import dev.maskbook.geometry.Box;
import dev.maskbook.source.Port;
import java.util.List;

/**
 * What a shuttle asks of the outside of one tile.
 *
 * @param prefix how the name of the top cell begins
 * @param layer the metal of the pins and the straps
 * @param forbidden the layers that belong to the shuttle
 */
public record TileFrame(
    String size,
    String prefix,
    Box die,
    Layer layer,
    List<Layer> forbidden,
    List<Terminal> pins,
    Straps straps) {
  /** A pin, with a label such as {@code ui_in[3]}. */
  public record Terminal(String label, Port.Direction direction, Box box) {}

  /**
   * The upright wires by which the shuttle feeds a tile.
   *
   * @param power the names that the supply may have, the usual one first
   * @param gapNm the most that a strap may end short of the top and of the bottom
   */
  public record Straps(List<String> power, List<String> ground, int leastWidthNm, int gapNm) {}
}
