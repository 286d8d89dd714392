package dev.maskbook.processor;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.circuit.simulation.SwitchSimulator;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Technology;
import java.util.HashMap;
import java.util.Map;

/** The transistors that masks hold, behind a processor's pins. They start in an unknown state. */
final class SwitchChip implements Chip {
  private final Circuit extracted;
  private final SwitchSimulator simulator;
  private final Map<String, Integer> registers = new HashMap<>();
  private final int clock;
  private boolean settled;

  /** The reference circuit only says which extracted nets to show as registers. */
  SwitchChip(MaskCheck.Result check, Circuit reference, Technology technology, Monitor monitor) {
    extracted = check.extracted();
    simulator = new SwitchSimulator(extracted, technology, monitor);
    for (FlipFlops.Found flipFlop : FlipFlops.of(reference)) {
      registers.put(flipFlop.register(reference), check.nets().indexOf(flipFlop.stored().output()));
    }
    clock = extracted.port(Pins.CLOCK);
    simulator.set(clock, false);
  }

  @Override
  public int find(String name) {
    return registers.getOrDefault(name, extracted.port(name));
  }

  @Override
  public void set(int input, boolean high) {
    simulator.set(input, high);
    settled = false;
  }

  @Override
  public boolean get(int signal) {
    settle();
    State state = simulator.get(signal);
    if (!state.isKnown()) {
      throw new CompilerFault(
          "After the reset, the net "
              + extracted.nets().get(signal)
              + " is "
              + state.symbol()
              + ".");
    }
    return state == State.ONE;
  }

  @Override
  public void clock() {
    settle();
    set(clock, true);
    settle();
    set(clock, false);
    settle();
  }

  private void settle() {
    if (!settled && !simulator.settle()) {
      throw new CompilerFault("The transistors of " + extracted.name() + " oscillate.");
    }
    settled = true;
  }
}
