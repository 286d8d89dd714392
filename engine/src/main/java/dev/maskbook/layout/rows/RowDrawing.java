package dev.maskbook.layout.rows;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.RowFrame;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.List;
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

  private final MaskCell.Builder masks;
  private final int[] bottoms;
  private final int widthNm;
  private Box bounds = new Box(0, 0, 0, 0);

  private RowDrawing(Floorplan plan, RowFrame frame, Pitches pitches, MaskCell.Builder masks) {
    this.plan = plan;
    this.frame = frame;

    this.masks = masks;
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
      Floorplan.Spot spot = plan.spots().get(cell);
      LeafCell leaf = netlist.cells().get(cell);
      int x = (spot.site() + (spot.flipped() ? leaf.sites() : 0)) * pitches.columnNm();
      masks.place(
          leaf.masks(),
          Transform.flip(spot.flipped(), false)
              .then(Transform.shift(x, 0))
              .then(drawing.into(spot.row())));
    }
    drawing.drawImplants();
    drawing.drawSupply(Polarity.P);
    drawing.drawSupply(Polarity.N);
    return drawing.bounds;
  }

  private Transform into(int row) {
    boolean upsideDown = Floorplan.isUpsideDown(row);
    return Transform.flip(false, upsideDown)
        .then(Transform.shift(0, bottoms[row] + (upsideDown ? frame.heightNm() : 0)));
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
    int spacing = technology.spacing(Layer.METAL1, Layer.METAL1);
    int stub = technology.half(technology.width(Layer.METAL1));
    int inner = -Math.max(frame.overhangNm(), stub + spacing);
    int outer = inner - 2 * half * (1 + (rails.size() - 1) / RAILS_PER_TRUNK_WIDTH);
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
    masks.add(
        new Label(
            polarity.supply(),
            new Point(
                technology.roundUp(trunk.centre().x()),
                polarity == Polarity.P ? trunk.top() - half : trunk.bottom() + half),
            Layer.METAL1));
  }

  private void add(Layer layer, Box box) {
    masks.add(layer, box);
    bounds = bounds.hull(box);
  }
}
