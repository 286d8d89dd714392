package dev.maskbook.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A set of points with upright edges, such as all the metal of a chip.
 *
 * <p>It is stored as horizontal bands, each with a sorted list of runs. Boolean operations are then
 * merges, and a query is a search for the band and a search for the run. Queries come in the order
 * of a sweep, so each search starts where the last one nearby ended.
 */
public final class Region {
  public static final Region EMPTY = new Bands().finish();

  /** Band {@code b} lies between {@code ys[b]} and {@code ys[b + 1]}. */
  final int[] ys;

  /** Band {@code b} owns {@code xs} from {@code starts[b]} up to {@code starts[b + 1]}. */
  final int[] starts;

  /** The left and right end of each run, in turn. */
  final int[] xs;

  /**
   * Where the last search ended, for each slice of the height and for each band. Any value gives
   * the right answer, so threads share them without a lock.
   */
  private final int[] bandHints;

  private final int[] runHints;

  /** A slice is two to this power high. */
  private final int sliceBits;

  Region(int[] ys, int[] starts, int[] xs) {
    this.ys = ys;
    this.starts = starts;
    this.xs = xs;
    bandHints = new int[ys.length];
    runHints = starts.clone();
    sliceBits = Long.SIZE - Long.numberOfLeadingZeros(((long) ys[bands()] - ys[0]) / ys.length);
  }

  public static Region of(Collection<Box> boxes) {
    RegionBuilder builder = new RegionBuilder();
    boxes.forEach(builder::add);
    return builder.build();
  }

  public static Region of(Box box) {
    return of(List.of(box));
  }

  public boolean isEmpty() {
    return xs.length == 0;
  }

  public Region or(Region other) {
    return combine(other, 0b1110);
  }

  public Region and(Region other) {
    return combine(other, 0b1000);
  }

  public Region minus(Region other) {
    return combine(other, 0b0010);
  }

  /** Moves every edge outwards, with square corners. */
  public Region grow(int by) {
    RegionBuilder builder = new RegionBuilder();
    forEachBox(box -> builder.add(box.grow(by)));
    return builder.build();
  }

  /** Moves every edge inwards. What is no wider than twice the distance vanishes. */
  public Region shrink(int by) {
    RegionBuilder builder = new RegionBuilder();
    forEachBox(
        box -> {
          if (box.width() > 2 * by) {
            builder.add(box);
          }
        });
    Region broad = builder.build();
    return broad.minus(of(broad.bounds().grow(1)).minus(broad).grow(by));
  }

  /** The parts that are wider than a width in both directions. */
  public Region widerThan(int width) {
    return shrink(width / 2).grow(width / 2);
  }

  /** The least box around the region; a point at the origin if it is empty. */
  public Box bounds() {
    if (isEmpty()) {
      return new Box(0, 0, 0, 0);
    }
    int left = Integer.MAX_VALUE;
    int right = Integer.MIN_VALUE;
    for (int band = 0; band < bands(); band++) {
      if (starts[band] < starts[band + 1]) {
        left = Math.min(left, xs[starts[band]]);
        right = Math.max(right, xs[starts[band + 1] - 1]);
      }
    }
    return new Box(left, ys[0], right, ys[bands()]);
  }

  /** The region as boxes that do not overlap, each as wide as it can be and then as tall. */
  public List<Box> boxes() {
    List<Box> boxes = new ArrayList<>();
    forEachBox(boxes::add);
    return boxes;
  }

  /** Visits what {@link #boxes} lists. */
  public void forEachBox(Consumer<Box> visitor) {
    int[] bottoms = new int[0];
    for (int band = 0; band <= bands(); band++) {
      int first = starts[band];
      int end = band < bands() ? starts[band + 1] : first;
      int[] next = new int[(end - first) / 2];
      Arrays.fill(next, ys[band]);
      int above = first;
      for (int i = 0; i < bottoms.length; i++) {
        int run = starts[band - 1] + 2 * i;
        while (above < end && xs[above] < xs[run]) {
          above += 2;
        }
        if (above < end && xs[above] == xs[run] && xs[above + 1] == xs[run + 1]) {
          next[(above - first) / 2] = bottoms[i];
        } else {
          visitor.accept(new Box(xs[run], bottoms[i], xs[run + 1], ys[band]));
        }
      }
      bottoms = next;
    }
  }

  /** Visits the whole outline once. An upright edge may come in several pieces. */
  public void forEachEdge(Consumer<Edge> visitor) {
    forEachBox(
        box -> {
          visitor.accept(new Edge(Edge.Facing.LEFT, box.left(), box.bottom(), box.top()));
          visitor.accept(new Edge(Edge.Facing.RIGHT, box.right(), box.bottom(), box.top()));
          forEachOpen(Edge.Facing.DOWN, box.bottom(), box, visitor);
          forEachOpen(Edge.Facing.UP, box.top(), box, visitor);
        });
  }

  /** Visits the parts of the bottom or top of one of the region's boxes that are on the outline. */
  private void forEachOpen(Edge.Facing facing, int y, Box box, Consumer<Edge> visitor) {
    int band = firstBand(y) - (facing == Edge.Facing.DOWN ? 1 : 0);
    int from = box.left();
    if (band >= 0 && band < bands()) {
      for (int run = firstRun(band, from);
          run < starts[band + 1] && xs[run] < box.right();
          run += 2) {
        if (xs[run] > from) {
          visitor.accept(new Edge(facing, y, from, xs[run]));
        }
        from = xs[run + 1];
      }
    }
    if (from < box.right()) {
      visitor.accept(new Edge(facing, y, from, box.right()));
    }
  }

