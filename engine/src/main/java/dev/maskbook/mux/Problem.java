package dev.maskbook.mux;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A multiplexer table: which input each row puts on each output, when the inputs arrive, when the
 * outputs are due, and the targets.
 */
public final class Problem {
  /** In a cell: the row does not care what the output shows. */
  public static final int DONT_CARE = -1;

  /** The most select lines, and so the logarithm of the most rows. */
  public static final int MOST_BITS = 12;

  private final String name;
  private final Names inputs;
  private final Names outputs;
  private final int[][] columns;
  private final double[] arrivalsNs;
  private final double[] deadlinesNs;
  private final Merit merit;
  private final int bits;

  private Problem(
      String name,
      Names inputs,
      Names outputs,
      int[][] columns,
      double[] arrivalsNs,
      double[] deadlinesNs,
      Merit merit,
      int bits) {
    this.name = name;
    this.inputs = inputs;
    this.outputs = outputs;
    this.columns = columns;
    this.arrivalsNs = arrivalsNs;
    this.deadlinesNs = deadlinesNs;
    this.merit = merit;
    this.bits = bits;
  }

  /**
   * A table whose rows hold an input's name, 0, 1 or {@code -} for each output. Inputs arrive at 0.
   */
  public static Problem of(String name, List<Name> outputs, List<List<Name>> rows) {
    Map<String, Integer> numbers = new HashMap<>();
    List<Name> inputs = new ArrayList<>();
    int[][] columns = new int[outputs.size()][rows.size()];
    for (int output = 0; output < outputs.size(); output++) {
      for (int row = 0; row < rows.size(); row++) {
        Name cell = rows.get(row).get(output);
        if (!cell.text().equals("-") && numbers.putIfAbsent(cell.text(), inputs.size()) == null) {
          inputs.add(cell);
        }
        columns[output][row] = numbers.getOrDefault(cell.text(), DONT_CARE);
      }
    }
    double[] never = new double[outputs.size()];
    Arrays.fill(never, Double.POSITIVE_INFINITY);
    Names in = new Names("input", inputs);
    Names out = new Names("output", outputs);
    double[] atOnce = new double[inputs.size()];
    return new Problem(
        name, in, out, columns, atOnce, never, Merit.LEAST_COST, bitsFor(rows.size()));
  }

  /** Whether a cell ties its output low or high. */
  public static boolean isConstant(String cell) {
    return cell.equals("0") || cell.equals("1");
  }

  public static int bitsFor(int count) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(count, 1) - 1);
  }

  public Problem withArrival(String input, double ns) {
    if (isConstant(input)) {
      throw new InputException(input + " is a constant, and has no time of arrival.");
    }
    double[] changed = arrivalsNs.clone();
    changed[input(input)] = time("arrival of " + input, ns);
    return new Problem(name, inputs, outputs, columns, changed, deadlinesNs, merit, bits);
  }

  public Problem withDeadline(String output, double ns) {
    double[] changed = deadlinesNs.clone();
    changed[output(output)] = time("deadline of " + output, ns);
    return withDeadlines(number -> changed[number]);
  }

  /** With this deadline for every output that has none of its own. */
  public Problem withDeadline(double ns) {
    double due = time("deadline", ns);
    return withDeadlines(
        output -> Double.isFinite(deadlinesNs[output]) ? deadlinesNs[output] : due);
  }

  public Problem withDeadlines(IntToDoubleFunction ns) {
    double[] due = IntStream.range(0, columns.length).mapToDouble(ns).toArray();
    return new Problem(name, inputs, outputs, columns, arrivalsNs, due, merit, bits);
  }

  public Problem withTarget(Measure measure, Target target) {
    return withMerit(merit.with(measure, target));
  }

  Problem withMerit(Merit other) {
    return new Problem(name, inputs, outputs, columns, arrivalsNs, deadlinesNs, other, bits);
  }

  /** With more select lines than the rows need, which allows deeper and more lopsided trees. */
  public Problem withSelectBits(int count) {
    if (count < bitsFor(rows()) || count > MOST_BITS) {
      throw new InputException(
          "%s rows take from %s to %s select bits, not %s."
              .formatted(rows(), bitsFor(rows()), MOST_BITS, count));
    }
    return new Problem(name, inputs, outputs, columns, arrivalsNs, deadlinesNs, merit, count);
  }

  /** One output, as if the others were not there. */
  public Problem only(int output) {
    Names one = new Names("output", List.of(outputs().get(output)));
    int[][] column = {columns[output]};
    double[] due = {deadlinesNs[output]};
    return new Problem(name, inputs, one, column, arrivalsNs, due, merit, bits);
  }

  public String name() {
    return name;
  }

  /** What the cells name. A constant is among them, since it takes a data pin as a signal does. */
  public List<Name> inputs() {
    return inputs.all();
  }

  /** The number of an input. Another letter case will do, if only one name fits. */
  public int input(String named) {
    return inputs.numberOf(named);
  }

  public int output(String named) {
    return outputs.numberOf(named);
  }

  public List<Name> outputs() {
    return outputs.all();
  }

  public int rows() {
    return columns[0].length;
  }

  /** The number of select lines. */
  public int bits() {
    return bits;
  }

  /** The input that a row puts on an output, or {@link #DONT_CARE}. */
  public int cell(int row, int output) {
    return columns[output][row];
  }

  /** A cell as the table has it. */
  public String cellText(int row, int output) {
    return cell(row, output) == DONT_CARE ? "-" : inputs().get(cell(row, output)).text();
  }

  public double arrivalNs(int input) {
    return arrivalsNs[input];
  }

  /** Infinite for an output without a deadline. */
  public double deadlineNs(int output) {
    return deadlinesNs[output];
  }

  public Merit merit() {
    return merit;
  }

  /** An output's filled cells, from the top. */
  public IntStream filled(int output) {
    return Arrays.stream(columns[output]).filter(input -> input != DONT_CARE);
  }

  private static double time(String what, double ns) {
    if (!(ns >= 0)) {
      throw new InputException("The " + what + " must be a time of 0 ns or more, not " + ns + ".");
    }
    return Decimals.checked(what, ns);
  }
}
