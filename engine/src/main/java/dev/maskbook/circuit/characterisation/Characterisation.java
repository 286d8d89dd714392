package dev.maskbook.circuit.characterisation;

import static dev.maskbook.library.Lookup.constant;
import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.characterisation.Transient.Ramp;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Lookup;
import dev.maskbook.library.Pin;
import dev.maskbook.library.Storage;
import dev.maskbook.library.StorageCircuit;
import dev.maskbook.library.TruthTable;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/**
 * Measures one storage cell. A set-up, hold or recovery time is the one at which the output comes a
 * tenth later than it otherwise does. Where the output should not change, and for a pulse, it is
 * the one at which the cell fails. Each is found by bisection.
 */
final class Characterisation {
  private static final double PUSH_OUT = 1.1;

  /** A bisection ends within this share of a step of the simulation. */
  private static final double RESOLUTION = 0.25;

  private static final int MOST_DOUBLINGS = 8;

  /** The second points of a table of delays, as multiples of the first. */
  private static final double SLOWER = 3;

  private static final double HEAVIER = 4;

  private final GateType cell;
  private final Storage<Long> storage;
  private final Transient simulation;
  private final double transitionNs;
  private final double loadFf;
  private final Monitor monitor;
  private final int clock;
  private final int data;
  private final boolean opens;
  private final boolean isFlipFlop;
  private final Map<List<Ramp>, double[]> states = new HashMap<>();

  /** The checks are for inputs with one transition time, and for one load. */
  Characterisation(
      GateType cell, Transient simulation, double transitionNs, double loadFf, Monitor monitor) {
    this.cell = cell;
    this.simulation = simulation;
    this.transitionNs = transitionNs;
    this.loadFf = loadFf;
    this.monitor = monitor;
    storage = requireNonNull(cell.storage());
    clock = cell.clockPin();
    data = cell.dataPin();
    opens = StorageCircuit.activeLevel(storage.clock());
    isFlipFlop = storage.trigger() == Storage.Trigger.EDGE;
  }

  /** The figures of a pin, given its capacitance. */
  Pin pin(int pin, double ff) {
    List<Pin.Arc> arcs = new ArrayList<>();
    List<Pin.Check> checks = new ArrayList<>();
    if (pin == clock) {
      arcs.add(
          arc(
              opens ? Pin.Sense.RISING : Pin.Sense.FALLING,
              true,
              true,
              value -> List.of(feed(value), edge(clock, opens))));
      if (!storage.isTriState()) {
        checks.add(check(Pin.Check.Kind.PULSE_WIDTH, this::clockPulse));
      }
    } else if (pin == data) {
      if (!isFlipFlop) {
        Pin.Sense sense = level(true) ? Pin.Sense.SAME : Pin.Sense.INVERTED;
        arcs.add(arc(sense, true, true, value -> List.of(edge(clock, opens), feed(value))));
      }
      if (!storage.isTriState()) {
        checks.add(check(Pin.Check.Kind.SETUP, rises -> constant(setup(rises == level(true)))));
        checks.add(check(Pin.Check.Kind.HOLD, rises -> constant(hold(rises != level(true)))));
      }
    } else if (TruthTable.dependsOn(storage.enable(), pin)) {
      boolean on = StorageCircuit.activeLevel(storage.enable());
      checks.add(
          check(Pin.Check.Kind.SETUP, rises -> constant(enabling(pin, rises, rises == on, true))));
      checks.add(
          check(Pin.Check.Kind.HOLD, rises -> constant(enabling(pin, rises, rises != on, false))));
    } else {
      boolean forced = TruthTable.dependsOn(storage.set(), pin);
      boolean acts = StorageCircuit.activeLevel(forced ? storage.set() : storage.clear());
      arcs.add(
          arc(
              acts == forced ? Pin.Sense.SAME : Pin.Sense.INVERTED,
              forced,
              !forced,
              value -> List.of(edge(pin, acts))));
      List<Ramp> held = then(armed(forced), edge(pin, acts), feed(!forced));
      Ramp release = edge(pin, !acts);
      checks.add(
          check(
              Pin.Check.Kind.RECOVERY,
              rises ->
                  rises == acts ? Lookup.ABSENT : constant(lead(held, release, !forced, true))));
      checks.add(
          check(
              Pin.Check.Kind.REMOVAL,
              rises ->
                  rises == acts ? Lookup.ABSENT : constant(lag(held, release, forced, false))));
      checks.add(
          check(
              Pin.Check.Kind.PULSE_WIDTH,
              rises ->
                  rises == acts
                      ? constant(pulse(holding(!forced), pin, acts, forced))
                      : Lookup.ABSENT));
    }
    double delayNs =
        arcs.stream()
            .mapToDouble(
                arc -> Math.max(arc.rise().at(transitionNs, 0), arc.fall().at(transitionNs, 0)))
            .max()
            .orElse(0);
    return new Pin(ff, ff, delayNs, arcs, checks, Double.POSITIVE_INFINITY);
  }

