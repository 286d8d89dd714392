package dev.maskbook.layout.rows;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.gates.buffering.BufferTrees;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.layout.routing.Branch;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.layout.routing.Wires;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Labels;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.StickRules;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * The {@code rows} style: a generated cell for each stage, in abutting rows, wired over the cells.
 */
public final class Rows {
  /**
   * The seed of the placer, and the side of the chip for those ports, by label, that ask for one.
   *
   * @param orders as in {@link Requests#orders}
   * @param aspect the wanted width over height
   * @param start for some nets, by name, where their drivers should begin, in shares of the chip
   */
  public record Options(
      long seed,
      Map<String, Edge.Facing> edges,
      Map<Integer, List<Integer>> orders,
      double aspect,
      PlacementOptions placement,
      Map<String, BufferTrees.Place> start) {
    public Options(
        long seed,
        Map<String, Edge.Facing> edges,
        Map<Integer, List<Integer>> orders,
        double aspect,
        PlacementOptions placement) {
      this(seed, edges, orders, aspect, placement, Map.of());
    }
  }

  private Rows() {}

  public static Layout of(Circuit circuit, Technology process, Options options, Monitor monitor) {
    return of(
        circuit,
        process,
        options,
        true,
        (netlist, pitches) -> RowsPlacer.of(netlist, pitches, options, monitor),
        monitor);
  }

  /**
   * The same with any placer. The top cell places the leaf cells in the netlist's order.
   *
   * @param mayShiftCells whether a global router may open each row at other places than the next
   */
  static Layout of(
      Circuit circuit,
      Technology process,
      Options options,
      boolean mayShiftCells,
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
    monitor.record(PlacementFrame.Netlist.class, () -> PlacementFrame.Netlist.of(unplaced));
    RowsPlacer.Result placed = placer.apply(unplaced, pitches);
    RowRouting.Result routed =
        RowRouting.of(
            unplaced, placed.floorplan(), mayShiftCells && unplaced.isLarge(), pitches, monitor);
    CellNetlist netlist = routed.netlist();
    Floorplan plan = routed.plan();
    MaskCell.Builder top = new MaskCell.Builder(Labels.cell(circuit.name()));
    Wires wires =
        new Wires(
            routed.grid(),
            new Point(pitches.columnNm() / 2 - RowGrid.MARGIN * pitches.columnNm(), 0),
            top);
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

    long sites = netlist.cells().stream().mapToLong(LeafCell::sites).sum();
    int addedTracks = plan.channels().stream().mapToInt(Integer::intValue).sum();
    return new Layout(
            new Masks(technology, top.build()),
            Layout.CellUse.count(netlist.cells().stream()),
            placed.trace(),
            new Layout.Routing(
                plan.rows(),
                routed.passes(),
                plan.sites() - placed.floorplan().sites(),
                addedTracks,
                wires.lengthNm(),
                wires.vias()),
            OptionalLong.of(sites * pitches.columnNm() * netlist.frame().heightNm()))
        .completed(process);
  }
}
