package dev.maskbook.layout.routing;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;

/**
 * The distances in a channel with tracks on the cell metal and branches on the cross metal.
 *
 * @param branchNm the width of a branch: that of a via's pad, so that pads leave no notches
 * @param columnNm the least distance between two branches
 * @param padNm the side of the largest pad on the cell metal
 * @param trackNm the least distance between two tracks, and between two nets on one
 * @param marginNm from the outermost track to the channel's edge, which any metal may touch
 */
public record ChannelRules(
    Technology technology,
    Cut via,
    Cut polyContact,
    int branchNm,
    int columnNm,
    int padNm,
    int trackNm,
    int marginNm) {
  /**
   * Refuses a process on which a style that keeps to the two lowest metals would make a poor chip.
   */
  public static void requireTwoMetals(String style, Technology technology) {
    if (technology.cellMetal().is(Role.LOCAL_INTERCONNECT)) {
      throw new InputException(
          "The "
              + style
              + " style runs its supplies and long wires on the layer on which cells are wired. In "
              + technology.name()
              + " that is the local interconnect "
              + technology.cellMetal()
              + ", which conducts too poorly. Use the rows style.");
    }
  }

  public static ChannelRules of(Technology technology) {
    Cut via = Cut.of(technology.pinVia(), technology);
    Cut polyContact = Cut.of(technology.layer(Role.POLY_CONTACT), technology);
    int branch = via.aboveNm();
    int pad = Math.max(via.belowNm(), polyContact.aboveNm());
    int lower = technology.spacing(technology.cellMetal());
    int upper = technology.spacing(technology.crossMetal());
    int track = Math.max(pad + lower, technology.cutPitch(via.layer()));
    return new ChannelRules(
        technology,
        via,
        polyContact,
        branch,
        Math.max(branch + upper, track),
        pad,
        track,
        Math.max(pad / 2 + lower, branch / 2 + upper));
  }

  /** The width of the wire along a track. */
  public int trunkNm() {
    return 2 * technology.half(technology.width(technology.cellMetal()));
  }

  /** Draws an upright branch between two heights. */
  public void drawBranch(int xNm, int fromNm, int toNm, MaskCell.Builder masks) {
    masks.add(
        via.layer().above(),
        Box.spanning(new Point(xNm - branchNm / 2, fromNm), new Point(xNm + branchNm / 2, toNm)));
  }

  /** The distance from a supply's trunk of some width to the branches beside it. */
  public int besideTrunkNm(int widthNm) {
    return Math.max(
        columnNm - branchNm, technology.spacingBeside(technology.crossMetal(), widthNm));
  }
}
