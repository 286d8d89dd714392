package dev.maskbook.simulation.power;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Storage;
import dev.maskbook.library.StorageCircuit;
import dev.maskbook.library.TruthTable;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The energy inside a circuit for each edge of an input, as Liberty's internal power gives it:
 * without the pin's own capacitance and the outputs' loads, which the reader of a library adds.
 *
 * @param pins by the number of the port; those that the workload never moves are left out
 */
public record PinEnergies(Map<Integer, Pin> pins, double leakageMw) {
  /** The means over a workload, for each of the inputs' transition times. */
  public record Pin(List<Double> risePj, List<Double> fallPj) {}

  /** The single changes that are simulated, for each port of a design and each pin of a cell. */
  private static final int CHANGES_PER_PORT = 16;

  private static final int CHANGES_PER_PIN = 128;

  /** A transition time runs from 20% of the supply to 80%. */
  private static final double TRANSITION_SWING = 0.6;

  /** Of a library's cell, whose inputs change one at a time. A set or a clear only pulses. */
  public static PinEnergies of(
      RcNetwork network, GateType cell, List<Double> transitionsNs, Monitor monitor) {
    int inputs = cell.inputs().size();
    Storage<Long> storage = cell.storage();
    boolean[] high = new boolean[inputs];
    boolean[] pulses = new boolean[inputs];
    for (long control :
        storage == null ? List.<Long>of() : List.of(storage.set(), storage.clear())) {
      for (int pin = 0; pin < inputs; pin++) {
        if (TruthTable.dependsOn(control, pin)) {
          pulses[pin] = true;
          high[pin] = !StorageCircuit.activeLevel(control);
        }
      }
    }
    IntFunction<Workload.Change> change = pin -> new Workload.Change(pin, State.of(high[pin]));
    Workload.Step start = new Workload.Step(IntStream.range(0, inputs).mapToObj(change).toList());
    SplittableRandom random = new SplittableRandom(1);
    List<Workload.Step> steps = new ArrayList<>();
    while (steps.size() < CHANGES_PER_PIN * inputs) {
      int pin = random.nextInt(inputs);
      for (int edge = 0; edge < (pulses[pin] ? 2 : 1); edge++) {
        high[pin] = !high[pin];
        steps.add(new Workload.Step(List.of(change.apply(pin))));
      }
    }
    Workload workload = new Workload(List.of(start), steps, 1, Set.of(), OptionalDouble.empty());
    return of(network, workload, transitionsNs, monitor);
  }

  /**
   * Inputs that change together take less than the sum of their changes one by one. So single
   * changes give only each input's share of what the workload takes.
   */
  public static PinEnergies of(
      RcNetwork network, Workload workload, List<Double> transitionsNs, Monitor monitor) {
    double[] weights = weights(network, workload, monitor);
    List<double[]> rows = new ArrayList<>();
    double leakageMw = 0;
    for (double ns : transitionsNs) {
      RcNetwork driven = network.drivenIn(1000 * ns / (TRANSITION_SWING * DelaySimulator.RAMP));
      Activity activity = Activity.of(driven, workload, monitor);
      rows.add(byEdge(workload, activity, weights));
      leakageMw = activity.total().leakageMw();
    }
    IntFunction<List<Double>> column = edge -> rows.stream().map(row -> row[edge]).toList();
    Map<Integer, Pin> pins = new HashMap<>();
    for (int port = 0; port < weights.length; port++) {
      if (!Double.isNaN(rows.get(0)[2 * port] + rows.get(0)[2 * port + 1])) {
        pins.put(port, new Pin(column.apply(2 * port + 1), column.apply(2 * port)));
      }
    }
    return new PinEnergies(Map.copyOf(pins), leakageMw);
  }

  /** By twice the port, plus one for a rise; NaN for an edge that never comes. */
  private static double[] byEdge(Workload workload, Activity activity, double[] weights) {
    double[] pj = new double[2 * weights.length];
    int[] edges = new int[pj.length];
    for (int index = 0; index < workload.steps().size(); index++) {
      List<Workload.Change> changes = workload.steps().get(index).changes();
      double all = changes.stream().mapToDouble(change -> weights[change.port()]).sum();
      for (Workload.Change change : changes) {
        int edge = 2 * change.port() + (change.state() == State.ONE ? 1 : 0);
        pj[edge] += activity.insidePj().get(index) * weights[change.port()] / all;
        edges[edge]++;
      }
    }
    Arrays.setAll(pj, edge -> pj[edge] / edges[edge]);
    return pj;
  }

  private static double[] weights(RcNetwork network, Workload workload, Monitor monitor) {
    int ports = network.circuit.ports().size();
    DelaySimulator simulator = new DelaySimulator(network, workload, monitor);
    double[] weights = new double[ports];
    int[] counts = new int[ports];
    workload.steps().stream()
        .flatMap(step -> step.changes().stream())
        .limit((long) CHANGES_PER_PORT * workload.first().size())
        .forEachOrdered(
            change -> {
              monitor.checkpoint();
              simulator.step(List.of(change));
              weights[change.port()] += simulator.insideFf;
              counts[change.port()]++;
            });
    Arrays.setAll(weights, port -> Math.max(1e-6, weights[port] / Math.max(1, counts[port])));
    return weights;
  }
}
