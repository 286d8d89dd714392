package dev.maskbook.layout.die.wiring;

import dev.maskbook.geometry.Box;
import dev.maskbook.layout.die.CongestionMap;
import dev.maskbook.layout.die.DiePlacement;
import dev.maskbook.layout.die.Fit;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Routes a placed die, afresh or from an earlier routing of the same core. */
public final class DetailedRouter {
  static final Limit NODES =
      new Limit("A fixed die", 100_000_000, "crossings of tracks on all metals");

  /** A die is hopeless if the global router leaves more crossings over, and a higher peak. */
  private static final int MOST_OVERFLOW = 60;

  private static final double HIGHEST_PEAK = 1.08;

  private final DiePlacement placement;
  private final TrackGrid grid;
  private final PinAccess access;
  private final Obstacles obstacles;
  private final Occupancy occupancy;
  private final Negotiation negotiation;

  private DetailedRouter(DiePlacement placement, TrackGrid grid, Monitor monitor) {
    this.placement = placement;
    this.grid = grid;
    monitor.progress("Routing", 0);
    obstacles = new Obstacles(grid, placement);
    access = new PinAccess(grid, placement, obstacles, monitor);
    occupancy = new Occupancy(grid, access, obstacles.blocked());
    AntennaRatios ratios = new AntennaRatios(grid, access, placement);
    negotiation = new Negotiation(grid, access, occupancy, ratios, placement.netlist().nets());
  }

  public static Fit<DieRouting> route(DiePlacement placement, Monitor monitor) {
    DetailedRouter router = new DetailedRouter(placement, new TrackGrid(placement.core()), monitor);
    GlobalRouter global = new GlobalRouter(router.grid, router.access, router.obstacles.blocked());
    global.route(monitor);
    CongestionMap congestion = global.congestion();
    if (global.overflow() > MOST_OVERFLOW && congestion.peak() > HIGHEST_PEAK) {
      return router.tooSmall(congestion);
    }
    for (int net = 0; net < router.access.nets(); net++) {
      int routed = net;
      router.negotiation.start(net, new int[0], () -> global.corridor(routed));
    }
    return router.finish(congestion, monitor);
  }

  /**
   * Routes a changed placement. Each net keeps what it can of the wire that the net of its name
   * had. If that leads nowhere, all is routed afresh.
   */
  public static Fit<DieRouting> update(DieRouting before, DiePlacement placement, Monitor monitor) {
    if (!before.placement().core().equals(placement.core())) {
      return route(placement, monitor);
    }
    DetailedRouter router = new DetailedRouter(placement, before.grid, monitor);
    Map<String, Integer> old = new HashMap<>();
    before.placement().netlist().nets().forEach(name -> old.put(name, old.size()));
    List<String> names = placement.netlist().nets();
    for (int net = 0; net < names.size(); net++) {
      Integer was = old.get(names.get(net));
      int routed = net;
      int[] kept = was == null ? new int[0] : router.inherit(before, was, net);
      router.negotiation.start(net, kept, () -> router.squaresAround(routed));
    }
    router.negotiation.favourOldWire();
    Fit<DieRouting> result = router.finish(before.congestion(), monitor);
    return result instanceof Fit.Fits ? result : route(placement, monitor);
  }

  /** The elements of an earlier net that are still free, and that still lie between pins. */
  private int[] inherit(DieRouting before, int was, int net) {
    IntList kept = new IntList();
    for (int element : before.elements(was)) {
      if (before.access.isAccess(element)) {
        int node = before.access.node(element);
        for (int same = access.firstAt(node); same >= 0; same = access.nextAt(same)) {
          if (access.net(same) == net
              && access.shapes(same).equals(before.access.shapes(element))) {
            kept.add(same);
          }
        }
      } else if (!occupancy.isBlocked(element)) {
        kept.add(element);
      }
    }
    return new RouteGraph(grid, access, net, kept.toArray()).pruned();
  }

  private int[] squaresAround(int net) {
    Box box =
        access.targets(net).stream().map(PinAccess.Target::box).reduce(Box::hull).orElseThrow();
    int shift = TrackGrid.SQUARE_SHIFT;
    IntList squares = new IntList();
    for (int row = box.bottom() >> shift; row <= box.top() >> shift; row++) {
      for (int column = box.left() >> shift; column <= box.right() >> shift; column++) {
        squares.add(row * grid.squareColumns + column);
      }
    }
    return squares.toArray();
  }

  private Fit<DieRouting> finish(CongestionMap congestion, Monitor monitor) {
    return negotiation.run(monitor) > 0
        ? tooSmall(congestion)
        : new Fit.Fits<>(
            new DieRouting(placement, grid, access, obstacles.shapes(), negotiation, congestion));
  }

  /** The use of tracks falls with the square root of the area. */
  private Fit<DieRouting> tooSmall(CongestionMap congestion) {
    long area = placement.core().die().outline().area();
    double growth = Math.max(1.1, Math.min(4, Math.pow(congestion.peak(), 2)));
    return new Fit.TooSmall<>(
        Fit.Lack.TRACKS, placement.cellAreaNm2(), area, (long) (growth * area), congestion);
  }
}
