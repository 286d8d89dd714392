package dev.maskbook.layout.die.wiring;

import dev.maskbook.geometry.Box;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.run.IntList;

/**
 * The metal around each node of the grid, as one rectangle that is centred on the node and has that
 * metal's area. Such a patch is numbered from 1.
 */
final class MetalRaster {
  /** The net of the metal that is not a signal's wire. */
  static final int FIXED = -1;

  private final TrackGrid grid;
  private final int[] patches;
  private final IntList nodes = new IntList();
  private final IntList nets = new IntList();
  private final IntList widths = new IntList();
  private final IntList heights = new IntList();

  MetalRaster(TrackGrid grid) {
    this.grid = grid;
    patches = new int[grid.nodes];
    create(0, FIXED);
  }

  private int create(int node, int net) {
    nodes.add(node);
    nets.add(net);
    widths.add(0);
    heights.add(0);
    return nodes.size() - 1;
  }

  /** Adds a shape to the nodes that it covers, or to the nearest if it lies between them. */
  void add(LayerBox shape, int net) {
    int level = grid.layers.indexOf(shape.layer());
    Box box = shape.box();
    int left = Math.min(grid.xs.ceiling(box.left()), grid.xs.nearest(box.centre().x(), 1));
    int right = Math.max(grid.xs.floor(box.right()), left);
    int bottom = Math.min(grid.ys.ceiling(box.bottom()), grid.ys.nearest(box.centre().y(), 1));
    int top = Math.max(grid.ys.floor(box.top()), bottom);
    for (int row = Math.max(0, bottom); level >= 0 && row <= Math.min(top, grid.rows - 1); row++) {
      int height = within(box.bottom(), box.top(), grid.ys.at(row), grid.ys.pitchNm());
      for (int column = Math.max(0, left); column <= Math.min(right, grid.columns - 1); column++) {
        int width = within(box.left(), box.right(), grid.xs.at(column), grid.xs.pitchNm());
        int node = grid.node(level, column, row);
        if (patches[node] == 0) {
          patches[node] = create(node, net);
        }
        merge(patches[node], width, height);
      }
    }
  }

  private static int within(int low, int high, int line, int pitch) {
    return Math.max(1, Math.min(high, line + pitch / 2) - Math.max(low, line - pitch / 2));
  }

  /** The union keeps the length of whichever fills more of its pitch. */
  private void merge(int patch, int width, int height) {
    int oldWidth = widths.get(patch);
    int oldHeight = heights.get(patch);
    double area =
        (double) width * height
            + (double) oldWidth * oldHeight
            - (double) Math.min(width, oldWidth) * Math.min(height, oldHeight);
    int wide = Math.max(width, oldWidth);
    int high = Math.max(height, oldHeight);
    boolean horizontal = (long) wide * grid.ys.pitchNm() >= (long) high * grid.xs.pitchNm();
    widths.set(patch, horizontal ? wide : (int) (area / high));
    heights.set(patch, horizontal ? (int) (area / wide) : high);
  }

  /** One more than the last patch. */
  int end() {
    return nodes.size();
  }

  /** The patch at a node, or 0, which has no area. */
  int at(int node) {
    return patches[node];
  }

  int node(int patch) {
    return nodes.get(patch);
  }

  int net(int patch) {
    return nets.get(patch);
  }

  /** A patch's width or height, in µm. */
  double sizeUm(int patch, boolean horizontal) {
    return (horizontal ? widths : heights).get(patch) / 1e3;
  }

  /** The share of a node's surroundings that a patch covers. */
  double cover(int patch) {
    return (double) widths.get(patch) * heights.get(patch) / grid.xs.pitchNm() / grid.ys.pitchNm();
  }
}
