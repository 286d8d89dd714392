package dev.maskbook.layout.rows;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.CellPosition;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.RowFrame;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Draws the placed cells and what lies between them: selects, wells, rails, and a supply trunk on
 * each side.
 */
final class RowDrawing {
  /** A trunk is as wide as one rail for each so many that it feeds. */
  private static final int RAILS_PER_TRUNK_WIDTH = 4;

  private final Floorplan plan;
  private final RowFrame frame;
  private final int columnNm;

  private final MaskCell.Builder masks;
  private final int[] bottoms;
  private final int widthNm;
  private Box bounds = new Box(0, 0, 0, 0);

  private RowDrawing(Floorplan plan, RowFrame frame, Pitches pitches, MaskCell.Builder masks) {
    this.plan = plan;
    this.frame = frame;

    this.masks = masks;
    columnNm = pitches.columnNm();
    bottoms = Arrays.stream(plan.bottoms()).map(track -> track * pitches.trackNm()).toArray();
    widthNm = plan.sites() * pitches.columnNm();
  }

  /**
   * Draws with the first site at x = 0 and the first track at y = 0, and returns the bounds of it
   * all.
   */
  static Box draw(CellNetlist netlist, Floorplan plan, Pitches pitches, MaskCell.Builder masks) {
    RowDrawing drawing = new RowDrawing(plan, netlist.frame(), pitches, masks);
    for (int cell = 0; cell < plan.spots().size(); cell++) {
      CellPosition spot = plan.spots().get(cell);
      LeafCell leaf = netlist.cells().get(cell);
      masks.place(
          leaf.masks(),
          RowFrame.along(
                  spot.site() * pitches.columnNm(),
                  leaf.sites() * pitches.columnNm(),
                  spot.flipped())
              .then(drawing.into(spot.row())));
    }
    drawing.drawImplants();
    drawing.drawSupply(Polarity.P);
    drawing.drawSupply(Polarity.N);
    return drawing.bounds;
  }

  private Transform into(int row) {
    return frame.at(bottoms[row], Floorplan.isUpsideDown(row));
  }

  private void drawImplants() {
    for (int row = 0; row < plan.rows(); row++) {
      Transform into = into(row);
      frame.drawImplants(widthNm, (layer, box) -> add(layer, into.apply(box)));
      if (row > 0) {
        Box channel =
            new Box(
                -frame.overhangNm(),
                bottoms[row - 1] + frame.heightNm(),
                widthNm + frame.overhangNm(),
                bottoms[row]);
        (Floorplan.railUnder(row) == Polarity.P
                ? List.of(Layer.NSELECT, Layer.NWELL)
                : List.of(Layer.PSELECT))
            .forEach(layer -> add(layer, channel));
      }
    }
  }

  /** A comb: the positive supply's trunk is on the left, the ground's on the right. */
  private void drawSupply(Polarity polarity) {
    Technology technology = frame.technology();
    TreeSet<Integer> rails = new TreeSet<>();
    for (int row = 0; row < plan.rows(); row++) {
      rails.add(bottoms[row] + (Floorplan.railUnder(row) == polarity ? 0 : frame.heightNm()));
    }
    int half = technology.half(technology.railNm());
    int spacing = technology.spacingBeside(Layer.METAL1, 2 * half);
    int trunkNm = 2 * half * (1 + (rails.size() - 1) / RAILS_PER_TRUNK_WIDTH);
    int stub = technology.half(technology.width(Layer.METAL1));
    int inner =
        -Math.max(frame.overhangNm(), stub + technology.spacingBeside(Layer.METAL1, trunkNm));
    int outer = inner - trunkNm;
    Transform side =
        polarity == Polarity.P
            ? Transform.IDENTITY
            : Transform.flip(true, false).then(Transform.shift(widthNm, 0));
    int previous = Integer.MIN_VALUE;
    for (int y : rails) {
      // Rails too close to stay apart become one.
      add(
          Layer.METAL1,
          side.apply(
              new Box(
                  outer,
                  previous > y - 2 * half - spacing ? previous : y - half,
                  widthNm + stub,
                  y + half)));
      previous = y;
    }
    Box trunk =
        side.apply(
            new Box(
                outer,
                bottoms[0] - half,
                inner,
                bottoms[plan.rows() - 1] + frame.heightNm() + half));
    add(Layer.METAL1, trunk);
    rails.forEach(this::drawTaps);
    if (!plan.straps().isEmpty()) {
      drawStraps(polarity, rails, trunk);
    }
    masks.add(
        new Label(
            polarity.supply(),
            new Point(
                technology.roundUp(trunk.centre().x()),
                polarity == Polarity.P ? trunk.top() - half : trunk.bottom() + half),
            Layer.METAL1));
  }

