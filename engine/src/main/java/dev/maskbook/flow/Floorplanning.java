package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Edge;
import dev.maskbook.source.Glob;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.source.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the user asks of the chip's shape and its heavy nets.
 *
 * @param aspect the width over the height
 * @param sides later ones win
 * @param fanout the most gates on one net before it gets a tree of buffers; 0 for no limit
 * @param die for finished cells; without one, the die is as small as they allow
 */
public record Floorplanning(double aspect, List<Side> sides, int fanout, Optional<DiePlan> die) {
  public static final Floorplanning DEFAULT = new Floorplanning(1, List.of(), 16, Optional.empty());

  private static final List<String> SIDE_NAMES = List.of("left", "right", "bottom", "top");
  private static final List<Edge.Facing> FACINGS =
      List.of(Edge.Facing.LEFT, Edge.Facing.RIGHT, Edge.Facing.DOWN, Edge.Facing.UP);
  private static final int MOST_ASPECT = 100;

  /** Below this, a tree's own inverters would not get fewer towards its root. */
  private static final int LEAST_FANOUT = 8;

  /**
   * The side at which some ports leave.
   *
   * @param ports a port or a bus, in which {@code *} stands for any characters
   */
  public record Side(String ports, Edge.Facing facing) {}

  public Floorplanning {
    sides = List.copyOf(sides);
    if (!(aspect >= 1.0 / MOST_ASPECT && aspect <= MOST_ASPECT)) {
      throw new InputException(
          "The aspect ratio is " + aspect + ", but it must be from 0.01 to " + MOST_ASPECT + ".");
    }
    if (fanout != 0 && fanout < LEAST_FANOUT) {
      throw new InputException(
          "The fanout is %s, but it must be at least %s, or 0 for no buffers."
              .formatted(fanout, LEAST_FANOUT));
    }
  }

  public Floorplanning withAspect(double widthOverHeight) {
    return new Floorplanning(widthOverHeight, sides, fanout, die);
  }

  /** The side is left, right, bottom or top. */
  public Floorplanning withSide(String ports, String side) {
    int index = SIDE_NAMES.indexOf(side.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(Spelling.unknown("There is no side", side, SIDE_NAMES));
    }
    return new Floorplanning(
        aspect,
        Stream.concat(sides.stream(), Stream.of(new Side(ports, FACINGS.get(index)))).toList(),
        fanout,
        die);
  }

  public Floorplanning withFanout(int most) {
    return new Floorplanning(aspect, sides, most, die);
  }

  public Floorplanning withDie(DiePlan fixed) {
    return new Floorplanning(aspect, sides, fanout, Optional.of(fixed));
  }

  /** The side of each port that has one, by its net. */
  public Map<Integer, Edge.Facing> edges(Circuit circuit) {
    List<Port> ports = circuit.ports();
    int[] signals =
        IntStream.range(0, ports.size())
            .filter(net -> !circuit.isPort(net, Port.Direction.SUPPLY))
            .toArray();
    Map<Integer, Edge.Facing> edges = new TreeMap<>();
    for (Side side : sides) {
      Predicate<String> matches = Glob.of(side.ports()).or(Glob.of(side.ports() + "[*]"));
      int[] nets =
          Arrays.stream(signals)
              .filter(net -> matches.test(ports.get(net).name().text()))
              .toArray();
      if (nets.length == 0) {
        List<String> names =
            Arrays.stream(signals).mapToObj(net -> ports.get(net).name().text()).toList();
        throw new InputException(
            Spelling.unknown(circuit.name() + " has no input or output", side.ports(), names));
      }
      Arrays.stream(nets).forEach(net -> edges.put(net, side.facing()));
    }
    return edges;
  }
}
