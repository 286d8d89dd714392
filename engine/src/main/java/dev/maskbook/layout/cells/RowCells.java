package dev.maskbook.layout.cells;

import dev.maskbook.geometry.Box;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.SupplyGrid;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The cells of a row that hold no transistor: fill, taps and antenna diodes. */
final class RowCells {
  private RowCells() {}

  static DrawnCell fill(CellFrame frame, int sites) {
    return empty(frame, sites, List.of());
  }

  /** Ties the well and the substrate to their rails, in one site. */
  static DrawnCell tap(CellFrame frame) {
    Technology technology = frame.technology;
    List<LayerBox> shapes = DrawnCell.row(frame, frame.siteNm);
    int x = frame.siteNm / 2;
    int half = frame.halfCut(frame.activeCut);
    long area = SupplyGrid.leastAreaNm2(technology, technology.tapLayer());
    int past =
        Math.max(
            technology.tapEnclosureNm(), technology.half((int) (area / (2L * half)) + 1) - half);
    int margin = x - half;
    for (Polarity side : Polarity.values()) {
      Layer select = frame.select(side == Polarity.N ? Polarity.P : Polarity.N);
      int from = frame.halfWidth(frame.select(side));
      int middle = from + margin + past + half;
      int far = middle + half + past;
      shapes.add(DrawnCell.railVia(frame, side, x));
      shapes.add(
          new LayerBox(select, frame.band(side, 0, frame.siteNm, from, far + frame.selectNm())));
      shapes.add(
          new LayerBox(
              technology.tapLayer(), frame.band(side, x - half, x + half, from + margin, far)));
      shapes.add(new LayerBox(frame.local, frame.band(side, x - half, x + half, 0, far)));
      shapes.add(
          new LayerBox(
              frame.activeCut, frame.band(side, x - half, x + half, middle - half, middle + half)));
    }
    return new DrawnCell(frame, frame.siteNm, List.of(), shapes);
  }

  /** A piece of n-diffusion under a pin, through which the charge on a wire leaks away. */
  static DrawnCell diode(CellFrame frame) {
    int width = 2 * frame.siteNm;
    Box junction = junction(frame);
    int x = frame.siteNm;
    int y = frame.technology.roundUp(junction.centre().y());
    int clear = frame.technology.spacing(frame.local);
    int rail = frame.halfWidth(frame.local) + clear;
    int edge = frame.technology.half(clear);
    return empty(
        frame,
        2,
        List.of(
            new LayerBox(frame.active, junction),
            new LayerBox(frame.activeCut, frame.square(frame.activeCut)).shifted(x, y),
            new LayerBox(frame.local, new Box(edge, rail, width - edge, frame.rowNm - rail))));
  }

  static CellAbstract diodeOutline(String name, DrawnCell diode) {
    CellAbstract bare = diode.outline(name, CellAbstract.Kind.DIODE, List.of(), Map.of());
    List<CellAbstract.Pin> pins = new ArrayList<>(bare.pins());
    double area = (double) junction(diode.frame()).area();
    pins.add(new CellAbstract.Pin("a", CellAbstract.Use.INPUT, bare.obstructions(), 0, area));
    return new CellAbstract(name, bare.kind(), bare.widthNm(), bare.heightNm(), pins, List.of());
  }

  private static Box junction(CellFrame frame) {
    int edge = frame.technology.half(frame.technology.spacing(frame.active));
    int top = frame.insetNm + frame.technology.minChannelWidthNm();
    return new Box(edge, frame.insetNm, 2 * frame.siteNm - edge, top);
  }

  private static DrawnCell empty(CellFrame frame, int sites, List<LayerBox> net) {
    int width = sites * frame.siteNm;
    List<LayerBox> shapes = DrawnCell.row(frame, width);
    CellStrips none = new CellStrips(List.of(), new int[0], width, frame);
    for (Polarity side : Polarity.values()) {
      none.select(side).forEachBox(box -> shapes.add(new LayerBox(frame.select(side), box)));
    }
    return new DrawnCell(frame, width, List.of(net), shapes);
  }
}
