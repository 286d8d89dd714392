package dev.maskbook.gates.timing;

import dev.maskbook.library.Edges;
import dev.maskbook.source.BusBit;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What surrounds a netlist, and when its outputs are due. Each map goes by a port's name, the name
 * of its bus, or {@link #ALL} for the ports that are not named. For gates, figures are in the
 * library's units, which for Liberty are ns, pF and kΩ; for transistors they are in ns, fF and Ω.
 * For synthesis, registers are clocked at 0 by an ideal edge, and their next values are due when
 * all outputs are. {@link Signoff} goes by the clocks among the directives.
 *
 * @param drives how much later an input arrives for each unit of load on it
 * @param transitions how long an input's edges take, if it has no drive
 * @param wireLoad what the wire to each pin of a gate adds to a net's load
 * @param directives the clocks, and all that is said in terms of them
 */
public record Constraints(
    Map<String, Double> arrivals,
    Map<String, Double> required,
    Map<String, Double> drives,
    Map<String, Double> transitions,
    Map<String, Double> loads,
    double wireLoad,
    List<Directive> directives) {
  public static final String ALL = "*";

  /** Ideal inputs at 0, and outputs without load that are never late. */
  public static final Constraints NONE =
      new Constraints(Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), 0);

  private static final double LARGEST = 1e12;

  public Constraints {
    arrivals = checked(arrivals, "An arrival time", -LARGEST);
    required = checked(required, "A required time", -LARGEST);
    drives = checked(drives, "A drive", 0);
    transitions = checked(transitions, "A transition time", 0);
    loads = checked(loads, "A load", 0);
    checked(Map.of(ALL, wireLoad), "A wire's load", 0);
    directives = List.copyOf(directives);
  }

  /** Constraints without clocks. */
  public Constraints(
      Map<String, Double> arrivals,
      Map<String, Double> required,
      Map<String, Double> drives,
      Map<String, Double> transitions,
      Map<String, Double> loads,
      double wireLoad) {
    this(arrivals, required, drives, transitions, loads, wireLoad, List.of());
  }

  /** Every clock is found in the netlist, and gets this period. */
  public Constraints withPeriod(double ns) {
    return withDirectives(List.of(new Directive.Period(ns)));
  }

  /** The clocks and the rest come from the text of an SDC file. */
  public Constraints withSdc(Source file) {
    return withDirectives(List.of(new Directive.Script(file.name(), file.text())));
  }

  public Constraints withDirectives(List<Directive> others) {
    return new Constraints(arrivals, required, drives, transitions, loads, wireLoad, others);
  }

  public Constraints plus(List<? extends Directive> more) {
    return withDirectives(Stream.<Directive>concat(directives.stream(), more.stream()).toList());
  }

  public Constraints without(Class<? extends Directive> kind) {
    return withDirectives(directives.stream().filter(one -> !kind.isInstance(one)).toList());
  }

  public <D extends Directive> List<D> all(Class<D> kind) {
    return directives.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public OptionalDouble periodNs() {
    return all(Directive.Period.class).stream().mapToDouble(Directive.Period::ns).findFirst();
  }

  /** The period of a clock or, if that is generated, of the one from outside that it comes from. */
  public double rootPeriodNs(String name) {
    Directive.Clock clock =
        all(Directive.Clock.class).stream()
            .filter(one -> one.name().equals(name))
            .findFirst()
            .orElseThrow();
    return clock.master() == null ? clock.periodNs() : rootPeriodNs(clock.master().clock());
  }

  public boolean isPropagated() {
    return !all(Directive.Propagated.class).isEmpty();
  }

  /** The last figure of a kind, whichever clock it is for. */
  public double margin(Directive.Margin.Kind kind, double otherwise) {
    return all(Directive.Margin.class).stream()
        .filter(margin -> margin.kind() == kind)
        .mapToDouble(Directive.Margin::value)
        .reduce(otherwise, (before, last) -> last);
  }

  /**
   * The figure for the paths from one clock to another, or else for the second, or else for all.
   */
  double margin(Directive.Margin.Kind kind, String from, String clock, double otherwise) {
    double value = otherwise;
    for (List<String> pair :
        List.of(List.of(ALL, ALL), List.of(ALL, clock), List.of(from, clock))) {
      for (Directive.Margin margin : all(Directive.Margin.class)) {
        if (margin.kind() == kind && pair.equals(List.of(margin.from(), margin.clock()))) {
          value = margin.value();
        }
      }
    }
    return value;
  }

  public Constraints withArrival(String input, double time) {
    return new Constraints(
        put(arrivals, input, time), required, drives, transitions, loads, wireLoad, directives);
  }

  public Constraints withRequired(String output, double time) {
    return new Constraints(
        arrivals, put(required, output, time), drives, transitions, loads, wireLoad, directives);
  }

  /** All outputs are due at one time. */
  public Constraints withDelay(double time) {
    return withRequired(ALL, time);
  }

  public Constraints withDrive(String input, double timePerLoad) {
    return new Constraints(
        arrivals,
        required,
        put(drives, input, timePerLoad),
        transitions,
        loads,
        wireLoad,
        directives);
  }

  public Constraints withTransition(String input, double time) {
    return new Constraints(
        arrivals, required, drives, put(transitions, input, time), loads, wireLoad, directives);
  }

  public Constraints withLoad(String output, double load) {
    return new Constraints(
        arrivals, required, drives, transitions, put(loads, output, load), wireLoad, directives);
  }

  public Constraints withWireLoad(double load) {
    return new Constraints(arrivals, required, drives, transitions, loads, load, directives);
  }

  /** These constraints, but for what the others give. */
  public Constraints with(Constraints others) {
    return new Constraints(
        merged(arrivals, others.arrivals),
        merged(required, others.required),
        merged(drives, others.drives),
        merged(transitions, others.transitions),
        merged(loads, others.loads),
        others.wireLoad > 0 ? others.wireLoad : wireLoad,
        others.directives.isEmpty() ? directives : others.directives);
  }

  /** The same in other units, given the factors for times, loads and drives. */
  public Constraints scaled(double time, double load, double drive) {
    return new Constraints(
        times(arrivals, time),
        times(required, time),
        times(drives, drive),
        times(transitions, time),
        times(loads, load),
        wireLoad * load,
        directives);
  }

  /** Whether any output is due at some time. */
  public boolean hasDeadline() {
    return !required.isEmpty();
  }

  /** Refuses a name that is not a port on the proper side. */
  public void check(List<Port> ports) {
    Stream.of(arrivals, drives, transitions)
        .forEach(map -> check(map, ports, Port.Direction.INPUT));
    Stream.of(required, loads).forEach(map -> check(map, ports, Port.Direction.OUTPUT));
  }

  private static void check(Map<String, Double> map, List<Port> ports, Port.Direction side) {
    List<String> known =
        ports.stream()
            .filter(port -> port.direction() == side)
            .flatMap(Constraints::names)
            .distinct()
            .toList();
    for (String name : map.keySet()) {
      if (!name.equals(ALL) && !known.contains(name)) {
        throw new InputException(
            "There is no "
                + side.name().toLowerCase(Locale.ROOT)
                + " called '"
                + name
                + "'."
                + Spelling.hint(name, known));
      }
    }
  }

  public double arrivalAt(Port input) {
    return at(arrivals, input, 0);
  }

  /** Infinite for an output that is never late. */
  public double requiredAt(Port output) {
    return at(required, output, Double.POSITIVE_INFINITY);
  }

  public double requiredAtRegisters() {
    return required.getOrDefault(ALL, Double.POSITIVE_INFINITY);
  }

  public double loadAt(Port output) {
    return at(loads, output, 0);
  }

  /** What drives an input. */
  public Driver driverAt(Port input) {
    return new Driver(arrivalAt(input), at(drives, input, 0), at(transitions, input, 0));
  }

  /** An input's surroundings. As in OpenSTA, a drive makes the edge as slow as it is late. */
  public record Driver(double arrival, double drive, double transition) {
    public Edges into(double riseLoad, double fallLoad) {
      return drive > 0
          ? new Edges(
              arrival + drive * riseLoad,
              arrival + drive * fallLoad,
              drive * riseLoad,
              drive * fallLoad)
          : new Edges(arrival, arrival, transition, transition);
    }
  }

  /** A port's figure in one of the maps. */
  public static double at(Map<String, Double> map, Port port, double otherwise) {
    return names(port)
        .filter(map::containsKey)
        .findFirst()
        .map(map::get)
        .orElse(map.getOrDefault(ALL, otherwise));
  }

  private static Stream<String> names(Port port) {
    return Stream.concat(
        Stream.of(port.name().text(), port.label()), port.name().bit().map(BusBit::bus).stream());
  }

  private static Map<String, Double> put(Map<String, Double> map, String key, double value) {
    return merged(map, Map.of(key, value));
  }

  private static Map<String, Double> merged(Map<String, Double> map, Map<String, Double> over) {
    Map<String, Double> both = new TreeMap<>(map);
    both.putAll(over);
    return both;
  }

  private static Map<String, Double> times(Map<String, Double> map, double factor) {
    Map<String, Double> scaled = new TreeMap<>(map);
    scaled.replaceAll((port, value) -> Math.max(-LARGEST, Math.min(LARGEST, value * factor)));
    return scaled;
  }

  private static Map<String, Double> checked(Map<String, Double> map, String what, double least) {
    map.forEach(
        (port, value) -> {
          if (!(value >= least && value <= LARGEST)) {
            throw new InputException(
                what + " cannot be " + value + (port.equals(ALL) ? "." : " at '" + port + "'."));
          }
        });
    return Collections.unmodifiableMap(new TreeMap<>(map));
  }
}
