package dev.maskbook.layout.die;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.die.CellAbstract.Kind;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The physical side of a cell library: its site, its tracks, and each cell's abstract and masks.
 */
public final class MacroLibrary {
  /** A supply rail along the bottom or the top edge of every cell. */
  public record Rail(String name, CellAbstract.Use use, Layer layer, int widthNm) {}

  private final Technology technology;
  private final int siteNm;
  private final int rowNm;
  private final Map<Layer, Layer.Tracks> tracks;
  private final Map<String, CellAbstract> cells = new TreeMap<>();
  private final List<CellAbstract> rowCells;
  private final Map<String, MaskCell> masks;
  private final Map<String, MaskCell> drawn = new ConcurrentHashMap<>();
  private final Map<String, List<LayerBox>> metal = new ConcurrentHashMap<>();

  /**
   * A library of cells.
   *
   * @param tracks for the metals on which the library's own replace the technology's
   * @param masks by the cells' names; with none at all, each cell is drawn as its abstract
   */
  public MacroLibrary(
      Technology technology,
      int siteNm,
      int rowNm,
      Map<Layer, Layer.Tracks> tracks,
      Collection<CellAbstract> cells,
      Map<String, MaskCell> masks) {
    this.technology = technology;
    this.siteNm = siteNm;
    this.rowNm = rowNm;
    this.tracks = Map.copyOf(tracks);
    this.masks = Map.copyOf(masks);
    cells.forEach(cell -> this.cells.put(cell.name(), cell));
    rowCells = this.cells.values().stream().filter(this::fitsRows).toList();
  }

  public MacroLibrary withMasks(Map<String, MaskCell> finished) {
    return new MacroLibrary(technology, siteNm, rowNm, tracks, cells.values(), finished);
  }

