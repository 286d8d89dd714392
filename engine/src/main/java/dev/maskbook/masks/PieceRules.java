package dev.maskbook.masks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Checks the design rules that speak of whole pieces of a material, and not of its edges. */
record PieceRules(Materials materials, Monitor monitor) {
  List<Box> places(Rule rule) {
    if (rule instanceof Rule.EndEnclosure ends) {
      return shortAtBothEnds(ends);
    }
    if (rule instanceof Rule.Area area) {
      return tooSmall(materials.whole(area.material()), area.minNm2());
    }
    if (rule instanceof Rule.HoleArea holes) {
      Region region = materials.of(holes.material());
      Box frame = region.bounds().grow(1);
      return tooSmall(new Pieces(Region.of(frame).minus(region)), holes.minNm2()).stream()
          .filter(hole -> !hole.equals(frame))
          .toList();
    }
    if (rule instanceof Rule.TapDistance distance) {
      return untapped(distance);
    }
    if (rule instanceof Rule.ChannelWidth width) {
      return tooNarrow(width);
    }
    if (rule instanceof Rule.Rectangular shape) {
      Region region = materials.of(shape.material());
      return materials.whole(shape.material()).bounds().stream()
          .filter(box -> !region.covers(box))
          .toList();
    }
    if (rule instanceof Rule.Holding holding) {
      Pieces pieces = materials.whole(holding.material());
      BitSet full = new BitSet();
      materials
          .of(holding.held())
          .and(materials.of(holding.material()))
          .forEachBox(box -> full.set(pieces.at(box)));
      return IntStream.range(0, pieces.count())
          .filter(piece -> !full.get(piece))
          .mapToObj(pieces.bounds()::get)
          .toList();
    }
    Rule.CutSize size = (Rule.CutSize) rule;
    Region cuts = materials.of(size.cut());
    return materials.whole(size.cut()).bounds().stream()
        .filter(
            cut ->
                cut.width() != size.sideNm() || cut.height() != size.sideNm() || !cuts.covers(cut))
        .toList();
  }

  private List<Box> shortAtBothEnds(Rule.EndEnclosure rule) {
    Region outer = materials.of(rule.outer());
    int by = rule.minNm();
    Pieces inner =
        rule.exemption().except() == null
            ? materials.whole(rule.inner())
            : new Pieces(materials.subject(rule.inner(), rule.exemption()));
    return inner.bounds().stream()
        .filter(
            box ->
                !outer.covers(new Box(box.left() - by, box.bottom(), box.right() + by, box.top()))
                    && !outer.covers(
                        new Box(box.left(), box.bottom() - by, box.right(), box.top() + by)))
        .filter(
            box ->
                rule.opposite()
                    || Edge.around(box).stream().anyMatch(side -> isShortBeside(side, outer, by)))
        .toList();
  }

  /** Where the reach past a side falls short, it must be there along that side, both ways. */
  private static boolean isShortBeside(Edge side, Region outer, int by) {
    Box strip = side.strip(by);
    return Region.of(strip).minus(Region.of(outer.boxesIn(strip))).boxes().stream()
        .map(side::beside)
        .anyMatch(part -> !outer.covers(part.part(part.from() - by, part.to() + by).strip(-by)));
  }

  private static List<Box> tooSmall(Pieces pieces, long leastNm2) {
    long[] areas = pieces.areas();
    return IntStream.range(0, areas.length)
        .filter(piece -> areas[piece] < leastNm2)
        .mapToObj(piece -> pieces.bounds().get(piece))
        .toList();
  }

  /** A gate's width is the length of a side on which its source or its drain lies. */
  private List<Box> tooNarrow(Rule.ChannelWidth rule) {
    Region diffusion = materials.of(Role.BARE_ACTIVE);
    Region subject = materials.subject(rule.gates(), rule.exemption());
    return materials.whole(rule.gates()).bounds().stream()
        .filter(
            gate ->
                Edge.around(gate).stream()
                    .anyMatch(
                        side -> side.length() < rule.minNm() && diffusion.overlaps(side.strip(1))))
        .filter(subject::overlaps)
        .toList();
  }

  private List<Box> untapped(Rule.TapDistance rule) {
    Pieces wells = materials.pieces(materials.technology().layer(Role.NWELL));
    Region taps = materials.of(rule.tap());
    List<Box> places = new ArrayList<>();
    for (Box box : materials.of(rule.material()).boxes()) {
      monitor.checkpoint();
      int well = wells.at(box);
      List<Box> near =
          taps.boxesIn(box.grow(rule.mostNm() + 1)).stream()
              .filter(tap -> wells.at(tap) == well)
              .toList();
      if (!isReached(box, near, rule.mostNm() + 1)) {
        places.add(box);
      }
    }
    return places;
  }

  /** What one tap reaches is convex, so it holds a box if it holds its corners. */
  private boolean isReached(Box box, List<Box> taps, int distance) {
    List<Box> corners = box.corners().stream().map(corner -> Box.square(corner, 0)).toList();
    if (taps.stream()
        .anyMatch(tap -> corners.stream().allMatch(corner -> corner.isCloserThan(distance, tap)))) {
      return true;
    }
    return corners.stream()
            .allMatch(corner -> taps.stream().anyMatch(tap -> corner.isCloserThan(distance, tap)))
        && (Math.max(box.width(), box.height()) <= materials.technology().gridNm()
            || box.corners().stream()
                .allMatch(corner -> isReached(Box.spanning(corner, box.centre()), taps, distance)));
  }
}
