package dev.maskbook.simulation;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.circuit.simulation.SwitchSimulator;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.library.StorageCircuit;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Technology;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A circuit as switches, with the reasons in words for what turns out X. */
public final class CircuitSimulator implements Simulator {
  private static final int MOST_NAMED = 5;

  /**
   * Looking for a ring costs as much as many steps, so it is done only at the first few with an X.
   */
  private static final int MOST_PROBES = 16;

  private final Circuit circuit;
  private final SwitchSimulator unstarted;
  private final boolean stateless;
  private final List<FlipFlops.Found> flipFlops;
  private SwitchSimulator simulator;
  private List<Integer> oscillating = List.of();
  private int probes;

  /** A circuit is stateless if it was proved to compute a function of its inputs. */
  public CircuitSimulator(
      Circuit circuit, Technology technology, boolean stateless, Monitor monitor) {
    this(circuit, circuit, technology, stateless, monitor);
  }

  private CircuitSimulator(
      Circuit circuit, Circuit drawn, Technology technology, boolean stateless, Monitor monitor) {
    flipFlops = stateless ? List.of() : FlipFlops.of(circuit);
    this.circuit = circuit;
    this.stateless = stateless;
    unstarted = new SwitchSimulator(drawn, technology, monitor);
    unstarted.settle();
    simulator = unstarted.copy();
  }

  /**
   * The transistors that masks hold. Their circuit only gives the nets and registers their names.
   */
  public static Simulator ofMasks(
      MaskCheck.Result check,
      Circuit circuit,
      Technology technology,
      boolean stateless,
      Monitor monitor) {
    if (check.extracted().transistors().isEmpty() && !circuit.transistors().isEmpty()) {
      throw new InputException(
          "The masks of "
              + circuit.name()
              + " hold only the metal of their cells. Simulate its circuit instead.");
    }
    Circuit drawn =
        circuit.with(
            check.extracted().transistors().stream()
                .map(device -> device.renumbered(check.nets()::get))
                .toList());
    return new CircuitSimulator(circuit, drawn, technology, stateless, monitor);
  }

  @Override
  public Map<String, Integer> registers() {
    Map<String, Integer> outputs = new HashMap<>();
    flipFlops.stream()
        .filter(found -> !found.cell().isTriState())
        .forEach(found -> outputs.putIfAbsent(found.register(circuit), found.output()));
    finishedRegisters().forEach(cell -> outputs.put(cell.path().name(), output(cell)));
    return outputs;
  }

  /** The storage cells of a foundry's library, which are known by name and not by their wiring. */
  private List<Gates.Instance> finishedRegisters() {
    return circuit.instances().stream().filter(cell -> cell.path().isRegister()).toList();
  }

  private static int output(Gates.Instance cell) {
    return cell.nets().get(cell.nets().size() - 1);
  }

  @Override
  public List<Port> ports() {
    return circuit.ports();
  }

  @Override
  public List<Name> nets() {
    return circuit.nets();
  }

  @Override
  public void set(int port, State state) {
    simulator.set(port, state);
  }

  @Override
  public void settle() {
    if (!simulator.settle()) {
      oscillating = simulator.oscillating();
    }
  }

  @Override
  public State get(int net) {
    return simulator.get(net);
  }

  @Override
  public boolean floats(int net) {
    return simulator.floats(net);
  }

  @Override
  public void forget() {
    if (!stateless) {
      simulator = unstarted.copy();
    }
  }

  @Override
  public void clear() {
    Map<Integer, State> slaves = new LinkedHashMap<>();
    for (FlipFlops.Found found : flipFlops) {
      boolean inverts = !StorageCircuit.activeLevel(found.storage().data());
      found
          .latches()
          .slave()
          .nets()
          .forEach((net, isTrue) -> slaves.put(found.net(net), State.of(isTrue == inverts)));
    }
    slaves.forEach(simulator::set);
    simulator.settle();
    slaves.keySet().forEach(net -> simulator.set(net, State.Z));
    clearFinishedRegisters();
    oscillating = simulator.resolve();
  }

  /** Clearing one register may clock another, so this goes round until none changes. */
  private void clearFinishedRegisters() {
    List<Gates.Instance> cells = finishedRegisters();
    Map<InstancePath, List<Transistor>> devices =
        circuit.transistors().stream().collect(Collectors.groupingBy(Transistor::path));
    boolean changed = true;
    for (int round = 0; changed && round < cells.size(); round++) {
      changed = false;
      for (Gates.Instance cell : cells) {
        changed |=
            simulator.get(output(cell)) != State.ZERO
                && upset(cell, devices.getOrDefault(cell.path(), List.of()));
      }
    }
  }

  /** Drives each net inside a storage cell for a moment, until the cell shows 0. */
  private boolean upset(Gates.Instance cell, List<Transistor> devices) {
    for (int net : devices.stream().mapToInt(Transistor::gate).distinct().toArray()) {
      if (circuit.isPort(net) || cell.nets().contains(net)) {
        continue;
      }
      for (State level : List.of(State.ZERO, State.ONE)) {
        simulator.set(net, level);
        simulator.settle();
        simulator.set(net, State.Z);
        simulator.settle();
        if (simulator.get(output(cell)) == State.ZERO) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public Map<String, String> troubles(boolean showsUnknown) {
    Map<String, String> troubles = new LinkedHashMap<>();
    if (oscillating.isEmpty() && showsUnknown && probes++ < MOST_PROBES) {
      oscillating = simulator.copy().resolve();
    }
    if (!oscillating.isEmpty()) {
      troubles.put(OSCILLATION, "the circuit oscillates, so " + names(oscillating) + " X");
      oscillating = List.of();
    }
    List<Integer> fights = showsUnknown ? simulator.fights() : List.of();
    if (!fights.isEmpty()) {
      troubles.put(
          "fight",
          names(fights) + " X: pulled both up and down, and neither side is twice as strong");
    }
    return troubles;
  }

  private String names(List<Integer> some) {
    return some.stream()
            .limit(MOST_NAMED)
            .map(net -> nets().get(net).text())
            .collect(Collectors.joining(", "))
        + (some.size() > MOST_NAMED ? " and " + (some.size() - MOST_NAMED) + " more" : "")
        + (some.size() == 1 ? " is" : " are");
  }
}