  /** For a library without tie cells: one more cell, whose only pin is a stub of a rail. */
  public MacroLibrary withTie(String name, String pin, CellAbstract.Use supply) {
    int width = 2 * siteNm;
    List<CellAbstract.Pin> pins = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      Rail rail = rails().get(side);
      int y = side * rowNm;
      Box along = new Box(0, y - rail.widthNm / 2, width, y + rail.widthNm / 2);
      pins.add(
          new CellAbstract.Pin(
              rail.name, rail.use, List.of(new LayerBox(rail.layer, along)), 0, 0));
      if (rail.use == supply) {
        int margin = technology.spacing(rail.layer);
        Box stub =
            Box.spanning(new Point(margin, y), new Point(width - margin, technology.half(rowNm)));
        pins.add(
            new CellAbstract.Pin(
                pin, CellAbstract.Use.OUTPUT, List.of(new LayerBox(rail.layer, stub)), 0, 0));
      }
    }
    List<CellAbstract> more = new ArrayList<>(cells.values());
    more.add(new CellAbstract(name, Kind.TIE, width, rowNm, pins, List.of()));
    return new MacroLibrary(technology, siteNm, rowNm, tracks, more, masks);
  }

  public Technology technology() {
    return technology;
  }

  public int siteNm() {
    return siteNm;
  }

  public int rowNm() {
    return rowNm;
  }

  /** Whether cells have their transistors, and not only their abstracts. */
  public boolean hasMasks() {
    return !masks.isEmpty();
  }

  /** All the abstracts, by name. */
  public List<CellAbstract> cells() {
    return List.copyOf(cells.values());
  }

  /** The abstract of a cell that can go in a row. */
  public CellAbstract cell(String name) {
    CellAbstract cell = cells.get(name);
    if (cell == null) {
      throw new InputException(
          "The library has no abstract of '" + name + "'." + Spelling.hint(name, cells.keySet()));
    }
    return cell;
  }

  public int sites(CellAbstract cell) {
    return (cell.widthNm() + siteNm - 1) / siteNm;
  }

  /** Whether a cell is one row high, has masks if others do, and is fed by the two rails alone. */
  public boolean fitsRows(CellAbstract cell) {
    return cell.kind() != Kind.OTHER
        && cell.heightNm() == rowNm
        && (masks.isEmpty() || masks.containsKey(cell.name()))
        && rail(cell, 0).isPresent()
        && rail(cell, rowNm).isPresent()
        && cell.pins().stream().filter(pin -> pin.isSupply() && !pin.shapes().isEmpty()).count()
            == 2;
  }

  /** The rail along the lower edge of an upright cell, and then the upper one. */
  public List<Rail> rails() {
    CellAbstract cell =
        rowCells.stream()
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "No cell of the library is one row high, with a supply rail along each"
                            + " edge."));
    return List.of(rail(cell, 0).orElseThrow(), rail(cell, rowNm).orElseThrow());
  }

  private static Optional<Rail> rail(CellAbstract cell, int y) {
    List<Rail> found = new ArrayList<>();
    for (CellAbstract.Pin pin : cell.pins()) {
      for (LayerBox shape : pin.isSupply() ? pin.shapes() : List.<LayerBox>of()) {
        Box box = shape.box();
        if (box.left() <= 0 && box.right() >= cell.widthNm() && box.bottom() < y && box.top() > y) {
          int half = Math.min(y - box.bottom(), box.top() - y);
          found.add(new Rail(pin.name(), pin.use(), shape.layer(), 2 * half));
        }
      }
    }
    return found.stream().max(Comparator.comparing(Rail::layer));
  }

  /**
   * The narrowest tap cell. Some leave the well or the substrate for another supply; the one that
   * ties both to the rails has the largest supply pins.
   */
  public Optional<CellAbstract> tap() {
    return rowCells.stream()
        .filter(cell -> cell.kind() == Kind.TAP && cell.signalPins().isEmpty())
        .min(
            Comparator.comparingInt(CellAbstract::widthNm)
                .thenComparingLong(cell -> -supplyArea(cell)));
  }

  private static long supplyArea(CellAbstract cell) {
    return cell.pins().stream()
        .flatMap(pin -> pin.shapes().stream())
        .mapToLong(shape -> shape.box().area())
        .sum();
  }

  /** The narrowest antenna diode: a cell that says so, or one whose only pin leads to no gate. */
  public Optional<CellAbstract> diode() {
    return rowCells.stream()
        .filter(cell -> cell.signalPins().size() == 1)
        .filter(
            cell ->
                cell.kind() == Kind.DIODE
                    || (cell.signalPins().get(0).use() == CellAbstract.Use.INPUT
                        && cell.signalPins().get(0).gateNm2() == 0))
        .min(Comparator.comparingInt(CellAbstract::widthNm));
  }

  /** The cells without signals that fill empty sites, widest first, and decoupling cells first. */
  public List<CellAbstract> fillers(boolean decoupling) {
    return rowCells.stream()
        .filter(cell -> cell.kind() == Kind.CORE && cell.signalPins().isEmpty())
        .filter(cell -> decoupling || !decouples(cell))
        .sorted(
            Comparator.comparing(this::decouples).thenComparing(CellAbstract::widthNm).reversed())
        .toList();
  }

  private boolean decouples(CellAbstract cell) {
    return !new Masks(technology, masks(cell)).region(Role.POLY).isEmpty();
  }

  /** The direction and the pitch of a metal's wires. */
  public Layer.Tracks tracks(Layer layer) {
    Layer.Tracks given = tracks.getOrDefault(layer, layer.tracks());
    int width = technology.width(layer);
    int pad = width;
    for (Layer cut : technology.cuts()) {
      if (given.pitchNm() == 0 && cut.is(Role.VIA) && cut.joins().contains(layer)) {
        pad = Math.max(pad, technology.cutSize(cut) + 2 * technology.enclosure(layer, cut));
      }
    }
    return new Layer.Tracks(
        given.vertical(), Math.max(given.pitchNm(), pad + technology.spacing(layer)));
  }

  /** A cell's finished masks, or else its abstract as masks. */
  public MaskCell masks(CellAbstract cell) {
    MaskCell finished = masks.get(cell.name());
    return finished != null ? finished : drawn.computeIfAbsent(cell.name(), name -> draw(cell));
  }

  private static MaskCell draw(CellAbstract cell) {
    MaskCell.Builder builder = new MaskCell.Builder(cell.name());
    cell.shapes().forEach(shape -> builder.add(shape.layer(), shape.box()));
    for (CellAbstract.Pin pin : cell.pins()) {
      pin.shapes().stream()
          .limit(1)
          .forEach(
              shape -> builder.add(new Label(pin.name(), shape.box().centre(), shape.layer())));
    }
    return builder.build();
  }

  /** All that wires must keep away from: what the abstract or the masks have on the metals. */
  public List<LayerBox> metal(CellAbstract cell) {
    return metal.computeIfAbsent(
        cell.name(),
        name -> {
          List<LayerBox> merged = new ArrayList<>();
          for (Layer layer : technology.metals()) {
            if (layer.is(Role.METAL)) {
              List<Box> boxes = new ArrayList<>(LayerBox.on(layer, cell.shapes()));
              masks(cell)
                  .walk(
                      Transform.IDENTITY,
                      (part, move) -> part.boxes(layer).forEach(box -> boxes.add(move.apply(box))));
              Region.of(boxes).forEachBox(box -> merged.add(new LayerBox(layer, box)));
            }
          }
          return List.copyOf(merged);
        });
  }
}
