package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.function.BiConsumer;

/**
 * What all the cells of a row share. The ground rail is centred on y = 0 and the supply rail on the
 * height; a tap runs under each.
 *
 * @param middleNm the height of the pins, and of the well's edge
 */
public record RowFrame(Technology technology, int middleNm, int heightNm) {
  /** How far the selects and the well reach past a row's ends. */
  public int overhangNm() {
    int pastTap =
        technology.half(technology.width(Role.ACTIVE))
            + Math.max(select(), technology.enclosure(Role.NWELL, Role.WELL_TAP));
    int inset = technology.spacing(Role.ACTIVE_PAD, Role.ACTIVE) / 2;
    int needed = Math.max(pastTap, technology.enclosure(Role.NWELL, Role.P_DIFFUSION) - inset);
    return needed + Math.floorMod(-needed, technology.lambdaNm());
  }

  /** From a cell's coordinates to its place along a row. */
  public static Transform along(int leftNm, int widthNm, boolean flipped) {
    return Transform.flip(flipped, false)
        .then(Transform.shift(leftNm + (flipped ? widthNm : 0), 0));
  }

  /** From a row's coordinates to its place on the chip, given the height of its lower rail. */
  public Transform at(int bottomNm, boolean upsideDown) {
    return Transform.flip(false, upsideDown)
        .then(Transform.shift(0, bottomNm + (upsideDown ? heightNm : 0)));
  }

  /** Draws the selects and the well of a stretch of row. */
  public void drawImplants(int widthNm, BiConsumer<Layer, Box> draw) {
    int left = -overhangNm();
    int right = widthNm + overhangNm();
    int tap = technology.half(technology.diffusionPadNm());
    int band = tap + select();
    draw.accept(technology.layer(Role.PSELECT), new Box(left, -band, right, band));
    draw.accept(technology.layer(Role.NSELECT), new Box(left, band, right, middleNm));
    draw.accept(technology.layer(Role.PSELECT), new Box(left, middleNm, right, heightNm - band));
    draw.accept(
        technology.layer(Role.NSELECT), new Box(left, heightNm - band, right, heightNm + band));
    int top = heightNm + tap + technology.enclosure(Role.NWELL, Role.WELL_TAP);
    draw.accept(technology.layer(Role.NWELL), new Box(left, middleNm, right, top));
  }

  private int select() {
    return technology.enclosure(Role.SELECT, Role.ACTIVE);
  }
}
