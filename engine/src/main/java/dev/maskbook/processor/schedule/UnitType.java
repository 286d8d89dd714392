package dev.maskbook.processor.schedule;

import static java.util.Objects.requireNonNull;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.source.Name;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A kind of functional unit, as the logic of one bit.
 *
 * @param cost the transistors in one bit, roughly, by which kinds are chosen
 * @param isOptional whether it is only used when a number of them is asked for
 * @param functions for each thing that it can do, the controls that are 1; {@code carry} among them
 *     starts the chain with 1
 */
public record UnitType(
    String name,
    int cost,
    boolean isOptional,
    Rows rows,
    Logic slice,
    Map<Operator, Set<String>> functions) {
  /** The slice's input from the bit below, which computes it as {@link #NEXT}. */
  static final String CARRY = "carry";

  public static final String NEXT = "next";

  /** The slice's output for a word. */
  public static final String RESULT = "y";

  /** The output of the highest slice for a comparison. */
  public static final String FLAG = "flag";

  /** The inputs of a slice that are not controls. */
  public static final Set<String> DATA = Set.of("a", "b", "last", "below", "above", "select");

  private static final int ROUNDS = 16;

  /** How often the row of slices is repeated. Each row sees one bit of b as {@code select}. */
  public enum Rows {
    ONE,
    /** Row k sees the last row's result, at first a, and its bits 2^k below and above. */
    DOUBLING,
    /** Row k sees the last row's result, at first 0, and the bit of a that lies k below. */
    EACH_BIT
  }

  /** The literals of a unit's outputs. */
  public record Outputs(List<Integer> bits, int flag) {
    public int[] word() {
      return bits.stream().mapToInt(Integer::intValue).toArray();
    }
  }

  /** Hears of each literal that a slice makes, with its bit. */
  public interface Marker {
    void mark(int literal, int bit);
  }

  public UnitType {
    functions = Collections.unmodifiableMap(new EnumMap<>(functions));
  }

  /** The inputs that the controller drives. */
  public List<String> controls() {
    return slice.inputs().stream()
        .map(port -> port.name().text())
        .filter(input -> !DATA.contains(input))
        .toList();
  }

  boolean performs(Operator operator) {
    return functions.containsKey(operator);
  }

  public boolean raises(String control, Operator operator) {
    return functions.getOrDefault(operator, Set.of()).contains(control);
  }

  public Outputs build(
      LogicBuilder builder, int[] a, int[] b, ToIntFunction<String> controls, Marker marker) {
    int width = a.length;
    int count = rows == Rows.ONE ? 1 : rows == Rows.EACH_BIT ? width : Word.length(width - 1) + 1;
    int[] result = rows == Rows.DOUBLING ? a : new int[width];
    Map<String, Integer> signals = new HashMap<>();
    for (int row = 0; row < count; row++) {
      int[] last = result;
      int[] shifted = rows == Rows.DOUBLING ? last : a;
      int distance = rows == Rows.ONE ? 1 : rows == Rows.EACH_BIT ? row : 1 << row;
      // The last doubling row shifts everything out, for any of the higher bits of the amount.
      int select = b[row];
      for (int bit = row + 1; rows == Rows.DOUBLING && row == count - 1 && bit < width; bit++) {
        select = builder.or(select, b[bit]);
        marker.mark(select, bit);
      }
      result = new int[width];
      controls().forEach(control -> signals.put(control, controls.applyAsInt(control)));
      signals.put("select", select);
      for (int bit = 0; bit < width; bit++) {
        signals.put("a", a[bit]);
        signals.put("b", b[bit]);
        signals.put("last", last[bit]);
        signals.put("below", bit < distance ? Literal.FALSE : shifted[bit - distance]);
        signals.put("above", shifted[Math.min(bit + distance, width - 1)]);
        int[] inputs =
            slice.inputs().stream()
                .mapToInt(port -> requireNonNull(signals.get(port.name().text())))
                .toArray();
        int[] outputs = builder.inline(name + row + "_" + bit, slice, inputs);
        for (int i = 0; i < outputs.length; i++) {
          marker.mark(outputs[i], bit);
          signals.put(slice.outputs().get(i).name().text(), outputs[i]);
        }
        result[bit] = signals.getOrDefault(RESULT, Literal.FALSE);
        signals.put(CARRY, signals.getOrDefault(NEXT, Literal.FALSE));
      }
    }
    return new Outputs(
        Arrays.stream(result).boxed().toList(), signals.getOrDefault(FLAG, Literal.FALSE));
  }

  /** Tries a function on extreme, nearly equal and random words, and describes a wrong result. */
  public Optional<String> mistake(Operator operator, int width) {
    Word word = new Word(width);
    LogicBuilder builder = new LogicBuilder(name);
    int[] inputs =
        IntStream.range(0, 2 * width).map(i -> builder.input(Name.of("x" + i))).toArray();
    int[] second =
        operator == Operator.INCREMENT
            ? new int[width]
            : Arrays.copyOfRange(inputs, width, 2 * width);
    ToIntFunction<String> controls = line -> raises(line, operator) ? Literal.TRUE : Literal.FALSE;
    Outputs outputs =
        build(builder, Arrays.copyOf(inputs, width), second, controls, (literal, bit) -> {});
    int[] result = operator.isComparison() ? new int[] {outputs.flag()} : outputs.word();
    IntStream.range(0, result.length).forEach(i -> builder.output(Name.of("y" + i), result[i]));
    Logic logic = builder.build();
    Random random = new Random(width);
    for (int round = 0; round < ROUNDS; round++) {
      long[] a = LongStream.generate(() -> sample(random, 0, word)).limit(Long.SIZE).toArray();
      long[] b = Arrays.stream(a).map(near -> sample(random, near, word)).toArray();
      long[] lanes = Arrays.copyOf(transpose(a, width), 2 * width);
      System.arraycopy(transpose(b, width), 0, lanes, width, width);
      long[] actual = transpose(logic.simulate(lanes), Long.SIZE);
      for (int i = 0; i < Long.SIZE; i++) {
        long expected = operator.apply(a[i], b[i], word);
        if (word.wrap(actual[i]) != expected) {
          String sum =
              a[i] + " " + operator.symbol + " " + (operator == Operator.INCREMENT ? 1 : b[i]);
          String message = "At %s bits, %s makes %s come to %s, not %s.";
          return Optional.of(message.formatted(width, name, sum, word.wrap(actual[i]), expected));
        }
      }
    }
    return Optional.empty();
  }

  private static long sample(Random random, long near, Word word) {
    long bit = 1L << random.nextInt(word.width());
    long[] choices = {
      near, near ^ bit, bit - 1, -bit, random.nextInt(word.width() + 2), random.nextLong()
    };
    return word.wrap(choices[Math.min(random.nextInt(choices.length + 2), choices.length - 1)]);
  }

  private static long[] transpose(long[] rows, int columns) {
    long[] turned = new long[columns];
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows.length; row++) {
        turned[column] |= (rows[row] >> column & 1) << row;
      }
    }
    return turned;
  }
}
