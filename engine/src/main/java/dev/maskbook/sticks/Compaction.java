package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One run of the {@link Compactor}, step by step, for a replay. */
public record Compaction(List<Step> steps) {
  /** An axis that is not spaced yet is drawn this much longer than it ends up, or twice that. */
  private static final double LOOSE = 1.5;

  /** What was done last. */
  public enum Phase {
    VIRTUAL_GRID,
    COLUMNS,
    ROWS,
    PARTING,
    SHORTENING
  }

  /**
   * The layout after a phase.
   *
   * @param conflicts around each pair of shapes that still breaks a rule; none is looked for until
   *     both axes are spaced
   */
  public record Step(Phase phase, Compactor.Result layout, List<Box> conflicts) {}

  public Compactor.Result result() {
    return steps.get(steps.size() - 1).layout;
  }

  /** Lines at even distances, from where they end up. */
  private static int[] even(List<Integer> finished, int gridNm) {
    int length = finished.get(finished.size() - 1) - finished.get(0);
    double mean = (double) length / Math.max(1, finished.size() - 1);
    int widest =
        IntStream.range(1, finished.size())
            .map(line -> finished.get(line) - finished.get(line - 1))
            .max()
            .orElse(0);
    int pitch =
        gridNm
            * (int) Math.ceil(Math.max(LOOSE * mean, Math.min(widest, 2 * LOOSE * mean)) / gridNm);
    return IntStream.range(0, finished.size()).map(line -> line * pitch).toArray();
  }

  /** Collects the rounds of a run. */
  static final class Builder {
    private final List<Shape> shapes;
    private final List<Step> steps = new ArrayList<>();

    Builder(List<Shape> shapes) {
      this.shapes = shapes;
    }

    void round(int[] xs, int[] ys, List<Conflicts.Conflict> broken) {
      List<Box> places =
          broken.stream()
              .map(
                  pair ->
                      shapes.get(pair.a()).box(xs, ys).between(shapes.get(pair.b()).box(xs, ys)))
              .toList();
      steps.add(
          new Step(
              steps.isEmpty() ? Phase.ROWS : Phase.PARTING,
              Compactor.result(shapes, xs, ys),
              places));
    }

    Compaction finish(Compactor.Result result, int gridNm) {
      int[] ys = even(result.rowsNm(), gridNm);
      int[] spaced = steps.get(0).layout.columnsNm().stream().mapToInt(Integer::intValue).toArray();
      if (!steps.get(steps.size() - 1).layout.equals(result)) {
        steps.add(new Step(Phase.SHORTENING, result, List.of()));
      }
      steps.add(0, new Step(Phase.COLUMNS, Compactor.result(shapes, spaced, ys), List.of()));
      steps.add(
          0,
          new Step(
              Phase.VIRTUAL_GRID,
              Compactor.result(shapes, even(result.columnsNm(), gridNm), ys),
              List.of()));
      return new Compaction(List.copyOf(steps));
    }
  }
}
