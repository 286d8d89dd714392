package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives sticks their wells, taps and selects, still on the grid, so that the compactor makes room
 * for them. A tap goes under the nearest metal of its supply; failing that, on new lines, for
 * {@link Straps} to connect.
 */
final class Implants {
  /** The sticks lie on lines that are multiples of this. */
  static final int STEP = 4;

  private static final int TRANSISTORS_PER_TAP = 12;
  private static final int[] SLIDES = {0, -STEP, STEP, -2 * STEP, 2 * STEP, -STEP / 2, STEP / 2};

  private final Sticks sticks;
  private final Box bounds;
  private final Parts parts;
  private final Monitor monitor;
  private final Map<Point, Sticks.Contact> taps = new LinkedHashMap<>();

  private Implants(Sticks sticks, Monitor monitor) {
    this.sticks = sticks;
    this.monitor = monitor;
    bounds = sticks.bounds();
    parts = new Parts(sticks);
  }

  static Sticks add(Sticks sticks, Technology technology, Monitor monitor) {
    Implants implants = new Implants(sticks, monitor);
    List<Box> wells = implants.tappedWells();
    implants.tapSubstrate(wells);
    Sticks tapped = Elements.with(sticks, List.copyOf(implants.taps.values()));
    List<Box> acceptors = lines(tapped, Conductor.P_DIFFUSION, Conductor.SUBSTRATE_TAP);
    List<Box> nSelects =
        Clusters.of(lines(tapped, Conductor.N_DIFFUSION, Conductor.WELL_TAP), acceptors);
    List<Sticks.Implant> added = new ArrayList<>();
    wells.forEach(lines -> added.add(new Sticks.Implant(Role.NWELL, lines)));
    nSelects.forEach(lines -> added.add(new Sticks.Implant(Role.NSELECT, lines)));
    List<Box> foes = new ArrayList<>(nSelects);
    if (technology.spacing(Role.POLY_CONTACT, Role.PSELECT) > 0) {
      tapped
          .each(Sticks.Contact.class)
          .filter(contact -> contact.below().equals(Conductor.POLY))
          .forEach(contact -> foes.add(Elements.lines(contact)));
    }
    Clusters.of(acceptors, foes)
        .forEach(lines -> added.add(new Sticks.Implant(Role.PSELECT, lines)));
    return Elements.with(tapped, added);
  }

  private List<Box> tappedWells() {
    List<Box> outside = lines(sticks, Conductor.N_DIFFUSION, Conductor.SUBSTRATE_TAP);
    BoxIndex foes = new BoxIndex(outside);
    List<Box> wells = new ArrayList<>();
    for (Box cluster :
        Clusters.of(lines(sticks, Conductor.P_DIFFUSION, Conductor.WELL_TAP), outside)) {
      Box well = cluster;
      if (!hasTap(cluster, Polarity.P)) {
        boolean tapped = false;
        for (Box anchor : anchors(cluster)) {
          Box before = well;
          Optional<Point> site = site(anchor, Polarity.P, spot -> !foes.touches(before.hull(spot)));
          if (site.isPresent()) {
            well = well.hull(tap(Polarity.P, site.get()));
            tapped = true;
          }
        }
        if (!tapped) {
          well = well.hull(tap(Polarity.P, new Point(well.left() - 1, well.top() + 1)));
        }
      }
      wells.add(well);
    }
    return wells;
  }

  private void tapSubstrate(List<Box> wells) {
    if (hasTap(bounds, Polarity.N) || parts.all().stream().allMatch(Parts.Part::isWiring)) {
      return;
    }
    BoxIndex foes = new BoxIndex(wells);
    int before = taps.size();
    List<Box> clusters =
        Clusters.of(lines(sticks, Conductor.N_DIFFUSION, Conductor.SUBSTRATE_TAP), wells);
    for (Box cluster : clusters.isEmpty() ? List.of(bounds) : clusters) {
      for (Box anchor : anchors(cluster)) {
        site(anchor, Polarity.N, spot -> !foes.touches(spot)).ifPresent(at -> tap(Polarity.N, at));
      }
    }
    if (taps.size() == before) {
      Box first = clusters.isEmpty() ? bounds : clusters.get(0);
      Point corner = new Point(first.left() - 1, first.bottom() - 1);
      Point outermost = new Point(bounds.left() - 1, bounds.bottom() - 1);
      tap(Polarity.N, foes.touches(Box.square(corner, 0)) ? outermost : corner);
    }
  }

