package dev.maskbook.layout.die.placing;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.CongestionMap;
import dev.maskbook.layout.die.Core;
import dev.maskbook.layout.die.DiePlacement;
import dev.maskbook.layout.die.Fit;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.layout.die.MacroNetlist;
import dev.maskbook.layout.die.MacroNetlist.End;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Places a netlist in a core, or mends a placement after its netlist has changed. */
public final class DiePlacer {
  /**
   * How to place.
   *
   * @param netWeights what a net's length counts for, by the net's name; 1 for any other
   * @param effort scales the moves of detailed placement; 1 is usual
   * @param sides for ports that have no pin yet, by name, the side that they ask for
   */
  public record Options(
      long seed, Map<String, Double> netWeights, double effort, Map<String, Edge.Facing> sides) {
    public static final Options DEFAULT = new Options(1, Map.of(), 1);

    public Options {
      netWeights = Map.copyOf(netWeights);
      sides = Map.copyOf(sides);
    }

    public Options(long seed, Map<String, Double> netWeights, double effort) {
      this(seed, netWeights, effort, Map.of());
    }
  }

  /** The fill that a die which is too small is advised to have. */
  private static final double ADVISED_FILL = 0.88;

  /** The estimated use of tracks that the router can be expected to manage. */
  private static final double ROUTABLE = 0.9;

  /** The moves for each cell: as many as a budget allows, within limits. */
  private static final int MOVES = 1_200_000;

  private static final int FEWEST_MOVES = 240;
  private static final int MOST_MOVES = 1200;

  private DiePlacer() {}

  public static Fit<DiePlacement> place(
      MacroNetlist netlist, Core core, Options options, Monitor monitor) {
    int[] widths = widths(netlist, core.library());
    float[] weights = new float[netlist.nets().size()];
    for (int net = 0; net < weights.length; net++) {
      weights[net] = options.netWeights.getOrDefault(netlist.nets().get(net), 1.0).floatValue();
    }
    SplittableRandom random = new SplittableRandom(options.seed);
    Inflation global = new Inflation(core, netlist, widths, weights);
    CongestionMap congestion = global.spread(random, monitor);
    SiteMap map = new SiteMap(core, widths);
    if (Arrays.stream(widths).sum() > core.freeSites()
        || !new SiteLegaliser(core, map).place(global.wishes(), monitor)) {
      return tooFewSites(core, widths, congestion);
    }
    Map<String, LayerBox> pins = new HashMap<>(core.die().pins());
    List<List<End>> ends = netlist.ends();
    List<MacroNetlist.Port> loose =
        netlist.ports().stream()
            .filter(port -> !pins.containsKey(port.name()))
            .sorted(Comparator.comparing(port -> !options.sides.containsKey(port.name())))
            .toList();
    EdgePins edge = new EdgePins(core, loose.size());
    if (loose.size() > edge.count()) {
      double growth = 1.05 * loose.size() / Math.max(1, edge.count());
      return tooSmall(Fit.Lack.PINS, core, widths, Math.min(4, growth * growth), congestion);
    }
    for (MacroNetlist.Port port : loose) {
      List<Point> near =
          ends.get(port.net()).stream()
              .filter(end -> !end.isPort() || pins.containsKey(end.pin()))
              .map(
                  end ->
                      end.isPort()
                          ? requireNonNull(pins.get(end.pin())).box().centre()
                          : global.centre(end.instance()))
              .toList();
      Optional<LayerBox> pin = edge.take(near, options.sides.get(port.name()));
      if (pin.isEmpty()) {
        return tooSmall(Fit.Lack.PINS, core, widths, 2, congestion);
      }
      pins.put(port.name(), pin.get());
    }
    DiePlacement legal =
        new DiePlacement(core, netlist, spots(map, new boolean[widths.length]), pins);
    int moves = Math.max(FEWEST_MOVES, Math.min(MOST_MOVES, MOVES / Math.max(1, widths.length)));
    boolean[] flipped =
        new DetailedPlacer(legal, map, weights, global.loads())
            .anneal((int) (moves * options.effort), random, monitor);
    return new Fit.Fits<>(new DiePlacement(core, netlist, spots(map, flipped), pins));
  }

