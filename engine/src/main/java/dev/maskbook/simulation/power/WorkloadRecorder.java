package dev.maskbook.simulation.power;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Stands between a test bench and a simulator, and notes the changes before each settling. */
public final class WorkloadRecorder implements Simulator {
  private final Simulator model;
  private final boolean runs;
  private final Map<Integer, State> states = new HashMap<>();
  private final List<Workload.Change> changes = new ArrayList<>();
  private final List<Workload.Step> steps = new ArrayList<>();

  /** The model need not run if the test bench does not depend on its answers. */
  public WorkloadRecorder(Simulator model, boolean runs) {
    this.model = model;
    this.runs = runs;
  }

  public List<Workload.Step> steps() {
    return List.copyOf(steps);
  }

  @Override
  public void set(int port, State state) {
    if (states.put(port, state) != state) {
      changes.add(new Workload.Change(port, state));
      model.set(port, state);
    }
  }

  @Override
  public void settle() {
    Workload.STEPS.check(steps.size() + 1, null);
    steps.add(new Workload.Step(changes));
    changes.clear();
    if (runs) {
      model.settle();
    }
  }

  @Override
  public List<Port> ports() {
    return model.ports();
  }

  @Override
  public List<Name> nets() {
    return model.nets();
  }

  @Override
  public Map<String, Integer> registers() {
    return model.registers();
  }

  @Override
  public State get(int net) {
    return model.get(net);
  }

  @Override
  public boolean floats(int net) {
    return model.floats(net);
  }

  /** The rows of a truth table follow each other in a workload, so nothing is forgotten. */
  @Override
  public void forget() {}

  @Override
  public void clear() {
    model.clear();
  }

  @Override
  public Map<String, String> troubles(boolean showsUnknown) {
    return runs ? model.troubles(showsUnknown) : Map.of();
  }
}
