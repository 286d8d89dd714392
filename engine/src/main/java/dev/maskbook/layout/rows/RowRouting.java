package dev.maskbook.layout.rows;

import dev.maskbook.layout.routing.Branch;
import dev.maskbook.layout.routing.Grid;
import dev.maskbook.layout.routing.NegotiatedRouter;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.layout.routing.RegionRouter;
import dev.maskbook.run.Monitor;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Wires a floorplan. Where the router is stuck the rows are opened a little and it goes on, so
 * every circuit gets masks. A large one is routed globally first, and then by regions.
 */
final class RowRouting {

  /** The floorplan as it has become, and the tree of each of the netlist's nets on its grid. */
  record Result(
      CellNetlist netlist, Floorplan plan, Grid grid, List<List<Branch>> trees, int passes) {}

  private final CellNetlist netlist;
  private final Pitches pitches;
  private final Monitor monitor;
  private final boolean byRegions;
  private Floorplan plan;
  private Grid grid;

  private RowRouting(
      CellNetlist unordered,
      Floorplan placed,
      boolean byRegions,
      Pitches pitches,
      Monitor monitor) {
    this.pitches = pitches;
    this.monitor = monitor;
    this.byRegions = byRegions;
    plan = placed;
    if (byRegions) {
      GlobalRouting global =
          new GlobalRouting(RowGrid.inRoutingOrder(unordered, plan), plan, pitches);
      global.negotiate(true, monitor);
      plan = global.widened();
    }
    plan = SupplyStraps.added(plan, unordered, pitches);
    netlist = RowGrid.inRoutingOrder(unordered, plan);
    grid = RowGrid.of(netlist, plan, pitches);
  }

  static Result of(
      CellNetlist netlist, Floorplan placed, boolean byRegions, Pitches pitches, Monitor monitor) {
    return new RowRouting(netlist, placed, byRegions, pitches, monitor).route();
  }

  private Result route() {
    NegotiatedRouter.Result routed = afresh();
    int passes = routed.passes();
    while (!routed.clashes().isEmpty()) {
      Widening widening = new Widening(plan, grid, routed.clashes());
      plan = widening.widened(netlist);
      boolean resumes = SupplyStraps.suffice(plan, pitches);
      plan = SupplyStraps.added(plan, netlist, pitches);
      grid = RowGrid.of(netlist, plan, pitches);
      routed = resumes ? resume(routed, widening.moved(grid)) : afresh();
      passes += routed.passes();
    }
    return new Result(netlist, plan, grid, routed.trees(), passes);
  }

  private NegotiatedRouter.Result afresh() {
    if (!byRegions) {
      return NegotiatedRouter.of(grid, monitor);
    }
    GlobalRouting global = new GlobalRouting(netlist, plan, pitches);
    global.negotiate(false, monitor);
    plan = global.widened();
    grid = RowGrid.of(netlist, plan, pitches);
    return RegionRouter.of(grid, global.guides(), monitor);
  }

  private NegotiatedRouter.Result resume(NegotiatedRouter.Result before, IntUnaryOperator moved) {
    return byRegions
        ? RegionRouter.resume(before, grid, moved, monitor)
        : NegotiatedRouter.resume(before, grid, moved, monitor);
  }
}
