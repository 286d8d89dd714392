package dev.maskbook.masks;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.UnionFind;
import dev.maskbook.technology.Layer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which pieces of conductor are joined by cuts. Wells and taps conduct nothing here, so that
 * neither can hide a broken supply wire.
 */
final class Connectivity {
  private final Map<Layer, Pieces> pieces = new EnumMap<>(Layer.class);
  private final Map<Layer, Integer> offsets = new EnumMap<>(Layer.class);

  /** The node of each piece. It is only read, so that threads may share it. */
  private final int[] nodeOfPiece;

  Connectivity(Materials materials, Monitor monitor) {
    int count = 0;
    for (Layer layer : Layer.CONDUCTORS) {
      monitor.checkpoint();
      Pieces found = new Pieces(materials.conducting(layer));
      pieces.put(layer, found);
      offsets.put(layer, count);
      count += found.count();
    }
    UnionFind nodes = new UnionFind(count);
    nodeOfPiece = IntStream.range(0, count).toArray();
    for (Layer cut : Layer.CUTS) {
      monitor.checkpoint();
      for (Box box : materials.of(cut).boxes()) {
        int below = node(cut.below(), box);
        int above = node(cut.above(), box);
        if (below >= 0 && above >= 0) {
          nodes.union(below, above);
        }
      }
    }
    Arrays.setAll(nodeOfPiece, nodes::find);
  }

  /** The electrical node of a conductor in a window, or -1 if there is none. */
  int node(Layer layer, Box window) {
    Pieces onLayer = pieces.get(layer);
    int piece = onLayer == null ? -1 : onLayer.at(window);
    return piece < 0 ? -1 : nodeOfPiece[piece + requireNonNull(offsets.get(layer))];
  }
}
