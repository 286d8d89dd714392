package dev.maskbook.formats.svg;

import dev.maskbook.geometry.Point;
import java.util.List;

/**
 * The path data of loops with upright sides, in λ from a top left corner. Every move is relative,
 * which keeps the numbers short. Places are rounded and then subtracted, so no error adds up.
 */
final class LoopPath {
  private static final int PARTS_OF_LAMBDA = 100;

  private final StringBuilder data = new StringBuilder();
  private final int leftNm;
  private final int topNm;
  private final double partsPerNm;

  /** Where the last loop began, and so ended. */
  private long startX;

  private long startY;

  LoopPath(int leftNm, int topNm, int lambdaNm) {
    this.leftNm = leftNm;
    this.topNm = topNm;
    partsPerNm = (double) PARTS_OF_LAMBDA / lambdaNm;
  }

  /** Adds a loop whose sides are level and upright in turn. */
  void add(List<Point> loop) {
    long x = x(loop.get(0));
    long y = y(loop.get(0));
    append('m', x - startX);
    append(' ', y - startY);
    startX = x;
    startY = y;
    for (int i = 1; i < loop.size(); i++) {
      if (i % 2 == 1) {
        append('h', x(loop.get(i)) - x(loop.get(i - 1)));
      } else {
        append('v', y(loop.get(i)) - y(loop.get(i - 1)));
      }
    }
    data.append('z');
  }

  private long x(Point corner) {
    return Math.round((corner.x() - leftNm) * partsPerNm);
  }

  private long y(Point corner) {
    return Math.round((topNm - corner.y()) * partsPerNm);
  }

  private void append(char command, long parts) {
    data.append(command);
    if (parts < 0) {
      data.append('-');
    }
    long size = Math.abs(parts);
    data.append(size / PARTS_OF_LAMBDA);
    long fraction = size % PARTS_OF_LAMBDA;
    if (fraction > 0) {
      data.append('.').append(fraction / 10);
      if (fraction % 10 > 0) {
        data.append(fraction % 10);
      }
    }
  }

  @Override
  public String toString() {
    return data.toString();
  }
}
