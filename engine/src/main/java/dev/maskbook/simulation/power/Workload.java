package dev.maskbook.simulation.power;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.CircuitSimulator;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.technology.Technology;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * What happens at a circuit's ports. In each step some of them change at once, and the circuit then
 * comes to rest.
 *
 * @param warmUp the steps that bring the circuit to its start, and are not counted
 * @param cycles the clock cycles that the counted steps make up; without a clock, the steps
 * @param clocks the ports that are clocks
 * @param periodNs the mean length of a cycle, if the workload says
 */
public record Workload(
    List<Step> warmUp, List<Step> steps, int cycles, Set<Integer> clocks, OptionalDouble periodNs) {
  public static final Limit STEPS = new Limit("Power", 1_000_000, "steps of a workload");

  /** A port's new state. Z lets it go, and X counts as 0. */
  public record Change(int port, State state) {}

  /** Changes that happen at the same moment. */
  public record Step(List<Change> changes) {
    public Step {
      changes = List.copyOf(changes);
    }
  }

  public Workload {
    warmUp = List.copyOf(warmUp);
    steps = List.copyOf(steps);
    clocks = Set.copyOf(clocks);
    if (cycles < 1) {
      throw new InputException(
          "The workload ends before its first whole cycle. The first values only set the start, so"
              + " give at least two.");
    }
  }

  /** Each port's first state. */
  Collection<Change> first() {
    Map<Integer, Change> first = new LinkedHashMap<>();
    warmUp.forEach(
        step -> step.changes().forEach(change -> first.putIfAbsent(change.port(), change)));
    return first.values();
  }

  /** The circuit after the warm-up, before which its registers hold 0. */
  public Simulator start(Circuit circuit, Technology technology, Monitor monitor) {
    Simulator switches = new CircuitSimulator(circuit, technology, false, monitor);
    apply(first(), switches);
    switches.clear();
    warmUp.forEach(step -> apply(step.changes(), switches));
    return switches;
  }

  private static void apply(Collection<Change> changes, Simulator switches) {
    for (Change change : changes) {
      switches.set(change.port(), change.state() == State.X ? State.ZERO : change.state());
    }
    switches.settle();
  }
}
