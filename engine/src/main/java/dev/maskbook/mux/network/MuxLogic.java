package dev.maskbook.mux.network;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.mux.Problem;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * A design as a Boolean network, with the inputs and then {@code sel[i]}, and the proof that it
 * follows its table.
 */
public final class MuxLogic {
  private static final int MIXED = -1;
  private static final int ABSENT = -2;

  private MuxLogic() {}

  /** A part that lacks some pins gives 0 for their codes, as do open pins. */
  public static Logic of(Problem problem, MuxNetwork network) {
    LogicBuilder builder = new LogicBuilder(problem.name());
    int[] inputs = sources(problem, builder::input);
    int[] selects =
        IntStream.range(0, problem.bits())
            .map(line -> builder.input(Name.of("sel[" + line + "]")))
            .toArray();
    int[] outputs = new int[network.components().size()];
    IntUnaryOperator literal =
        wire ->
            Wire.isComponent(wire)
                ? outputs[wire]
                : Wire.isInput(wire) ? inputs[Wire.input(wire)] : Literal.FALSE;
    for (int number = 0; number < outputs.length; number++) {
      Component component = network.components().get(number);
      int[] level =
          Arrays.copyOf(
              component.pins().stream().mapToInt(literal::applyAsInt).toArray(),
              1 << component.selects().size());
      for (int line : component.selects()) {
        for (int i = 0; i < level.length / 2; i++) {
          int low = level[2 * i];
          int high = level[2 * i + 1];
          int select = selects[line];
          level[i] =
              low == high
                  ? low
                  : builder.or(builder.and(Literal.not(select), low), builder.and(select, high));
        }
        level = Arrays.copyOf(level, level.length / 2);
      }
      outputs[number] = level[0];
    }
    for (int output = 0; output < problem.outputs().size(); output++) {
      builder.output(
          problem.outputs().get(output), literal.applyAsInt(network.drivers().get(output)));
    }
    return builder.build();
  }

  /** The literal of each of the table's inputs, of which only the signals are ports. */
  private static int[] sources(Problem problem, ToIntFunction<Name> port) {
    return problem.inputs().stream()
        .mapToInt(
            input ->
                Problem.isConstant(input.text())
                    ? Literal.notIf(input.text().equals("1"), Literal.FALSE)
                    : port.applyAsInt(input))
        .toArray();
  }

  /**
   * Proves that under each row's code every output is the row's input, whatever the data: with the
   * selects constant, the network must fold to that very literal.
   */
  public static void prove(Problem problem, List<Integer> codes, Logic logic, Monitor monitor) {
    if (Set.copyOf(codes).size() != problem.rows()) {
      throw new CompilerFault("Two rows of " + problem.name() + " have one select code.");
    }
    int count = logic.inputs().size() - problem.bits();
    Map<String, Integer> ports = new HashMap<>();
    int[] given = new int[logic.size()];
    for (int input = 0; input < count; input++) {
      given[logic.inputNode(input)] = Literal.of(logic.inputNode(input));
      ports.put(logic.inputs().get(input).name().text(), given[logic.inputNode(input)]);
    }
    int[] wanted = sources(problem, name -> ports.getOrDefault(name.text(), ABSENT));
    for (int row = 0; row < problem.rows(); row++) {
      monitor.progress("Proving the multiplexer", (double) row / problem.rows());
      for (int line = 0; line < problem.bits(); line++) {
        given[logic.inputNode(count + line)] =
            (codes.get(row) >> line & 1) != 0 ? Literal.TRUE : Literal.FALSE;
      }
      for (int output = 0; output < problem.outputs().size(); output++) {
        int input = problem.cell(row, output);
        if (input != Problem.DONT_CARE
            && fold(logic, logic.driver(output), given) != wanted[input]) {
          throw new CompilerFault(
              "Row %s of %s does not reach %s."
                  .formatted(row + 1, problem.name(), problem.outputs().get(output)));
        }
      }
    }
  }

  /**
   * The constant or input that a literal folds to, or {@link #MIXED}. Inputs are looked at first,
   * so only the selected branch of each component is followed.
   */
  private static int fold(Logic logic, int literal, int[] given) {
    int node = Literal.node(literal);
    int value = given[node];
    if (logic.isAnd(node)) {
      boolean leftFirst = !logic.isAnd(Literal.node(logic.left(node)));
      int a = fold(logic, leftFirst ? logic.left(node) : logic.right(node), given);
      int b =
          a == Literal.FALSE
              ? a
              : fold(logic, leftFirst ? logic.right(node) : logic.left(node), given);
      value = a == Literal.TRUE || a == b || b == Literal.FALSE ? b : b == Literal.TRUE ? a : MIXED;
    }
    return value == MIXED ? MIXED : Literal.notIf(Literal.isComplemented(literal), value);
  }
}
