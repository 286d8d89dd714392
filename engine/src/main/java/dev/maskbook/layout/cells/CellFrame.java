package dev.maskbook.layout.cells;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.Collection;

/**
 * What all the cells of a library share: the row, and the distances that follow from the rules. The
 * ground rail is centred on y = 0. Diffusion lies against the rails, so that narrow transistors
 * leave room for wires in the middle.
 */
final class CellFrame {
  /** With fewer tracks, wires could not reach the pins. */
  private static final int LEAST_TRACKS = 8;

  final Technology technology;
  final Layer active;
  final Layer poly;
  final Layer local;
  final Layer metal;
  final Layer activeCut;
  final Layer polyCut;
  final int siteNm;
  final int trackNm;
  final int rowNm;

  /** From the middle of a rail to the diffusion. */
  final int insetNm;

  /** From the middle of a gate to that of the contact beside it. */
  final int contactNm;

  /** From the middle of the last gate to the end of its diffusion. */
  final int endNm;

  /** From the middle of the first gate to the edge of the cell. */
  final int marginNm;

  /** From one gate to the next: with a contact between them, and at a step in the width. */
  final int pitchNm;

  final int stepPitchNm;

  /** The same where both have their own contact at one height, and across a break. */
  final int padPitchNm;

  final int breakPitchNm;

  /** The top of the widest n-diffusion, and the bottom of the widest p-diffusion. */
  final int lowerNm;

  final int upperNm;

  /** The lowest row for some fingers. */
  CellFrame(Technology technology, Collection<Finger> fingers) {
    this.technology = technology;
    active = technology.layer(Role.ACTIVE);
    poly = technology.layer(Role.POLY);
    local = technology.cellMetal();
    metal = technology.crossMetal();
    activeCut = technology.layer(Role.ACTIVE_CONTACT);
    polyCut = technology.layer(Role.POLY_CONTACT);
    siteNm = technology.metal(2).tracks().pitchNm();
    trackNm = metal.tracks().pitchNm();
    int gate = halfWidth(poly);
    int past = gate + technology.overhang(active);
    insetNm = technology.half(technology.spacing(poly)) + technology.overhang(poly);
    contactNm = gate + technology.spacing(Role.GATE, activeCut) + halfCut(activeCut);
    endNm = Math.max(past, contactNm + pad(active, activeCut, true).right());
    marginNm = endNm + technology.half(technology.spacing(active));
    pitchNm = Math.max(2 * contactNm, 2 * gate + technology.spacing(poly));
    stepPitchNm = Math.max(pitchNm, past + polyToActiveNm() + gate);
    padPitchNm = Math.max(pitchNm, pad(poly, polyCut, true).width() + technology.spacing(poly));
    breakPitchNm = 2 * endNm + technology.spacing(active);
    int n = widest(fingers, Polarity.N);
    int p = widest(fingers, Polarity.P);
    int between =
        Math.max(
            cutToActiveNm(Polarity.N) + 2 * halfCut(polyCut) + cutToActiveNm(Polarity.P),
            technology.spacing(Role.NWELL, Role.N_DIFFUSION) + wellNm());
    int tracks = (2 * insetNm + n + between + p + trackNm - 1) / trackNm;
    rowNm = Math.max(LEAST_TRACKS, tracks) * trackNm;
    lowerNm = insetNm + n;
    upperNm = rowNm - insetNm - p;
  }

  private int widest(Collection<Finger> fingers, Polarity polarity) {
    return fingers.stream()
        .filter(finger -> finger.polarity() == polarity)
        .mapToInt(Finger::widthNm)
        .reduce(technology.widths(polarity).rowNm(), Math::max);
  }

  int polyToActiveNm() {
    return technology.spacing(Role.FIELD_POLY, Role.BARE_ACTIVE);
  }

  /** How far the well reaches past its diffusion. */
  int wellNm() {
    return technology.enclosure(Role.NWELL, Role.P_DIFFUSION);
  }

  /** How far a select reaches past its diffusion. */
  int selectNm() {
    return technology.enclosure(Role.SELECT, Role.ACTIVE);
  }

  /** From a contact on poly to diffusion. */
  int cutToActiveNm(Polarity polarity) {
    int toSelect = technology.spacing(polyCut, select(polarity));
    Role diffusion = polarity == Polarity.N ? Role.N_DIFFUSION : Role.P_DIFFUSION;
    return Math.max(
        Math.max(technology.spacing(polyCut, active), technology.spacing(polyCut, diffusion)),
        toSelect == 0 ? 0 : toSelect + selectNm());
  }

  /** The middle of the poly contact that is nearest to a transistor. */
  int padRowNm(Polarity polarity, int widthNm) {
    return fromRail(polarity, insetNm + widthNm + cutToActiveNm(polarity) + halfCut(polyCut));
  }

  int fromRail(Polarity polarity, int nm) {
    return polarity == Polarity.N ? nm : rowNm - nm;
  }

  /** A box between two distances from a rail. */
  Box band(Polarity polarity, int left, int right, int near, int far) {
    return Box.spanning(
        new Point(left, fromRail(polarity, near)), new Point(right, fromRail(polarity, far)));
  }

  Layer select(Polarity polarity) {
    return technology.layer(polarity == Polarity.N ? Role.NSELECT : Role.PSELECT);
  }

  int halfWidth(Layer layer) {
    return technology.half(technology.width(layer));
  }

  int halfCut(Layer cut) {
    return technology.half(technology.cutSize(cut));
  }

  /** A cut, or the end of the narrowest wire, around the origin. */
  Box square(Layer layer) {
    return Box.square(new Point(0, 0), 2 * (layer.isCut() ? halfCut(layer) : halfWidth(layer)));
  }

  /** The least that a conductor needs around a cut at the origin. */
  Box pad(Layer conductor, Layer cut, boolean upright) {
    int across =
        Math.max(halfCut(cut) + technology.enclosure(conductor, cut), halfWidth(conductor));
    int along = Math.max(across, halfCut(cut) + technology.endEnclosure(conductor, cut));
    return upright
        ? new Box(-across, -along, across, along)
        : new Box(-along, -across, along, across);
  }
}
