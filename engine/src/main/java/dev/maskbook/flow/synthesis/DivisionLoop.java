package dev.maskbook.flow.synthesis;

import dev.maskbook.flow.Optimization;
import dev.maskbook.flow.Recipe;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.GateTiming;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.algebra.DelayLimit;
import dev.maskbook.logic.algebra.Equation;
import dev.maskbook.logic.algebra.MultilevelMinimisation;
import dev.maskbook.logic.algebra.NodeMinimisation;
import dev.maskbook.logic.algebra.PhaseAssignment;
import dev.maskbook.logic.algebra.SelectiveFlattening;
import dev.maskbook.logic.algebra.WeakDivision;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The loop that the SOCRATES paper's conclusion asks for: selective flattening, phase assignment,
 * weak division and multilevel minimisation. A round is judged by its gates. In area mode it is
 * kept if they are smaller; in delay mode, if they are no slower and have less area times delay.
 */
final class DivisionLoop {
  /** The literals that flattening one node may add, in turn. The first goes back to two levels. */
  private static final int[] GROWTHS = {1000, 30, 10, 4, 0};

  private static final int MOST_ROUNDS = 20;
  private static final double NOISE = 1e-9;

  private final Library library;
  private final @Nullable Logic dontCares;
  private final Recipe recipe;
  private final DelayLimit limit;
  private final Function<Logic, Gates> mapping;
  private final Monitor monitor;
  private final List<Optimization.Round> rounds = new ArrayList<>();

  DivisionLoop(
      SynthesisProblem problem,
      Recipe recipe,
      DelayLimit limit,
      Function<Logic, Gates> mapping,
      Monitor monitor) {
    library = problem.library();
    dontCares = problem.dontCares().orElse(null);
    this.recipe = recipe;
    this.limit = limit;
    this.mapping = mapping;
    this.monitor = monitor;
  }

  /** Returns the best logic, once no amount of flattening gains on it. */
  Logic run(Logic divided, Gates gates) {
    Logic best = divided;
    double area = gates.area();
    double delay = delay(gates);
    int stalls = 0;
    for (int round = 0; round < MOST_ROUNDS && stalls < GROWTHS.length; round++) {
      int growth = GROWTHS[round % GROWTHS.length];
      Logic flat = SelectiveFlattening.of(best, library, growth, limit, monitor);
      if (recipe.has(Recipe.Step.MINIMIZE)) {
        flat = NodeMinimisation.of(flat, dontCares, monitor);
      }
      PhaseAssignment.Result phased = PhaseAssignment.of(flat, monitor);
      Logic again = divided(phased.logic());
      Gates found = mapping.apply(again);
      double foundDelay = delay(found);
      boolean kept =
          limit.critical() == DelayLimit.Critical.NEVER
              ? found.area() < area - NOISE
              : foundDelay <= delay + NOISE && found.area() * foundDelay < area * delay - NOISE;
      int literals =
          Equation.of(phased.logic(), monitor).stream().mapToInt(Equation::literals).sum();
      rounds.add(
          new Optimization.Round(
              growth, literals, phased.complemented(), found.area(), foundDelay, kept));
      stalls = kept ? 0 : stalls + 1;
      if (kept) {
        best = again;
        area = found.area();
        delay = foundDelay;
      }
    }
    return best;
  }

  List<Optimization.Round> rounds() {
    return rounds;
  }

  private Logic divided(Logic flat) {
    Logic logic =
        WeakDivision.of(flat, library, recipe.paper().division().withLimit(limit), monitor).logic();
    var options = new MultilevelMinimisation.Options(true, limit);
    return recipe.has(Recipe.Step.SIMPLIFY)
        ? MultilevelMinimisation.of(logic, dontCares, library, options, monitor).logic()
        : logic;
  }

  private double delay(Gates gates) {
    return GateTiming.of(gates, recipe.constraints()).delay();
  }
}
