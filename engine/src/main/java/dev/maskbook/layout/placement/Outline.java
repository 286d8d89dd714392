package dev.maskbook.layout.placement;

import java.util.Arrays;

/**
 * The rows that a placer fills.
 *
 * @param rowPitch the height of a row with its share of the channels, in sites
 * @param verticalWeight what vertical wire costs beside horizontal wire
 */
public record Outline(int sites, int rows, double rowPitch, double verticalWeight) {
  /** Pins use up the vertical metal, so vertical wire counts for more. */
  private static final double VERTICAL_WEIGHT = 1.6;

  private static final double SPARE_SITES = 0.008;

  public Outline(int sites, int rows, double rowPitch) {
    this(sites, rows, rowPitch, VERTICAL_WEIGHT);
  }

  /** Rows for cells of some widths, as near as may be to a ratio of width to height. */
  public static Outline of(int[] widths, double rowPitch, double aspect) {
    int total = Arrays.stream(widths).sum();
    int widest = Arrays.stream(widths).max().orElse(1);
    int rows =
        (int)
            Math.max(1, Math.min(total / widest, Math.round(Math.sqrt(total / rowPitch / aspect))));
    return new Outline(
        Math.max(widest, (int) Math.round(total * (1 + SPARE_SITES) / rows)), rows, rowPitch);
  }

  /** Crossing a row costs as much as so many sites. */
  public double rowCost() {
    return verticalWeight * rowPitch;
  }
}
