package dev.maskbook.technology;

import java.util.Collections;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * The widths that a generated transistor may have. Where a process lists some, a transistor has one
 * of those, or is an odd number of equal fingers of one that fits a row. Elsewhere it may have any
 * width on the grid.
 */
public final class ChannelWidths {
  /** The row's width in least widths, unless the process says otherwise. */
  public static final int ROW = 4;

  private static final int MOST_FINGERS = 199;

  private final int leastNm;
  private final int gridNm;
  private final int rowNm;
  private final NavigableSet<Integer> fingers;
  private final NavigableSet<Integer> totals;

  ChannelWidths(DeviceType device, int narrowestNm, int gridNm) {
    this.gridNm = gridNm;
    fingers = new TreeSet<>(device.widthsNm()).tailSet(narrowestNm, true);
    leastNm = fingers.isEmpty() ? narrowestNm : fingers.first();
    rowNm = device.rowWidthNm() == 0 ? ROW * leastNm : Math.max(leastNm, device.rowWidthNm());
    totals = new TreeSet<>(fingers);
    for (int finger : fingers.headSet(rowNm, true)) {
      for (int count = 3; count <= MOST_FINGERS; count += 2) {
        totals.add(count * finger);
      }
    }
  }

  public int leastNm() {
    return leastNm;
  }

  /** The widest transistor that fits the lowest row of cells. */
  public int rowNm() {
    return rowNm;
  }

  /** Whether the process lists its widths. */
  public boolean areListed() {
    return !fingers.isEmpty();
  }

  public boolean allows(int nm) {
    return atLeastNm(nm) == nm;
  }

  public boolean allowsFinger(int nm) {
    return fingerAtLeastNm(nm) == nm;
  }

  /** The narrowest width that is not under a length; the widest, if all are. */
  public int atLeastNm(int nm) {
    return atLeast(totals, nm);
  }

  /** The same for one finger. */
  public int fingerAtLeastNm(int nm) {
    return atLeast(fingers, nm);
  }

  /** The widest width that is not over a length; the narrowest, if all are. */
  public int atMostNm(int nm) {
    return areListed()
        ? Objects.requireNonNullElse(totals.floor(nm), leastNm)
        : Math.max(leastNm, Math.floorDiv(nm, gridNm) * gridNm);
  }

  public int nearestNm(double nm) {
    if (!areListed()) {
      return Math.max(leastNm, gridNm * (int) Math.rint(nm / gridNm));
    }
    int below = atMostNm((int) nm);
    int above = atLeastNm((int) Math.ceil(nm));
    return nm - below < above - nm ? below : above;
  }

  /** The width of one finger that is nearest to a length. */
  public int nearestFingerNm(double nm) {
    return areListed()
        ? Collections.min(fingers, (a, b) -> Double.compare(Math.abs(a - nm), Math.abs(b - nm)))
        : nearestNm(nm);
  }

  private int atLeast(NavigableSet<Integer> listed, int nm) {
    return areListed()
        ? Objects.requireNonNullElse(listed.ceiling(nm), listed.last())
        : Math.max(leastNm, -Math.floorDiv(-nm, gridNm) * gridNm);
  }
}
