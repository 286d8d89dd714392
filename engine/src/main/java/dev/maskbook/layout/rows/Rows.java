package dev.maskbook.layout.rows;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.layout.routing.Branch;
import dev.maskbook.layout.routing.Grid;
import dev.maskbook.layout.routing.NegotiatedRouter;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.layout.routing.Wires;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Labels;
import dev.maskbook.sticks.StickRules;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * The {@code rows} style: a generated cell for each stage, in abutting rows, wired over the cells.
 * Where the router is stuck the rows are opened a little and it goes on, so every circuit gets
 * masks.
 */
public final class Rows {
  /**
   * The seed of the placer, and the side of the chip for those ports, by label, that ask for one.
   *
   * @param orders as in {@link Requests#orders}
   * @param aspect the wanted width over height
   */
  public record Options(
      long seed,
      Map<String, Edge.Facing> edges,
      Map<Integer, List<Integer>> orders,
      double aspect,
      PlacementOptions placement) {}

  private Rows() {}

  public static Layout of(Circuit circuit, Technology process, Options options, Monitor monitor) {
    return of(
        circuit,
        process,
        options,
        (netlist, pitches) -> RowsPlacer.of(netlist, pitches, options, monitor),
        monitor);
  }

  /** The same with any placer. The top cell places the leaf cells in the netlist's order. */
  static Layout of(
      Circuit circuit,
      Technology process,
      Options options,
      BiFunction<CellNetlist, Pitches, RowsPlacer.Result> placer,
      Monitor monitor) {
    Technology technology = StickRules.of(process);
    if (!Pitches.suit(technology)) {
      throw new InputException(
          "The rows style needs three metals: one for the rails, and above it one for each"
              + " direction. "
              + technology.name()
              + " has "
              + technology.metals().stream().filter(metal -> metal.is(Role.METAL)).count()
              + ", which run "
              + technology.metals().stream()
                  .filter(metal -> metal.is(Role.METAL))
                  .map(metal -> metal.tracks().vertical() ? "vertically" : "horizontally")
                  .collect(Collectors.joining(", "))
              + ".");
    }
    Pitches pitches = Pitches.of(technology);
    CellNetlist unplaced = CellNetlist.of(circuit, options, pitches, monitor);
    RowsPlacer.Result placed = placer.apply(unplaced, pitches);
    Floorplan plan = SupplyStraps.added(placed.floorplan(), unplaced, pitches);
    CellNetlist netlist = RowGrid.inRoutingOrder(unplaced, plan);
    Grid grid = RowGrid.of(netlist, plan, pitches);
    NegotiatedRouter.Result routed = NegotiatedRouter.of(grid, monitor);
    int passes = routed.passes();
    while (!routed.clashes().isEmpty()) {
      Widening widening = new Widening(plan, grid, routed.clashes());
      plan = widening.widened(netlist);
      boolean resumes = SupplyStraps.suffice(plan, pitches);
      plan = SupplyStraps.added(plan, netlist, pitches);
      grid = RowGrid.of(netlist, plan, pitches);
      routed =
          resumes
              ? NegotiatedRouter.resume(routed, grid, widening.moved(grid), monitor)
              : NegotiatedRouter.of(grid, monitor);
      passes += routed.passes();
    }
    MaskCell.Builder top = new MaskCell.Builder(Labels.cell(circuit.name()));
    Wires wires =
        new Wires(
            grid, new Point(pitches.columnNm() / 2 - RowGrid.MARGIN * pitches.columnNm(), 0), top);
    Box chip = RowDrawing.draw(netlist, plan, pitches, top).hull(wires.reach());
    for (int net = 0; net < netlist.nets().size(); net++) {
      monitor.checkpoint();
      wires.draw(routed.trees().get(net));
      for (Branch branch : routed.trees().get(net)) {
        if (branch.terminal() == Branch.EDGE) {
          wires.drawPort(
              requireNonNull(netlist.nets().get(net).port()).label(), branch.end(), chip);
        }
      }
    }
    top.merge();

    int addedTracks = plan.channels().stream().mapToInt(Integer::intValue).sum();
    return new Layout(
            new Masks(technology, top.build()),
            Layout.CellUse.count(netlist.cells().stream()),
            placed.trace(),
            new Layout.Routing(
                plan.rows(),
                passes,
                plan.sites() - placed.floorplan().sites(),
                addedTracks,
                wires.lengthNm(),
                wires.vias()))
        .completed(process);
  }
}