  private boolean hasTap(Box lines, Polarity polarity) {
    Stream<Parts.Part> taps =
        parts.touching(lines).filter(part -> part.conductor().equals(Conductor.tap(polarity)));
    return taps.map(parts::element).anyMatch(Sticks.Contact.class::isInstance);
  }

  /** The lines of the transistors that want a tap near, evenly along the cluster. */
  private List<Box> anchors(Box cluster) {
    Comparator<Box> along =
        Comparator.comparingInt(cluster.width() > cluster.height() ? Box::left : Box::bottom);
    List<Box> fets = parts.fets(cluster).map(Elements::lines).sorted(along).toList();
    int count = (fets.size() + TRANSISTORS_PER_TAP - 1) / TRANSISTORS_PER_TAP;
    return count == 0
        ? List.of(cluster)
        : IntStream.range(0, count)
            .mapToObj(i -> fets.get((int) ((2L * i + 1) * fets.size() / (2L * count))))
            .toList();
  }

  /**
   * A tap costs least under a rail, which runs the way of its transistors; in a wire to the rail it
   * would push the rail away.
   */
  private Optional<Point> site(Box fet, Polarity polarity, Predicate<Box> allowed) {
    Point source = new Point(fet.left(), fet.bottom());
    Predicate<Box> isRail = wire -> (fet.height() == 0 ? wire.width() : wire.height()) > 0;
    return site(source, polarity, isRail, allowed)
        .or(() -> site(source, polarity, wire -> true, allowed));
  }

  /** The nearest free point on some of a supply's metal, on lines that exist if possible. */
  private Optional<Point> site(
      Point anchor, Polarity polarity, Predicate<Box> wires, Predicate<Box> allowed) {
    int misses = 0;
    for (int reach = STEP;
        reach < 4L * (bounds.width() + bounds.height() + STEP) && misses < 4;
        reach *= 2) {
      monitor.checkpoint();
      List<Point> points = new ArrayList<>();
      for (Parts.Part part : parts.touching(Box.square(anchor, 4 * reach)).toList()) {
        if (part.conductor().equals(Conductor.CELL_METAL)
            && part.net().equals(polarity.supply())
            && wires.test(part.lines())) {
          for (int slide : SLIDES) {
            points.add(clamp(anchor.x() + slide, anchor.y() + slide, part.lines()));
          }
        }
      }
      boolean last = misses == 3 || 2L * reach >= bounds.width() + bounds.height();
      Optional<Point> best =
          points.stream()
              .distinct()
              .filter(point -> last || isOnLines(point))
              .sorted(
                  Comparator.comparing((Point point) -> !isOnLines(point))
                      .thenComparingInt(
                          point ->
                              Math.abs(point.x() - anchor.x()) + Math.abs(point.y() - anchor.y())))
              .filter(point -> isFree(point) && allowed.test(Box.square(point, 0)))
              .findFirst();
      if (best.isPresent()) {
        return best;
      }
      misses += points.isEmpty() ? 0 : 1;
    }
    return Optional.empty();
  }

  private static boolean isOnLines(Point point) {
    return point.x() % STEP == 0 && point.y() % STEP == 0;
  }

  private boolean isFree(Point point) {
    return parts
        .at(point)
        .allMatch(
            part -> part.conductor().isMetal() && !(parts.element(part) instanceof Sticks.Contact));
  }

  private static Point clamp(int x, int y, Box lines) {
    return new Point(
        Math.max(lines.left(), Math.min(lines.right(), x)),
        Math.max(lines.bottom(), Math.min(lines.top(), y)));
  }

  private Box tap(Polarity polarity, Point at) {
    taps.put(at, new Sticks.Contact(Conductor.tap(polarity), at, polarity.supply()));
    return Box.square(at, 0);
  }

  /** The grid lines of each element on either of two kinds of active. */
  private static List<Box> lines(Sticks sticks, Conductor diffusion, Conductor tap) {
    Set<Conductor> kinds = Set.of(diffusion, tap);
    return sticks.elements().stream()
        .filter(
            element ->
                (element instanceof Sticks.Wire wire && kinds.contains(wire.conductor()))
                    || (element instanceof Sticks.Contact contact
                        && kinds.contains(contact.below()))
                    || (element instanceof Sticks.Fet fet
                        && kinds.contains(Conductor.diffusion(fet.polarity()))))
        .map(Elements::lines)
        .toList();
  }
}
