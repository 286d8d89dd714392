package dev.maskbook.layout.routing;

/**
 * One path of a net's tree.
 *
 * @param nodes neighbours, from a node that the tree already had to the end
 * @param terminal the terminal that it ends on, or {@link #EDGE}
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the router's inner loops, and never compared.
public record Branch(int[] nodes, int terminal) {
  /** The terminal of the branch that takes a port to the edge of the grid. */
  public static final int EDGE = -1;

  public int end() {
    return nodes[nodes.length - 1];
  }
}
