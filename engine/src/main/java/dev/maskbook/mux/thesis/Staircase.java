package dev.maskbook.mux.thesis;

import dev.maskbook.mux.Problem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The table as Casavant's assumption 2 wants it: outputs and rows are ordered, and dummy inputs
 * added, so that below a don't-care there are only don't-cares.
 */
public final class Staircase {
  private final Problem problem;
  private final List<Integer> columns;
  private final int[] widths;

  /** Keeps the order of the outputs, unless the fullest first needs fewer dummy inputs. */
  public Staircase(Problem problem) {
    this.problem = problem;
    List<Integer> written = IntStream.range(0, problem.outputs().size()).boxed().toList();
    List<Integer> fullest =
        written.stream()
            .sorted(Comparator.comparingLong(output -> -problem.filled(output).count()))
            .toList();
    columns =
        Arrays.stream(widths(fullest)).sum() < Arrays.stream(widths(written)).sum()
            ? fullest
            : written;
    widths = widths(columns);
  }

  private int[] widths(List<Integer> order) {
    int[] found = new int[problem.rows()];
    for (int row = 0; row < found.length; row++) {
      for (int column = 0; column < order.size(); column++) {
        found[row] =
            problem.cell(row, order.get(column)) == Problem.DONT_CARE ? found[row] : column + 1;
      }
    }
    return found;
  }

  /** The outputs, from left to right. */
  List<Integer> columns() {
    return columns;
  }

  /** The thesis's NC: how many columns a row fills, with its dummy inputs. */
  int width(int row) {
    return widths[row];
  }

  /** The width at each row position, before any dummy rows. */
  List<Integer> steps() {
    return Arrays.stream(widths).boxed().sorted(Comparator.reverseOrder()).toList();
  }

  public int dummyInputs() {
    return Arrays.stream(widths).sum()
        - (int) columns.stream().flatMapToInt(problem::filled).count();
  }
}
