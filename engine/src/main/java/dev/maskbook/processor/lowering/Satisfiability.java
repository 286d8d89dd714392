package dev.maskbook.processor.lowering;

import static java.util.Objects.requireNonNull;

import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.Verdict;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides whether a truth value can be 1, by turning the words that it depends on into bits. */
final class Satisfiability {
  private final ValueNumbering values;
  private final int width;
  private final LogicBuilder builder = new LogicBuilder("guards");
  private final Map<Integer, int[]> bits = new HashMap<>();
  private final List<Name> inputs = new ArrayList<>();

  private Satisfiability(ValueNumbering values) {
    this.values = values;
    width = values.word.width();
  }

  /** False only if it is proved that the value is always 0. */
  static boolean isPossible(Operand truth, ValueNumbering values, Monitor monitor) {
    if (truth.isConstant()) {
      return truth.constant() != 0;
    }
    Satisfiability problem = new Satisfiability(values);
    BitSet needed = new BitSet();
    needed.set(truth.register());
    for (int i = truth.register(); i >= 0; i = needed.previousSetBit(i - 1)) {
      ValueNumbering.Formula formula = values.get(i).formula();
      if (formula != null) {
        Stream.of(formula.left(), formula.right())
            .filter(operand -> !operand.isConstant())
            .forEach(operand -> needed.set(operand.register()));
      }
    }
    needed.stream().forEach(i -> problem.bits.put(i, problem.define(values.get(i))));
    problem.builder.output(Name.of("y"), problem.bitsOf(truth)[0]);
    LogicBuilder never = new LogicBuilder("never");
    problem.inputs.forEach(never::input);
    never.output(Name.of("y"), Literal.FALSE);
    return Equivalence.of(
                problem.builder.build(), never.build(), Equivalence.Options.DEFAULT, monitor)
            .verdict()
        != Verdict.EQUIVALENT;
  }

  private int[] define(ValueNumbering.Value value) {
    ValueNumbering.Formula formula = value.formula();
    if (formula == null) {
      return free(value);
    }
    int[] a = bitsOf(formula.left());
    int[] b = bitsOf(formula.right());
    return switch (formula.operator()) {
      case AND -> word(i -> builder.and(a[i], b[i]));
      case OR -> word(i -> builder.or(a[i], b[i]));
      case XOR -> word(i -> builder.xor(a[i], b[i]));
      case ADD -> sum(a, b, false);
      case SUBTRACT -> sum(a, b, true);
      case LESS -> flag(sum(a, b, true)[width]);
      case EQUAL ->
          flag(
              builder.all(
                  IntStream.range(0, width)
                      .mapToObj(i -> Literal.not(builder.xor(a[i], b[i])))
                      .toList()));
      default -> free(value);
    };
  }

  /** With one bit more than a word, so that it cannot overflow. */
  private int[] sum(int[] a, int[] b, boolean subtract) {
    int[] sum = new int[width + 1];
    int carry = subtract ? Literal.TRUE : Literal.FALSE;
    for (int i = 0; i <= width; i++) {
      int left = a[Math.min(i, width - 1)];
      int right = Literal.notIf(subtract, b[Math.min(i, width - 1)]);
      sum[i] = builder.xor(builder.xor(left, right), carry);
      carry = builder.or(builder.and(left, right), builder.and(carry, builder.or(left, right)));
    }
    return sum;
  }

  private int[] free(ValueNumbering.Value value) {
    return word(
        i -> {
          if (!Word.bit(value.possibleOnes(), i)) {
            return Literal.FALSE;
          }
          inputs.add(Name.of("x" + inputs.size()));
          return builder.input(inputs.get(inputs.size() - 1));
        });
  }

  private int[] flag(int literal) {
    return word(i -> i == 0 ? literal : Literal.FALSE);
  }

  private int[] bitsOf(Operand operand) {
    return operand.bits(register -> requireNonNull(bits.get(register)), values.word);
  }

  private int[] word(IntUnaryOperator bit) {
    return IntStream.range(0, width).map(bit).toArray();
  }
}
