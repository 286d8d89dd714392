package dev.maskbook.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Stepper;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A seeded state table in KISS2, and a check that something behaves as such a table says. */
public final class RandomMachine {
  private RandomMachine() {}

  /**
   * Some rows are missing, some outputs and next states are free, and one row may be for all
   * states.
   */
  public static String kiss(long seed, int states) {
    Random random = new Random(seed * 7919);
    boolean restarts = random.nextBoolean();
    StringBuilder text = new StringBuilder(".i 3\n.o 2\n.r s" + random.nextInt(states) + "\n");
    text.append(restarts ? "1-- * s0 0-\n" : "");
    for (int state = 0; state < states; state++) {
      for (String inputs : random.nextBoolean() ? List.of("0-", "1-") : List.of("-0", "01", "11")) {
        if (inputs.contains("-") || random.nextInt(6) > 0) {
          text.append(restarts ? "0" : "-").append(inputs).append(" s").append(state);
          text.append(random.nextInt(12) == 0 ? " * " : " s" + random.nextInt(states) + " ");
          random.ints(2, 0, 5).forEach(i -> text.append("0011-".charAt(i)));
          text.append('\n');
        }
      }
    }
    return text.toString();
  }

  /**
   * Walks at random along a table's rows, read from its text, and resets where it says no more.
   *
   * @param cycle takes the inputs, a clock that is low and the reset, and gives the outputs before
   *     the edge
   */
  public static void assertBehaves(String kiss, int steps, UnaryOperator<String> cycle) {
    List<List<String>> lines =
        kiss.lines().map(line -> List.of(line.strip().split("\\s+"))).toList();
    List<List<String>> rows =
        lines.stream().filter(line -> line.size() == 4 && line.get(0).matches("[01-]+")).toList();
    String start =
        lines.stream()
            .filter(line -> line.get(0).equals(".r"))
            .map(line -> line.get(1))
            .findFirst()
            .orElse(rows.get(0).get(rows.get(0).get(1).equals("*") ? 2 : 1));
    Random random = new Random(1);
    String state = "*";
    for (int step = 0; step < steps; step++) {
      String present = state;
      List<List<String>> own =
          rows.stream().filter(row -> List.of("*", present).contains(row.get(1))).toList();
      boolean resets = present.equals("*") || own.isEmpty() || random.nextInt(100) == 0;
      List<String> picked = resets ? rows.get(0) : own.get(random.nextInt(own.size()));
      String inputs =
          Pattern.compile("-")
              .matcher(picked.get(0))
              .replaceAll(free -> random.nextBoolean() ? "1" : "0");
      String outputs = cycle.apply(inputs + (resets ? "01" : "00"));
      state = resets ? start : "*";
      for (List<String> row : own) {
        if (!resets && inputs.matches(row.get(0).replace('-', '.'))) {
          assertThat(outputs)
              .as("step %d, row %s", step, row)
              .matches(row.get(3).replace('-', '.'));
          state = row.get(2).equals("*") ? state : row.get(2);
        }
      }
    }
  }

  /** A network, as {@link #assertBehaves} wants it. */
  public static UnaryOperator<String> stepping(Logic logic) {
    Stepper stepper = new Stepper(logic);
    return inputs ->
        Arrays.stream(stepper.step(inputs.chars().mapToLong(c -> c - '0').toArray()))
            .mapToObj(value -> String.valueOf(value & 1))
            .collect(Collectors.joining());
  }
}
