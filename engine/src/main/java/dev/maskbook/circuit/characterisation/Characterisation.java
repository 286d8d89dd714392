package dev.maskbook.circuit.characterisation;

import static dev.maskbook.circuit.characterisation.CellProbe.then;
import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.characterisation.CellProbe.Step;
import dev.maskbook.circuit.characterisation.CellSimulator.Ramp;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Lookup;
import dev.maskbook.library.Pin;
import dev.maskbook.library.Storage;
import dev.maskbook.library.StorageCircuit;
import dev.maskbook.library.TruthTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;

/**
 * Measures one storage cell. A set-up, hold or recovery time is the one at which the output comes a
 * tenth later than it otherwise does. Where the output should not change, and for a pulse, it is
 * the one at which the cell fails. Each is found by bisection.
 */
final class Characterisation {
  private static final double PUSH_OUT = 1.1;

  /**
   * A bisection ends within this share of a step of the simulation, or of a sixteenth of a slow
   * edge.
   */
  private static final double RESOLUTION = 0.25;

  private static final int MOST_DOUBLINGS = 8;

  private final CellProbe probe;
  private final GateType cell;
  private final Storage<Long> storage;
  private final double pinNs;
  private final double clockNs;
  private final int clock;
  private final int data;
  private final boolean opens;
  private final boolean isFlipFlop;

  /** The searches for one transition time of the clock, and one of the other pins. */
  private Characterisation(CellProbe probe, double pinNs, double clockNs) {
    this.probe = probe;
    this.pinNs = pinNs;
    this.clockNs = clockNs;
    cell = probe.cell;
    storage = requireNonNull(cell.storage());
    clock = cell.clockPin();
    data = cell.dataPin();
    opens = StorageCircuit.activeLevel(storage.clock());
    isFlipFlop = storage.trigger() == Storage.Trigger.EDGE;
  }

  /** The figures of a pin. */
  static Pin pin(CellProbe probe, int pin) {
    double edgeNs = probe.axes.checkTransitionsNs().get(0);
    Characterisation fast = new Characterisation(probe, edgeNs, edgeNs);
    List<Pin.Arc> arcs = fast.arcs(pin);
    List<Pin.Check> checks = new ArrayList<>();
    for (Pin.Check.Kind kind : fast.kinds(pin)) {
      checks.add(
          new Pin.Check(kind, table(probe, pin, kind, true), table(probe, pin, kind, false)));
    }
    return new Pin(
        fast.loadFf(pin, true),
        fast.loadFf(pin, false),
        CellTiming.delayNs(arcs, probe.axes),
        arcs,
        checks,
        Double.POSITIVE_INFINITY);
  }

  /** The width of a pulse depends only on its own edges. */
  private static Lookup table(CellProbe probe, int pin, Pin.Check.Kind kind, boolean rises) {
    double[] own = TableAxes.array(probe.axes.checkTransitionsNs());
    double[] clocks = kind == Pin.Check.Kind.PULSE_WIDTH ? new double[] {0} : own;
    double[] values = new double[own.length * clocks.length];
    for (int i = 0; i < values.length; i++) {
      double pinNs = own[i / clocks.length];
      double clockNs = clocks.length == 1 ? pinNs : clocks[i % clocks.length];
      values[i] = new Characterisation(probe, pinNs, clockNs).check(pin, kind, rises);
    }
    return Double.isNaN(values[0]) ? Lookup.ABSENT : new Lookup(own, clocks, values);
  }

  private double loadFf(int pin, boolean rises) {
    Step before = new Step(pin, !rises);
    return Math.max(
        probe.run(then(holding(false), before), new Step(pin, rises)).pinFf(),
        probe.run(then(holding(true), before), new Step(pin, rises)).pinFf());
  }

  private boolean isForcing(int pin) {
    return TruthTable.dependsOn(storage.set(), pin) || TruthTable.dependsOn(storage.clear(), pin);
  }

  /** Whether a set or a clear is the set. */
  private boolean forced(int pin) {
    return TruthTable.dependsOn(storage.set(), pin);
  }

  /** The level at which a set or a clear acts. */
  private boolean acts(int pin) {
    return StorageCircuit.activeLevel(forced(pin) ? storage.set() : storage.clear());
  }

  private List<Pin.Arc> arcs(int pin) {
    Step open = new Step(clock, opens);
    if (pin == clock) {
      return List.of(
          CellTiming.arc(
              opens ? Pin.Sense.RISING : Pin.Sense.FALLING,
              probe.tables(then(holding(false), feed(true)), open),
              probe.tables(then(holding(true), feed(false)), open)));
    }
    if (pin == data && !isFlipFlop) {
      return List.of(
          CellTiming.arc(
              level(true) ? Pin.Sense.SAME : Pin.Sense.INVERTED,
              probe.tables(then(holding(false), open), feed(true)),
              probe.tables(then(holding(true), open), feed(false))));
    }
    if (!isForcing(pin)) {
      return List.of();
    }
    CellProbe.Edge edge = probe.tables(holding(!forced(pin)), new Step(pin, acts(pin)));
    return List.of(
        CellTiming.arc(
            acts(pin) == forced(pin) ? Pin.Sense.SAME : Pin.Sense.INVERTED,
            forced(pin) ? edge : CellProbe.Edge.ABSENT,
            forced(pin) ? CellProbe.Edge.ABSENT : edge));
  }

