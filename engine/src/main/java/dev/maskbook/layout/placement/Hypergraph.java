package dev.maskbook.layout.placement;

import java.util.List;

/**
 * What a rough placement needs to know of cells and nets.
 *
 * @param widths each cell's, in sites
 */
@SuppressWarnings("ArrayRecordComponent") // Read in inner loops, and never compared.
public record Hypergraph(int[] widths, List<Net> nets, List<Fixed> fixed) {
  /**
   * The cells on a net, each once.
   *
   * @param exits a bit for each side by which it may leave: left, right, bottom, top
   * @param weight the cost of a unit of its half perimeter
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Net(int[] cells, int exits, float weight) {}

  /** A cell that stays where it is, at shares of the chip's width and height. */
  public record Fixed(int cell, double x, double y) {}

  public Hypergraph(int[] widths, List<Net> nets) {
    this(widths, nets, List.of());
  }
}
