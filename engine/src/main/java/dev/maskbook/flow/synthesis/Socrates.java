package dev.maskbook.flow.synthesis;

import dev.maskbook.flow.Optimization;
import dev.maskbook.flow.Recipe;
import dev.maskbook.flow.Synthesis;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.mapping.ControlLogic;
import dev.maskbook.gates.mapping.Mapper;
import dev.maskbook.gates.rules.Optimiser;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.Verdict;
import dev.maskbook.logic.algebra.DelayLimit;
import dev.maskbook.logic.algebra.MultilevelMinimisation;
import dev.maskbook.logic.algebra.NodeMinimisation;
import dev.maskbook.logic.algebra.WeakDivision;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a {@link Recipe}: a structure from the paper's steps or from the default engine, and
 * then the rules. A step whose proof runs out of budget is given up, and a note says so.
 */
public final class Socrates {
  private static final int EFFORT_FACTOR = 10;

  private final SynthesisProblem problem;
  private final Recipe recipe;
  private final Library library;
  private final @Nullable Logic dontCares;
  private final long seed;
  private final Monitor monitor;
  private final List<Optimization.Stage> stages = new ArrayList<>();
  private final List<Optimization.Round> rounds = new ArrayList<>();
  private final List<Diagnostic> notes;
  private Mapper.Options mapping = Mapper.Options.DEFAULT;
  private List<WeakDivision.Divisor> divisors = List.of();
  private List<MultilevelMinimisation.Change> changes = List.of();

  private Socrates(SynthesisProblem problem, Recipe recipe, long seed, Monitor monitor) {
    this.problem = problem;
    this.recipe = recipe;
    library = problem.library();
    dontCares = problem.dontCares().orElse(null);
    this.seed = seed;
    this.monitor = monitor;
    notes = new ArrayList<>(problem.warnings());
    stage(
        "given",
        Networks.namedCore(problem.logic()),
        mapped(problem.logic(), Mapper.Options.DEFAULT));
  }

  /** The gates of any recipe, with the notes that the spec's reader has not made already. */
  public static Synthesis synthesis(
      SynthesisProblem problem, Recipe recipe, long seed, Monitor monitor) {
    if (recipe.isSearchAlone()) {
      Synthesis found =
          problem.map(
              Mapper.Options.of(recipe.goal(), recipe.effort(), seed),
              Equivalence.Options.DEFAULT,
              monitor);
      return new Synthesis(
          ControlLogic.of(problem.logic(), found.gates(), problem.library(), monitor),
          found.notes());
    }
    Optimization result = best(problem, recipe, seed, monitor);
    return new Synthesis(
        result.gates(), result.notes().subList(problem.warnings().size(), result.notes().size()));
  }

  public static Optimization best(
      SynthesisProblem problem, Recipe recipe, long seed, Monitor monitor) {
    boolean fastest = recipe.goal() == Aim.DELAY && !recipe.constraints().hasDeadline();
    ToDoubleFunction<Optimization> lateness =
        found -> !found.isMet() ? -found.timing().slack() : fastest ? found.delay() : 0;
    return Collections.min(
        candidates(problem, recipe, seed, monitor),
        Comparator.comparingDouble(lateness).thenComparingDouble(Optimization::area));
  }

  /**
   * Under a deadline, a structure for delay is tried too, unless the one for area has time to
   * spare.
   */
  public static List<Optimization> candidates(
      SynthesisProblem problem, Recipe recipe, long seed, Monitor monitor) {
    recipe.constraints().check(problem.logic().ports());
    Aim asked = recipe.engine() == Recipe.Engine.SOCRATES ? recipe.paper().mode() : null;
    if (asked != null || !recipe.constraints().hasDeadline()) {
      return List.of(
          new Socrates(problem, recipe, seed, monitor).run(asked != null ? asked : recipe.goal()));
    }
    Optimization small = new Socrates(problem, recipe, seed, monitor).run(Aim.AREA);
    return small.isMet() && small.applications().stream().noneMatch(move -> move.phase() == 2)
        ? List.of(small)
        : List.of(small, new Socrates(problem, recipe, seed, monitor).run(Aim.DELAY));
  }

  private Optimization run(Aim mode) {
    if (recipe.engine() == Recipe.Engine.SOCRATES) {
      restructure(mode);
    } else {
      search(mode);
    }
    List<Optimiser.Application> applications = List.of();
    List<Optimiser.Sweep> sweeps = List.of();
    if (recipe.has(Recipe.Step.RULES) && !recipe.isSearchAlone()) {
      Optimiser.Result result = Optimiser.of(last().gates(), library, rules(), monitor);
      if (isProved("the rules", last().gates().toLogic(), result.gates().toLogic())) {
        stage("rules", last().logic(), result.gates());
        applications = result.applications();
        sweeps = result.sweeps();
      }
    }
    Gates mended = ControlLogic.of(problem.logic(), last().gates(), library, monitor);
    if (!mended.equals(last().gates())) {
      stages.add(new Optimization.Stage("clocks, sets and clears", last().logic(), mended));
    }
    return new Optimization(
        recipe, library, stages, divisors, changes, rounds, applications, sweeps, notes);
  }

