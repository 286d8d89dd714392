package dev.maskbook.adders;

import dev.maskbook.logic.Bdd;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proves that a network adds, for all operands, against addition as it is done on paper. */
final class AdditionProof {
  private final Bdd diagrams;
  private final int width;

  /** The operands' bits: those of a, those of b, and so on. */
  private final int[] operands;

  private int variables;

  private AdditionProof(int width, int buses, Monitor monitor) {
    diagrams = new Bdd(nodes -> monitor.checkpoint());
    this.width = width;

    operands = new int[buses * width];
    for (int bit = 0; bit < width; bit++) {
      for (int bus = 0; bus < buses; bus++) {
        operands[bus * width + bit] = variable();
      }
    }
  }

  /** Whether {@code out} is {@code a + b}. */
  static boolean ofBinary(Logic logic, int width, Monitor monitor) {
    AdditionProof proof = new AdditionProof(width, 2, monitor);
    return Arrays.equals(
        proof.diagrams.outputs(logic.flatten(), proof.operands),
        proof.add(proof.bus(0), proof.bus(1)));
  }

  /** Whether valid signed digits always give valid signed digits of the right value. */
  static boolean ofSignedDigits(Logic logic, int width, Monitor monitor) {
    AdditionProof proof = new AdditionProof(width, 4, monitor);
    for (int i = 0; i < 2 * width; i++) {
      proof.operands[2 * width + i] =
          proof.diagrams.and(proof.operands[2 * width + i], proof.operands[i]);
    }
    int[] outputs = proof.diagrams.outputs(logic.flatten(), proof.operands);
    int[] digits = Arrays.copyOf(outputs, width + 1);
    int[] signs = Arrays.copyOfRange(outputs, width + 1, outputs.length);
    // The negative digits change sides, which leaves an equation of unsigned numbers.
    int[] positiveA = proof.without(proof.bus(0), proof.bus(2));
    int[] positiveB = proof.without(proof.bus(1), proof.bus(3));
    int[] left = proof.add(proof.add(positiveA, positiveB), signs);
    int[] right = proof.add(proof.add(proof.bus(2), proof.bus(3)), proof.without(digits, signs));
    return Arrays.equals(left, right)
        && Arrays.equals(proof.without(signs, digits), new int[width + 1]);
  }

  /**
   * Whether, from any state, one clock with {@code reset} and then {@code width} clocks without it
   * leave the sum of the first operands on {@code out} for good, whatever the inputs do meanwhile.
   */
  static boolean ofSerial(Logic logic, int width, Monitor monitor) {
    AdditionProof proof = new AdditionProof(width, 2, monitor);
    Logic core = logic.core();
    int[] state = proof.fresh(logic.registers().size());
    int[] outputs = new int[0];
    boolean settled = false;
    for (int cycle = 0; cycle <= width + 1; cycle++) {
      int[] operands = cycle == 0 ? proof.operands : proof.fresh(2 * width);
      int[] controls = {Literal.FALSE, cycle == 0 ? Literal.TRUE : Literal.FALSE};
      int[] inputs = Stream.of(operands, controls, state).flatMapToInt(Arrays::stream).toArray();
      outputs = proof.diagrams.outputs(core, inputs);
      int[] next = Arrays.copyOfRange(outputs, width + 1, outputs.length);
      settled = Arrays.equals(state, next);
      state = next;
    }
    return settled
        && Arrays.equals(Arrays.copyOf(outputs, width + 1), proof.add(proof.bus(0), proof.bus(1)));
  }

  /**
   * A new variable, asked about before all earlier ones. With the highest bits first, every signal
   * of an adder has a diagram of linear size, where a SAT solver would have to rediscover each
   * carry.
   */
  private int variable() {
    variables++;
    return diagrams.variable(-variables);
  }

  private int[] bus(int number) {
    return Arrays.copyOfRange(operands, number * width, (number + 1) * width);
  }

  private int[] fresh(int count) {
    return IntStream.range(0, count).map(i -> variable()).toArray();
  }

  private int[] without(int[] bits, int[] masked) {
    return IntStream.range(0, bits.length)
        .map(i -> diagrams.and(bits[i], Literal.not(masked[i])))
        .toArray();
  }

  private int[] add(int[] a, int[] b) {
    int[] sum = new int[a.length + 1];
    int carry = Literal.FALSE;
    for (int i = 0; i < a.length; i++) {
      sum[i] = diagrams.xor(diagrams.xor(a[i], b[i]), carry);
      carry = diagrams.or(diagrams.and(a[i], b[i]), diagrams.and(carry, diagrams.or(a[i], b[i])));
    }
    sum[a.length] = carry;
    return sum;
  }
}
