package dev.maskbook.layout.rows;

import dev.maskbook.layout.CellPosition;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.source.InputException;
import dev.maskbook.sticks.LeafCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Clears columns through all rows for pairs of supply straps above the rails, so that no stretch of
 * rail between them, or out to a row's end, is longer than the technology allows.
 */
final class SupplyStraps {
  /** The sites of one strap. A pair has the positive supply's on the left. */
  static final int SITES = 2;

  static final int PAIR = 2 * SITES;

  /** Straps start closer than they must, since the router may open columns between them. */
  private static final double FIRST_SHARE = 0.85;

  private SupplyStraps() {}

  static boolean suffice(Floorplan plan, Pitches pitches) {
    int previous = 0;
    for (int site : plan.straps()) {
      if (site - previous > mostSites(pitches)) {
        return false;
      }
      previous = site;
    }
    return plan.sites() - previous <= mostSites(pitches);
  }

  /**
   * The floorplan with enough straps, evenly spaced. Cells that are in the way move to the right.
   */
  static Floorplan added(Floorplan plan, CellNetlist netlist, Pitches pitches) {
    int widest = netlist.cells().stream().mapToInt(LeafCell::sites).max().orElse(1);
    Floorplan strapped = plan;
    for (int bays = (int) Math.ceil(plan.sites() / (FIRST_SHARE * mostSites(pitches)));
        !suffice(strapped, pitches);
        bays++) {
      if (plan.sites() / bays < widest) {
        throw new InputException(
            "The supply straps of "
                + pitches.technology().name()
                + " are too close for the widest cell to fit between them.");
      }
      strapped = divided(plan, netlist, bays);
    }
    return strapped;
  }

  private static Floorplan divided(Floorplan plan, CellNetlist netlist, int bays) {
    List<Integer> straps =
        IntStream.range(1, bays)
            .mapToObj(bay -> bay * plan.sites() / bays + (bay - 1) * PAIR)
            .toList();
    List<CellPosition> spots = new ArrayList<>(plan.spots());
    int[] ends = new int[plan.rows()];
    for (int cell :
        IntStream.range(0, spots.size())
            .boxed()
            .sorted(Comparator.comparingInt(cell -> plan.spots().get(cell).site()))
            .toList()) {
      CellPosition spot = spots.get(cell);
      int width = netlist.cells().get(cell).sites();
      int site = Math.max(ends[spot.row()], spot.site() + spot.site() * bays / plan.sites() * PAIR);
      for (int strap : straps) {
        site = site < strap + PAIR && site + width > strap ? strap + PAIR : site;
      }
      spots.set(cell, new CellPosition(spot.row(), site, spot.flipped()));
      ends[spot.row()] = site + width;
    }
    return new Floorplan(
        Math.max(plan.sites() + straps.size() * PAIR, Arrays.stream(ends).max().orElseThrow()),
        plan.tracksPerRow(),
        plan.channels(),
        spots,
        straps);
  }

  private static int mostSites(Pitches pitches) {
    return pitches.technology().supply().strapSpacingNm() / pitches.columnNm();
  }
}
