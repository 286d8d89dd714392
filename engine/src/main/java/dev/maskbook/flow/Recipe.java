package dev.maskbook.flow;

import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.rules.RuleReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.gates.rules.Optimiser;
import dev.maskbook.gates.rules.RuleBase;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.library.Library;
import dev.maskbook.logic.algebra.DelayLimit;
import dev.maskbook.logic.algebra.DelayModel;
import dev.maskbook.logic.algebra.WeakDivision;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Source;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How {@link Optimization} goes from logic to gates.
 *
 * @param library null for the design's own
 * @param constraints in the library's units, but in a design's settings in ns, fF and Ω
 * @param goal what counts unless the constraints have a deadline
 */
public record Recipe(
    Engine engine,
    @Nullable Library library,
    Aim goal,
    Effort effort,
    Constraints constraints,
    Paper paper) {
  /** The engine that {@code compile} uses. */
  public static final Recipe DEFAULT =
      new Recipe(Engine.SEARCH, null, Aim.AREA, Effort.NORMAL, Constraints.NONE, Paper.DEFAULT);

  /** The paper's steps, in area mode. */
  public static final Recipe SOCRATES = DEFAULT.withEngine(Engine.SOCRATES);

  /** What finds the structure of the circuit. */
  public enum Engine {
    SEARCH,
    SOCRATES
  }

  /** The paper's steps, any of which may be left out. */
  public enum Step {
    /** Two-level minimisation of each node. */
    MINIMIZE,
    /** Weak division. */
    DIVIDE,
    /** Multilevel minimisation. */
    SIMPLIFY,
    /** Mapping onto large gates; without it, each AND and OR of two signals becomes a gate. */
    MATCH,
    /** The rule-based optimiser. */
    RULES
  }

  /**
   * The settings of the paper's steps.
   *
   * @param mode that of weak division and multilevel minimisation; null to follow the goal
   * @param division with the limit that holds in delay mode
   * @param rules null for the catalog's
   * @param iterates whether flattening, phase assignment and division are repeated while they gain
   */
  public record Paper(
      Set<Step> skipped,
      @Nullable Aim mode,
      WeakDivision.Options division,
      @Nullable RuleBase rules,
      int breadth,
      int depth,
      boolean iterates) {
    static final Paper DEFAULT =
        new Paper(
            Set.of(),
            null,
            WeakDivision.Options.DELAY,
            null,
            Optimiser.Options.BREADTH,
            Optimiser.Options.DEPTH,
            false);

    public Paper {
      skipped = Set.copyOf(skipped);
    }
  }

  public Recipe withEngine(Engine other) {
    return new Recipe(other, library, goal, effort, constraints, paper);
  }

  public Recipe withLibrary(Library other) {
    return new Recipe(engine, other, goal, effort, constraints, paper);
  }

  /** With a built-in library, or a catalog, genlib or Liberty file. */
  public Recipe withLib(String name) {
    return withLibrary(LibraryReader.named(name, TechnologyReader.named(Settings.DEFAULT.tech())));
  }

  public Recipe withGoal(Aim other) {
    return new Recipe(engine, library, other, effort, constraints, paper);
  }

  /** With the goal area, delay or balanced. */
  public Recipe withGoal(String name) {
    return withGoal(Aim.named(name));
  }

  /** With the effort low, normal or high. */
  public Recipe withEffort(String name) {
    return withEffort(Effort.named(name));
  }

  public Recipe withEffort(Effort other) {
    return new Recipe(engine, library, goal, other, constraints, paper);
  }

  public Recipe withConstraints(Constraints other) {
    return new Recipe(engine, library, goal, effort, other, paper);
  }

  /** With all outputs due at one time. */
  public Recipe withDelay(double time) {
    return withConstraints(constraints.withDelay(time));
  }

  public Recipe withPaper(Paper other) {
    return new Recipe(engine, library, goal, effort, constraints, other);
  }

  /** With these steps left out, and no others. */
  public Recipe without(Step... steps) {
    Set<Step> skipped = Set.copyOf(List.of(steps));
    return withPaper(
        new Paper(
            skipped,
            paper.mode,
            paper.division,
            paper.rules,
            paper.breadth,
            paper.depth,
            paper.iterates));
  }

  /** With weak division in a mode of its own. */
  public Recipe withDivision(Aim mode) {
    return withPaper(
        new Paper(
            paper.skipped,
            mode,
            paper.division,
            paper.rules,
            paper.breadth,
            paper.depth,
            paper.iterates));
  }

  /** With the model by which weak division estimates delay: unit, fanout or library. */
  public Recipe withDelayModel(String name) {
    DelayLimit old = paper.division.limit();
    DelayModel model = Keys.find(DelayModel.values(), name, "delay model");
    WeakDivision.Options division =
        paper.division.withLimit(
            new DelayLimit(old.critical(), model, old.allowance(), old.arrivals(), old.required()));
    return withPaper(
        new Paper(
            paper.skipped,
            paper.mode,
            division,
            paper.rules,
            paper.breadth,
            paper.depth,
            paper.iterates));
  }

  /** With or without the loop around weak division. */
  public Recipe withIteration(boolean iterates) {
    return withPaper(
        new Paper(
            paper.skipped,
            paper.mode,
            paper.division,
            paper.rules,
            paper.breadth,
            paper.depth,
            iterates));
  }

  public Recipe withLookAhead(int breadth, int depth) {
    return withPaper(
        new Paper(
            paper.skipped,
            paper.mode,
            paper.division,
            paper.rules,
            breadth,
            depth,
            paper.iterates));
  }

  public Recipe withRules(RuleBase rules) {
    return withPaper(
        new Paper(
            paper.skipped,
            paper.mode,
            paper.division,
            rules,
            paper.breadth,
            paper.depth,
            paper.iterates));
  }

  /** With more rules, which are proved now. */
  public Recipe withRules(Source text) {
    return withRules(RuleReader.read(text, rules()));
  }

  /** The rules in force. */
  public RuleBase rules() {
    return paper.rules != null ? paper.rules : RuleReader.standard();
  }

  /** Whether this is the default engine with nothing that calls for the rules after it. */
  public boolean isSearchAlone() {
    return engine == Engine.SEARCH
        && constraints.equals(Constraints.NONE)
        && paper.equals(Paper.DEFAULT);
  }

  public boolean has(Step step) {
    return !paper.skipped.contains(step);
  }
}
