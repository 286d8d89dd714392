package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Electrical;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The surroundings of a circuit that is timed. In each map, the key {@link #ALL} stands for every
 * port that is not named.
 *
 * @param exclusive groups of signals of which at most one is high at a time
 */
public record Conditions(
    Model model,
    Map<String, Double> loadsFf,
    Map<String, Double> drivesOhm,
    Map<String, Double> arrivalsNs,
    List<List<String>> exclusive) {
  public static final String ALL = "*";

  /** The technology's default load and driver, with every input arriving at 0. */
  public static final Conditions DEFAULT =
      new Conditions(Model.DISTRIBUTED, Map.of(), Map.of(), Map.of(), List.of());

  /** How a stage's delay is computed. */
  public enum Model {
    /**
     * Elmore's delay along the path, with side branches, and a share passed on to the next stage as
     * slope.
     */
    DISTRIBUTED,
    /** Pincus's: all the path's resistance times the capacitance from the trigger on. */
    LUMPED,
    /**
     * The lumped model with the constants of Pincus's program, read as kΩ and fF, and half the
     * least width as the unit of size.
     */
    THESIS
  }

  public Conditions {
    loadsFf = checked(loadsFf, "load");
    drivesOhm = checked(drivesOhm, "drive");
    arrivalsNs = checked(arrivalsNs, "arrival time");
    exclusive = exclusive.stream().map(List::copyOf).toList();
  }

  public Conditions withModel(Model other) {
    return new Conditions(other, loadsFf, drivesOhm, arrivalsNs, exclusive);
  }

  public Conditions withLoad(double ff) {
    return withLoad(ALL, ff);
  }

  public Conditions withLoad(String output, double ff) {
    return new Conditions(model, put(loadsFf, output, ff), drivesOhm, arrivalsNs, exclusive);
  }

  public Conditions withDrive(String input, double ohm) {
    return new Conditions(model, loadsFf, put(drivesOhm, input, ohm), arrivalsNs, exclusive);
  }

  public Conditions withArrival(String input, double ns) {
    return new Conditions(model, loadsFf, drivesOhm, put(arrivalsNs, input, ns), exclusive);
  }

  public Conditions withExclusive(List<String> signals) {
    return new Conditions(
        model,
        loadsFf,
        drivesOhm,
        arrivalsNs,
        Stream.concat(exclusive.stream(), Stream.of(signals)).toList());
  }

  public double loadFf(Port output, Electrical electrical) {
    return value(loadsFf, output, electrical.loadFf());
  }

  /**
   * A clock is ideal unless it is named, so that the delay between registers is the least period.
   */
  public double driveOhm(Port input, boolean isClock, Electrical electrical) {
    return isClock
        ? drivesOhm.getOrDefault(input.name().text(), 0.0)
        : value(drivesOhm, input, electrical.driverOhm());
  }

  public double arrivalNs(Port input) {
    return value(arrivalsNs, input, 0);
  }

  /** Refuses a name that is not a port of the right direction. */
  void requireKnown(Circuit circuit) {
    requireKnown(circuit, loadsFf.keySet(), Port.Direction.OUTPUT);
    requireKnown(circuit, drivesOhm.keySet(), Port.Direction.INPUT);
    requireKnown(circuit, arrivalsNs.keySet(), Port.Direction.INPUT);
  }

  private static void requireKnown(Circuit circuit, Set<String> names, Port.Direction direction) {
    List<String> known =
        circuit.ports().stream()
            .filter(port -> port.direction() == direction)
            .map(port -> port.name().text())
            .toList();
    for (String name : names) {
      if (!name.equals(ALL) && !known.contains(name)) {
        throw new InputException(
            circuit.name()
                + " has no "
                + direction.name().toLowerCase(Locale.ROOT)
                + " '"
                + name
                + "'."
                + Spelling.hint(name, known));
      }
    }
  }

  private static double value(Map<String, Double> values, Port port, double otherwise) {
    return values.getOrDefault(port.name().text(), values.getOrDefault(ALL, otherwise));
  }

  private static Map<String, Double> put(Map<String, Double> values, String name, double value) {
    Map<String, Double> more = new HashMap<>(values);
    more.put(name, value);
    return more;
  }

  private static Map<String, Double> checked(Map<String, Double> values, String what) {
    values.forEach(
        (name, value) -> {
          if (!(value >= 0 && value <= 1e9)) {
            throw new InputException(
                "The "
                    + what
                    + (name.equals(ALL) ? "" : " of '" + name + "'")
                    + " is "
                    + value
                    + ", but it must be a number that is not negative, up to 1e9.");
          }
        });
    return Collections.unmodifiableMap(new TreeMap<>(values));
  }
}
