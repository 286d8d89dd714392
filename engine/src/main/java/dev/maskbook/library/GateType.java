package dev.maskbook.library;

import static java.util.Objects.requireNonNull;

import dev.maskbook.source.Port;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A kind of gate: static CMOS stages, each fed by the inputs, the supplies or earlier stages. The
 * last drives the output. Only the {@link FlipFlop} has feedback, and so no function.
 *
 * @param area what the mapper minimises, in any unit that the whole library shares
 */
public record GateType(String name, List<String> inputs, List<Stage> stages, double area) {
  public GateType {
    inputs = List.copyOf(inputs);
    stages = List.copyOf(stages);
  }

  public String output() {
    return stages.get(stages.size() - 1).output();
  }

  public boolean isFlipFlop() {
    return name.equals(FlipFlop.NAME)
        && stages.size() > 1
        && stages.get(1).inputs().contains(FlipFlop.HELD);
  }

  /** The function, as a {@link TruthTable} over the inputs in their order. */
  public long function() {
    return requireNonNull(signals().get(output()));
  }

  /** The truth table of every signal in the gate. */
  public Map<String, Long> signals() {
    Map<String, Long> tables = new HashMap<>(Map.of(Port.VDD, -1L, Port.GND, 0L));
    for (int i = 0; i < inputs.size(); i++) {
      tables.put(inputs.get(i), TruthTable.variable(i));
    }
    for (Stage stage : stages) {
      tables.put(
          stage.output(), ~stage.pullDown().conducts(signal -> requireNonNull(tables.get(signal))));
    }
    return tables;
  }

  public int transistors() {
    return stages.stream()
        .mapToInt(stage -> stage.pullUp().devices().size() + stage.pullDown().devices().size())
        .sum();
  }

  @Override
  public String toString() {
    return name;
  }
}
