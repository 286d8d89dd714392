package dev.maskbook.sticks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.layout.EulerPath;
import dev.maskbook.technology.Role;
import dev.maskbook.testing.Samples;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the breaks of every series-parallel gate of up to six inputs, from its Topolog text to its
 * masks, against a search that shares no code with the product.
 */
class FewestBreaksTest {
  private static final int MOST_INPUTS = 6;

  /** An input if it has no parts. */
  private record Formula(int input, boolean and, List<Formula> parts) {
    @Override
    public String toString() {
      return parts.isEmpty()
          ? "i" + input
          : parts.stream()
              .map(Formula::toString)
              .collect(Collectors.joining(", ", and ? "and(" : "or(", ")"));
    }

    /** The same text for formulas that differ only in the order of their parts. */
    String shape() {
      return parts.stream()
          .map(Formula::shape)
          .sorted()
          .collect(Collectors.joining("", and && !parts.isEmpty() ? "*(" : "(", ")"));
    }
  }

  /** Every formula on a run of inputs, in that order, with this connective outermost. */
  private static List<Formula> formulas(int first, int count, boolean and) {
    return count == 1
        ? List.of(new Formula(first, and, List.of()))
        : splits(first, count, count - 1, !and).stream()
            .map(parts -> new Formula(-1, and, parts))
            .toList();
  }

  private static List<List<Formula>> splits(int first, int count, int largest, boolean and) {
    List<List<Formula>> splits = new ArrayList<>(count == 0 ? List.of(List.of()) : List.of());
    for (int size = 1; size <= Math.min(count, largest); size++) {
      for (Formula head : formulas(first, size, and)) {
        for (List<Formula> tail : splits(first + size, count - size, largest, and)) {
          splits.add(Stream.concat(Stream.of(head), tail.stream()).toList());
        }
      }
    }
    return splits;
  }

  private static List<Formula> all() {
    return IntStream.rangeClosed(1, MOST_INPUTS)
        .boxed()
        .flatMap(
            count ->
                Stream.of(true, false)
                    .limit(Math.min(2, count))
                    .flatMap(and -> formulas(0, count, and).stream()))
        .toList();
  }

  /** The formula with the parts of one connective in every order. */
  private static List<Formula> arrangements(Formula formula, boolean and) {
    if (formula.parts().isEmpty()) {
      return List.of(formula);
    }
    List<List<Formula>> lists = List.of(List.of());
    for (Formula part : formula.parts()) {
      List<List<Formula>> longer = new ArrayList<>();
      for (List<Formula> list : lists) {
        for (Formula arranged : arrangements(part, and)) {
          for (int at = formula.and() == and ? 0 : list.size(); at <= list.size(); at++) {
            List<Formula> copy = new ArrayList<>(list);
            copy.add(at, arranged);
            longer.add(copy);
          }
        }
      }
      lists = longer;
    }
    return lists.stream().map(parts -> new Formula(-1, formula.and(), parts)).toList();
  }

  /** The two nets of each input's transistor, where one connective means series. */
  private static Map<Integer, int[]> graph(Formula formula, boolean and) {
    Map<Integer, int[]> edges = new HashMap<>();
    connect(formula, and, 0, 1, new int[] {2}, edges);
    return edges;
  }

  private static void connect(
      Formula formula, boolean and, int from, int to, int[] next, Map<Integer, int[]> edges) {
    if (formula.parts().isEmpty()) {
      edges.put(formula.input(), new int[] {from, to});
    }
    int at = from;
    for (int i = 0; i < formula.parts().size(); i++) {
      int end = formula.and() == and && i + 1 < formula.parts().size() ? next[0]++ : to;
      connect(formula.parts().get(i), and, formula.and() == and ? at : from, end, next, edges);
      at = end;
    }
  }

  /** The fewest strips for the inputs that are not done, over every order and direction. */
  private static int strips(
      Map<Integer, int[]> n, Map<Integer, int[]> p, int done, int atN, int atP, int[] known) {
    int key = (done * 8 + atN) * 8 + atP;
    if (Integer.bitCount(done) == n.size() || known[key] > 0) {
      return Math.max(0, known[key] - 1);
    }
    int best = Integer.MAX_VALUE;
    for (int move = 0; move < 4 * n.size(); move++) {
      int input = move / 4;
      if ((done >> input & 1) == 0) {
        int[] lower = n.get(input);
        int[] upper = p.get(input);
        boolean joins = done != 0 && lower[move % 2] == atN && upper[move / 2 % 2] == atP;
        best =
            Math.min(
                best,
                (joins ? 0 : 1)
                    + strips(
                        n,
                        p,
                        done | 1 << input,
                        lower[1 - move % 2],
                        upper[1 - move / 2 % 2],
                        known));
      }
    }
    known[key] = best + 1;
    return best;
  }

  private static int fewestBreaks(List<Formula> pullDowns, List<Formula> pullUps) {
    int best = Integer.MAX_VALUE;
    for (int i = 0; i < pullDowns.size() * pullUps.size() && best > 0; i++) {
      Map<Integer, int[]> n = graph(pullDowns.get(i / pullUps.size()), true);
      Map<Integer, int[]> p = graph(pullUps.get(i % pullUps.size()), false);
      best = Math.min(best, strips(n, p, 0, 0, 0, new int[64 << MOST_INPUTS]) - 1);
    }
    return best;
  }

  private static Design design(List<Formula> formulas, Settings settings) {
    return Samples.topolog(
        IntStream.range(0, formulas.size())
            .mapToObj(i -> "y" + i + " = compl(" + formulas.get(i) + ").\n")
            .collect(Collectors.joining()),
        settings);
  }

  @Test
  void withTheSeriesAsWritten() {
    List<Formula> formulas = all();
    assertThat(formulas).hasSize(1 + 2 + 6 + 22 + 90 + 394);
    assertThat(
            design(formulas, Settings.DEFAULT.withSeries(Settings.Series.WRITTEN))
                .eulerPaths()
                .stream()
                .map(EulerPath::breaks))
        .containsExactlyElementsOf(
            formulas.stream()
                .map(formula -> fewestBreaks(List.of(formula), List.of(formula)))
                .toList())
        .contains(0, 1);
  }

  @Test
  void withTheSeriesInAnyOrder() {
    List<Formula> formulas = all();
    Map<String, Integer> fewest = new HashMap<>();
    formulas.forEach(
        formula ->
            fewest.computeIfAbsent(
                formula.shape(),
                shape -> fewestBreaks(arrangements(formula, true), arrangements(formula, false))));
    assertThat(fewest).hasSize(1 + 2 + 4 + 10 + 24 + 66);
    assertThat(design(formulas, Settings.DEFAULT).eulerPaths().stream().map(EulerPath::breaks))
        .containsExactlyElementsOf(
            formulas.stream().map(formula -> fewest.get(formula.shape())).toList());
  }

  @Test
  void theMasksHaveThoseBreaksAndNoOthers() {
    Map<String, Formula> shapes = new LinkedHashMap<>();
    all().forEach(formula -> shapes.putIfAbsent(formula.shape(), formula));
    Design design = design(List.copyOf(shapes.values()), Settings.DEFAULT.withTech("scmos"));
    int breaks =
        shapes.values().stream()
            .mapToInt(
                formula -> fewestBreaks(arrangements(formula, true), arrangements(formula, false)))
            .sum();
    Region inWells = design.masks().region(Role.ACTIVE).and(design.masks().region(Role.NWELL));
    assertThat(new Pieces(inWells.and(design.masks().region(Role.PSELECT))).count())
        .isEqualTo(shapes.size() + breaks);
  }
}
