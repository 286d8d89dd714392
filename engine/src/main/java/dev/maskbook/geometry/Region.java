package dev.maskbook.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A set of points with upright edges, such as all the metal of a chip.
 *
 * <p>It is stored as horizontal bands, each with a sorted list of runs. Boolean operations are then
 * merges, and a query is two binary searches.
 */
public final class Region {
  public static final Region EMPTY = new Bands().finish();

  /** Band {@code b} lies between {@code ys[b]} and {@code ys[b + 1]}. */
  final int[] ys;

  /** Band {@code b} owns {@code xs} from {@code starts[b]} up to {@code starts[b + 1]}. */
  final int[] starts;

  /** The left and right end of each run, in turn. */
  final int[] xs;

  Region(int[] ys, int[] starts, int[] xs) {
    this.ys = ys;
    this.starts = starts;
    this.xs = xs;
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
    IntSummaryStatistics range = Arrays.stream(xs).summaryStatistics();
    return new Box(range.getMin(), ys[0], range.getMax(), ys[bands()]);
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
          new Edge(Edge.Facing.DOWN, box.bottom(), box.left(), box.right())
              .clearOf(this)
              .forEach(visitor);
          new Edge(Edge.Facing.UP, box.top(), box.left(), box.right())
              .clearOf(this)
              .forEach(visitor);
        });
  }

  /** The part of the region inside a window, as boxes from bottom to top and left to right. */
  public List<Box> boxesIn(Box window) {
    List<Box> found = new ArrayList<>(0);
    for (int band = firstBand(window.bottom()); band < bands() && ys[band] < window.top(); band++) {
      for (int run = firstRun(band, window.left());
          run < starts[band + 1] && xs[run] < window.right();
          run += 2) {
        found.add(window.between(new Box(xs[run], ys[band], xs[run + 1], ys[band + 1])));
      }
    }
    return found;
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
    int found = Arrays.binarySearch(ys, y);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** The first run of a band that reaches right of x. */
  private int firstRun(int band, int x) {
    int found = Arrays.binarySearch(xs, starts[band], starts[band + 1], x);
    return (found >= 0 ? found + 1 : -found - 1) & ~1;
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
