package dev.maskbook.mux.exact;

import dev.maskbook.mux.Problem;
import dev.maskbook.mux.search.StepBudget;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * How many inputs each tree can pass through a shared component. In one row the component shows
 * only one input, and each tree that enters the forest there needs two rows with different inputs.
 */
final class RowConflicts {
  /** A question that takes more steps is answered by counting pins. */
  private static final int STEPS = 20_000;

  private record Question(long sharers, long entering, int leaves) {}

  private final Skeleton skeleton;
  private final Map<Question, int[]> answers = new HashMap<>();

  /** By row, the input that the component shows for the other trees, if any. */
  private final int[] shown;

  RowConflicts(Skeleton skeleton) {
    this.skeleton = skeleton;
    shown = new int[skeleton.demand.problem.rows()];
    Arrays.fill(shown, Problem.DONT_CARE);
  }

  /**
   * By tree, the most inputs; −1 if even the other trees cannot have theirs.
   *
   * @param entering those of the sharers that enter the forest at the component
   * @param leaves the pins for inputs, on it and below it
   */
  int[] mostInputs(long sharers, long entering, int leaves, StepBudget effort) {
    return answers.computeIfAbsent(
        new Question(sharers, entering, leaves),
        question -> {
          int[] most = new int[skeleton.demand.trees];
          for (long rest = sharers; rest != 0; rest &= rest - 1) {
            int tree = Skeleton.first(rest);
            Search search = new Search(question, tree, effort.overdraft(STEPS));
            search.serve(entering & ~(1L << tree), 0);
            most[tree] = search.effort.isSpent() ? search.ceiling : search.best;
          }
          return most;
        });
  }

  /** Tries the other trees' pairs of rows. Sets of inputs are in the bits of the one tree. */
  private final class Search {
    final StepBudget effort;
    final int ceiling;
    int best = -1;
    private final int tree;
    private final int leaves;
    private final long common;

    Search(Question question, int tree, StepBudget effort) {
      this.tree = tree;
      this.effort = effort;
      leaves = question.leaves();
      common = skeleton.commonTo(tree, question.sharers());
      ceiling = Math.min(leaves, Long.bitCount(common));
    }

    void serve(long others, long wired) {
      if (Long.bitCount(wired) > leaves) {
        return;
      }
      if (others == 0) {
        long passing = 0;
        for (int row = 0; row < shown.length; row++) {
          passing |= bit(tree, row);
        }
        int unwired = Math.min(Long.bitCount(passing & ~wired), leaves - Long.bitCount(wired));
        best = Math.max(best, Long.bitCount(passing & wired) + unwired);
        return;
      }
      int other = Skeleton.first(others);
      for (int low = 0; low < shown.length; low++) {
        for (int high = 0; high < low && best < ceiling && effort.spend(1); high++) {
          long pair = bit(other, low) | bit(other, high);
          if (Long.bitCount(pair) == 2) {
            int beforeLow = show(other, low);
            int beforeHigh = show(other, high);
            serve(others & others - 1, wired | pair);
            shown[low] = beforeLow;
            shown[high] = beforeHigh;
          }
        }
      }
    }

    private int show(int other, int row) {
      int before = shown[row];
      shown[row] = skeleton.demand.cells[other][row];
      return before;
    }

    /** The input of a cell, if it may pass; or else 0. */
    private long bit(int user, int row) {
      int input = skeleton.demand.cells[user][row];
      return input == Problem.DONT_CARE || (shown[row] != Problem.DONT_CARE && shown[row] != input)
          ? 0
          : skeleton.bitOf[tree][input] & common;
    }
  }
}
