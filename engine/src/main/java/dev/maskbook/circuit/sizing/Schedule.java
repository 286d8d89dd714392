package dev.maskbook.circuit.sizing;

import dev.maskbook.source.InputException;

/**
 * The choices of annealing.
 *
 * @param cost for the thesis's schedule: 1, 2 or 3 for the cost functions of its chapter 4, and 4
 *     for the one that its chapter 7 uses
 * @param step the most by which one move changes a width: in eighths of that width, or for the
 *     thesis in its units
 * @param heat the first temperature: in least widths, or for the thesis as a share of the excess
 *     delay
 * @param moves for each temperature
 * @param patience how many temperatures without progress make a run give up
 * @param screening for the thesis's schedule: whether to reject a move on the old critical paths
 *     alone, without an analysis
 * @param heuristicStart whether to start from what {@code mt} finds, and anneal on after the goal
 *     is met
 * @param shrinking whether to narrow, at the end, the transistors that have slack
 */
public record Schedule(
    Kind kind,
    int cost,
    int step,
    double heat,
    int moves,
    double cooling,
    int patience,
    boolean screening,
    boolean heuristicStart,
    boolean shrinking) {
  public static final Schedule DEFAULT =
      new Schedule(Kind.SCALED, 4, 2, 0.5, 40, 0.85, 3, true, false, false);

  /** The figures of Pincus's program. */
  public static final Schedule THESIS =
      new Schedule(Kind.THESIS, 4, 2, 0.25, 25, 0.8, 3, true, false, false);

  /** How moves are made and judged. */
  public enum Kind {
    /** Moves and costs follow the circuit's size, and the run cools to the end. */
    SCALED,
    /** Every move changes every width, and the run stops at the goal. */
    THESIS
  }

  public Schedule {
    require(cost >= 1 && cost <= 4, "The cost function is 1, 2, 3 or 4, not " + cost + ".");
    require(
        kind == Kind.THESIS || (cost == 4 && screening),
        "Only the thesis's schedule has a choice of cost functions, and can do without screening.");
    require(
        step >= 1 && step <= 1000 && moves >= 1 && patience >= 1,
        "The step (at most 1000), the moves and the patience must each be at least 1.");
    require(heat > 0 && heat <= 1e6, "The heat must be a positive number, not " + heat + ".");
    require(
        cooling > 0 && cooling < 1, "The cooling must lie between 0 and 1, not " + cooling + ".");
  }

  /** The thesis's schedule, with one of its cost functions. */
  public Schedule withCost(int other) {
    return thesis().with(other, thesis().step, screening);
  }

  public Schedule withStep(int other) {
    return with(cost, other, screening);
  }

  /** The thesis's schedule, with or without screening. */
  public Schedule withScreening(boolean other) {
    return thesis().with(cost, thesis().step, other);
  }

  private Schedule thesis() {
    return kind == Kind.THESIS ? this : THESIS;
  }

  private Schedule with(int newCost, int newStep, boolean screens) {
    return new Schedule(
        kind, newCost, newStep, heat, moves, cooling, patience, screens, heuristicStart, shrinking);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new InputException(message);
    }
  }
}
