package dev.maskbook.flow.sweep;

import dev.maskbook.adders.Adder;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Comparison;
import dev.maskbook.flow.Comparison.Plan;
import dev.maskbook.flow.Comparison.Point;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.SweepPoint;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the plan of a {@link Comparison} into a sweep, and the sweep's points into its own. */
public final class ComparisonTrials {
  private ComparisonTrials() {}

  public static List<Point> measure(Plan plan, Monitor monitor) {
    List<Trial> trials = trials(plan);
    Map<Integer, Design> made = new HashMap<>();
    List<SweepPoint> points =
        SweepRun.of(
            trials,
            SweepRun.describe(
                Stream.concat(
                    Stream.of(plan.settings()),
                    plan.designs().values().stream().map(Design::settings))),
            new SweepRun.Options("Comparing", plan.file().orElse(null), null, null),
            (number, point, design) -> made.put(number, design),
            monitor);
    return IntStream.range(0, trials.size())
        .mapToObj(
            number -> {
              Trial trial = trials.get(number);
              return point(
                  trial,
                  points.get(number),
                  Optional.ofNullable(made.get(number)).or(() -> design(trial, monitor)));
            })
        .toList();
  }

  private static List<Trial> trials(Plan plan) {
    Technology technology = TechnologyReader.named(plan.settings().tech());
    List<Trial> trials = new ArrayList<>();
    plan.designs()
        .forEach(
            (name, design) ->
                vary(
                    new Trial(
                        name,
                        Map.of(),
                        new Trial.Given(design),
                        loadedAlike(design, plan.settings().conditions(), technology)),
                    plan,
                    trials));
    for (Adder.Options adder : plan.adders()) {
      Figures values = new Figures().with("kind", adder.kind().key()).with("width", adder.width());
      vary(
          new Trial(adder.name(), values, new Trial.Generated(adder), plan.settings()),
          plan,
          trials);
    }
    return trials;
  }

  /** Adds a trial at every seed and goal. */
  private static void vary(Trial plain, Plan plan, List<Trial> trials) {
    for (long seed : plan.seeds().isEmpty() ? List.of(plain.settings().seed()) : plan.seeds()) {
      for (Goal goal : plan.goals().isEmpty() ? List.of(Goal.reduce(0)) : plan.goals()) {
        Settings settings = plain.settings().withSeed(seed);
        Figures values = new Figures();
        values.putAll(plain.values());
        values.put("seed", seed);
        if (!plan.goals().isEmpty()) {
          values.put(option(goal), goal.value());
        }
        trials.add(
            new Trial(
                plain.name(),
                values,
                plain.maker(),
                goal.equals(Goal.reduce(0)) ? settings : settings.withGoal(goal)));
      }
    }
  }

  private static String option(Goal goal) {
    return switch (goal.kind()) {
      case DELAY_NS -> "delay";
      case REDUCE_PERCENT -> "reduce";
      case SIZE_LAMBDA -> "max-size";
    };
  }

  /** A design keeps its arrival times and exclusive signals, which belong to its function. */
  private static Settings loadedAlike(Design design, Conditions common, Technology technology) {
    Conditions own = design.settings().conditions();
    Constraints defaults =
        new Constraints(own.arrivalsNs(), Map.of(), Map.of(), Map.of(), Map.of(), 0);
    Electrical wanted = technology.electrical();
    Electrical actual = design.technology().electrical();
    if (wanted != null && actual != null && wanted.loadFf() != actual.loadFf()) {
      defaults = defaults.withLoad(Conditions.ALL, wanted.loadFf());
    }
    if (wanted != null && actual != null && wanted.driverOhm() != actual.driverOhm()) {
      defaults = defaults.withDrive(Conditions.ALL, wanted.driverOhm());
    }
    Conditions alike =
        new Conditions(common.model(), defaults.with(common.constraints()), own.exclusive());
    return design.settings().withConditions(alike);
  }

  private static Optional<Design> design(Trial trial, Monitor monitor) {
    try {
      return Optional.of(trial.design(monitor));
    } catch (InputException inItsRow) {
      return Optional.empty();
    }
  }

  private static Point point(Trial trial, SweepPoint point, Optional<Design> design) {
    Optional<Adder> adder = design.flatMap(Adders::behind);
    Adder.Options asked =
        trial.maker() instanceof Trial.Generated generated ? generated.adder() : null;
    return new Point(
        trial.name(),
        asked != null ? asked.kind().key() : adder.map(Adder::kind).orElse(trial.name()),
        asked != null
            ? OptionalInt.of(asked.width())
            : adder.stream().mapToInt(Adder::width).findFirst(),
        trial.settings().goal(),
        design,
        point.figures(),
        Optional.ofNullable(point.failure()),
        point.restored());
  }
}
