package dev.maskbook.layout.rows;

import dev.maskbook.geometry.Box;
import dev.maskbook.layout.placement.GlobalPlacer;
import dev.maskbook.layout.placement.Outline;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Evens out a global placement, which leaves clumps smaller than its bins. It halves the chip again
 * and again, and gives each part the cells that fill it, so that no cell has to move far.
 */
final class Spreading {
  /** A part this small is not cut further, since whole cells could not fill its halves evenly. */
  private static final int LEAST_SITES = 48;

  private static final int LEAST_ROWS = 8;

  private final int[] widths;
  private final float[] xs;
  private final float[] ys;
  private final double rowPitch;
  private final Integer[] cells;

  /** The cells' centres, in sites and in rows, are changed in place. */
  private Spreading(int[] widths, float[] xs, float[] ys, double rowPitch) {
    this.widths = widths;
    this.xs = xs;
    this.ys = ys;
    this.rowPitch = rowPitch;
    cells = IntStream.range(0, widths.length).boxed().toArray(Integer[]::new);
  }

  /** The cells of each row from left to right, as in {@link RowFilling#of}. */
  static Optional<List<List<Integer>>> rows(GlobalPlacer rough, int[] widths, Outline outline) {
    Spreading spreading = new Spreading(widths, rough.xs(), rough.ys(), outline.rowPitch());
    spreading.divide(0, widths.length, new Box(0, 0, outline.sites(), outline.rows()));
    return RowFilling.of(
        Comparator.comparingDouble(cell -> spreading.ys[cell]),
        Comparator.comparingDouble(cell -> spreading.xs[cell]),
        widths,
        outline.rows(),
        outline.sites());
  }

  private void divide(int from, int to, Box part) {
    boolean across =
        part.width() > LEAST_SITES
            && (part.height() <= LEAST_ROWS || part.width() > rowPitch * part.height());
    Arrays.sort(cells, from, to, Comparator.comparingDouble(cell -> across ? xs[cell] : ys[cell]));
    double total = IntStream.range(from, to).map(i -> widths[cells[i]]).sum();
    if (!across && part.height() <= LEAST_ROWS) {
      spread(from, to, ys, part.bottom(), part.height() / total);
      Arrays.sort(cells, from, to, Comparator.comparingDouble(cell -> xs[cell]));
      spread(from, to, xs, part.left(), part.width() / total);
      return;
    }
    int size = across ? part.width() : part.height();
    int half = size / 2;
    int cut = from;
    for (double wanted = total * half / size; cut < to && 2 * wanted > widths[cells[cut]]; cut++) {
      wanted -= widths[cells[cut]];
    }
    int right = across ? part.left() + half : part.right();
    int top = across ? part.top() : part.bottom() + half;
    divide(from, cut, new Box(part.left(), part.bottom(), right, top));
    divide(
        cut,
        to,
        new Box(
            across ? right : part.left(), across ? part.bottom() : top, part.right(), part.top()));
  }

  private void spread(int from, int to, float[] places, int start, double scale) {
    int passed = 0;
    for (int i = from; i < to; i++) {
      places[cells[i]] = (float) (start + scale * (passed + widths[cells[i]] / 2.0));
      passed += widths[cells[i]];
    }
  }
}
