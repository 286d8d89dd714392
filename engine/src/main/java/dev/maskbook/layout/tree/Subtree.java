package dev.maskbook.layout.tree;

import dev.maskbook.library.Block;
import dev.maskbook.sticks.LeafCell;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A leaf cell, or other subtrees and the nets among them. Nets are numbered in the order in which
 * the parts name them, so that like subtrees are equal; {@link Subtrees} makes only one of each.
 */
final class Subtree {
  /**
   * The positive supply, for a signal that is tied to it. It has this number everywhere and is
   * never a port.
   */
  static final int VDD = 0;

  /** The ground, likewise. */
  static final int GND = 1;

  static final int FIRST_SIGNAL = 2;

  /** A net that leaves the subtree, and the number of leaves inside that are on it. */
  record Terminal(int net, boolean isOutput, int leaves) {}

  /** A use of a subtree, with the user's net on each of its ports. */
  record Part(Subtree subtree, List<Integer> nets) {
    int columns() {
      return subtree.columns;
    }

    boolean drives(int port) {
      return subtree.ports.get(port).isOutput();
    }
  }

  /** The module of a marked instance; null for a subtree that the dataflow made. */
  final @Nullable String name;

  final @Nullable LeafCell leaf;
  final List<Part> parts;
  final List<Terminal> ports;

  /** The width of its leaves side by side. */
  final int columns;

  final double currentMa;

  /** For each net, the leaves on it, and one more if it is a port. */
  private final int[] uses;

  /** A leaf has no parts, and its ports are its block's inputs and then its output. */
  Subtree(
      @Nullable String name,
      @Nullable LeafCell leaf,
      List<Part> parts,
      List<Terminal> ports,
      double currentMa,
      int nets) {
    this.name = name;
    this.leaf = leaf;
    this.parts = parts;
    this.ports = ports;
    columns = leaf != null ? leaf.sites() : parts.stream().mapToInt(Part::columns).sum();
    this.currentMa = currentMa;
    uses = uses(parts, nets);
    ports.forEach(port -> uses[port.net()]++);
  }

  /** The number of leaves on each net. */
  static int[] uses(List<Part> parts, int nets) {
    int[] uses = new int[nets];
    for (Part part : parts) {
      for (int port = 0; port < part.nets().size(); port++) {
        uses[part.nets().get(port)] += part.subtree().ports.get(port).leaves();
      }
    }
    return uses;
  }

  /** A block's signals in the order of a leaf's ports. */
  static List<String> signals(Block block) {
    return Stream.concat(block.inputs().stream(), Stream.of(block.output())).distinct().toList();
  }

  int nets() {
    return uses.length;
  }

  int uses(int net) {
    return uses[net];
  }
}