  private List<Pin.Check.Kind> kinds(int pin) {
    if (storage.isTriState()) {
      return List.of();
    }
    return pin == clock
        ? List.of(Pin.Check.Kind.PULSE_WIDTH)
        : isForcing(pin)
            ? List.of(Pin.Check.Kind.RECOVERY, Pin.Check.Kind.REMOVAL, Pin.Check.Kind.PULSE_WIDTH)
            : List.of(Pin.Check.Kind.SETUP, Pin.Check.Kind.HOLD);
  }

  /** The least time for an edge of a pin; NaN if that edge is not checked. */
  private double check(int pin, Pin.Check.Kind kind, boolean rises) {
    boolean isSetup = kind == Pin.Check.Kind.SETUP;
    if (pin == clock) {
      return clockPulse(rises);
    }
    if (pin == data) {
      return isSetup ? setup(rises == level(true)) : hold(rises != level(true));
    }
    if (!isForcing(pin)) {
      boolean enables = rises == StorageCircuit.activeLevel(storage.enable());
      return enabling(pin, rises, enables == isSetup, isSetup);
    }
    boolean forced = forced(pin);
    if ((kind == Pin.Check.Kind.PULSE_WIDTH) != (rises == acts(pin))) {
      return Double.NaN;
    }
    List<Step> held = then(armed(forced), new Step(pin, acts(pin)), feed(!forced));
    return switch (kind) {
      case RECOVERY -> lead(held, new Step(pin, rises), !forced, true);
      case REMOVAL -> lag(held, new Step(pin, rises), forced, false);
      default -> pulse(holding(!forced), pin, rises, forced);
    };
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
      List<Step> before = then(armed(!value), new Step(pin, !rises), feed(value));
      boolean changes = takes && (isFlipFlop || isSetup);
      boolean result = value == (takes || (!isFlipFlop && isSetup));
      most =
          Math.max(
              most,
              isSetup
                  ? lead(before, new Step(pin, rises), result, changes)
                  : lag(before, new Step(pin, rises), result, changes));
    }
    return most;
  }

  private double clockPulse(boolean rises) {
    if (rises != opens && !isFlipFlop) {
      return Double.NaN;
    }
    double most = 0;
    for (boolean value : new boolean[] {false, true}) {
      most =
          Math.max(
              most,
              pulse(
                  then(holding(!value), new Step(clock, !rises), feed(value)),
                  clock,
                  rises,
                  value));
    }
    return most;
  }

  private double pulse(List<Step> before, int pin, boolean rises, boolean value) {
    return least(
        width ->
            width > 0
                && probe
                        .run(before, at(new Step(pin, rises), 0), at(new Step(pin, !rises), width))
                        .isHigh()
                    == value);
  }

  /** How long before the clock a change must come for the cell to store a value. */
  private double lead(List<Step> before, Step change, boolean value, boolean outputChanges) {
    return margin(before, change, -1, value, outputChanges);
  }

  /** How long after the clock a change must come for the cell to store a value. */
  private double lag(List<Step> before, Step change, boolean value, boolean outputChanges) {
    return margin(before, change, 1, value, outputChanges);
  }

  private double margin(
      List<Step> before, Step change, int side, boolean value, boolean outputChanges) {
    Ramp capture = at(new Step(clock, isFlipFlop == opens), 0);
    double usualNs =
        !isFlipFlop
            ? probe.run(before, at(change, 0)).crossingNs()
            : probe.run(side < 0 ? then(before, change) : before, capture).crossingNs();
    return least(
        apart -> {
          CellSimulator.Result result = probe.run(before, capture, at(change, side * apart));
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
    double far =
        (atZero ? -8 : 8) * Math.max(probe.simulator.stepNs(), Math.max(pinNs, clockNs) / 8);
    for (int i = 0; i < MOST_DOUBLINGS && suffices.test(far) == atZero; i++) {
      near = far;
      far *= 2;
    }
    while (Math.abs(far - near)
        > RESOLUTION * Math.max(probe.simulator.stepNs(), Math.max(pinNs, clockNs) / 16)) {
      double middle = (near + far) / 2;
      if (suffices.test(middle) == atZero) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return Math.max(near, far);
  }

  /** The steps after which the cell holds a value, with its clock idle. */
  private List<Step> holding(boolean value) {
    List<Step> steps = new ArrayList<>();
    new StorageCircuit(cell)
        .idle()
        .forEach((pin, high) -> steps.add(new Step(cell.inputs().indexOf(pin), high)));
    return then(steps, feed(value), new Step(clock, opens), new Step(clock, !opens));
  }

  /** The same, with the clock ready for the edge that stores: a latch is open. */
  private List<Step> armed(boolean value) {
    return then(holding(value), new Step(clock, isFlipFlop != opens));
  }

  /** The level of the data pin that stores a value. */
  private boolean level(boolean value) {
    return value == StorageCircuit.activeLevel(storage.data());
  }

  private Step feed(boolean value) {
    return new Step(data, level(value));
  }

  private Ramp at(Step step, double timeNs) {
    return step.ramp(timeNs, step.pin() == clock ? clockNs : pinNs);
  }
}