  private void search(Aim goal) {
    Synthesis found =
        problem.map(
            Mapper.Options.of(goal, recipe.effort(), seed), Equivalence.Options.DEFAULT, monitor);
    notes.addAll(found.notes());
    stage("search", found.gates().toLogic().core(), found.gates());
  }

  private void restructure(Aim mode) {
    DelayLimit limit = mode == Aim.AREA ? DelayLimit.NONE : limit();
    mapping = new Mapper.Options(mapping.mostInputs(), mode, mapping.search(), mapping.seed());
    if (recipe.has(Recipe.Step.MINIMIZE)) {
      add("two-level minimisation", NodeMinimisation.of(last().logic(), dontCares, monitor));
    }
    if (recipe.has(Recipe.Step.DIVIDE)) {
      WeakDivision.Result result =
          WeakDivision.of(
              last().logic(), library, recipe.paper().division().withLimit(limit), monitor);
      divisors = add("weak division", result.logic()) ? result.table() : divisors;
    }
    if (recipe.has(Recipe.Step.SIMPLIFY)) {
      var options = new MultilevelMinimisation.Options(true, limit);
      var result = MultilevelMinimisation.of(last().logic(), dontCares, library, options, monitor);
      changes = add("multilevel minimisation", result.logic()) ? result.changes() : changes;
    }
    if (recipe.paper().iterates() && recipe.has(Recipe.Step.DIVIDE)) {
      var loop = new DivisionLoop(problem, recipe, limit, this::plainGates, monitor);
      Logic better = loop.run(last().logic(), last().gates());
      rounds.addAll(loop.rounds());
      add("flattening, phases, division", better);
    }
    if (!recipe.has(Recipe.Step.MATCH)) {
      stage(
          "two-input gates",
          last().logic(),
          mapped(problem.logic().withCore(last().logic()), Mapper.Options.NODE_BY_NODE));
    }
  }

  /** The recipe's limit, with the times of the ports. */
  private DelayLimit limit() {
    DelayLimit limit = recipe.paper().division().limit();
    Constraints constraints = recipe.constraints();
    if (limit.critical() == DelayLimit.Critical.ABSOLUTE && !constraints.hasDeadline()) {
      throw new InputException("An absolute limit on weak division needs required times.");
    }
    Logic logic = problem.logic();
    Stream<Double> outputs = logic.outputs().stream().map(constraints::requiredAt);
    Stream<Double> due = Stream.concat(outputs, Stream.generate(constraints::requiredAtRegisters));
    List<Double> required = due.limit(last().logic().outputs().size()).toList();
    List<Double> arrivals = logic.inputs().stream().map(constraints::arrivalAt).toList();
    return new DelayLimit(limit.critical(), limit.model(), limit.allowance(), arrivals, required);
  }

  private Optimiser.Options rules() {
    long steps =
        switch (recipe.effort()) {
          case LOW -> Optimiser.Options.STEPS / EFFORT_FACTOR;
          case NORMAL -> Optimiser.Options.STEPS;
          case HIGH -> Optimiser.Options.STEPS * EFFORT_FACTOR;
        };
    Recipe.Paper paper = recipe.paper();
    boolean fastest = recipe.goal() == Aim.DELAY;
    return new Optimiser.Options(
        recipe.rules(), recipe.constraints(), fastest, paper.breadth(), paper.depth(), steps, seed);
  }

  private boolean add(String step, Logic logic) {
    boolean proved = isProved(step, last().logic(), logic);
    if (proved) {
      stage(step, logic, plainGates(logic));
    }
    return proved;
  }

  private Gates plainGates(Logic core) {
    return mapped(problem.logic().withCore(core), mapping);
  }

  private Gates mapped(Logic logic, Mapper.Options options) {
    Synthesis plain =
        SynthesisProblem.of(logic, library).map(options, Equivalence.Options.DEFAULT, monitor);
    notes.addAll(plain.notes());
    return plain.gates();
  }

  private boolean isProved(String step, Logic before, Logic after) {
    Equivalence.Result proof =
        Equivalence.of(before, after, dontCares, Equivalence.Options.DEFAULT, monitor);
    if (proof.verdict() == Verdict.DIFFERENT) {
      throw new CompilerFault(
          "After " + step + " of " + before.name() + ", " + proof.describe(before) + ".");
    }
    if (proof.verdict() == Verdict.UNDECIDED) {
      notes.add(
          new Diagnostic(
              "The proof of " + step + " ran out of budget, so that step was given up."));
    }
    return proof.verdict() == Verdict.EQUIVALENT;
  }

  private void stage(String step, Logic logic, Gates gates) {
    stages.add(new Optimization.Stage(step, logic, gates));
  }

  private Optimization.Stage last() {
    return stages.get(stages.size() - 1);
  }
}
