package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.logic.Logic;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.Source;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Simulation} would put on each input for some values, for another simulator to apply.
 *
 * @param levels each input's bit in each step, but for clocks and resets; the last bit stays
 * @param given the inputs whose levels are not made up
 * @param resets with the level at which each acts, for {@code resetCycles} before step 0
 * @param isTable whether the steps count through the inputs that were left out
 * @param inputs the nets of each bus, clocks and resets first; likewise the next two
 */
public record InputSchedule(
    Map<Integer, String> levels,
    Set<Integer> given,
    List<Integer> clocks,
    Map<Integer, Boolean> resets,
    int resetCycles,
    int steps,
    boolean isTable,
    Map<String, List<Integer>> inputs,
    Map<String, List<Integer>> outputs,
    Map<String, List<Integer>> watched,
    List<String> notes) {

  /** For a model of a circuit, and the design that the circuit belongs to if there is one. */
  public static InputSchedule of(
      Circuit circuit,
      Simulator model,
      @Nullable Design design,
      String values,
      Simulation.Options options) {
    Logic logic = design != null && design.has(Level.LOGIC) ? design.logic() : null;
    Subject subject =
        new Subject(
            circuit.name(),
            model,
            logic,
            design == null ? List.of() : design.types(),
            () -> circuit);
    return new Testbench(subject, Source.of("the values", values), options).schedule();
  }
}
