package dev.maskbook.geometry;

import dev.maskbook.run.IntList;
import dev.maskbook.run.UnionFind;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The connected pieces of a region, numbered from the bottom left. Touching at a corner does not
 * connect.
 */
public final class Pieces {
  private final Region region;
  private final int[] pieceOfRun;
  private final int count;
  private volatile @Nullable List<Box> bounds;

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

  public Region region() {
    return region;
  }

  public int count() {
    return count;
  }

  /** The number of some piece that overlaps the window, or -1. */
  public int at(Box window) {
    int run = region.runIn(window);
    return run < 0 ? -1 : pieceOfRun[run / 2];
  }

  /** Visits the region's {@linkplain Region#boxesIn boxes in a window}, each with its piece. */
  public void forEachIn(Box window, ObjIntConsumer<Box> visitor) {
    region.forEachIn(window, (box, run) -> visitor.accept(box, pieceOfRun[run / 2]));
  }

  /** A number for each piece, which is worked out from one box that lies in it. */
  public IntList map(ToIntFunction<Box> numberAt) {
    IntList numbers = new IntList();
    for (int band = 0; band < region.bands(); band++) {
      for (int run = region.starts[band]; run < region.starts[band + 1]; run += 2) {
        if (pieceOfRun[run / 2] == numbers.size()) {
          numbers.add(
              numberAt.applyAsInt(
                  new Box(
                      region.xs[run], region.ys[band], region.xs[run + 1], region.ys[band + 1])));
        }
      }
    }
    return numbers;
  }

  /** The least box around each piece. */
  public List<Box> bounds() {
    List<Box> known = bounds;
    if (known == null) {
      known = measure();
      bounds = known;
    }
    return known;
  }

  /** The area of each piece. */
  public long[] areas() {
    long[] areas = new long[count];
    for (int band = 0; band < region.bands(); band++) {
      long height = (long) region.ys[band + 1] - region.ys[band];
      for (int run = region.starts[band]; run < region.starts[band + 1]; run += 2) {
        areas[pieceOfRun[run / 2]] += height * (region.xs[run + 1] - region.xs[run]);
      }
    }
    return areas;
  }

  /** The length of each piece's outline, that of its holes included. */
  public long[] perimeters() {
    long[] lengths = new long[count];
    int[] xs = region.xs;
    for (int band = 0; band < region.bands(); band++) {
      long height = (long) region.ys[band + 1] - region.ys[band];
      int below = region.starts[Math.max(0, band - 1)];
      for (int run = region.starts[band]; run < region.starts[band + 1]; run += 2) {
        long open = (long) xs[run + 1] - xs[run];
        while (below < region.starts[band] && xs[below + 1] <= xs[run]) {
          below += 2;
        }
        for (int at = below; at < region.starts[band] && xs[at] < xs[run + 1]; at += 2) {
          open -= Math.min(xs[at + 1], xs[run + 1]) - Math.max(xs[at], xs[run]);
        }
        // A piece has as much edge that faces up as faces down.
        lengths[pieceOfRun[run / 2]] += 2 * (height + open);
      }
    }
    return lengths;
  }

  private List<Box> measure() {
    int[] lefts = new int[count];
    int[] bottoms = new int[count];
    int[] rights = new int[count];
    int[] tops = new int[count];
    int seen = 0;
    for (int band = 0; band < region.bands(); band++) {
      for (int run = region.starts[band]; run < region.starts[band + 1]; run += 2) {
        int piece = pieceOfRun[run / 2];
        if (piece == seen) {
          seen++;
          lefts[piece] = region.xs[run];
          rights[piece] = region.xs[run + 1];
          bottoms[piece] = region.ys[band];
        }
        lefts[piece] = Math.min(lefts[piece], region.xs[run]);
        rights[piece] = Math.max(rights[piece], region.xs[run + 1]);
        tops[piece] = region.ys[band + 1];
      }
    }
    return IntStream.range(0, count)
        .mapToObj(piece -> new Box(lefts[piece], bottoms[piece], rights[piece], tops[piece]))
        .toList();
  }
}
