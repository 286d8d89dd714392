package dev.maskbook.layout.rows;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.CellPosition;
import dev.maskbook.layout.routing.Cut;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.RowFrame;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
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
  private final Technology technology;
  private final int columnNm;

  /** The metal of the rails, and their width. */
  private final Layer metal;

  private final int railNm;

  private final MaskCell.Builder masks;
  private final int[] bottoms;
  private final int widthNm;
  private Box bounds = new Box(0, 0, 0, 0);

  private RowDrawing(Floorplan plan, RowFrame frame, Pitches pitches, MaskCell.Builder masks) {
    this.plan = plan;
    this.frame = frame;

    this.masks = masks;
    technology = frame.technology();
    columnNm = pitches.columnNm();
    metal = technology.metal(pitches.railLevel());
    railNm = pitches.railNm();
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
                ? List.of(Role.NSELECT, Role.NWELL)
                : List.of(Role.PSELECT))
            .forEach(role -> add(technology.layer(role), channel));
      }
    }
  }

  /** A comb: the positive supply's trunk is on the left, the ground's on the right. */
  private void drawSupply(Polarity polarity) {

    TreeSet<Integer> rails = new TreeSet<>();
    for (int row = 0; row < plan.rows(); row++) {
      rails.add(bottoms[row] + (Floorplan.railUnder(row) == polarity ? 0 : frame.heightNm()));
    }
    int half = railNm / 2;

    int trunkNm =
        Math.max(2 * half, 2 * technology.half(railNm * rails.size() / RAILS_PER_TRUNK_WIDTH));
    // A trunk that is only just wide metal would lose more to its spacing than it gains.
    int plain = technology.widestPlainNm(metal);
    trunkNm = trunkNm > plain && trunkNm - half < plain ? Math.max(plain, railNm) : trunkNm;
    int stub = technology.half(technology.width(metal));
    int inner = -stub - technology.spacingBeside(metal, trunkNm);
    int outer = inner - trunkNm;
    Transform side =
        polarity == Polarity.P
            ? Transform.IDENTITY
            : Transform.flip(true, false).then(Transform.shift(widthNm, 0));
    drawRails(metal, rails, outer, half, side);
    if (metal.level() > 0) {
      // The cells' own rails conduct poorly, and are fed from above at every other site.
      Layer local = technology.cellMetal();
      drawRails(
          local,
          rails,
          -technology.half(technology.width(local)),
          technology.half(technology.railNm()),
          side);
      Cut via = Cut.of(technology.pinVia(), technology);
      for (int site = 0; site < plan.sites(); site += 2) {
        for (int y : rails) {
          via.draw(new Point(centre(site), y), this::add);
        }
      }
    }
    Box trunk =
        side.apply(
            new Box(
                outer,
                bottoms[0] - half,
                inner,
                bottoms[plan.rows() - 1] + frame.heightNm() + half));
    add(metal, trunk);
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
            metal));
  }

  /** Rails that are too close to stay apart become one. */
  private void drawRails(Layer layer, Set<Integer> rails, int leftNm, int halfNm, Transform side) {
    int pitch = 2 * halfNm + technology.spacingBeside(layer, 2 * halfNm);
    int right = widthNm + technology.half(technology.width(layer));
    int previous = Integer.MIN_VALUE;
    for (int y : rails) {
      add(
          layer,
          side.apply(
              new Box(leftNm, previous > y - pitch ? previous : y - halfNm, right, y + halfNm)));
      previous = y;
    }
  }

  /** An unbroken tap under a rail. Its contacts are on the grid, as are those of the cells. */
  private void drawTaps(int y) {

    int half = technology.half(technology.diffusionPadNm());
    add(technology.layer(Role.ACTIVE), new Box(0, y - half, widthNm, y + half));
    int step = Math.max(1, technology.supply().tapSpacingNm() / columnNm);
    for (int site = step / 2; site < plan.sites(); site += step) {
      add(
          technology.layer(Role.ACTIVE_CONTACT),
          Box.square(new Point(centre(site), y), technology.cutSize(Role.ACTIVE_CONTACT)));
    }
  }

  /**
   * Straps hang from a bar, which leaves the positive trunk at the top and the ground's at the
   * bottom.
   */
  private void drawStraps(Polarity polarity, Set<Integer> rails, Box trunk) {

    boolean positive = polarity == Polarity.P;
    int outwards = positive ? 1 : -1;
    int half = railNm / 2;
    int near =
        (positive ? bottoms[plan.rows()] : 0)
            + outwards * (half + technology.spacingBeside(metal, trunk.width()));
    int far = near + outwards * trunk.width();
    add(
        metal,
        Box.spanning(new Point(trunk.left(), trunk.bottom()), new Point(trunk.right(), far)));
    add(
        metal,
        Box.spanning(
            new Point(positive ? trunk.left() : 0, near),
            new Point(positive ? widthNm : trunk.right(), far)));
    List<Integer> crossings = new ArrayList<>(rails);
    for (int inside = half; inside + half <= trunk.width(); inside += columnNm) {
      crossings.add(near + outwards * inside);
    }
    Layer via = technology.cutAbove(metal);
    // A strap fills its columns, unless that would make it wide metal, which needs more room.
    int pad = technology.half(technology.padSize(via, via.above()));
    int span = (SupplyStraps.SITES - 1) * columnNm;
    int inset =
        Math.min(
            span / 2,
            technology.half(Math.max(0, span + 2 * pad - technology.widestPlainNm(via.above()))));
    int cut = technology.cutSize(via);
    boolean twoVias = span - 2 * inset >= technology.cutPitch(via);
    for (int pair : plan.straps()) {
      int left = centre(pair + (positive ? 0 : SupplyStraps.SITES)) + inset;
      int right = left + span - 2 * inset;
      add(
          via.above(),
          new Box(left, Collections.min(crossings), right, Collections.max(crossings)).grow(pad));
      for (int x : twoVias ? List.of(left, right) : List.of(left)) {
        crossings.forEach(y -> add(via, Box.square(new Point(x, y), cut)));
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
