package dev.maskbook.layout.die;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** The rows of a die, with all that lies in them before any cell: taps, rails and straps. */
public final class Core {
  /** What a site may hold. */
  public enum Site {
    FREE,
    /** Only fill. */
    RESERVED,
    TAP,
    /** Nothing, not even rails. */
    ABSENT
  }

  /** The place of a cell's left end. Odd rows are upside down. */
  public record Spot(int row, int site, boolean flipped) {}

  /** The sites of a row from one up to, but without, another. */
  public record Run(int row, int from, int to) {}

  /** The shares of the tracks of the two lowest metals that cells and their pins leave free. */
  private static final double[] OPEN_SHARES = {0.5, 0.8};

  private final MacroLibrary library;
  private final Die die;
  private final Box box;
  private final Site[][] sites;
  private final Lattice columns;
  private final Lattice lines;
  private final List<Spot> taps = new ArrayList<>();
  private final SupplyGrid supplies;

  public Core(MacroLibrary library, Die die) {
    this.library = library;
    this.die = die;
    Box outline = die.outline();
    int margin = marginNm(library, die);
    int count = (outline.width() - 2 * margin) / library.siteNm();
    int rows = (outline.height() - 2 * margin) / library.rowNm();
    if (count < 1 || rows < 1) {
      throw new InputException("The die is too small for a row of cells.");
    }
    Technology technology = library.technology();
    int width = count * library.siteNm();
    int height = rows * library.rowNm();
    int left = technology.roundUp(outline.left() + (outline.width() - width) / 2);
    int bottom = technology.roundUp(outline.bottom() + (outline.height() - height) / 2);
    box = new Box(left, bottom, left + width, bottom + height);
    columns = Lattice.of(true, left, die, library);
    lines = Lattice.of(false, bottom, die, library);
    sites = new Site[rows][count];
    Arrays.stream(sites).forEach(row -> Arrays.fill(row, Site.FREE));
    keepClear();
    supplies = new SupplyGrid(this);
    supplies.unfed().forEach(run -> Arrays.fill(sites[run.row], run.from, run.to, Site.ABSENT));
    if (supplies.layer().equals(lowest(true))) {
      supplies.straps().forEach(strap -> reserveUnder(strap.shape()));
    }
    tapPitch().ifPresent(this::placeTaps);
  }

  /**
   * From the outline to the rows: room for what overhangs a cell, and half of the wells' spacing.
   * Where the placer is to put the pins, there is room for them too.
   */
  static int marginNm(MacroLibrary library, Die die) {
    int pitch = die.metals().stream().mapToInt(m -> library.tracks(m).pitchNm()).max().orElse(0);
    return Math.max(wellMarginNm(library), die.pins().isEmpty() ? 3 * pitch : 0);
  }

  private static int wellMarginNm(MacroLibrary library) {
    Technology technology = library.technology();
    return technology.half(technology.spacing(Role.NWELL))
        + Math.max(
            library.rails().get(1).widthNm() / 2,
            technology.enclosure(Role.NWELL, Role.P_DIFFUSION));
  }

  private void keepClear() {
    die.keepOuts().forEach(area -> mark(area, Site.RESERVED));
    List<LayerBox> given = new ArrayList<>(die.blockages());
    given.addAll(die.pins().values());
    for (LayerBox shape : given) {
      if (shape.layer().compareTo(library.rails().get(0).layer()) <= 0) {
        mark(shape.box().grow(wellMarginNm(library)), Site.ABSENT);
      } else if (shape.layer().equals(lowest(true))) {
        reserveUnder(shape);
      }
    }
  }

  /** Pins cannot be reached under the lowest vertical metal. */
  private void reserveUnder(LayerBox shape) {
    mark(shape.box().grow(library.technology().spacing(shape.layer())), Site.RESERVED);
  }

  private void mark(Box area, Site kind) {
    for (int row = 0; row < rows(); row++) {
      for (int site = 0;
          area.bottom() < y(row + 1) && area.top() > y(row) && site < sites();
          site++) {
        if (area.left() < x(site + 1) && area.right() > x(site)) {
          sites[row][site] = sites[row][site].compareTo(kind) < 0 ? kind : sites[row][site];
        }
      }
    }
  }

