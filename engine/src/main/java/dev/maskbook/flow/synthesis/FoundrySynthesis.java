package dev.maskbook.flow.synthesis;

import dev.maskbook.flow.Recipe;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Synthesis;
import dev.maskbook.formats.sdc.SdcReader;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.covering.WirePrices;
import dev.maskbook.gates.mapping.Absorption;
import dev.maskbook.gates.mapping.ControlLogic;
import dev.maskbook.gates.mapping.Mapper;
import dev.maskbook.gates.mapping.Surroundings;
import dev.maskbook.gates.timing.BufferedFigures;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Corner;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.ResetGuards;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Synthesis onto finished cells: the least area that is likely to be in time once it is placed,
 * sized and buffered. The result is flat, and has the smallest drive strengths and no buffers.
 */
public final class FoundrySynthesis {
  /**
   * All that the gates depend on besides the problem.
   *
   * @param goal what counts if there are no clocks or required times
   * @param constraints in ns, fF and Ω
   */
  public record Options(Aim goal, Effort effort, Constraints constraints, long seed) {
    /** Empty unless the library is a foundry's; the paper's engine knows nothing of those. */
    public static Optional<Options> of(Settings settings) {
      Recipe recipe = settings.recipe();
      Constraints constraints = settings.conditions().constraints().with(recipe.constraints());
      return settings
          .foundry()
          .filter(library -> recipe.withConstraints(Constraints.NONE).isSearchAlone())
          .map(
              library -> new Options(recipe.goal(), recipe.effort(), constraints, settings.seed()));
    }

    /** Whether a speed is asked for. */
    public boolean isTimed() {
      return !constraints.directives().isEmpty() || constraints.hasDeadline();
    }
  }

  /** The time that is left for the clock tree and for long wires, in an inverter's delays. */
  private static final double MARGIN = 4;

  /** The slack that a net needs to be given to a slower cell, likewise. */
  private static final double SPARE = 4;

  /** The part of a path's delay that sizing and placement may still save. */
  private static final double SIZING_GAIN = 0.1;

  private static final double FF_PER_PF = 1000;
  private static final double OHM_PER_KOHM = 1000;

  private final Library library;
  private final Options options;
  private final Monitor monitor;
  private final Pin inverter;
  private final Optional<Function<Gates, Signoff>> timer;

  private FoundrySynthesis(Library library, Options options, Monitor monitor) {
    this.library = library;
    this.options = options;
    this.monitor = monitor;
    inverter = library.inverter().orElseThrow().pins().get(0);
    timer =
        options.isTimed()
            ? Optional.of(estimator(library, options.constraints, monitor))
            : Optional.empty();
  }

  public static Synthesis of(SynthesisProblem problem, Options options, Monitor monitor) {
    return new FoundrySynthesis(problem.library(), options, monitor).run(problem);
  }

  /** Times netlists that are not placed yet, as if they had buffers where those pay. */
  public static Function<Gates, Signoff> estimator(
      Library library, Constraints given, Monitor monitor) {
    Constraints scaled = given.scaled(1, 1 / FF_PER_PF, 1 / OHM_PER_KOHM);
    Constraints wired = scaled.withWireLoad(WirePrices.of(library, scaled.wireLoad()).wireLoad());
    Constraints clocked =
        wired.directives().isEmpty() && wired.hasDeadline()
            ? wired.withPeriod(Math.max(1e-3, Collections.max(wired.required().values())))
            : wired;
    Corner corner = new Corner(new BufferedFigures(library), Map.of());
    return gates ->
        Signoff.of(
            gates, SdcReader.resolve(clocked, gates, library).constraints(), corner, monitor);
  }

  /** The least set-up slack, but for latches that borrow time, whose slack is 0 by definition. */
  public static double slackNs(Signoff timing) {
    return timing
        .worst(end -> end.kind().isLate() && !(end.borrowedNs() > 0 && end.isMet()))
        .map(Endpoint::slackNs)
        .orElse(Double.POSITIVE_INFINITY);
  }

  private Synthesis run(SynthesisProblem problem) {
    Surroundings surroundings =
        new Surroundings(
            WirePrices.of(library, options.constraints.wireLoad() / FF_PER_PF),
            timer,
            MARGIN * inverter.delay());
    Aim goal = timer.isPresent() ? Aim.AREA : options.goal;
    Synthesis found =
        problem.map(
            Mapper.Options.of(goal, options.effort, options.seed).in(surroundings),
            Equivalence.Options.DEFAULT,
            monitor);
    Gates gates = ControlLogic.of(problem.logic(), found.gates(), library, monitor);
    Gates best = goal == Aim.DELAY ? gates : absorbed(problem.logic(), gates);
    return new Synthesis(
        new Gates(best.name(), best.ports(), best.nets(), best.gates(), List.of()),
        Stream.concat(found.notes().stream(), tooLate(best).stream()).toList());
  }

  /** Says so if the gates are later than sizing is likely to make up. */
  private Optional<Diagnostic> tooLate(Gates gates) {
    return timer
        .flatMap(estimate -> estimate.apply(gates).worst(end -> end.kind().isLate()))
        .filter(end -> end.slackNs() < -SIZING_GAIN * Math.abs(end.arrivalNs()))
        .map(
            end ->
                new Diagnostic(
                    String.format(
                        Locale.ROOT,
                        "By an estimate before placement, the fastest gates that were found reach"
                            + " %s %.3f ns too late.",
                        end.name(),
                        -end.slackNs())));
  }

  /**
   * With adders and larger flip-flops, unless those are too slow or hide a reset or let out an X.
   */
  private Gates absorbed(Logic logic, Gates gates) {
    Optional<Signoff> before = timer.map(estimate -> estimate.apply(gates));
    double marginNs = MARGIN * inverter.delay();
    IntPredicate hasTime =
        net ->
            before.isEmpty()
                || before.get().setupSlackNs(net) > marginNs + SPARE * inverter.delay();
    Gates smaller = Absorption.of(gates, library, hasTime, monitor);
    if (smaller.area() >= gates.area()
        || (before.isPresent()
            && slackNs(timer.orElseThrow().apply(smaller))
                < Math.min(marginNs, slackNs(before.get())) - 1e-9)) {
      return gates;
    }
    Logic built = smaller.toLogic();
    Verdict verdict =
        Equivalence.of(gates.toLogic(), built, Equivalence.Options.DEFAULT, monitor).verdict();
    if (verdict == Verdict.DIFFERENT) {
      throw new CompilerFault("Adders or flip-flops changed the function of " + gates.name() + ".");
    }
    return verdict == Verdict.EQUIVALENT
            && ResetGuards.of(logic, built).isEmpty()
            && ControlLogic.lostToX(logic, smaller, monitor).isEmpty()
        ? smaller
        : gates;
  }
}
