package dev.maskbook.logic;

import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Proves that two networks compute the same outputs, by simulation and SAT. Ports correspond by
 * position. Registers correspond by name, and must take the same next values.
 */
public final class Equivalence {
  /** How many conflicts the solver may spend on each output that sweeping leaves open. */
  public record Options(int conflicts) {
    public static final Options DEFAULT = new Options(100_000);
  }

  /**
   * The verdict.
   *
   * @param output the first output that differs, else the first that is undecided, else -1
   * @param counterexample if an output differs, input values that show it
   */
  public record Result(Verdict verdict, int output, List<Boolean> counterexample) {
    /** The verdict in words, with the port names of one of the networks. */
    public String describe(Logic network) {
      Logic logic = network.isSequential() ? network.core() : network;
      return switch (verdict) {
        case EQUIVALENT -> "equivalent";
        case UNDECIDED ->
            "the proof for output " + logic.outputs().get(output).name() + " ran out of budget";
        case DIFFERENT ->
            IntStream.range(0, counterexample.size())
                .mapToObj(
                    i -> " " + logic.inputs().get(i).name() + "=" + (counterexample.get(i) ? 1 : 0))
                .collect(
                    Collectors.joining(
                        "",
                        "output "
                            + logic.outputs().get(output).name()
                            + " is wrong"
                            + (counterexample.isEmpty() ? "" : " when"),
                        ""));
      };
    }
  }

  private Equivalence() {}

  public static Result of(Logic first, Logic second, Options options, Monitor monitor) {
    if (first.isSequential() || second.isSequential()) {
      Logic one = first.core();
      Logic other = second.core();
      if (first.clock() != second.clock()
          || !registerNames(first, one).equals(registerNames(second, other))) {
        throw new InputException(
            first.name()
                + " and "
                + second.name()
                + " differ in their clocks or in the names of their registers.");
      }
      return of(one, other, options, monitor);
    }
    if (first.inputs().size() != second.inputs().size()
        || first.outputs().size() != second.outputs().size()) {
      throw new InputException(
          first.name()
              + " and "
              + second.name()
              + " differ in their numbers of inputs or outputs.");
    }
    monitor.progress("Proving", 0);
    LogicBuilder both = new LogicBuilder(first.name());
    Sweeper sweeper = new Sweeper(both, first.inputs().size(), monitor);
    int[] inputs = first.inputs().stream().mapToInt(port -> both.input(port.name())).toArray();
    int[] expected = add(first, inputs, sweeper);
    monitor.progress("Proving", 0.5);
    int[] actual = add(second, inputs, sweeper);
    int undecided = -1;
    for (int i = 0; i < expected.length; i++) {
      // After one failure the answer cannot be "equivalent", so the rest are only simulated.
      Verdict verdict =
          sweeper.compare(expected[i], actual[i], undecided < 0 ? options.conflicts() : 0);
      if (verdict == Verdict.DIFFERENT) {
        return new Result(verdict, i, sweeper.counterexample(expected[i], actual[i], inputs));
      }
      if (verdict == Verdict.UNDECIDED && undecided < 0) {
        undecided = i;
      }
    }
    return new Result(undecided < 0 ? Verdict.EQUIVALENT : Verdict.UNDECIDED, undecided, List.of());
  }

  private static List<String> registerNames(Logic logic, Logic core) {
    return core.inputs().stream()
        .skip(logic.inputs().size())
        .map(port -> port.name().text())
        .toList();
  }

  private static int[] add(Logic logic, int[] inputs, Sweeper sweeper) {
    return LogicBuilder.drivers(
        logic,
        LogicBuilder.copy(
            logic,
            inputs,
            sweeper::and,
            (name, module, wires) -> add(module, wires, sweeper),
            register -> {
              throw new CompilerFault("The register " + register + " was not cut out.");
            }));
  }
}
