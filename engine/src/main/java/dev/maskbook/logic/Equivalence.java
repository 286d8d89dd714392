package dev.maskbook.logic;

import dev.maskbook.library.Storage;
import dev.maskbook.library.TruthTable;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves that two networks compute the same outputs, by simulation, SAT and decision diagrams.
 * Ports correspond by position. Registers correspond by name, and must have the same next values,
 * clocks and controls.
 */
public final class Equivalence {
  /**
   * The budget of a proof.
   *
   * @param conflicts how many the solver may spend on each output that sweeping leaves open
   * @param steps no question is put to the solver after it has taken so many, of some ten
   *     nanoseconds each
   */
  public record Options(int conflicts, long steps) {
    public static final Options DEFAULT = new Options(100_000);

    private static final long STEPS_PER_CONFLICT = 10_000;
    private static final long BRIEF_STEPS = 5_000_000;

    Options(int conflicts) {
      this(conflicts, Long.MAX_VALUE);
    }

    /** This budget, cut down to what settles most proofs in a moment. */
    public Options brief() {
      return within(BRIEF_STEPS);
    }

    /** This budget, cut down to about so many steps. */
    Options within(long mostSteps) {
      return new Options(
          (int) Math.min(conflicts, mostSteps / STEPS_PER_CONFLICT), Math.min(steps, mostSteps));
    }
  }

  /**
   * The verdict.
   *
   * @param output the first output that differs, else the first that is undecided, else -1
   * @param counterexample if an output differs, input values that show it
   */
  public record Result(Verdict verdict, int output, List<Boolean> counterexample) {
    public static final Result EQUIVALENT = new Result(Verdict.EQUIVALENT, -1, List.of());

    /** The verdict in words, with the port names of one of the networks. */
    public String describe(Logic network) {
      Logic logic = network.isSequential() ? network.core(true) : network;
      return switch (verdict) {
        case EQUIVALENT -> "equivalent";
        case UNDECIDED ->
            "the proof for output " + logic.outputs().get(output).name() + " ran out of budget";
        case DIFFERENT -> {
          StringBuilder text = new StringBuilder();
          if (output >= network.core(false).outputs().size()) {
            text.append("a register is not on the clock or the controls that it should be: ");
          }
          text.append("output ").append(logic.outputs().get(output).name()).append(" is wrong");
          for (int i = 0; i < counterexample.size(); i++) {
            text.append(i == 0 ? " when " : " ").append(logic.inputs().get(i).name());
            text.append(counterexample.get(i) ? "=1" : "=0");
          }
          yield text.toString();
        }
      };
    }
  }

  /** Up to this many inputs, trying every case is the quickest proof. */
  private static final int MOST_TABULATED = 16;

  private static final int DIAGRAM_STEPS_PER_CONFLICT = 1000;
  private static final int MOST_DIAGRAM_STEPS = 2_000_000;

  private Equivalence() {}

  /**
   * Proves that two networks without registers agree wherever a third, with the same ports, has
   * that output at 0. Without the third, they must agree everywhere, and may have registers.
   */
  public static Result of(
      Logic first, Logic second, @Nullable Logic dontCares, Options options, Monitor monitor) {
    return dontCares == null
        ? of(first, second, options, monitor)
        : of(filled(first, dontCares), filled(second, dontCares), options, monitor);
  }

  /**
   * For each node of some flat networks without registers, a literal that it shares with those that
   * are proved to compute the same; -1 for a dead node.
   */
  public static int[][] classes(List<Logic> networks, Monitor monitor) {
    Logic first = networks.get(0);
    LogicBuilder all = new LogicBuilder(first.name());
    SatSweeper sweeper =
        new SatSweeper(
            all, first.inputs().size(), Networks.size(networks), SatSweeper.Budget.LIGHT, monitor);
    int[] inputs = first.inputs().stream().mapToInt(port -> all.input(port.name())).toArray();
    return networks.stream().map(network -> sweeper.add(network, inputs)).toArray(int[][]::new);
  }

  private static Logic filled(Logic logic, Logic dontCares) {
    return Networks.like(
        logic,
        (builder, inputs) -> {
          int[] values = builder.apply(logic, inputs);
          int[] free = builder.apply(dontCares, inputs);
          return IntStream.range(0, values.length)
              .map(i -> builder.or(values[i], free[i]))
              .toArray();
        });
  }

  private static Result tabulated(Logic first, Logic second, Monitor monitor) {

    Result result = Result.EQUIVALENT;
    for (int word = 0; word < TruthTable.words(first.inputs().size()); word++) {
      monitor.checkpoint();
      long[] inputs = TruthTable.variables(first.inputs().size(), word);
      long[] expected = first.simulate(inputs);
      long[] actual = second.simulate(inputs);
      int output = Arrays.mismatch(expected, actual);
      if (output >= 0 && (result.output() < 0 || output < result.output())) {
        long bit = Long.lowestOneBit(expected[output] ^ actual[output]);
        result =
            new Result(
                Verdict.DIFFERENT,
                output,
                Arrays.stream(inputs).mapToObj(values -> (values & bit) != 0).toList());
      }
    }
    return result;
  }

  public static Result of(Logic first, Logic second, Options options, Monitor monitor) {
    if (first.isSequential() || second.isSequential()) {
      Logic one = first.flatten();
      Logic other = second.flatten();
      if (!registers(one).equals(registers(other))) {
        throw new InputException(
            first.name()
                + " and "
                + second.name()
                + " differ in the kinds or in the names of their registers.");
      }
      boolean withControls =
          !one.hasOneClock() || !other.hasOneClock() || one.clock() != other.clock();
      return of(one.core(withControls), other.core(withControls), options, monitor);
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
    Logic one = first.flatten();
    Logic other = second.flatten();
    if (first.inputs().size() <= MOST_TABULATED) {
      return tabulated(one, other, monitor);
    }
    if (haveOneStructure(one, other)) {
      return Result.EQUIVALENT;
    }
    Result result = swept(one, other, options.brief(), monitor);
    if (result.verdict() != Verdict.UNDECIDED) {
      return result;
    }
    if (BddProof.holds(
        one,
        other,
        Math.min(MOST_DIAGRAM_STEPS, (long) DIAGRAM_STEPS_PER_CONFLICT * options.conflicts()))) {
      return Result.EQUIVALENT;
    }
    return options.equals(options.brief()) ? result : swept(one, other, options, monitor);
  }

  private static boolean haveOneStructure(Logic first, Logic second) {
    LogicBuilder both = new LogicBuilder(first.name());
    int[] inputs = first.inputs().stream().mapToInt(port -> both.input(port.name())).toArray();
    return Arrays.equals(both.apply(first, inputs), both.apply(second, inputs));
  }

  private static Result swept(Logic first, Logic second, Options options, Monitor monitor) {
    LogicBuilder both = new LogicBuilder(first.name());
    SatSweeper sweeper =
        new SatSweeper(
            both,
            first.inputs().size(),
            first.size() + second.size(),
            SatSweeper.Budget.forProof(options),
            monitor);
    int[] inputs = first.inputs().stream().mapToInt(port -> both.input(port.name())).toArray();
    int[] expected = LogicBuilder.drivers(first, sweeper.add(first, inputs));
    monitor.progress("Proving", 0.5);
    int[] actual = LogicBuilder.drivers(second, sweeper.add(second, inputs));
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

  private static List<Map.Entry<String, Storage.Trigger>> registers(Logic logic) {
    return logic.sortedRegisters().stream()
        .map(register -> Map.entry(register.name().text(), register.storage().trigger()))
        .toList();
  }
}