  private double setup(boolean value) {
    return lead(armed(!value), feed(value), value, true);
  }

  /** A flip-flop is taking a new value when its data goes away, and a latch has it already. */
  private double hold(boolean value) {
    return lag(then(armed(isFlipFlop != value), feed(value)), feed(!value), value, isFlipFlop);
  }

  /** The worse of the two values, for an enable that lets a new value in or keeps it out. */
  private double enabling(int pin, boolean rises, boolean takes, boolean isSetup) {
    double most = Double.NEGATIVE_INFINITY;
    for (boolean value : new boolean[] {false, true}) {
      List<Ramp> before = then(armed(!value), edge(pin, !rises), feed(value));
      boolean changes = takes && (isFlipFlop || isSetup);
      boolean result = value == (takes || (!isFlipFlop && isSetup));
      most =
          Math.max(
              most,
              isSetup
                  ? lead(before, edge(pin, rises), result, changes)
                  : lag(before, edge(pin, rises), result, changes));
    }
    return most;
  }

  private Lookup clockPulse(boolean rises) {
    if (rises != opens && !isFlipFlop) {
      return Lookup.ABSENT;
    }
    double most = 0;
    for (boolean value : new boolean[] {false, true}) {
      most =
          Math.max(
              most,
              pulse(then(holding(!value), edge(clock, !rises), feed(value)), clock, rises, value));
    }
    return constant(most);
  }

  private double pulse(List<Ramp> before, int pin, boolean rises, boolean value) {
    return least(
        width ->
            width > 0
                && run(before, edge(pin, rises), at(edge(pin, !rises), width)).isHigh() == value);
  }

  /** How long before the clock a change must come for the cell to store a value. */
  private double lead(List<Ramp> before, Ramp change, boolean value, boolean outputChanges) {
    return margin(before, change, -1, value, outputChanges);
  }

  /** How long after the clock a change must come for the cell to store a value. */
  private double lag(List<Ramp> before, Ramp change, boolean value, boolean outputChanges) {
    return margin(before, change, 1, value, outputChanges);
  }

  private double margin(
      List<Ramp> before, Ramp change, int side, boolean value, boolean outputChanges) {
    Ramp capture = edge(clock, isFlipFlop == opens);
    double usualNs =
        !isFlipFlop
            ? run(before, change).crossingNs()
            : run(side < 0 ? then(before, change) : before, capture).crossingNs();
    return least(
        apart -> {
          Transient.Result result = run(before, capture, at(change, side * apart));
          double delayNs = result.crossingNs() - (isFlipFlop ? 0 : side * apart);
          return result.isHigh() == value
              && (Double.isNaN(delayNs) || (outputChanges && delayNs <= PUSH_OUT * usualNs));
        });
  }

