package dev.maskbook.circuit.sizing;

import dev.maskbook.source.InputException;

/**
 * The choices of annealing. The defaults are those of Pincus's program.
 *
 * @param cost 1, 2 or 3 for the cost functions of his chapter 4; 4 for the one that his chapter 7
 *     uses
 * @param step the most units by which one move changes a size
 * @param heat the first temperature, as a share of the excess delay
 * @param moves for each temperature
 * @param patience how many temperatures without a change end the run
 * @param screening whether to reject a move on the old critical paths alone, without an analysis
 * @param heuristicStart whether to start from what {@code mt} finds, and anneal on after the goal
 *     is met
 * @param shrinking whether to narrow, at the end, the transistors that have slack
 */
public record Schedule(
    int cost,
    int step,
    double heat,
    int moves,
    double cooling,
    int patience,
    boolean screening,
    boolean heuristicStart,
    boolean shrinking) {
  public static final Schedule DEFAULT = new Schedule(4, 2, 0.25, 25, 0.8, 3, true, false, false);

  public Schedule {
    require(cost >= 1 && cost <= 4, "The cost function is 1, 2, 3 or 4, not " + cost + ".");
    require(
        step >= 1 && step <= 1000 && moves >= 1 && patience >= 1,
        "The step (at most 1000), the moves and the patience must each be at least 1.");
    require(heat > 0 && heat <= 1e6, "The heat must be a positive number, not " + heat + ".");
    require(
        cooling > 0 && cooling < 1, "The cooling must lie between 0 and 1, not " + cooling + ".");
  }

  public Schedule withCost(int other) {
    return new Schedule(
        other, step, heat, moves, cooling, patience, screening, heuristicStart, shrinking);
  }

  public Schedule withStep(int other) {
    return new Schedule(
        cost, other, heat, moves, cooling, patience, screening, heuristicStart, shrinking);
  }

  public Schedule withScreening(boolean other) {
    return new Schedule(
        cost, step, heat, moves, cooling, patience, other, heuristicStart, shrinking);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new InputException(message);
    }
  }
}
