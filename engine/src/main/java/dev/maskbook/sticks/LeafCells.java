package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.library.Stage;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Generates a cell for each of some stages, all in the lowest frame that fits every one. */
public final class LeafCells {
  /**
   * The router's grid. Columns lie half a pitch in from a cell's edges; tracks start at the ground
   * rail.
   */
  public record Options(int columnPitchNm, int trackPitchNm) {}

  /** The frame, and the cells in the order of their stages. */
  public record Result(RowFrame frame, Map<Stage, LeafCell> cells) {}

  private LeafCells() {}

  /** The cells get their stages' family names, numbered where they repeat or the name is taken. */
  public static Result of(
      List<Stage> stages, Labels names, Technology technology, Options options, Monitor monitor) {
    Map<Stage, DiffusionOrder.Result> orders = new LinkedHashMap<>();
    int lower = 0;
    int upper = 0;
    for (Stage stage : stages) {
      monitor.progress("Generating cells", 0.5 * orders.size() / stages.size());
      DiffusionOrder.Result order =
          DiffusionOrder.of(stage, new DiffusionOrder.Options(true), monitor);
      orders.put(stage, order);
      LeafSticks drawing = new LeafSticks(order, technology);
      Compactor.Result tight =
          Compactor.of(
              drawing.sticks(stage.family()), technology, drawing.options(options, 0, 0), monitor);
      int middle = tight.at(drawing.middleRight()).y();
      lower = Math.max(lower, middle);
      upper = Math.max(upper, tight.rowsNm().get(drawing.topRow()) - middle);
    }
    RowFrame frame = new RowFrame(technology, lower, lower + upper);
    Map<Stage, LeafCell> cells = new LinkedHashMap<>();
    orders.forEach(
        (stage, order) -> {
          monitor.progress("Generating cells", 0.5 + 0.5 * cells.size() / stages.size());
          cells.put(stage, cell(names.fresh(stage.family()), order, frame, options, monitor));
        });
    return new Result(frame, Collections.unmodifiableMap(cells));
  }

  private static LeafCell cell(
      String name, DiffusionOrder.Result order, RowFrame frame, Options options, Monitor monitor) {
    LeafSticks drawing = new LeafSticks(order, frame.technology());
    Sticks sticks = drawing.sticks(name);
    Compactor.Result spacing =
        Compactor.of(
            sticks,
            frame.technology(),
            drawing.options(options, frame.middleNm(), frame.heightNm() - frame.middleNm()),
            monitor);
    Point right = spacing.at(drawing.middleRight());
    if (right.y() != frame.middleNm()
        || spacing.rowsNm().get(drawing.topRow()) != frame.heightNm()) {
      throw new CompilerFault("The cell " + name + " outgrew its row.");
    }
    MaskCell.Builder masks = new MaskCell.Builder(name);
    spacing.boxes().forEach(drawn -> masks.add(drawn.layer(), drawn.box()));
    frame.drawImplants(right.x(), masks::add);
    masks.merge();
    masks.add(new Label(Port.GND, new Point(options.columnPitchNm() / 2, 0), Layer.METAL1));
    masks.add(
        new Label(
            Port.VDD, new Point(options.columnPitchNm() / 2, frame.heightNm()), Layer.METAL1));
    List<LeafCell.Pin> pins = new ArrayList<>();
    for (Sticks.Pin pin : drawing.pins()) {
      Point at = spacing.at(pin.at());
      masks.add(new Label(pin.net(), at, Layer.METAL1));
      Set<Point> access =
          new LinkedHashSet<>(
              List.of(
                  new Point(at.x() / options.columnPitchNm(), at.y() / options.trackPitchNm())));
      if (pin.net().equals(order.stage().output())) {
        access.addAll(landings(spacing, pin.net(), frame, right.x(), options));
      }
      pins.add(new LeafCell.Pin(pin.net(), List.copyOf(access)));
    }
    return new LeafCell(
        order,
        sticks,
        spacing,
        masks.build(),
        right.x() / options.columnPitchNm(),
        List.copyOf(pins));
  }

  /** The grid points where a net's metal already covers all that a via needs. */
  private static List<Point> landings(
      Compactor.Result spacing, String net, RowFrame frame, int widthNm, Options grid) {
    Region metal =
        Region.of(
            spacing.boxes().stream()
                .filter(drawn -> drawn.layer() == Layer.METAL1 && drawn.net().equals(net))
                .map(Compactor.Drawn::box)
                .toList());
    int pad = frame.technology().padSize(Layer.VIA1, Layer.METAL1);
    List<Point> landings = new ArrayList<>();
    for (int x = grid.columnPitchNm() / 2; x < widthNm; x += grid.columnPitchNm()) {
      for (int y = 0; y < frame.heightNm(); y += grid.trackPitchNm()) {
        if (metal.covers(Box.square(new Point(x, y), pad))) {
          landings.add(new Point(x / grid.columnPitchNm(), y / grid.trackPitchNm()));
        }
      }
    }
    return landings;
  }
}