  /**
   * The least time that suffices. The search starts at 0 and strides out until it has a bracket.
   */
  private double least(DoublePredicate suffices) {
    boolean atZero = suffices.test(0);
    double near = 0;
    double far = (atZero ? -8 : 8) * simulation.stepNs;
    for (int i = 0; i < MOST_DOUBLINGS && suffices.test(far) == atZero; i++) {
      near = far;
      far *= 2;
    }
    while (Math.abs(far - near) > RESOLUTION * simulation.stepNs) {
      double middle = (near + far) / 2;
      if (suffices.test(middle) == atZero) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return Math.max(near, far);
  }

  /** The delays from the last of some steps, which bring each value to the output. */
  private Pin.Arc arc(
      Pin.Sense sense, boolean rises, boolean falls, Function<Boolean, List<Ramp>> steps) {
    List<Lookup> absent = List.of(Lookup.ABSENT, Lookup.ZERO);
    List<Lookup> rise = rises ? tables(holding(false), steps.apply(true)) : absent;
    List<Lookup> fall = falls ? tables(holding(true), steps.apply(false)) : absent;
    return new Pin.Arc(sense, rise.get(0), fall.get(0), rise.get(1), fall.get(1));
  }

  private List<Lookup> tables(List<Ramp> start, List<Ramp> steps) {
    Ramp last = steps.get(steps.size() - 1);
    double[] before = state(then(start, steps.subList(0, steps.size() - 1).toArray(Ramp[]::new)));
    double[] transitions = {transitionNs, SLOWER * transitionNs};
    double[] loads = {loadFf, HEAVIER * loadFf};
    double[] delays = new double[4];
    double[] slopes = new double[4];
    for (int i = 0; i < delays.length; i++) {
      Transient.Result result =
          simulation.run(
              before,
              List.of(new Ramp(last.pin(), last.rises(), 0, transitions[i / 2])),
              loads[i % 2]);
      if (Double.isNaN(result.crossingNs() + result.transitionNs())) {
        throw new InputException(
            "The cell "
                + cell
                + " does not work at its widths: its output does not follow "
                + cell.inputs().get(last.pin())
                + ".");
      }
      delays[i] = result.crossingNs();
      slopes[i] = result.transitionNs();
    }
    return List.of(new Lookup(transitions, loads, delays), new Lookup(transitions, loads, slopes));
  }

  /** The steps after which the cell holds a value, with its clock idle. */
  private List<Ramp> holding(boolean value) {
    List<Ramp> steps = new ArrayList<>();
    new StorageCircuit(cell)
        .idle()
        .forEach((pin, high) -> steps.add(edge(cell.inputs().indexOf(pin), high)));
    return then(steps, feed(value), edge(clock, opens), edge(clock, !opens));
  }

  /** The same, with the clock ready for the edge that stores: a latch is open. */
  private List<Ramp> armed(boolean value) {
    return then(holding(value), edge(clock, isFlipFlop != opens));
  }

  private Transient.Result run(List<Ramp> before, Ramp... ramps) {
    monitor.checkpoint();
    return simulation.run(state(before), List.of(ramps), loadFf);
  }

  /** The voltages after some steps, each of which has had time to settle. */
  private double[] state(List<Ramp> steps) {
    double[] known = states.get(steps);
    if (known == null && steps.isEmpty()) {
      known = simulation.cold();
    } else if (known == null) {
      Ramp last = steps.get(steps.size() - 1);
      double[] before = state(steps.subList(0, steps.size() - 1));
      known =
          simulation.isHigh(before[last.pin()]) == last.rises()
              ? before
              : simulation.run(before, List.of(last), loadFf).volts();
    }
    states.put(steps, known);
    return known;
  }

  /** The level of the data pin that stores a value. */
  private boolean level(boolean value) {
    return value == StorageCircuit.activeLevel(storage.data());
  }

  private Ramp feed(boolean value) {
    return edge(data, level(value));
  }

  private Ramp edge(int pin, boolean rises) {
    return new Ramp(pin, rises, 0, transitionNs);
  }

  private static Ramp at(Ramp ramp, double timeNs) {
    return new Ramp(ramp.pin(), ramp.rises(), timeNs, ramp.transitionNs());
  }

  private static List<Ramp> then(List<Ramp> steps, Ramp... more) {
    List<Ramp> all = new ArrayList<>(steps);
    all.addAll(List.of(more));
    return all;
  }

  private static Pin.Check check(Pin.Check.Kind kind, Function<Boolean, Lookup> byEdge) {
    return new Pin.Check(kind, byEdge.apply(true), byEdge.apply(false));
  }
}