  /** An unbroken tap under a rail. Its contacts are on the grid, as are those of the cells. */
  private void drawTaps(int y) {
    Technology technology = frame.technology();
    int half = technology.half(technology.padSize(Layer.ACTIVE_CONTACT, Layer.ACTIVE));
    add(Layer.ACTIVE, new Box(0, y - half, widthNm, y + half));
    int step = Math.max(1, technology.supply().tapSpacingNm() / columnNm);
    for (int site = step / 2; site < plan.sites(); site += step) {
      add(
          Layer.ACTIVE_CONTACT,
          Box.square(new Point(centre(site), y), technology.cutSize(Layer.ACTIVE_CONTACT)));
    }
  }

  /**
   * Straps hang from a bar, which leaves the positive trunk at the top and the ground's at the
   * bottom.
   */
  private void drawStraps(Polarity polarity, Set<Integer> rails, Box trunk) {
    Technology technology = frame.technology();
    boolean positive = polarity == Polarity.P;
    int outwards = positive ? 1 : -1;
    int half = technology.half(technology.railNm());
    int near =
        (positive ? bottoms[plan.rows()] : 0)
            + outwards * (half + technology.spacingBeside(Layer.METAL1, trunk.width()));
    int far = near + outwards * trunk.width();
    add(
        Layer.METAL1,
        Box.spanning(new Point(trunk.left(), trunk.bottom()), new Point(trunk.right(), far)));
    add(
        Layer.METAL1,
        Box.spanning(
            new Point(positive ? trunk.left() : 0, near),
            new Point(positive ? widthNm : trunk.right(), far)));
    List<Integer> crossings = new ArrayList<>(rails);
    for (int inside = half; inside + half <= trunk.width(); inside += columnNm) {
      crossings.add(near + outwards * inside);
    }
    // A strap fills its columns, unless that would make it wide metal, which needs more room.
    int pad = technology.half(technology.padSize(Layer.VIA1, Layer.METAL2));
    int span = (SupplyStraps.SITES - 1) * columnNm;
    int inset =
        Math.min(
            span / 2,
            technology.half(Math.max(0, span + 2 * pad - technology.widestPlainNm(Layer.METAL2))));
    int cut = technology.cutSize(Layer.VIA1);
    boolean twoVias = span - 2 * inset >= cut + technology.spacing(Layer.VIA1, Layer.VIA1);
    for (int pair : plan.straps()) {
      int left = centre(pair + (positive ? 0 : SupplyStraps.SITES)) + inset;
      int right = left + span - 2 * inset;
      add(
          Layer.METAL2,
          new Box(left, Collections.min(crossings), right, Collections.max(crossings)).grow(pad));
      for (int x : twoVias ? List.of(left, right) : List.of(left)) {
        crossings.forEach(y -> add(Layer.VIA1, Box.square(new Point(x, y), cut)));
      }
    }
  }

  private int centre(int site) {
    return site * columnNm + columnNm / 2;
  }

  private void add(Layer layer, Box box) {
    masks.add(layer, box);
    bounds = bounds.hull(box);
  }
}
