package dev.maskbook.masks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a straight line crosses of each mask. Stretches of the line are regions one unit high, whose
 * x is the distance from its start in nanometres.
 */
public record CrossSection(Masks masks, Point from, Point to) {
  /** The length of a line that nobody chose, and how far it runs past the masks. */
  private static final int USUAL_LAMBDA = 100;

  private static final int MARGIN_LAMBDA = 2;
  private static final int MOST_CANDIDATES = 200;

  public CrossSection {
    if (from.equals(to)) {
      throw new InputException("The line has no length: its two ends are one point.");
    }
  }

  /** The short line that runs through the most transistors and contacts. */
  public static CrossSection throughTransistors(Masks masks) {
    Region active = masks.region(Role.ACTIVE);
    Region gates = active.and(masks.region(Role.POLY));
    Box whole = masks.bounds().grow(MARGIN_LAMBDA * masks.technology().lambdaNm());
    Box middle =
        new Box(whole.centre().x(), whole.centre().y(), whole.centre().x(), whole.centre().y());
    Region contacts = masks.region(Role.ACTIVE_CONTACT);
    return Stream.of(gates, contacts)
        .flatMap(places -> places.boxes().stream().limit(MOST_CANDIDATES))
        .flatMap(
            place ->
                Stream.of(around(masks, place, whole, true), around(masks, place, whole, false)))
        .max(
            Comparator.comparingInt(
                line -> line.transistors(gates, active) * (1 + line.of(contacts).boxes().size())))
        .orElseGet(() -> around(masks, middle, whole, true));
  }

  /** The gates that the line crosses from diffusion to diffusion. */
  private int transistors(Region gates, Region active) {
    Region diffusion = of(active);
    return (int)
        of(gates).boxes().stream()
            .filter(gate -> diffusion.covers(new Box(gate.left() - 1, 0, gate.right() + 1, 1)))
            .count();
  }

  private static CrossSection around(Masks masks, Box place, Box whole, boolean level) {
    int length = USUAL_LAMBDA * masks.technology().lambdaNm();
    int grid = masks.technology().gridNm();
    int x = place.centre().x() / grid * grid;
    int y = place.centre().y() / grid * grid;
    int left = Math.max(whole.left(), Math.min(x - length / 2, whole.right() - length));
    int bottom = Math.max(whole.bottom(), Math.min(y - length / 2, whole.top() - length));
    return level
        ? new CrossSection(
            masks, new Point(left, y), new Point(Math.min(whole.right(), left + length), y))
        : new CrossSection(
            masks, new Point(x, bottom), new Point(x, Math.min(whole.top(), bottom + length)));
  }

  public int lengthNm() {
    return (int) Math.round(Math.hypot((double) to.x() - from.x(), (double) to.y() - from.y()));
  }

  /** All of the line. */
  public Region whole() {
    return Region.of(new Box(0, 0, lengthNm(), 1));
  }

  public Region of(Layer layer) {
    return of(masks.region(layer));
  }

  public Region of(Role role) {
    return of(masks.region(role));
  }

  /** Where the line runs inside a region. Along an edge, it counts as just above or right of it. */
  public Region of(Region shapes) {
    List<Box> stretches = new ArrayList<>();
    for (Box box : shapes.boxesIn(Box.spanning(from, to).grow(1))) {
      inside(box).ifPresent(stretches::add);
    }
    return Region.of(stretches);
  }

  /** Liang and Barsky's clipping. */
  private Optional<Box> inside(Box box) {
    double[] across = shares(from.x(), to.x(), box.left(), box.right());
    double[] up = shares(from.y(), to.y(), box.bottom(), box.top());
    int start = (int) Math.round(lengthNm() * Math.max(across[0], up[0]));
    int end = (int) Math.round(lengthNm() * Math.min(across[1], up[1]));
    return start < end ? Optional.of(new Box(start, 0, end, 1)) : Optional.empty();
  }

  /** The first and last share of the way at which one coordinate lies between two bounds. */
  private static double[] shares(double start, double end, int low, int high) {
    if (start == end) {
      return new double[] {0, low <= start && start < high ? 1 : 0};
    }
    double a = (low - start) / (end - start);
    double b = (high - start) / (end - start);
    return new double[] {
      Math.max(0, Math.min(1, Math.min(a, b))), Math.max(0, Math.min(1, Math.max(a, b)))
    };
  }
}
