package dev.maskbook.processor;

import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Stepper;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A network with registers, behind a processor's pins. */
final class GateChip implements Chip {
  private final Stepper stepper;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final long[] inputs;
  private final int ports;
  private long @Nullable [] outputs;
  private long[] state;

  GateChip(Logic logic) {
    stepper = new Stepper(logic);
    state = stepper.state();
    inputs = new long[logic.inputs().size()];
    ports = logic.ports().size();
    logic.ports().forEach(port -> numbers.put(port.name().text(), numbers.size()));
    stepper.registers().forEach(register -> numbers.put(register, numbers.size()));
  }

  @Override
  public int find(String name) {
    return numbers.getOrDefault(name, -1);
  }

  @Override
  public void set(int input, boolean high) {
    inputs[input] = high ? 1 : 0;
    outputs = null;
  }

  @Override
  public boolean get(int signal) {
    if (outputs == null) {
      outputs = stepper.outputs(inputs);
    }
    return Word.bit(signal < ports ? outputs[signal - inputs.length] : state[signal - ports], 0);
  }

  @Override
  public void clock() {
    stepper.step(inputs);
    state = stepper.state();
    outputs = null;
  }
}
