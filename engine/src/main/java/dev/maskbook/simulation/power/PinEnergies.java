package dev.maskbook.simulation.power;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The energy inside a circuit for each edge of an input, as Liberty's internal power gives it:
 * without the pin's own capacitance and the outputs' loads, which the reader of a library adds.
 *
 * @param pins by port; those that the workload never moves are left out
 */
public record PinEnergies(Map<Port, Pin> pins, double leakageMw) {
  /** The means over a workload. */
  public record Pin(double risePj, double fallPj) {}

  /** The single changes that are simulated, for each port. */
  private static final int CHANGES_PER_PORT = 16;

  /**
   * Inputs that change together take less than the sum of their changes one by one. So single
   * changes give only each input's share of what the workload takes.
   */
  public static PinEnergies of(
      RcNetwork network, Workload workload, Activity activity, Monitor monitor) {
    int ports = network.circuit.ports().size();
    double[] weights = weights(network, workload, monitor);
    double[] pj = new double[2 * ports];
    int[] edges = new int[2 * ports];
    for (int index = 0; index < workload.steps().size(); index++) {
      List<Workload.Change> changes = workload.steps().get(index).changes();
      double all = changes.stream().mapToDouble(change -> weights[change.port()]).sum();
      for (Workload.Change change : changes) {
        int edge = 2 * change.port() + (change.state() == State.ONE ? 1 : 0);
        pj[edge] += activity.insidePj().get(index) * weights[change.port()] / all;
        edges[edge]++;
      }
    }
    Map<Port, Pin> pins = new HashMap<>();
    for (int port = 0; port < ports; port++) {
      int fall = 2 * port;
      if (edges[fall] > 0 && edges[fall + 1] > 0) {
        pins.put(
            network.circuit.ports().get(port),
            new Pin(pj[fall + 1] / edges[fall + 1], pj[fall] / edges[fall]));
      }
    }
    return new PinEnergies(Map.copyOf(pins), activity.total().leakageMw());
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
