package dev.maskbook.geometry;

import dev.maskbook.run.UnionFind;
import java.util.List;

/**
 * The connected pieces of a region, numbered from the bottom left. Touching at a corner does not
 * connect.
 */
public final class Pieces {
  private final Region region;
  private final int[] pieceOfRun;
  private final int count;

  public Pieces(Region region) {
    this.region = region;
    int[] xs = region.xs;
    UnionFind sets = new UnionFind(xs.length / 2);
    for (int band = 1; band < region.bands(); band++) {
      int below = region.starts[band - 1];
      int above = region.starts[band];
      while (below < region.starts[band] && above < region.starts[band + 1]) {
        if (xs[below] < xs[above + 1] && xs[above] < xs[below + 1]) {
          sets.union(below / 2, above / 2);
        }
        if (xs[below + 1] < xs[above + 1]) {
          below += 2;
        } else {
          above += 2;
        }
      }
    }
    pieceOfRun = new int[xs.length / 2];
    int pieces = 0;
    for (int run = 0; run < pieceOfRun.length; run++) {
      int first = sets.find(run);
      pieceOfRun[run] = first == run ? pieces++ : pieceOfRun[first];
    }
    count = pieces;
  }

  public int count() {
    return count;
  }

  /** The number of some piece that overlaps the window, or -1. */
  public int at(Box window) {
    int run = region.runIn(window);
    return run < 0 ? -1 : pieceOfRun[run / 2];
  }

  /** The least box around each piece. */
  public List<Box> bounds() {
    Box[] bounds = new Box[count];
    region.forEachBox(
        box -> {
          int piece = at(box);
          bounds[piece] = bounds[piece] == null ? box : bounds[piece].hull(box);
        });
    return List.of(bounds);
  }
}
