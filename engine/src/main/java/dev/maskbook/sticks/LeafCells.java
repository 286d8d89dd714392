package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.library.Block;
import dev.maskbook.library.StagePair;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.source.Labels;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Generates a cell for each of some blocks, all in the lowest frame that fits every one. */
public final class LeafCells {
  /**
   * The router's grid. Columns lie half a pitch in from a cell's edges; tracks start at the ground
   * rail.
   */
  public record Options(int columnPitchNm, int trackPitchNm) {}

  /** The frame, and the cells in the order of their blocks. */
  public record Result(RowFrame frame, Map<Block, LeafCell> cells) {}

  /** A block's sticks, and the least heights that they need under and over their middle. */
  private record Draft(Block block, CellSticks drawing, int lowerNm, int upperNm) {}

  private LeafCells() {}

  /**
   * The cells get their blocks' family names, numbered where they repeat or the name is taken. A
   * pair of stages that would make the rows taller gets no cell.
   */
  public static Result of(
      List<? extends Block> blocks,
      Labels names,
      Technology technology,
      Options options,
      Monitor monitor) {
    return generate(blocks, false, names, technology, options, monitor);
  }

  /** Cells for those of some more blocks that fit a frame. */
  public static Map<Block, LeafCell> within(
      RowFrame frame,
      List<? extends Block> blocks,
      Labels names,
      Options options,
      Monitor monitor) {
    return fitting(
        drafts(blocks, false, frame.technology(), options, monitor),
        frame,
        names,
        options,
        monitor);
  }

  /** Cells to be stretched around a channel, with lines at {@link OpenCell#pitchNm} or wider. */
  public static Map<Block, OpenCell> open(
      List<? extends Block> blocks,
      Labels names,
      Technology technology,
      int pitchNm,
      Monitor monitor) {
    Result result =
        generate(
            blocks, true, names, technology, new Options(pitchNm, technology.gridNm()), monitor);
    Map<Block, OpenCell> cells = new LinkedHashMap<>();
    result.cells().forEach((block, leaf) -> cells.put(block, new OpenCell(leaf, result.frame())));
    return Collections.unmodifiableMap(cells);
  }

  /** The pitch of gates that have a contact between them. */
  public static int contactedGateNm(Technology technology) {
    int padToGate = technology.spacing(Role.ACTIVE_PAD, Role.GATE);
    int gap = Math.max(padToGate, technology.spacing(Role.FIELD_POLY, Role.BARE_ACTIVE));
    return technology.diffusionPadNm() + technology.width(Role.POLY) + 2 * gap;
  }

  private static Result generate(
      List<? extends Block> blocks,
      boolean open,
      Labels names,
      Technology technology,
      Options options,
      Monitor monitor) {
    monitor.progress("Generating cells", 0);
    List<Draft> drafts = drafts(blocks, open, technology, options, monitor);
    List<Draft> single =
        drafts.stream().filter(draft -> !(draft.block() instanceof StagePair)).toList();
    int lower = single.stream().mapToInt(Draft::lowerNm).max().orElse(0);
    int upper = single.stream().mapToInt(Draft::upperNm).max().orElse(0);
    RowFrame frame = new RowFrame(technology, lower, lower + upper);
    monitor.progress("Generating cells", 0.5);
    return new Result(frame, fitting(drafts, frame, names, options, monitor));
  }

  private static List<Draft> drafts(
      List<? extends Block> blocks,
      boolean open,
      Technology technology,
      Options options,
      Monitor monitor) {
    List<Supplier<Draft>> drafting = new ArrayList<>();
    blocks.forEach(block -> drafting.add(() -> draft(block, open, technology, options, monitor)));
    return Parallel.all(drafting);
  }

  private static Map<Block, LeafCell> fitting(
      List<Draft> drafts, RowFrame frame, Labels names, Options options, Monitor monitor) {
    List<Supplier<LeafCell>> jobs = new ArrayList<>();
    for (Draft draft : drafts) {
      if (draft.lowerNm() <= frame.middleNm()
          && draft.upperNm() <= frame.heightNm() - frame.middleNm()) {
        String name = names.fresh(draft.block().family());
        jobs.add(() -> cell(name, draft, frame, options, monitor));
      }
    }
    Map<Block, LeafCell> cells = new LinkedHashMap<>();
    Parallel.all(jobs).forEach(cell -> cells.put(cell.block(), cell));
    return Collections.unmodifiableMap(cells);
  }

  private static Draft draft(
      Block block, boolean open, Technology technology, Options options, Monitor monitor) {
    CellSticks drawing = CellSticks.of(block, open, technology, monitor);
    Compactor.Result tight = drawing.compact(options, 0, 0, monitor);
    int middle = tight.at(drawing.middleRight()).y();
    return new Draft(block, drawing, middle, tight.rowsNm().get(drawing.topRow()) - middle);
  }

  private static LeafCell cell(
      String name, Draft draft, RowFrame frame, Options options, Monitor monitor) {
    Block block = draft.block();
    CellSticks drawing = draft.drawing();
    Sticks sticks = drawing.sticks(name);
    Compactor.Result spacing =
        drawing.compact(options, frame.middleNm(), frame.heightNm() - frame.middleNm(), monitor);
    Point right = spacing.at(drawing.middleRight());
    if (right.y() != frame.middleNm()
        || spacing.rowsNm().get(drawing.topRow()) != frame.heightNm()) {
      throw new CompilerFault("The cell " + name + " outgrew its row.");
    }
    MaskCell.Builder masks = new MaskCell.Builder(name);
    spacing.boxes().forEach(drawn -> masks.add(drawn.layer(), drawn.box()));
    frame.drawImplants(right.x(), masks::add);
    masks.merge();

    List<String> outputs =
        block instanceof StagePair pair
            ? List.of(pair.first().output(), pair.output())
            : List.of(block.output());
    List<LeafCell.Pin> pins = new ArrayList<>();
    for (Sticks.Pin pin : drawing.pins()) {
      Point at = spacing.at(pin.at());

      Set<Point> access = new LinkedHashSet<>();
      access.add(new Point(at.x() / options.columnPitchNm(), at.y() / options.trackPitchNm()));
      // A gate on the output's net has metal of that name too, which only the router joins to it.
      if (outputs.contains(pin.net())
          && drawing.pins().stream().filter(other -> other.net().equals(pin.net())).count() == 1
          && !drawing.open
          && !drawing.viasApart) {
        access.addAll(landings(spacing, pin.net(), frame, right.x(), options));
      }
      pins.add(new LeafCell.Pin(pin.net(), List.copyOf(access)));
    }
    int sites = right.x() / options.columnPitchNm();
    return new LeafCell(
        block, drawing.order(), sticks, spacing, masks.build(), sites, List.copyOf(pins));
  }

  /** The grid points where a net's metal already covers all that a via needs. */
  private static List<Point> landings(
      Compactor.Result spacing, String net, RowFrame frame, int widthNm, Options grid) {
    Layer layer = frame.technology().cellMetal();
    Stream<Compactor.Drawn> own = spacing.boxes().stream().filter(drawn -> drawn.net().equals(net));
    Region metal =
        Region.of(
            own.filter(drawn -> drawn.layer().equals(layer)).map(Compactor.Drawn::box).toList());
    int pad = frame.technology().pinPadNm();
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
