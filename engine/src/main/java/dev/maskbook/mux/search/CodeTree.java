package dev.maskbook.mux.search;

import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.network.Wire;
import java.util.HashMap;
import java.util.Map;

/**
 * The table laid over the binary tree of select codes, highest line at the root. Node 1 is the
 * root, the children of n are 2n and 2n + 1, and the leaves are the codes.
 */
public final class CodeTree {
  /** In {@link #wire}: several inputs lie below the node. */
  static final int MIXED = 0;

  private final Demand demand;
  private final int leaves;
  private final int[][] wires;

  /** Nodes with equal contents, in any tree, have equal numbers here. */
  private final int[][] contents;

  private final double[][] soonestNs;
  private final Map<Long, Integer> numbers = new HashMap<>();

  CodeTree(Demand demand) {
    this.demand = demand;
    leaves = 1 << demand.problem.bits();
    wires = new int[demand.trees][2 * leaves];
    contents = new int[demand.trees][2 * leaves];
    soonestNs = new double[demand.trees][2 * leaves];
  }

  /** Lays out the row of each code; a code without one has −1. */
  void lay(int[] rowOfCode) {
    numbers.clear();
    for (int node = 2 * leaves - 1; node >= 1; node--) {
      update(node, rowOfCode);
    }
  }

  /** Follows a change to the row of one code. */
  void follow(int code, int[] rowOfCode) {
    for (int node = leaves + code; node >= 1; node /= 2) {
      update(node, rowOfCode);
    }
    if (numbers.size() > 16 * leaves * demand.trees) {
      lay(rowOfCode);
    }
  }

  private void update(int node, int[] rowOfCode) {
    for (int tree = 0; tree < demand.trees; tree++) {
      int[] wire = wires[tree];
      if (node >= leaves) {
        int row = rowOfCode[node - leaves];
        wire[node] = row < 0 ? Wire.OPEN : Wire.ofInput(demand.cells[tree][row]);
      } else {
        int low = wire[2 * node];
        int high = wire[2 * node + 1];
        wire[node] = low == Wire.OPEN || low == high ? high : high == Wire.OPEN ? low : MIXED;
      }
      if (wire[node] != MIXED) {
        contents[tree][node] = wire[node];
        soonestNs[tree][node] =
            wire[node] == Wire.OPEN ? 0 : demand.problem.arrivalNs(Wire.input(wire[node]));
      } else if (bypass(tree, node) != node) {
        contents[tree][node] = contents[tree][bypass(tree, node)];
        soonestNs[tree][node] = soonestNs[tree][bypass(tree, node)];
      } else {
        long key =
            ((long) contents[tree][2 * node] << 32
                    | (contents[tree][2 * node + 1] & 0xFFFFFFFL) << 4
                    | height(node))
                * 0x9E3779B97F4A7C15L;
        contents[tree][node] = numbers.computeIfAbsent(key, unknown -> numbers.size());
        soonestNs[tree][node] = soonest(tree, node);
      }
    }
  }

  private double soonest(int tree, int node) {
    double soonest = Double.POSITIVE_INFINITY;
    for (MuxPart part : demand.parts) {
      for (int width = 1; width <= Math.min(height(node), part.selects()); width++) {
        soonest = Math.min(soonest, soonestNs(tree, node, part, width));
      }
    }
    return soonest;
  }

  /**
   * When a node can settle if a part covers so many levels from it; never, if the part lacks a pin.
   */
  double soonestNs(int tree, int node, MuxPart part, int width) {
    double latest = 0;
    for (int pin = 0; pin < 1 << width; pin++) {
      int below = (node << width) + pin;
      if (pin >= part.inputs() && wires[tree][below] != Wire.OPEN) {
        return Double.POSITIVE_INFINITY;
      }
      latest = Math.max(latest, soonestNs[tree][below]);
    }
    return latest + part.delayNs();
  }

  double soonestNs(int tree, int node) {
    return soonestNs[tree][node];
  }

  /**
   * The child that can stand for a mixed node, whose other child is empty or equal; else the node.
   */
  int bypass(int tree, int node) {
    int low = contents[tree][2 * node];
    int high = contents[tree][2 * node + 1];
    return low == Wire.OPEN ? 2 * node + 1 : high == Wire.OPEN || low == high ? 2 * node : node;
  }

  int wire(int tree, int node) {
    return wires[tree][node];
  }

  int contents(int tree, int node) {
    return contents[tree][node];
  }

  /** The number of levels below a node. */
  int height(int node) {
    return Integer.numberOfLeadingZeros(node) - Integer.numberOfLeadingZeros(leaves);
  }
}
