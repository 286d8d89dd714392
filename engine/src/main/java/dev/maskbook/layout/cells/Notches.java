package dev.maskbook.layout.cells;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import java.util.ArrayList;
import java.util.List;

/** Fills the gaps between boxes that belong together, where the rules forbid so narrow a gap. */
final class Notches {
  private Notches() {}

  static Region filled(List<Box> given, int spacingNm) {
    Region region = Region.of(given);
    while (true) {
      List<Box> boxes = region.boxes();
      List<Box> gaps = new ArrayList<>();
      for (int i = 0; i < boxes.size(); i++) {
        for (Box other : boxes.subList(0, i)) {
          Box box = boxes.get(i);
          boolean faces =
              (box.left() < other.right() && other.left() < box.right())
                  || (box.bottom() < other.top() && other.bottom() < box.top());
          if (faces && box.isCloserThan(spacingNm, other) && !region.covers(box.between(other))) {
            gaps.add(box.between(other));
          }
        }
      }
      if (gaps.isEmpty()) {
        return region;
      }
      region = region.or(Region.of(gaps));
    }
  }

  /** The same for a layer that goes on in the next cell: what comes near an edge runs up to it. */
  static Region filled(List<Box> given, int spacingNm, int cellWidthNm) {
    List<Box> boxes = new ArrayList<>();
    for (Box box : given) {
      int left = box.left() < spacingNm ? 0 : box.left();
      int right = box.right() > cellWidthNm - spacingNm ? cellWidthNm : box.right();
      boxes.add(new Box(left, box.bottom(), right, box.top()));
    }
    return filled(boxes, spacingNm);
  }
}
