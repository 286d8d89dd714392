package dev.maskbook.cli;

import dev.maskbook.flow.Recipe;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.logic.algebra.DelayLimit;
import dev.maskbook.logic.algebra.DelayModel;
import dev.maskbook.logic.algebra.WeakDivision;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options of synthesis: its goal and effort, its engine, and the steps of the SOCRATES paper.
 */
final class RecipeOptions {
  @Option(
      names = "--goal",
      paramLabel = "G",
      description =
          "What synthesis makes small: area, delay or balanced (default: balanced for masks, else"
              + " area).")
  private @Nullable String goal;

  @Option(
      names = "--effort",
      paramLabel = "E",
      description = "How long synthesis searches: low, normal (default) or high.")
  private String effort = Effort.NORMAL.key();

  @Option(
      names = "--engine",
      paramLabel = "E",
      description = "search (default), or socrates for the paper's steps.")
  private Recipe.@Nullable Engine engine;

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

  @Option(
      names = "--iterate",
      description = "Flatten, choose phases and divide again, for as long as that gains.")
  private boolean iterates;

  @Option(names = "--rules", paramLabel = "FILE", description = "More rules for the optimiser.")
  private List<String> rules = new ArrayList<>();

  /** The recipe with these options. Any that only the paper's steps have chooses that engine. */
  Recipe applyTo(Recipe before) {
    if (!(Math.abs(allowance) + Math.abs(distilAbove) < Double.POSITIVE_INFINITY)
        || allowance < 0
        || distilAbove < 0) {
      throw new InputException(
          "--allowance and --distil-above need numbers that are not negative.");
    }
    DelayLimit limit = new DelayLimit(critical, model, allowance, List.of(), List.of());
    WeakDivision.Options division =
        new WeakDivision.Options(
            divisors, distilAbove, allKernels, !noComplements, !anyDivisor, limit);
    boolean needsPaper =
        mode != null
            || iterates
            || !division.equals(WeakDivision.Options.DELAY)
            || skipped.stream().anyMatch(step -> step != Recipe.Step.RULES);
    if (needsPaper && engine == Recipe.Engine.SEARCH) {
      throw new InputException(
          "The options of weak division and --skip are for --engine socrates.");
    }
    if (iterates && skipped.contains(Recipe.Step.DIVIDE)) {
      throw new InputException("--iterate repeats weak division, so that cannot be skipped.");
    }
    boolean limitsDelay = !division.limit().equals(WeakDivision.Options.DELAY.limit());
    Aim dividing = mode == null && limitsDelay ? Aim.DELAY : mode;
    Recipe.Paper old = before.paper();
    Recipe.Paper paper =
        new Recipe.Paper(
            Set.copyOf(skipped),
            dividing,
            division,
            old.rules(),
            old.breadth(),
            old.depth(),
            iterates);
    Recipe.Engine implied = needsPaper ? Recipe.Engine.SOCRATES : before.engine();
    Recipe recipe =
        before.withEngine(engine != null ? engine : implied).withEffort(effort).withPaper(paper);
    recipe = goal == null ? recipe : recipe.withGoal(goal);
    for (String file : rules) {
      recipe = recipe.withRules(UserFiles.text(Path.of(file)));
    }
    return recipe;
  }
}
