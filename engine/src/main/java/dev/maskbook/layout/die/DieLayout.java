package dev.maskbook.layout.die;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.die.wiring.DieRouting;
import dev.maskbook.layout.die.wiring.NetWire;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/**
 * A finished die.
 *
 * @param cells the netlist's instances, in its order, and then the taps and the fill
 * @param masks with a reference for each cell and each via
 */
public record DieLayout(DieRouting routing, List<Cell> cells, Masks masks) {
  /** A cell where it lies, with the net on each of its signal pins that has one. */
  public record Cell(MacroNetlist.Instance instance, CellAbstract master, Transform transform) {
    public Box box() {
      return transform.apply(new Box(0, 0, master.widthNm(), master.heightNm()));
    }
  }

  public DieLayout {
    cells = List.copyOf(cells);
  }

  /** Fills the empty sites, with decoupling cells where they fit if so asked, and draws all. */
  static DieLayout of(DieRouting routing, boolean decoupling) {
    DiePlacement placement = routing.placement();
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < placement.spots().size(); i++) {
      cells.add(
          new Cell(
              placement.netlist().instances().get(i), placement.cell(i), placement.transform(i)));
    }
    Set<String> names = new HashSet<>();
    cells.forEach(cell -> names.add(cell.instance.name()));
    Core core = placement.core();
    for (Core.Spot spot : core.taps()) {
      cells.add(unwired("tap", core.library().tap().orElseThrow(), spot, core, names));
    }
    fill(placement, core.library().fillers(decoupling), names, cells);
    return new DieLayout(routing, cells, draw(routing, cells));
  }

  public DiePlacement placement() {
    return routing.placement();
  }

  /** The die as the layout of a style. It has no leaf cells, since none of its cells has sticks. */
  public Layout asLayout() {
    int rows = placement().core().rows();
    return new Layout(
        masks,
        List.of(),
        List.of(),
        new Layout.Routing(rows, routing.passes(), 0, 0, routing.wireNm(), routing.vias()),
        OptionalLong.of(placement().cellAreaNm2()));
  }

  private static void fill(
      DiePlacement placement, List<CellAbstract> fillers, Set<String> names, List<Cell> cells) {
    Core core = placement.core();
    MacroLibrary library = core.library();
    boolean[][] taken = new boolean[core.rows()][core.sites()];
    for (int i = 0; i < placement.spots().size(); i++) {
      Core.Spot spot = placement.spots().get(i);
      Arrays.fill(
          taken[spot.row()], spot.site(), spot.site() + library.sites(placement.cell(i)), true);
    }
    for (Core.Run run : core.runs()) {
      int row = run.row();
      for (int site = run.from(); site < run.to(); ) {
        int end = site;
        while (end < run.to() && !taken[row][end] && core.site(row, end) != Core.Site.TAP) {
          end++;
        }
        for (CellAbstract filler : fillers) {
          for (; site + library.sites(filler) <= end; site += library.sites(filler)) {
            cells.add(unwired("fill", filler, new Core.Spot(row, site, false), core, names));
          }
        }
        if (site < end) {
          throw new InputException(
              "The library has no fill cell that is one site wide, so its wells would have gaps.");
        }
        site++;
      }
    }
  }

  private static Cell unwired(
      String kind, CellAbstract master, Core.Spot spot, Core core, Set<String> names) {
    String name = kind + "_" + spot.row() + "_" + spot.site();
    while (!names.add(name)) {
      name += "_";
    }
    return new Cell(
        new MacroNetlist.Instance(name, master.name(), Map.of()),
        master,
        core.transform(spot, master));
  }

  private static Masks draw(DieRouting routing, List<Cell> cells) {
    DiePlacement placement = routing.placement();
    Core core = placement.core();
    Technology technology = core.library().technology();
    String name = placement.netlist().name();
    MaskCell.Builder top = new MaskCell.Builder(name);
    for (Cell cell : cells) {
      if (cell.master.name().equals(name)) {
        throw new InputException("The design is called " + name + ", as one of its cells is.");
      }
      top.place(core.library().masks(cell.master), cell.transform);
    }
    List<NetWire> wires = new ArrayList<>(routing.wires());
    wires.add(new NetWire(core.supplies().metal(), core.supplies().vias(), 0));
    Map<ViaShape, MaskCell> vias = new HashMap<>();
    for (NetWire wire : wires) {
      wire.metal().forEach(shape -> top.add(shape.layer(), shape.box()));
      for (ViaShape.Placed via : wire.vias()) {
        top.place(
            vias.computeIfAbsent(via.shape(), shape -> viaCell(name, shape)),
            Transform.shift(via.at().x(), via.at().y()));
      }
    }
    placement.pins().forEach((port, pin) -> addPin(top, port, pin, technology));
    core.supplies()
        .straps()
        .forEach(strap -> addPin(top, strap.rail().name(), strap.shape(), technology));
    technology.boundary().ifPresent(layer -> top.add(layer, core.die().outline()));
    return new Masks(technology, top.build());
  }

  private static MaskCell viaCell(String design, ViaShape via) {
    Box pad = via.above().box();
    String turn = pad.width() < pad.height() ? "_v" : "_h";
    MaskCell.Builder cell = new MaskCell.Builder(design + "_" + via.cut().layer().key() + turn);
    via.shapes().forEach(shape -> cell.add(shape.layer(), shape.box()));
    return cell.build();
  }

  private static void addPin(
      MaskCell.Builder top, String name, LayerBox pin, Technology technology) {
    Point centre = pin.box().centre();
    top.add(pin.layer(), pin.box());
    technology.pinLayer(pin.layer()).ifPresent(layer -> top.add(layer, pin.box()));
    Point at = new Point(technology.roundUp(centre.x()), technology.roundUp(centre.y()));
    top.add(new Label(name, at, pin.layer()));
  }

  @Override
  public String toString() {
    return routing.toString();
  }
}
