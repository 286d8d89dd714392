package dev.maskbook.circuit.timing;

import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Electrical;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How a circuit of transistors is timed.
 *
 * @param constraints its loads in fF, its drives in Ω and its arrivals in ns
 * @param exclusive groups of signals of which at most one is high at a time
 */
public record Conditions(Model model, Constraints constraints, List<List<String>> exclusive) {
  public static final String ALL = Constraints.ALL;

  /** The technology's default load and driver, with every input arriving at 0. */
  public static final Conditions DEFAULT =
      new Conditions(Model.DISTRIBUTED, Constraints.NONE, List.of());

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
    if (constraints.arrivals().values().stream().anyMatch(ns -> ns < 0)) {
      throw new InputException("An arrival time must be a number that is not negative.");
    }
    exclusive = exclusive.stream().map(List::copyOf).toList();
  }

  public Conditions withModel(Model other) {
    return new Conditions(other, constraints, exclusive);
  }

  /** These conditions, but for what some constraints give. */
  public Conditions with(Constraints others) {
    return new Conditions(model, constraints.with(others), exclusive);
  }

  public Conditions withLoad(double ff) {
    return withLoad(ALL, ff);
  }

  public Conditions withLoad(String output, double ff) {
    return with(Constraints.NONE.withLoad(output, ff));
  }

  public Conditions withDrive(String input, double ohm) {
    return with(Constraints.NONE.withDrive(input, ohm));
  }

  public Conditions withArrival(String input, double ns) {
    return with(Constraints.NONE.withArrival(input, ns));
  }

  public Conditions withExclusive(List<String> signals) {
    return new Conditions(
        model, constraints, Stream.concat(exclusive.stream(), Stream.of(signals)).toList());
  }

  public Map<String, Double> loadsFf() {
    return constraints.loads();
  }

  public Map<String, Double> drivesOhm() {
    return constraints.drives();
  }

  public Map<String, Double> arrivalsNs() {
    return constraints.arrivals();
  }

  public double loadFf(Port output, Electrical electrical) {
    return Constraints.at(loadsFf(), output, electrical.loadFf());
  }

  /**
   * A clock is ideal unless it is named, so that the delay between registers is the least period.
   */
  public double driveOhm(Port input, boolean isClock, Electrical electrical) {
    return isClock
        ? drivesOhm().getOrDefault(input.name().text(), 0.0)
        : Constraints.at(drivesOhm(), input, electrical.driverOhm());
  }

  public double arrivalNs(Port input) {
    return constraints.arrivalAt(input);
  }
}
