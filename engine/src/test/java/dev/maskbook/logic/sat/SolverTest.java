package dev.maskbook.logic.sat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.logic.Literal;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SolverTest {
  private final Solver solver = new Solver();

  @Test
  void agreesWithBruteForceNearTheThreshold() {
    Random random = new Random(1);
    int satisfiable = 0;
    for (int round = 0; round < 400; round++) {
      solver.clear();
      int variables = 12;
      IntStream.range(0, variables).forEach(i -> solver.variable());
      List<int[]> clauses =
          Stream.generate(() -> random.ints(3, 0, 2 * variables + 2).toArray()).limit(52).toList();
      clauses.forEach(clause -> solver.add(clause[0], clause[1], clause[2]));
      boolean expected =
          IntStream.range(0, 1 << variables)
              .anyMatch(
                  values ->
                      satisfies(
                          clauses,
                          literal -> ((2 * values >> Literal.node(literal) ^ literal) & 1) != 0));
      assertThat(solver.solve(10_000, Monitor.NONE))
          .isEqualTo(expected ? Solver.Answer.SATISFIABLE : Solver.Answer.UNSATISFIABLE);
      assertThat(!expected || satisfies(clauses, solver::isTrue)).isTrue();
      satisfiable += expected ? 1 : 0;
    }
    assertThat(satisfiable).isBetween(50, 350);
  }

  /** Hard enough that learned clauses are thinned out on the way. */
  @Test
  void eightPigeonsNeedEightHoles() {
    assertThat(pigeons(8, 7, 100)).isEqualTo(Solver.Answer.OUT_OF_BUDGET);
    assertThat(pigeons(8, 7, 1_000_000)).isEqualTo(Solver.Answer.UNSATISFIABLE);
    assertThat(pigeons(8, 8, 1_000_000)).isEqualTo(Solver.Answer.SATISFIABLE);
  }

  @Test
  void findsPlantedSolutionsOfLargeFormulas() {
    Random random = new Random(2);
    for (int round = 0; round < 6; round++) {
      solver.clear();
      int variables = 120;
      int[] planted = random.ints(variables + 1, 0, 2).toArray();
      IntStream.range(0, variables).forEach(i -> solver.variable());
      List<int[]> clauses =
          Stream.generate(() -> random.ints(3, 2, 2 * variables + 2).toArray())
              .filter(
                  clause ->
                      Arrays.stream(clause).map(literal -> Literal.through(planted, literal)).sum()
                              % 3
                          != 0)
              .limit(540)
              .toList();
      clauses.forEach(clause -> solver.add(clause[0], clause[1], clause[2]));
      assertThat(solver.solve(1_000_000, Monitor.NONE)).isEqualTo(Solver.Answer.SATISFIABLE);
      assertThat(satisfies(clauses, solver::isTrue)).isTrue();
    }
  }

  private Solver.Answer pigeons(int pigeons, int holes, int conflicts) {
    solver.clear();
    int[][] sits = new int[pigeons][holes];
    for (int pigeon = 0; pigeon < pigeons; pigeon++) {
      for (int hole = 0; hole < holes; hole++) {
        sits[pigeon][hole] = solver.variable();
        for (int other = 0; other < pigeon; other++) {
          solver.add(
              Literal.not(sits[pigeon][hole]), Literal.not(sits[other][hole]), Literal.FALSE);
        }
      }
      solver.add(sits[pigeon].clone(), holes);
    }
    return solver.solve(conflicts, Monitor.NONE);
  }

  private static boolean satisfies(List<int[]> clauses, IntPredicate isTrue) {
    for (int[] clause : clauses) {
      if (!isTrue.test(clause[0]) && !isTrue.test(clause[1]) && !isTrue.test(clause[2])) {
        return false;
      }
    }
    return true;
  }
}
