package dev.maskbook.circuit.characterisation;

import dev.maskbook.circuit.characterisation.CellSimulator.Ramp;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Lookup;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Brings a simulated cell into a state, one input at a time, and measures what it does next. */
final class CellProbe {
  /** An input going to a level, after which the cell has time to settle. */
  record Step(int pin, boolean high) {
    Ramp ramp(double atNs, double transitionNs) {
      return new Ramp(pin, high, atNs, transitionNs);
    }
  }

  /** The tables of one edge of the output. */
  record Edge(Lookup delay, Lookup transition) {
    static final Edge ABSENT = new Edge(Lookup.ABSENT, Lookup.ZERO);
  }

  final GateType cell;
  final CellSimulator simulator;
  final TableAxes axes;
  private final Monitor monitor;
  private final Map<List<Step>, double[]> states = new HashMap<>();

  CellProbe(GateType cell, CellSimulator simulator, TableAxes axes, Monitor monitor) {
    this.cell = cell;
    this.simulator = simulator;
    this.axes = axes;
    this.monitor = monitor;
  }

  static List<Step> then(List<Step> steps, Step... more) {
    List<Step> all = new ArrayList<>(steps);
    all.addAll(List.of(more));
    return all;
  }

  CellSimulator.Result run(List<Step> before, Ramp... ramps) {
    monitor.checkpoint();
    return simulator.run(state(before), List.of(ramps), axes.usualLoadFf());
  }

  /** One more step, with a fast edge and the usual load. */
  CellSimulator.Result run(List<Step> before, Step step) {
    return run(before, step.ramp(0, axes.checkTransitionsNs().get(0)));
  }

  /** The delays and transitions of the output that one more step causes. */
  Edge tables(List<Step> before, Step step) {
    double[] transitions = TableAxes.array(axes.transitionsNs());
    double[] loads = TableAxes.array(axes.loadsFf());
    double[] delays = new double[transitions.length * loads.length];
    double[] slopes = new double[delays.length];
    for (int i = 0; i < delays.length; i++) {
      monitor.checkpoint();
      Ramp ramp = step.ramp(0, transitions[i / loads.length]);
      CellSimulator.Result result =
          simulator.run(state(before), List.of(ramp), loads[i % loads.length]);
      if (Double.isNaN(result.crossingNs() + result.transitionNs())) {
        throw new InputException(
            "The cell %s does not work at its widths: its output does not follow %s."
                .formatted(cell, cell.inputs().get(step.pin())));
      }
      delays[i] = result.crossingNs();
      slopes[i] = result.transitionNs();
    }
    return new Edge(new Lookup(transitions, loads, delays), new Lookup(transitions, loads, slopes));
  }

  private double[] state(List<Step> steps) {
    double[] known = states.get(steps);
    if (known == null && steps.isEmpty()) {
      known = simulator.cold();
    } else if (known == null) {
      Step last = steps.get(steps.size() - 1);
      List<Step> earlier = steps.subList(0, steps.size() - 1);
      double[] before = state(earlier);
      known =
          simulator.isHigh(before[last.pin()]) == last.high() ? before : run(earlier, last).volts();
    }
    states.put(steps, known);
    return known;
  }
}