  /** The part of the region inside a window, as boxes from bottom to top and left to right. */
  public List<Box> boxesIn(Box window) {
    List<Box> found = new ArrayList<>(0);
    forEachIn(window, (box, run) -> found.add(box));
    return found;
  }

  /** Visits what {@link #boxesIn} lists, with the position in {@code xs} of each box's run. */
  void forEachIn(Box window, ObjIntConsumer<Box> visitor) {
    for (int band = firstBand(window.bottom()); band < bands() && ys[band] < window.top(); band++) {
      for (int run = firstRun(band, window.left());
          run < starts[band + 1] && xs[run] < window.right();
          run += 2) {
        visitor.accept(
            new Box(
                Math.max(window.left(), xs[run]),
                Math.max(window.bottom(), ys[band]),
                Math.min(window.right(), xs[run + 1]),
                Math.min(window.top(), ys[band + 1])),
            run);
      }
    }
  }

  /** Whether some area of the window belongs to the region. */
  public boolean overlaps(Box window) {
    return runIn(window) >= 0;
  }

  /** Whether all of the window belongs to the region. */
  public boolean covers(Box window) {
    if (window.area() == 0) {
      return true;
    }
    if (window.bottom() < ys[0] || window.top() > ys[bands()]) {
      return false;
    }
    for (int band = firstBand(window.bottom()); ys[band] < window.top(); band++) {
      int run = firstRun(band, window.left());
      if (run == starts[band + 1] || xs[run] > window.left() || xs[run + 1] < window.right()) {
        return false;
      }
    }
    return true;
  }

  /** The position in {@code xs} of some run that overlaps the window, or -1. */
  int runIn(Box window) {
    for (int band = firstBand(window.bottom()); band < bands() && ys[band] < window.top(); band++) {
      int run = firstRun(band, window.left());
      if (run < starts[band + 1] && xs[run] < window.right()) {
        return run;
      }
    }
    return -1;
  }

  int bands() {
    return ys.length - 1;
  }

  /** The first band that reaches above y. */
  private int firstBand(int y) {
    if (y <= ys[0]) {
      return 0;
    }
    if (y >= ys[bands()]) {
      return bands();
    }
    int slice = (int) (((long) y - ys[0]) >> sliceBits);
    int above = firstAbove(ys, 0, ys.length, bandHints[slice], y);
    bandHints[slice] = above;
    return above - 1;
  }

  /** The first run of a band that reaches right of x. */
  private int firstRun(int band, int x) {
    int right = firstAbove(xs, starts[band], starts[band + 1], runHints[band], x);
    runHints[band] = right;
    return right & ~1;
  }

  /** The first place in a sorted range with more than a key, by galloping from a hint within it. */
  private static int firstAbove(int[] sorted, int from, int to, int hint, int key) {
    int low = hint;
    int high = hint;
    for (int step = 1; high < to && sorted[high] <= key; step *= 2) {
      low = high + 1;
      high = Math.min(to, high + step);
    }
    for (int step = 1; low > from && sorted[low - 1] > key; step *= 2) {
      high = low - 1;
      low = Math.max(from, low - step);
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Bit {@code 2 * inOther + inThis} of the table says whether a point is in the result. */
  private Region combine(Region other, int table) {
    if (isEmpty() || other.isEmpty()) {
      Region given = isEmpty() ? other : this;
      return (table >> (isEmpty() ? 2 : 1) & 1) == 1 ? given : EMPTY;
    }
    Bands result = new Bands();
    int a = 0;
    int b = 0;
    while (a < ys.length || b < other.ys.length) {
      int y =
          Math.min(
              a < ys.length ? ys[a] : Integer.MAX_VALUE,
              b < other.ys.length ? other.ys[b] : Integer.MAX_VALUE);
      a += a < ys.length && ys[a] == y ? 1 : 0;
      b += b < other.ys.length && other.ys[b] == y ? 1 : 0;
      int i = starts[Math.max(0, a - 1)];
      int endI = starts[Math.min(a, bands())];
      int j = other.starts[Math.max(0, b - 1)];
      int endJ = other.starts[Math.min(b, other.bands())];
      int inside = 0;
      while (i < endI || j < endJ) {
        int x =
            Math.min(
                i < endI ? xs[i] : Integer.MAX_VALUE, j < endJ ? other.xs[j] : Integer.MAX_VALUE);
        i += i < endI && xs[i] == x ? 1 : 0;
        j += j < endJ && other.xs[j] == x ? 1 : 0;
        int now = (table >> (2 * (j & 1) + (i & 1))) & 1;
        if (now != inside) {
          result.add(x);
          inside = now;
        }
      }
      result.close(y);
    }
    return result.finish();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Region that
        && Arrays.equals(ys, that.ys)
        && Arrays.equals(starts, that.starts)
        && Arrays.equals(xs, that.xs);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(ys) + Arrays.hashCode(xs);
  }

  @Override
  public String toString() {
    return boxes().toString();
  }
}
