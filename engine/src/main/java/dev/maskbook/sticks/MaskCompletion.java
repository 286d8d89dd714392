package dev.maskbook.sticks;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns what was drawn under {@link StickRules} into the masks of the process itself. */
public final class MaskCompletion {
  private MaskCompletion() {}

  /** One flat cell, since a shape's mask depends on the wells and selects of other cells. */
  public static Masks of(Masks drawn, Technology real) {
    if (!StickRules.differs(real)) {
      return drawn;
    }
    MaskCell.Builder cell = new MaskCell.Builder(drawn.top().name());
    Region well = drawn.region(Role.NWELL);
    Region taps =
        drawn
            .region(Role.ACTIVE)
            .and(drawn.region(Role.NSELECT).and(well).or(drawn.region(Role.PSELECT).minus(well)));
    taps.forEachBox(box -> cell.add(real.tapLayer(), box));
    for (Layer layer : drawn.technology().layers()) {
      Layer own = (Layer) real.material(layer.key());
      Region region =
          switch (layer.role()) {
            case ACTIVE -> drawn.region(layer).minus(taps);
            case NSELECT, PSELECT -> clearOfPolyContacts(drawn, layer);
            default -> withoutSmallHoles(drawn.region(layer), own, real);
          };
      region.forEachBox(box -> cell.add(own, box));
      if (layer.is(Role.ACTIVE_CONTACT) || layer.is(Role.POLY_CONTACT)) {
        region.forEachBox(box -> completeContact(own, box, real, cell));
      }
    }
    for (Label label : drawn.top().labels()) {
      cell.add(
          new Label(
              label.text(),
              label.at(),
              (Layer) real.material(requireNonNull(label.layer()).key())));
    }
    return new Masks(real, cell.build());
  }

  /** A hole that is too small to be made is also too small for another net to lie in. */
  private static Region withoutSmallHoles(Region region, Layer layer, Technology real) {
    long least =
        real.rules(Rule.HoleArea.class)
            .filter(rule -> rule.material().equals(layer))
            .mapToLong(Rule.HoleArea::minNm2)
            .reduce(0, Math::max);
    if (least == 0) {
      return region;
    }
    Pieces holes = new Pieces(Region.of(region.bounds().grow(real.railNm())).minus(region));
    long[] areas = holes.areas();
    return region.or(
        Region.of(
            holes.region().boxes().stream().filter(box -> areas[holes.at(box)] < least).toList()));
  }

  private static void completeContact(Layer cut, Box box, Technology real, MaskCell.Builder cell) {
    if (!StickRules.stacked(real).isEmpty()) {
      cell.add(real.cellMetal(), Box.square(box.centre(), real.padSize(cut, real.cellMetal())));
      cell.add(real.pinVia(), Box.square(box.centre(), real.cutSize(real.pinVia())));
    }
    if (cut.is(Role.POLY_CONTACT)) {
      real.overPolyContacts()
          .ifPresent(marker -> cell.add(marker, box.grow(real.enclosure(marker, cut))));
    }
  }

  /**
   * The compactor keeps selects off the contacts on poly that it knows. Those of a channel come
   * later and lie between two strips, so a select gives way to them along the whole row.
   */
  private static Region clearOfPolyContacts(Masks drawn, Layer layer) {
    Region select = drawn.region(layer);
    int clear = drawn.technology().spacing(Role.POLY_CONTACT, layer);
    Box all = select.bounds();
    List<Box> tracks = new ArrayList<>();
    for (Box cut : clear == 0 ? List.<Box>of() : drawn.region(Role.POLY_CONTACT).boxes()) {
      if (select.overlaps(cut.grow(clear))) {
        tracks.add(new Box(all.left(), cut.bottom() - clear, all.right(), cut.top() + clear));
      }
    }
    Region left = select.minus(Region.of(tracks));
    Pieces pieces = new Pieces(left);
    Set<Integer> used =
        left.and(drawn.region(Role.ACTIVE)).boxes().stream()
            .map(pieces::at)
            .collect(Collectors.toSet());
    return Region.of(left.boxes().stream().filter(box -> used.contains(pieces.at(box))).toList());
  }
}
