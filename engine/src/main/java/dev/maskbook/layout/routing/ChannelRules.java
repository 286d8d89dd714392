package dev.maskbook.layout.routing;

import dev.maskbook.source.InputException;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;

/**
 * The distances in a channel with tracks on metal 1 and branches on metal 2.
 *
 * @param branchNm the width of a branch: that of a via's pad, so that pads leave no notches
 * @param columnNm the least distance between two branches
 * @param padNm the side of the largest pad on metal 1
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
  public static ChannelRules of(Technology technology) {
    if (!technology.metals().contains(Layer.METAL2)) {
      throw new InputException(
          "Channels need two metals, and " + technology.name() + " has only one.");
    }
    Cut via = Cut.of(Layer.VIA1, technology);
    Cut polyContact = Cut.of(Layer.POLY_CONTACT, technology);
    int branch = via.aboveNm();
    int pad = Math.max(via.belowNm(), polyContact.aboveNm());
    int lower = technology.spacing(Layer.METAL1, Layer.METAL1);
    int upper = technology.spacing(Layer.METAL2, Layer.METAL2);
    int track =
        Math.max(
            pad + lower,
            technology.cutSize(Layer.VIA1) + technology.spacing(Layer.VIA1, Layer.VIA1));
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
    return 2 * technology.half(technology.width(Layer.METAL1));
  }

  /** The distance from a supply's trunk of some width to the branches beside it. */
  public int besideTrunkNm(int widthNm) {
    return Math.max(columnNm - branchNm, technology.spacingBeside(Layer.METAL2, widthNm));
  }
}
