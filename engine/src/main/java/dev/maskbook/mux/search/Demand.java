package dev.maskbook.mux.search;

import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.network.Component;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.network.Wire;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A problem as the searches see it. Its trees are the outputs that need components, largest first:
 * not those with one input, nor those that another output, due no later, already satisfies.
 */
public final class Demand {
  public final Problem problem;
  public final List<MuxPart> parts;
  public final int trees;

  /** By tree and row. */
  public final int[][] cells;

  /** Each tree's distinct inputs, latest first. A set of them is a mask over this order. */
  public final int[][] inputs;

  public final double[] deadlinesNs;

  private final int[] outputs;
  private final int[] standIn;

  public Demand(Problem problem, List<MuxPart> parts) {
    this.problem = problem;
    this.parts = parts;
    int count = problem.outputs().size();
    standIn = IntStream.range(0, count).toArray();
    for (int output = count - 1; output >= 0; output--) {
      for (int other = 0; other < count && standIn[output] == output && size(output) > 1; other++) {
        if (other != output && standIn[other] == other && satisfies(other, output)) {
          standIn[output] = other;
        }
      }
    }
    outputs =
        IntStream.range(0, count)
            .filter(output -> standIn[output] == output && size(output) > 1)
            .boxed()
            .sorted(Comparator.comparingLong(output -> -size(output)))
            .mapToInt(output -> output)
            .toArray();
    trees = outputs.length;
    cells = new int[trees][problem.rows()];
    inputs = new int[trees][];
    deadlinesNs = new double[trees];
    Comparator<Integer> latestFirst =
        Comparator.comparingDouble(input -> -problem.arrivalNs(input));
    for (int tree = 0; tree < trees; tree++) {
      int output = outputs[tree];
      Arrays.setAll(cells[tree], row -> problem.cell(row, output));
      inputs[tree] =
          problem.filled(output).distinct().boxed().sorted(latestFirst).mapToInt(i -> i).toArray();
      deadlinesNs[tree] = problem.deadlineNs(output) + Decimals.TOLERANCE;
    }
  }

  private long size(int output) {
    return problem.filled(output).distinct().count();
  }

  private boolean satisfies(int other, int output) {
    return problem.deadlineNs(other) <= problem.deadlineNs(output)
        && IntStream.range(0, problem.rows())
            .allMatch(
                row ->
                    problem.cell(row, output) == Problem.DONT_CARE
                        || problem.cell(row, output) == problem.cell(row, other));
  }

  public double latestNs(int tree) {
    return problem.arrivalNs(inputs[tree][0]);
  }

  public double earliestNs(int tree) {
    return problem.arrivalNs(inputs[tree][inputs[tree].length - 1]);
  }

  public int filled(int tree) {
    return (int) problem.filled(outputs[tree]).count();
  }

  public int filled() {
    return IntStream.range(0, trees).map(this::filled).sum();
  }

  /** The whole design, given the wire of each tree. */
  public MuxNetwork network(int[] codes, List<Component> components, int[] roots) {
    int[] drivers = new int[standIn.length];
    Arrays.setAll(
        drivers,
        output -> Wire.ofInput(problem.filled(output).findFirst().orElse(Problem.DONT_CARE)));
    IntStream.range(0, trees).forEach(tree -> drivers[outputs[tree]] = roots[tree]);
    for (int output = 0; output < drivers.length; output++) {
      int source = output;
      while (standIn[source] != source) {
        source = standIn[source];
      }
      drivers[output] = drivers[source];
    }
    return new MuxNetwork(problem, codes, components, drivers);
  }
}
