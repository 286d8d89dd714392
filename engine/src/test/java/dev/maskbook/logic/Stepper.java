package dev.maskbook.logic;

import dev.maskbook.source.InputException;
import java.util.Arrays;
import java.util.List;

/** Runs a network over clock cycles, 64 cases at once. Its registers start at 0. */
public final class Stepper {
  private final Logic core;
  private final int inputs;
  private final int outputs;
  private long[] state;

  public Stepper(Logic logic) {
    logic.requireOneClock("Stepping by cycles");
    core = logic.core();
    inputs = logic.inputs().size();
    outputs = logic.outputs().size();
    state = new long[core.inputs().size() - inputs];
  }

  /** The registers' names, in the order of {@link #state}. */
  public List<String> registers() {
    return core.inputs().stream().skip(inputs).map(port -> port.name().text()).toList();
  }

  public long[] state() {
    return state.clone();
  }

  /** The outputs for a value of every input, the clock and the reset included. */
  public long[] outputs(long... values) {
    return Arrays.copyOf(evaluate(values), outputs);
  }

  /** Returns the {@link #outputs} before the clock's edge, and then takes the edge. */
  public long[] step(long... values) {
    long[] results = evaluate(values);
    state = Arrays.copyOfRange(results, outputs, results.length);
    return Arrays.copyOf(results, outputs);
  }

  private long[] evaluate(long[] values) {
    if (values.length != inputs) {
      throw new InputException(
          core.name() + " has " + inputs + " inputs, not " + values.length + ".");
    }
    long[] all = Arrays.copyOf(values, inputs + state.length);
    System.arraycopy(state, 0, all, inputs, state.length);
    return core.simulate(all);
  }
}
