package dev.maskbook.masks;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.UnionFind;
import dev.maskbook.technology.Layer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which pieces of conductor are joined by cuts. Wells and taps conduct nothing here, so that
 * neither can hide a broken supply wire.
 */
final class Connectivity {
  /** The pieces of one conductor, and the number of the first among those of all. */
  private record Numbered(Pieces pieces, int first) {}

  private final Map<Layer, Numbered> conductors = new HashMap<>();

  /** The node of each piece. It is only read, so that threads may share it. */
  private final int[] nodeOfPiece;

  /** Joins some conductors: all, or those that there are at one stage of fabrication. */
  Connectivity(Materials materials, List<Layer> layers, Monitor monitor) {
    int count = 0;
    for (Layer layer : layers) {
      monitor.checkpoint();
      conductors.put(layer, new Numbered(materials.pieces(layer), count));
      count += materials.pieces(layer).count();
    }
    UnionFind nodes = new UnionFind(count);
    nodeOfPiece = IntStream.range(0, count).toArray();
    for (Layer cut : materials.technology().cuts()) {
      monitor.checkpoint();
      if (!layers.containsAll(cut.joins())) {
        continue;
      }
      for (Materials.Join join : materials.joins(cut)) {
        int below = node(cut.below(), join.below());
        int above = node(cut.above(), join.above());
        if (below >= 0 && above >= 0) {
          nodes.union(below, above);
        }
      }
    }
    Arrays.setAll(nodeOfPiece, nodes::find);
  }

  /** One more than the highest number of a node. */
  int size() {
    return nodeOfPiece.length;
  }

  /** The electrical node of a conductor in a window, or -1 if there is none. */
  int node(Layer layer, Box window) {
    Numbered conductor = conductors.get(layer);
    return conductor == null ? -1 : node(layer, conductor.pieces().at(window));
  }

  /** The node of one of a conductor's pieces; -1 for the piece -1. */
  int node(Layer layer, int piece) {
    return piece < 0 ? -1 : nodeOfPiece[requireNonNull(conductors.get(layer)).first() + piece];
  }
}
