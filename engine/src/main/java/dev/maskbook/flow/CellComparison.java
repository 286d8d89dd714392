package dev.maskbook.flow;

import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.LengthUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * What speed costs in area on sky130, with generated cells and with the foundry's. Every point is
 * laid out, checked, and timed with its extracted wires at the slow corner, under the design's own
 * loads and drivers.
 */
public record CellComparison(List<Point> points) {
  /** The corner at which a foundry's cells have their delay. */
  private static final String SLOW = "ss";

  /** The goals, in percent less delay. The foundry's cells start slower, mapped for area alone. */
  private static final List<Integer> GENERATED_GOALS = List.of(0, 15, 25, 35);

  private static final List<Integer> FOUNDRY_GOALS = List.of(0, 20, 30, 40, 50);

  /**
   * One design in one kind of cell.
   *
   * @param reducePercent how much less delay was asked for than those cells have without a goal
   * @param cellAreaUm2 without taps and fill
   */
  public record Point(
      Design design, boolean generated, int reducePercent, double cellAreaUm2, double delayNs) {
    /** What tables and charts call its cells. */
    public String cells() {
      return generated ? "generated" : design.settings().lib();
    }
  }

  public CellComparison {
    points = List.copyOf(points);
  }

  /** Takes logic without registers. The foundry's cells come from the PDK of its settings. */
  public static CellComparison of(Design... designs) {
    List<Point> points = new ArrayList<>();
    for (Design given : designs) {
      if (!given.has(Level.GATES) || !given.logic().flatten().registers().isEmpty()) {
        throw new InputException(
            "Cells are compared on logic without registers, and " + given.name() + " is not that.");
      }
      Settings settings = given.settings().withTech(ShuttleReader.technology());
      if (settings.goal().isPresent() || settings.foundry().isPresent()) {
        throw new InputException(
            "The comparison sets the goals and the foundry's library itself, so give it "
                + given.name()
                + " without them.");
      }
      // First, so that a missing PDK is found before any other work.
      points.addAll(finished(given.with(settings.withLib(ShuttleReader.library()))));
      points.addAll(generated(given.with(settings.withCorner(SLOW))));
    }
    return new CellComparison(points);
  }

  private static List<Point> generated(Design plain) {
    List<Point> points = new ArrayList<>();
    for (int percent : GENERATED_GOALS) {
      Design design =
          percent == 0 ? plain : plain.with(plain.settings().withGoal(Goal.reduce(percent)));
      points.add(new Point(design, true, percent, areaUm2(design), design.timing().delayNs()));
    }
    return points;
  }

  private static List<Point> finished(Design plain) {
    List<Point> points = new ArrayList<>();
    Conditions conditions = plain.settings().conditions();
    for (int percent : FOUNDRY_GOALS) {
      Constraints due = conditions.constraints().withPeriod(delayNs(plain) * (100 - percent) / 100);
      Design design =
          percent == 0 ? plain : plain.with(plain.settings().withConditions(conditions.with(due)));
      points.add(new Point(design, false, percent, areaUm2(design), delayNs(design)));
    }
    return points;
  }

  private static double delayNs(Design finished) {
    return finished
        .die()
        .orElseThrow()
        .delayNs()
        .orElseThrow(
            () -> new InputException("No output of " + finished.name() + " ever changes."));
  }

  private static double areaUm2(Design design) {
    return LengthUnit.MICRON.ofArea(design.layout().cellAreaNm2());
  }
}
