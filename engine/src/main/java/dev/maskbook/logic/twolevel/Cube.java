package dev.maskbook.logic.twolevel;

import dev.maskbook.source.InputException;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A product of literals, and the outputs that it feeds: one row of a PLA. */
public final class Cube {
  final CubeSpace space;
  final long[] bits;

  Cube(CubeSpace space, long[] bits) {
    this.space = space;
    this.bits = bits;
  }

  /**
   * A cube from its row.
   *
   * @param inputs {@code 0}, {@code 1} or {@code -} for each input
   * @param outputs {@code 1} for each output that it feeds, and {@code 0} for the others
   */
  public static Cube of(String inputs, String outputs) {
    CubeSpace space = new CubeSpace(inputs.length(), outputs.length());
    long[] bits = new long[space.words];
    for (int i = 0; i < inputs.length(); i++) {
      int value = "10-".indexOf(inputs.charAt(i));
      if (value < 0) {
        throw new InputException("A cube's inputs are 0, 1 or -, unlike '" + inputs + "'.");
      }
      if (value < 2) {
        CubeSpace.set(bits, 2 * i + value);
      }
    }
    for (int i = 0; i < outputs.length(); i++) {
      if (outputs.charAt(i) == '0') {
        CubeSpace.set(bits, space.outputBit(i));
      } else if (outputs.charAt(i) != '1') {
        throw new InputException("A cube's outputs are 0 or 1, unlike '" + outputs + "'.");
      }
    }
    return new Cube(space, bits);
  }

  /** The cube that feeds the outputs at which a row has a given mark. */
  public static Cube where(String inputs, String outputs, char mark) {
    char[] fed = new char[outputs.length()];
    for (int i = 0; i < fed.length; i++) {
      fed[i] = outputs.charAt(i) == mark ? '1' : '0';
    }
    return of(inputs, new String(fed));
  }

  /** What the cube asks of an input: {@code 0}, {@code 1} or {@code -}. */
  public char input(int input) {
    return CubeSpace.has(bits, 2 * input) ? '1' : CubeSpace.has(bits, 2 * input + 1) ? '0' : '-';
  }

  /** Its {@link Literal}s in rising order, with the positions of the inputs as nodes. */
  public int[] literals() {
    return CubeSpace.bits(space.literals(bits));
  }

  boolean feeds(int output) {
    return space.feeds(bits, output);
  }

  /** The outputs that it feeds, in rising order. */
  public int[] outputs() {
    return space.fed(bits);
  }

  /** What two cubes have in common, if some inputs make both feed one output. */
  public Optional<Cube> intersection(Cube other) {
    return space.meet(bits, other.bits)
        ? Optional.of(new Cube(space, CubeSpace.intersection(bits, other.bits)))
        : Optional.empty();
  }

  /** The input half of its row. */
  public String product() {
    StringBuilder row = new StringBuilder();
    for (int i = 0; i < space.inputs; i++) {
      row.append(input(i));
    }
    return row.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cube that
        && space.inputs == that.space.inputs
        && space.outputs == that.space.outputs
        && Arrays.equals(bits, that.bits);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bits);
  }

  /** Its row, such as {@code 1-0 01}. */
  @Override
  public String toString() {
    StringBuilder row = new StringBuilder(product()).append(' ');
    for (int i = 0; i < space.outputs; i++) {
      row.append(feeds(i) ? '1' : '0');
    }
    return row.toString();
  }
}