  /** The most sites from one tap of a well to the next, if the cells need tap cells. */
  private OptionalInt tapPitch() {
    OptionalInt reach =
        library.technology().rules(Rule.TapDistance.class).mapToInt(Rule.TapDistance::mostNm).min();
    if (reach.isEmpty() || library.tap().isEmpty()) {
      return OptionalInt.empty();
    }
    double along = Math.sqrt(Math.pow(reach.getAsInt(), 2) - Math.pow(library.rowNm(), 2));
    int width = library.sites(library.tap().orElseThrow());
    return OptionalInt.of(Math.max(width + 1, (int) (2 * along / library.siteNm()) - 2 * width));
  }

  /** Two rows share each well, so they take turns; a row without a neighbour has every tap. */
  private void placeTaps(int pitch) {
    int count = (sites() + pitch - 1) / pitch;
    int width = library.sites(library.tap().orElseThrow());
    for (Run run : runs()) {
      for (int column = 0; column < count; column++) {
        int site = (2 * column + 1) * sites() / (2 * count);
        boolean alone = !exists(run.row - 1, site) || !exists(run.row + 1, site);
        if (alone || (column + run.row) % 2 == 0) {
          addTap(run, site, width);
        }
      }
      if (run.from > 0) {
        addTap(run, run.from, width);
      }
      if (run.to < sites()) {
        addTap(run, run.to - width, width);
      }
    }
  }

  private void addTap(Run run, int site, int width) {
    if (site >= run.from
        && site + width <= run.to
        && sites[run.row][site] != Site.TAP
        && sites[run.row][site + width - 1] != Site.TAP) {
      Arrays.fill(sites[run.row], site, site + width, Site.TAP);
      taps.add(new Spot(run.row, site, false));
    }
  }

  private boolean exists(int row, int site) {
    return row >= 0 && row < rows() && sites[row][site] != Site.ABSENT;
  }

  /** The stretches of rows that nothing cuts. */
  public List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    for (int row = 0; row < rows(); row++) {
      int from = 0;
      for (int site = 0; site <= sites(); site++) {
        if (site == sites() || sites[row][site] == Site.ABSENT) {
          if (site > from) {
            runs.add(new Run(row, from, site));
          }
          from = site + 1;
        }
      }
    }
    return runs;
  }

  public MacroLibrary library() {
    return library;
  }

  public Die die() {
    return die;
  }

  /** The box around the rows. */
  public Box box() {
    return box;
  }

  public int rows() {
    return sites.length;
  }

  /** The sites in a row. */
  public int sites() {
    return sites[0].length;
  }

  public Site site(int row, int site) {
    return sites[row][site];
  }

  public long freeSites() {
    return Arrays.stream(sites).flatMap(Arrays::stream).filter(site -> site == Site.FREE).count();
  }

  public int x(int site) {
    return box.left() + site * library.siteNm();
  }

  public int y(int row) {
    return box.bottom() + row * library.rowNm();
  }

  public List<Spot> taps() {
    return List.copyOf(taps);
  }

  public SupplyGrid supplies() {
    return supplies;
  }

  /** The lines of the vertical or of the horizontal wires. */
  public Lattice lattice(boolean vertical) {
    return vertical ? columns : lines;
  }

  /** A metal's tracks are every so many lines of its lattice. */
  public int stride(Layer metal) {
    Layer.Tracks tracks = library.tracks(metal);
    return lattice(tracks.vertical()).stride(tracks.pitchNm());
  }

  public Layer highest(boolean vertical) {
    return Die.running(vertical, die.metals(), library).get(0);
  }

  private Layer lowest(boolean vertical) {
    List<Layer> metals = Die.running(vertical, die.metals(), library);
    return metals.get(metals.size() - 1);
  }

  /** How many wires can run in one direction, for each nanometre across it. */
  public double trackDensity(boolean vertical) {
    double density = 0;
    for (Layer metal : Die.running(vertical, die.metals(), library)) {
      int level = die.metals().indexOf(metal);
      double share = level < OPEN_SHARES.length ? OPEN_SHARES[level] : 1;
      density += share / (stride(metal) * lattice(vertical).pitchNm());
    }
    return density;
  }

  /** From a cell's own coordinates to the die's. */
  public Transform transform(Spot spot, CellAbstract cell) {
    boolean upsideDown = spot.row % 2 == 1;
    return Transform.flip(spot.flipped, upsideDown)
        .then(
            Transform.shift(
                x(spot.site) + (spot.flipped ? cell.widthNm() : 0),
                y(spot.row + (upsideDown ? 1 : 0))));
  }
}
