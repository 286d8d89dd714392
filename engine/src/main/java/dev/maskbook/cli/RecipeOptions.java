package dev.maskbook.cli;

import dev.maskbook.flow.Recipe;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.rules.Optimiser;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.logic.algebra.DelayLimit;
import dev.maskbook.logic.algebra.DelayModel;
import dev.maskbook.logic.algebra.WeakDivision;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of synthesis for timing constraints, and for the steps of the SOCRATES paper. */
final class RecipeOptions {
  @Option(
      names = "--engine",
      paramLabel = "E",
      description = "search (default), or socrates for the paper's steps.")
  private Recipe.@Nullable Engine engine;

  @Option(
      names = {"--delay", "--required"},
      paramLabel = "[OUT=]NS",
      description =
          "When every output, or one, is due. Gives the smallest circuit that is in time.")
  private List<String> required = new ArrayList<>();

  @Option(
      names = "--arrival",
      paramLabel = "[IN=]NS",
      description = "When every input, or one, changes.")
  private List<String> arrivals = new ArrayList<>();

  @Option(
      names = "--load",
      paramLabel = "[OUT=]LOAD",
      description = "The load on every output, or on one, in the library's unit (pF for Liberty).")
  private List<String> loads = new ArrayList<>();

  @Option(
      names = "--drive",
      paramLabel = "[IN=]R",
      description = "An input's delay for each unit of load (kΩ for Liberty).")
  private List<String> drives = new ArrayList<>();

  @Option(
      names = "--transition",
      paramLabel = "[IN=]NS",
      description = "The transition time of an input that has no drive.")
  private List<String> transitions = new ArrayList<>();

  @Option(
      names = "--wire-load",
      paramLabel = "LOAD",
      description = "The load of the wire to each pin of a gate.")
  private double wireLoad;

  @Option(
      names = "--skip",
      paramLabel = "STEP",
      split = ",",
      description = "Leave out minimize, divide, simplify, match or rules.")
  private List<Recipe.Step> skipped = new ArrayList<>();

  @Option(
      names = "--division",
      paramLabel = "MODE",
      description = "Weak division for area or delay (default: as the goal).")
  private @Nullable Aim mode;

  @Option(
      names = "--divisors",
      paramLabel = "KIND",
      description = "kernels, cubes or both (default).")
  private WeakDivision.Divisors divisors = WeakDivision.Options.DELAY.divisors();

  @Option(
      names = "--distil-above",
      paramLabel = "MERIT",
      description = "Cubes wait until no kernel has this merit.")
  private double distilAbove;

  @Option(names = "--all-kernels", description = "Also divide by kernels above level 0.")
  private boolean allKernels;

  @Option(
      names = "--no-complements",
      description = "Do not substitute the complements of divisors.")
  private boolean noComplements;

  @Option(
      names = "--any-divisor",
      description = "Let divisors of a single function compete with shared ones from the start.")
  private boolean anyDivisor;

  @Option(
      names = "--delay-model",
      paramLabel = "M",
      description = "How weak division estimates delay: unit (default), fanout or library.")
  private DelayModel model = WeakDivision.Options.DELAY.limit().model();

  @Option(
      names = "--critical",
      paramLabel = "C",
      description =
          "The delay that weak division must keep: initial (default), current or absolute.")
  private DelayLimit.Critical critical = WeakDivision.Options.DELAY.limit().critical();

  @Option(
      names = "--allowance",
      paramLabel = "NS",
      description = "By how much it may pass that delay.")
  private double allowance;

  @Option(names = "--rules", paramLabel = "FILE", description = "More rules for the optimiser.")
  private List<String> rules = new ArrayList<>();

  @Option(
      names = "--breadth",
      paramLabel = "N",
      description =
          "The most moves that the look-ahead follows at each step (default: ${DEFAULT-VALUE}).")
  private int breadth = Optimiser.Options.BREADTH;

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "The most moves in a row that it makes (default: ${DEFAULT-VALUE}).")
  private int depth = Optimiser.Options.DEPTH;

  /** The recipe with these options. Any that only the paper's steps have chooses that engine. */
  Recipe applyTo(Recipe before) {
    if (!(Math.abs(allowance) + Math.abs(distilAbove) < Double.POSITIVE_INFINITY)
        || allowance < 0
        || distilAbove < 0) {
      throw new InputException(
          "--allowance and --distil-above need numbers that are not negative.");
    }
    WeakDivision.Options division =
        new WeakDivision.Options(
            divisors,
            distilAbove,
            allKernels,
            !noComplements,
            !anyDivisor,
            new DelayLimit(critical, model, allowance, List.of(), List.of()));
    boolean needsPaper =
        mode != null
            || !division.equals(WeakDivision.Options.DELAY)
            || skipped.stream().anyMatch(step -> step != Recipe.Step.RULES);
    if (needsPaper && engine == Recipe.Engine.SEARCH) {
      throw new InputException(
          "The options of weak division and --skip are for --engine socrates.");
    }
    boolean limitsDelay = !division.limit().equals(WeakDivision.Options.DELAY.limit());
    Recipe recipe =
        before
            .withEngine(
                engine != null ? engine : needsPaper ? Recipe.Engine.SOCRATES : before.engine())
            .withConstraints(constraints())
            .withPaper(
                new Recipe.Paper(
                    Set.copyOf(skipped),
                    mode == null && limitsDelay ? Aim.DELAY : mode,
                    division,
                    before.paper().rules(),
                    breadth,
                    depth));
    for (String file : rules) {
      recipe = recipe.withRules(UserFiles.text(Path.of(file)));
    }
    return recipe;
  }

  private Constraints constraints() {
    return new Constraints(
        byPort(arrivals, "--arrival"),
        byPort(required, "--delay"),
        byPort(drives, "--drive"),
        byPort(transitions, "--transition"),
        byPort(loads, "--load"),
        wireLoad);
  }

  private static Map<String, Double> byPort(List<String> settings, String option) {
    Map<String, Double> values = new HashMap<>();
    settings.forEach(
        setting -> values.put(TimingOptions.name(setting), TimingOptions.number(setting, option)));
    return values;
  }
}
