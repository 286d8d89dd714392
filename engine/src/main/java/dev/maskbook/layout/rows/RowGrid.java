package dev.maskbook.layout.rows;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Point;
import dev.maskbook.layout.CellPosition;
import dev.maskbook.layout.placement.SpanningTree;
import dev.maskbook.layout.routing.Grid;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a floorplan into a routing problem. The grid has a column of margin on either side of the
 * rows.
 */
final class RowGrid {
  static final int MARGIN = 1;

  private final CellNetlist netlist;
  private final Floorplan plan;
  private final int[] bottoms;
  private final Grid grid;

  private RowGrid(CellNetlist netlist, Floorplan plan, Pitches pitches) {
    this.netlist = netlist;
    this.plan = plan;
    bottoms = plan.bottoms();
    grid = new Grid(pitches, plan.sites() + 2 * MARGIN, bottoms[plan.rows()] + 1);
  }

  static Grid of(CellNetlist netlist, Floorplan plan, Pitches pitches) {
    RowGrid maker = new RowGrid(netlist, plan, pitches);
    maker.openRailMetal();
    plan.straps()
        .forEach(
            first ->
                IntStream.range(first, first + SupplyStraps.PAIR)
                    .forEach(site -> maker.grid.reserve(MARGIN + site)));
    netlist.nets().forEach(maker::add);
    return maker.grid;
  }

  /**
   * Puts each net's pins in the order in which Prim's algorithm would join them, so that every
   * branch is short.
   */
  static CellNetlist inRoutingOrder(CellNetlist netlist, Floorplan plan) {
    List<CellNetlist.Net> nets = new ArrayList<>();
    for (CellNetlist.Net net : netlist.nets()) {
      List<CellPosition> spots =
          net.pins().stream().map(pin -> plan.spots().get(pin.cell())).toList();
      List<CellNetlist.Pin> pins =
          new ArrayList<>(net.pins().subList(0, Math.min(1, spots.size())));
      SpanningTree.of(spots.size(), (pin, other) -> plan.distance(spots.get(pin), spots.get(other)))
          .forEach(link -> pins.add(net.pins().get(link.pin())));
      nets.add(new CellNetlist.Net(net.name(), pins, net.port(), net.exits(), net.urgency()));
    }
    return new CellNetlist(
        netlist.frame(), netlist.cells(), netlist.names(), nets, netlist.isLarge());
  }

  /** The rails' metal is free wherever there is no rail, and no cell that is wired on it. */
  private void openRailMetal() {
    Technology technology = grid.pitches().technology();
    Pitches.Level level = grid.levels().get(grid.pitches().railLevel());
    int railNm = grid.pitches().railNm();
    int clearance =
        railNm / 2 + technology.spacingBeside(level.metal(), railNm) + level.padNm() / 2;
    int tracksFromRail = (clearance - 1) / grid.pitches().trackNm();
    List<BitSet> taken = Stream.generate(BitSet::new).limit(grid.tracks()).toList();
    for (int row = 0; row < plan.rows(); row++) {
      for (int rail : new int[] {bottoms[row], bottoms[row] + plan.tracksPerRow()}) {
        taken
            .subList(
                Math.max(0, rail - tracksFromRail),
                Math.min(grid.tracks(), rail + tracksFromRail + 1))
            .forEach(track -> track.set(0, plan.sites()));
      }
    }
    for (int cell = 0; grid.pitches().railLevel() == 0 && cell < plan.spots().size(); cell++) {
      CellPosition spot = plan.spots().get(cell);
      int end = spot.site() + netlist.cells().get(cell).sites();
      taken
          .subList(bottoms[spot.row()], bottoms[spot.row()] + plan.tracksPerRow())
          .forEach(track -> track.set(spot.site(), end));
    }
    for (int track = 0; track < grid.tracks(); track++) {
      for (int site = taken.get(track).nextClearBit(0);
          site < plan.sites();
          site = taken.get(track).nextClearBit(site + 1)) {
        grid.open(MARGIN + site, track);
      }
    }
  }

  private void add(CellNetlist.Net net) {
    List<List<Integer>> terminals = new ArrayList<>();
    if (net.isSupply()) {
      int rail = requireNonNull(net.port()).label().equals(Port.VDD) ? plan.tracksPerRow() : 0;
      terminals.add(
          net.pins().stream()
              .map(
                  pin ->
                      node(
                          pin.cell(),
                          new Point(pin.pin().access().get(0).x(), rail),
                          grid.pitches().railLevel()))
              .distinct()
              .toList());
    }
    net.pins()
        .forEach(
            pin ->
                terminals.add(
                    pin.pin().access().stream().map(point -> node(pin.cell(), point, 0)).toList()));
    grid.add(new Grid.Net(terminals, net.exits()));
  }

  private int node(int cell, Point inCell, int layer) {
    CellPosition spot = plan.spots().get(cell);
    int x = spot.flipped() ? netlist.cells().get(cell).sites() - 1 - inCell.x() : inCell.x();
    int y = Floorplan.isUpsideDown(spot.row()) ? plan.tracksPerRow() - inCell.y() : inCell.y();
    return grid.node(MARGIN + spot.site() + x, bottoms[spot.row()] + y, layer);
  }
}
