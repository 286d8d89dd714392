package dev.maskbook.cli;

import static java.util.Objects.requireNonNullElse;

import dev.maskbook.circuit.sizing.Algorithm;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Schedule;
import dev.maskbook.flow.Recipe;
import dev.maskbook.flow.Settings;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to size for, and how. */
public final class SizingOptions {
  @Option(names = "--reduce", paramLabel = "P%", description = "The goal: this much less delay.")
  private @Nullable String reduce;

  @Option(
      names = "--delay",
      paramLabel = "[OUT=]NS",
      description =
          "The goal: this delay. Where rules run, synthesis aims for it too. For one output it is"
              + " --required.")
  private List<String> delays = new ArrayList<>();

  @Option(
      names = "--max-size",
      paramLabel = "W",
      description = "The goal: the least delay within this sum of widths, in λ.")
  private @Nullable Double maxSize;

  @Option(
      names = "--algorithm",
      split = ",",
      paramLabel = "A",
      description = "simple, ms, mt, cp, anneal, hierarchical or optimal (default).")
  private List<Algorithm> algorithms = new ArrayList<>();

  @Option(
      names = "--fix",
      paramLabel = "T[=W]",
      description = "A transistor whose width stays; * matches any characters.")
  private List<String> fixed = new ArrayList<>();

  @Option(
      names = "--schedule",
      paramLabel = "S",
      description = "Annealing's schedule: scaled (default) or thesis.")
  private Schedule.@Nullable Kind schedule;

  @Option(
      names = "--cost",
      paramLabel = "N",
      description = "The cost function of the thesis's schedule, 1 to 4 (default 4).")
  private @Nullable Integer cost;

  @Option(names = "--step", paramLabel = "N", description = "Annealing's largest step (default 2).")
  private @Nullable Integer step;

  @Option(
      names = "--heat",
      paramLabel = "X",
      description = "The first temperature (default 0.5; thesis 0.25).")
  private @Nullable Double heat;

  @Option(
      names = "--moves",
      paramLabel = "N",
      description = "Moves for each temperature (default 40; thesis 25).")
  private @Nullable Integer moves;

  @Option(
      names = "--cooling",
      paramLabel = "X",
      description = "The factor between temperatures (default 0.85; thesis 0.8).")
  private @Nullable Double cooling;

  @Option(
      names = "--patience",
      paramLabel = "N",
      description = "Temperatures without progress that make a run give up (default 3).")
  private @Nullable Integer patience;

  @Option(names = "--no-screening", description = "Analyse every move of the thesis's schedule.")
  private boolean noScreening;

  @Option(names = "--heuristic-start", description = "Start annealing from what mt finds.")
  private boolean heuristicStart;

  @Option(names = "--shrink", description = "After annealing, narrow what has slack.")
  private boolean shrink;

  public Optional<Goal> goal() {
    List<Goal> goals =
        Stream.of(
                Optional.ofNullable(reduce).map(SizingOptions::reduction),
                Optional.ofNullable(TimingOptions.byPort(delays, "--delay").get(Constraints.ALL))
                    .map(Goal::delay),
                Optional.ofNullable(maxSize).map(Goal::size))
            .flatMap(Optional::stream)
            .toList();
    if (goals.size() > 1) {
      throw new InputException("Give only one of --reduce, --delay and --max-size.");
    }
    return goals.stream().findFirst();
  }

  /** The settings with the goal, if one was given. */
  public Settings withGoal(Settings settings) {
    return goal().map(settings::withGoal).orElse(settings);
  }

  /** The goal of a percentage, with or without its sign. */
  public static Goal reduction(String percentage) {
    return Goal.reduce(TimingOptions.number(percentage.replaceFirst("[%]$", ""), "--reduce"));
  }

  public Goal requireGoal() {
    return goal()
        .orElseThrow(
            () ->
                new InputException("Sizing needs a goal: --reduce P, --delay NS or --max-size W."));
  }

  /** The settings for each algorithm that was asked for, without the goal. */
  public List<Settings> applyTo(Settings before) {
    return applyTo(before, false);
  }

  /** The options that only the thesis's schedule has imply it. */
  private Schedule schedule() {
    boolean thesis =
        schedule == null ? cost != null || noScreening : schedule == Schedule.Kind.THESIS;
    Schedule base = thesis ? Schedule.THESIS : Schedule.DEFAULT;
    return new Schedule(
        base.kind(),
        requireNonNullElse(cost, base.cost()),
        requireNonNullElse(step, base.step()),
        requireNonNullElse(heat, base.heat()),
        requireNonNullElse(moves, base.moves()),
        requireNonNullElse(cooling, base.cooling()),
        requireNonNullElse(patience, base.patience()),
        !noScreening,
        heuristicStart,
        shrink);
  }

  private List<Settings> applyTo(Settings before, boolean withSynthesis) {
    Settings settings = before.withSchedule(schedule());
    Recipe recipe = settings.recipe();
    Map<String, Double> due = TimingOptions.byPort(delays, "--delay");
    if (!Set.of(Constraints.ALL).containsAll(due.keySet())
        || (withSynthesis && !recipe.isSearchAlone())) {
      Constraints deadlines = new Constraints(Map.of(), due, Map.of(), Map.of(), Map.of(), 0);
      settings =
          CircuitOptions.constrained(
              settings.withRecipe(recipe.withConstraints(deadlines.with(recipe.constraints()))));
    }
    for (String fix : fixed) {
      settings =
          fix.contains("=")
              ? settings
                  .withFixed(TimingOptions.name(fix))
                  .withWidth(TimingOptions.name(fix), TimingOptions.number(fix, "--fix"))
              : settings.withFixed(fix);
    }
    return algorithms.isEmpty()
        ? List.of(settings)
        : algorithms.stream().distinct().map(settings::withAlgorithm).toList();
  }

  /** The same for a new design, in which only one algorithm can run. */
  public Settings applyOneTo(Settings before) {
    if (algorithms.size() > 1) {
      throw new InputException("Only one algorithm can run here; a notebook can compare several.");
    }
    return applyTo(before, true).get(0);
  }
}
