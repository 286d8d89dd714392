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
   * @param linkWeight that of its spanning tree, which counts instead at the end; 0 if it does not
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Net(int[] cells, int exits, float weight, float linkWeight) {
    public Net(int[] cells, int exits, float weight) {
      this(cells, exits, weight, 0);
    }
  }

  /** A cell that stays where it is, at shares of the chip's width and height. */
  public record Fixed(int cell, double x, double y) {}

  public Hypergraph(int[] widths, List<Net> nets) {
    this(widths, nets, List.of());
  }
}