  /**
   * Places a changed netlist that has the same ports. An instance stays where the one of its name
   * was, unless a new or a wider one pushes it aside.
   *
   * @param wanted where the middles of some instances should be, by name; any other new instance
   *     goes among the cells that it is wired to
   */
  public static Fit<DiePlacement> update(
      DiePlacement before, MacroNetlist netlist, Map<String, Point> wanted, Monitor monitor) {
    Core core = before.core();
    int[] widths = widths(netlist, core.library());
    Map<String, Integer> old = new HashMap<>();
    before.netlist().instances().forEach(instance -> old.put(instance.name(), old.size()));
    SiteMap map = new SiteMap(core, widths);
    boolean[] flipped = new boolean[widths.length];
    Map<Integer, Point> centres = new HashMap<>();
    for (int cell = 0; cell < widths.length; cell++) {
      String name = netlist.instances().get(cell).name();
      Integer was = old.get(name);
      if (wanted.containsKey(name)) {
        centres.put(cell, wanted.get(name));
      } else if (was != null) {
        Core.Spot spot = before.spots().get(was);
        centres.put(cell, before.box(was).centre());
        flipped[cell] = spot.flipped();
        if (widths[cell] <= core.library().sites(before.cell(was))) {
          map.insert(cell, spot.row(), spot.site(), 0);
          map.keep();
        }
      }
    }
    List<List<End>> ends = netlist.ends();
    List<SiteLegaliser.Wish> wishes = new ArrayList<>();
    Box box = core.box();
    for (int cell = 0; cell < widths.length; cell++) {
      if (map.rows[cell] == SiteMap.EMPTY) {
        Point at =
            centres.containsKey(cell)
                ? centres.get(cell)
                : amongNeighbours(netlist.instances().get(cell), ends, centres, before);
        centres.put(cell, at);
        double x = (double) (at.x() - box.left()) / core.library().siteNm();
        double y = (double) (at.y() - box.bottom()) / core.library().rowNm();
        wishes.add(new SiteLegaliser.Wish(cell, Math.max(0, Math.min(core.sites(), x)), y));
      }
    }
    if (Arrays.stream(widths).sum() > core.freeSites()
        || !new SiteLegaliser(core, map).place(wishes, monitor)) {
      return tooFewSites(core, widths, congestion(before));
    }
    return new Fit.Fits<>(new DiePlacement(core, netlist, spots(map, flipped), before.pins()));
  }

  /** The median of the placed ends on an instance's nets. */
  private static Point amongNeighbours(
      MacroNetlist.Instance instance,
      List<List<End>> ends,
      Map<Integer, Point> centres,
      DiePlacement before) {
    List<Point> near = new ArrayList<>();
    for (int net : instance.pins().values()) {
      for (End end : ends.get(net)) {
        Point at = end.isPort() ? before.at(end) : centres.get(end.instance());
        if (at != null) {
          near.add(at);
        }
      }
    }
    if (near.isEmpty()) {
      return before.core().box().centre();
    }
    return new Point(
        near.stream().mapToInt(Point::x).sorted().toArray()[near.size() / 2],
        near.stream().mapToInt(Point::y).sorted().toArray()[near.size() / 2]);
  }

  /** An estimate of a placement's congestion that needs no routing. */
  public static CongestionMap congestion(DiePlacement placement) {
    Box area = placement.core().box();
    WireDensity density = new WireDensity(placement.core());
    for (List<End> ends : placement.netlist().ends()) {
      if (ends.size() > 1) {
        Box box =
            ends.stream()
                .map(placement::at)
                .map(at -> Box.spanning(at, at))
                .reduce(Box::hull)
                .orElseThrow();
        density.add(
            share(box.left() - area.left(), area.width()),
            share(box.bottom() - area.bottom(), area.height()),
            share(box.right() - area.left(), area.width()),
            share(box.top() - area.bottom(), area.height()),
            ends.size());
      }
    }
    return density.map();
  }

  private static double share(int part, int whole) {
    return Math.max(0, Math.min(1, (double) part / whole));
  }

  private static int[] widths(MacroNetlist netlist, MacroLibrary library) {
    for (String name :
        netlist.instances().stream().map(MacroNetlist.Instance::cell).distinct().toList()) {
      CellAbstract cell = library.cell(name);
      if (!library.fitsRows(cell)) {
        throw new InputException(
            "The cell "
                + name
                + " cannot be placed: a cell must be one row high, be fed by the two rails alone,"
                + " and have masks if the others do.");
      }
    }
    return netlist.instances().stream()
        .mapToInt(instance -> library.sites(library.cell(instance.cell())))
        .toArray();
  }

  private static List<Core.Spot> spots(SiteMap map, boolean[] flipped) {
    return IntStream.range(0, flipped.length)
        .mapToObj(cell -> new Core.Spot(map.rows[cell], map.sites[cell], flipped[cell]))
        .toList();
  }

  /** The use of tracks falls with the square root of the area. */
  private static Fit<DiePlacement> tooFewSites(Core core, int[] widths, CongestionMap congestion) {
    double forCells = Arrays.stream(widths).sum() / ADVISED_FILL / Math.max(1, core.freeSites());
    double forWires = Math.pow(congestion.peak() / ROUTABLE, 2);
    double growth = Math.max(1.1, Math.max(forCells, forWires));
    return tooSmall(Fit.Lack.SITES, core, widths, growth, congestion);
  }

  private static Fit<DiePlacement> tooSmall(
      Fit.Lack lack, Core core, int[] widths, double growth, CongestionMap congestion) {
    long site = (long) core.library().siteNm() * core.library().rowNm();
    long area = core.die().outline().area();
    return new Fit.TooSmall<>(
        lack, site * Arrays.stream(widths).sum(), area, (long) (growth * area), congestion);
  }
}
