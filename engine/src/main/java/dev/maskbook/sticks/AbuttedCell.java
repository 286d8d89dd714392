package dev.maskbook.sticks;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A compacted cell as the joiner sees it: lying so that its neighbours are to its left and right,
 * with the height of each row and the pins on each edge.
 */
final class AbuttedCell {
  /** Exchanges x and y, and is its own inverse. */
  static final Transform TRANSPOSED = new Transform(true, 1, 0, 0);

  /** On lines numbered from 0, with a pin wherever a supply wire leaves. */
  final Sticks sticks;

  final Box bounds;

  /** Rows at one height are set a nanometre apart, so that heights alone give their order. */
  private final int[] rowsNm;

  private final Map<Edge.Facing, List<Sticks.Pin>> edges = new EnumMap<>(Edge.Facing.class);
  private final Map<Sticks.Pin, Integer> widths = new HashMap<>();

  AbuttedCell(Sticks cell, boolean transposed, Technology technology, Monitor monitor) {
    Sticks packed = GridLines.packed(cell);
    CompactedCell alone = CompactedCell.of(packed, technology, monitor);
    Sticks lying = transposed ? Elements.turned(packed, TRANSPOSED) : packed;
    bounds = lying.bounds();
    rowsNm = new int[bounds.top() + 1];
    for (int row = 0; row < rowsNm.length; row++) {
      int height = transposed ? alone.at(new Point(row, 0)).x() : alone.at(new Point(0, row)).y();
      rowsNm[row] = row == 0 ? height : Math.max(height, rowsNm[row - 1] + 1);
    }
    Set<Sticks.Pin> pins =
        lying.each(Sticks.Pin.class).collect(Collectors.toCollection(LinkedHashSet::new));
    Map<Sticks.Pin, Set<Edge.Facing>> leaving = new HashMap<>();
    for (Sticks.Wire wire : lying.each(Sticks.Wire.class).toList()) {
      for (Point end : Elements.points(wire)) {
        Sticks.Pin pin = new Sticks.Pin(wire.conductor(), end, wire.net());
        Box lines = Elements.lines(wire);
        if (leaves(lines, end, bounds)
            && (pins.contains(pin)
                || (Elements.isSupply(wire.net()) && !wire.conductor().isActive()))) {
          leaving
              .computeIfAbsent(pin, key -> EnumSet.noneOf(Edge.Facing.class))
              .add(heading(lines, end));
          widths.merge(pin, wire.widthNm(), Math::max);
        }
      }
    }
    addRailEnds(lying, leaving.keySet(), pins);
    for (Edge.Facing edge : Edge.Facing.values()) {
      Predicate<Sticks.Pin> faces =
          pin ->
              leaving.containsKey(pin)
                  ? leaving.get(pin).contains(edge)
                  : !Elements.isSupply(pin.net()) && liesOnlyOn(edge, pin.at());
      edges.put(
          edge,
          pins.stream()
              .filter(faces)
              .sorted(Comparator.comparingInt(pin -> pin.at().y()))
              .toList());
    }
    List<Sticks.Element> elements = new ArrayList<>(lying.elements());
    elements.removeIf(Sticks.Pin.class::isInstance);
    elements.addAll(pins);
    sticks = new Sticks(cell.name(), elements);
  }

  /** A supply wire that only ends on a rail along the edge does not leave there. */
  private static void addRailEnds(Sticks sticks, Set<Sticks.Pin> ends, Set<Sticks.Pin> pins) {
    Parts parts = new Parts(Elements.spread(sticks, 2));
    ends.stream()
        .filter(end -> isLoose(parts, GridLines.times(end.at(), 2), end.conductor()))
        .sorted(
            Comparator.comparing(Sticks.Pin::at, GridLines.LEFT_TO_RIGHT)
                .thenComparing(Sticks.Pin::conductor))
        .forEach(pins::add);
  }

  private static boolean isLoose(Parts parts, Point end, Conductor conductor) {
    return parts
        .at(end, conductor)
        .allMatch(part -> part.low().equals(end) || part.high().equals(end));
  }

  /** Whether a wire's end lies on the edge that the wire runs towards. */
  static boolean leaves(Box wire, Point end, Box bounds) {
    return wire.width() + wire.height() > 0 && liesOn(heading(wire, end), end, bounds);
  }

  private static Edge.Facing heading(Box wire, Point end) {
    if (wire.width() > 0) {
      return end.x() == wire.left() ? Edge.Facing.LEFT : Edge.Facing.RIGHT;
    }
    return end.y() == wire.bottom() ? Edge.Facing.DOWN : Edge.Facing.UP;
  }

  private static boolean liesOn(Edge.Facing edge, Point point, Box bounds) {
    return switch (edge) {
      case LEFT -> point.x() == bounds.left();
      case RIGHT -> point.x() == bounds.right();
      case DOWN -> point.y() == bounds.bottom();
      case UP -> point.y() == bounds.top();
    };
  }

  private boolean liesOnlyOn(Edge.Facing edge, Point point) {
    return Arrays.stream(Edge.Facing.values())
        .allMatch(other -> liesOn(other, point, bounds) == (other == edge));
  }

  /** The pins that face one way, from the bottom up. */
  List<Sticks.Pin> pins(Edge.Facing edge) {
    return requireNonNull(edges.get(edge));
  }

  /** The width of the wire that comes to a pin. */
  int widthNm(Sticks.Pin pin) {
    return widths.getOrDefault(pin, 0);
  }

  int[] rowsNm() {
    return rowsNm.clone();
  }
}
