package dev.maskbook.layout.die.placing;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.CongestionMap;
import dev.maskbook.layout.die.Core;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.MacroNetlist;
import dev.maskbook.layout.die.MacroNetlist.End;
import dev.maskbook.layout.placement.GlobalPlacer;
import dev.maskbook.layout.placement.Hypergraph;
import dev.maskbook.layout.placement.Outline;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Global placement for routability: cells in crowded places are made to look wider, and all are
 * spread again. Sites that nothing needs go to filler cells without wires.
 */
final class Inflation {
  /** The global placer's widths are whole numbers, so a site is given to it in so many parts. */
  private static final int PARTS = 8;

  private static final int ROUNDS = 4;

  /** Where there is room, cells are packed no closer than this. */
  private static final double DENSITY = 0.8;

  /** The same in a die that is all but empty. */
  private static final double SPARSE_DENSITY = 0.6;

  /** The estimated use of tracks from which cells are inflated. */
  private static final double CROWDED = 0.75;

  private static final double MOST_GROWTH = 2.5;
  private static final int ANY_SIDE = 15;

  private final Core core;
  private final int[] widths;
  private final long free;
  private final double density;
  private final double[] growth;
  private final double[] loads;
  private final List<Hypergraph.Net> nets = new ArrayList<>();
  private final List<Hypergraph.Fixed> fixed = new ArrayList<>();
  private final IntList fixedWidths = new IntList();
  private final int fillers;
  private final Outline outline;
  private float[] xs = {};
  private float[] ys = {};

  Inflation(Core core, MacroNetlist netlist, int[] widths, float[] weights) {
    this.core = core;
    this.widths = widths;
    free = core.freeSites();
    double fill = (double) Arrays.stream(widths).sum() / Math.max(1, free);
    density = Math.min(DENSITY, SPARSE_DENSITY * (1 + fill));
    growth = new double[widths.length];
    loads = new double[widths.length];
    Arrays.fill(growth, 1);
    double rowSites = (double) core.library().rowNm() / core.library().siteNm();
    outline =
        new Outline(core.sites() * PARTS, core.rows(), rowSites * PARTS, verticalWeight(core));
    double spare = Math.max(0, free - Arrays.stream(widths).sum() / density);
    fillers = (int) Math.ceil(spare / rowSites);
    List<List<End>> ends = netlist.ends();
    for (int net = 0; net < ends.size(); net++) {
      addNet(ends.get(net), weights[net]);
    }
    fixTakenSites((int) Math.ceil(rowSites));
  }

  /** What vertical wire costs beside horizontal wire: more, where it has fewer tracks. */
  static double verticalWeight(Core core) {
    return core.trackDensity(false) / core.trackDensity(true);
  }

  private void addNet(List<End> ends, float weight) {
    IntList cells = new IntList();
    ends.stream().filter(end -> !end.isPort()).map(End::instance).distinct().forEach(cells::add);
    int exits = 0;
    Box box = core.box();
    for (End end : ends) {
      LayerBox pin = end.isPort() ? core.die().pins().get(end.pin()) : null;
      if (pin != null) {
        Point at = pin.box().centre();
        double x = (double) (at.x() - box.left()) / box.width();
        double y = (double) (at.y() - box.bottom()) / box.height();
        cells.add(fix(0, Math.max(0, Math.min(1, x)), Math.max(0, Math.min(1, y))));
      } else if (end.isPort()) {
        exits = ANY_SIDE;
      }
    }
    if (cells.size() > (exits == 0 ? 1 : 0)) {
      float pull = (float) (weight * WireDensity.branching(cells.size()));
      nets.add(new Hypergraph.Net(cells.toArray(), exits, pull));
    }
  }

  private void fixTakenSites(int longest) {
    for (int row = 0; row < core.rows(); row++) {
      int length = 0;
      for (int site = 0; site <= core.sites(); site++) {
        Core.Site kind = site < core.sites() ? core.site(row, site) : Core.Site.FREE;
        boolean taken = kind == Core.Site.RESERVED || kind == Core.Site.ABSENT;
        if (length > 0 && (!taken || length == longest)) {
          fix(length * PARTS, (site - length / 2.0) / core.sites(), (row + 0.5) / core.rows());
          length = 0;
        }
        length += taken ? 1 : 0;
      }
    }
  }

  private int fix(int width, double x, double y) {
    int cell = widths.length + fillers + fixed.size();
    fixed.add(new Hypergraph.Fixed(cell, x, y));
    fixedWidths.add(width);
    return cell;
  }

  /** Places the cells, and returns the congestion that is left. */
  CongestionMap spread(SplittableRandom random, Monitor monitor) {
    GlobalPlacer placer = GlobalPlacer.spread(graph(), outline, random, monitor);
    for (int round = 0; ; round++) {
      xs = placer.xs();
      ys = placer.ys();
      CongestionMap congestion = congestion();

      if (round == ROUNDS
          || congestion.peak() <= 1.1 * CROWDED
          || Arrays.stream(widths).sum() > free) {
        return congestion;
      }
      for (int cell = 0; cell < widths.length; cell++) {
        double excess = congestion.at(centre(cell)) / CROWDED;
        growth[cell] *= Math.max(1, Math.min(MOST_GROWTH, excess * Math.sqrt(excess)));
      }
      placer = placer.respread(graph(), outline, monitor);
    }
  }

  /** Shares out the free sites: by growth, but so that no cell has less than its own width. */
  private Hypergraph graph() {
    double scale = 1 / density;
    double total = load(scale);
    while (total > free && scale > 0.001) {
      scale *= 0.99;
      total = load(scale);
    }
    int[] parts = new int[widths.length + fillers + fixed.size()];
    for (int cell = 0; cell < widths.length; cell++) {
      parts[cell] = (int) Math.round(PARTS * loads[cell]);
    }
    int filler = (int) Math.round(PARTS * Math.max(0, free - total) / Math.max(1, fillers));
    Arrays.fill(parts, widths.length, widths.length + fillers, filler);
    System.arraycopy(fixedWidths.toArray(), 0, parts, widths.length + fillers, fixed.size());
    return new Hypergraph(parts, nets, fixed);
  }

  private double load(double scale) {
    double total = 0;
    for (int cell = 0; cell < widths.length; cell++) {
      loads[cell] = widths[cell] * Math.max(1, scale * growth[cell]);
      total += loads[cell];
    }
    return total;
  }

  private CongestionMap congestion() {
    WireDensity wires = new WireDensity(core);
    for (Hypergraph.Net net : nets) {
      double left = 1;
      double right = 0;
      double bottom = 1;
      double top = 0;
      for (int cell : net.cells()) {
        left = Math.min(left, xs[cell] / outline.sites());
        right = Math.max(right, xs[cell] / outline.sites());
        bottom = Math.min(bottom, ys[cell] / core.rows());
        top = Math.max(top, ys[cell] / core.rows());
      }
      wires.add(left, bottom, right, top, net.cells().length);
    }
    return wires.map();
  }

  Point centre(int cell) {
    return new Point(
        core.box().left() + (int) (xs[cell] / PARTS * core.library().siteNm()),
        core.box().bottom() + (int) (ys[cell] * core.library().rowNm()));
  }

  List<SiteLegaliser.Wish> wishes() {
    return IntStream.range(0, widths.length)
        .mapToObj(cell -> new SiteLegaliser.Wish(cell, xs[cell] / PARTS, ys[cell]))
        .toList();
  }

  /** The sites that each cell claims, with the room for its wires. */
  double[] loads() {
    return loads.clone();
  }
}
