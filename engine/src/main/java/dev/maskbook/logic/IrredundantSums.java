package dev.maskbook.logic;

import dev.maskbook.run.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Irredundant sums of products of {@link Bdd} (Minato and Morreale). Terms are counted before any
 * is written, so a cover that would explode is given up quickly.
 */
public final class IrredundantSums {
  /** A sum of products: those with a variable at 0, at 1, and without it. */
  private record Sum(int function, long terms, int variable, List<Sum> parts) {}

  private record Interval(int lower, int upper) {}

  private static final Sum NEVER = new Sum(Literal.FALSE, 0, -1, List.of());
  private static final Sum ALWAYS = new Sum(Literal.TRUE, 1, -1, List.of());

  private final Bdd diagrams;
  private final long mostTerms;
  private final Map<Interval, Sum> known = new HashMap<>();

  public IrredundantSums(Bdd diagrams, long mostTerms) {
    this.diagrams = diagrams;
    this.mostTerms = mostTerms;
  }

  /**
   * Cubes that hold all of one function and nothing outside another, unless there are too many. The
   * nodes of their {@link Literal}s are the variables.
   */
  public Optional<List<int[]>> between(int lower, int upper) {
    Sum sum = sum(lower, upper);
    if (sum == null) {
      return Optional.empty();
    }
    List<int[]> cubes = new ArrayList<>();
    write(sum, new IntList(), cubes);
    return Optional.of(cubes);
  }

  private @Nullable Sum sum(int lower, int upper) {
    if (lower == Literal.FALSE || upper == Literal.TRUE) {
      return lower == Literal.FALSE ? NEVER : ALWAYS;
    }
    Sum sum = known.get(new Interval(lower, upper));
    if (sum != null) {
      return sum;
    }
    int top = diagrams.top(lower, upper);
    Sum[] halves = new Sum[2];
    int rest = Literal.FALSE;
    for (int value = 0; value < 2; value++) {
      int own = diagrams.given(lower, top, value == 1);
      int only = diagrams.and(own, Literal.not(diagrams.given(upper, top, value == 0)));
      Sum half = sum(only, diagrams.given(upper, top, value == 1));
      if (half == null) {
        return null;
      }
      halves[value] = half;
      rest = diagrams.or(rest, diagrams.and(own, Literal.not(half.function())));
    }
    Sum either =
        sum(
            rest,
            diagrams.and(diagrams.given(upper, top, false), diagrams.given(upper, top, true)));
    if (either == null || halves[0].terms() + halves[1].terms() + either.terms() > mostTerms) {
      return null;
    }
    int split = diagrams.choice(top, halves[0].function(), halves[1].function());
    sum =
        new Sum(
            diagrams.or(split, either.function()),
            halves[0].terms() + halves[1].terms() + either.terms(),
            top,
            List.of(halves[0], halves[1], either));
    known.put(new Interval(lower, upper), sum);
    return sum;
  }

  private static void write(Sum sum, IntList literals, List<int[]> cubes) {
    if (!sum.parts().isEmpty()) {
      for (int value = 0; value < 2; value++) {
        literals.add(Literal.notIf(value == 0, Literal.of(sum.variable())));
        write(sum.parts().get(value), literals, cubes);
        literals.removeLast();
      }
      write(sum.parts().get(2), literals, cubes);
    } else if (sum.terms() > 0) {
      cubes.add(literals.toArray());
    }
  }
}
