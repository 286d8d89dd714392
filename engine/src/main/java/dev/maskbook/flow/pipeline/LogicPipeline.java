package dev.maskbook.flow.pipeline;

import dev.maskbook.flow.Level;
import dev.maskbook.flow.Minimization;
import dev.maskbook.flow.Recipe;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Synthesis;
import dev.maskbook.flow.frontend.LogicReader;
import dev.maskbook.flow.frontend.Spec;
import dev.maskbook.flow.frontend.Tabulation;
import dev.maskbook.flow.synthesis.FoundrySynthesis;
import dev.maskbook.flow.synthesis.SynthesisForMasks;
import dev.maskbook.flow.synthesis.SynthesisProblem;
import dev.maskbook.formats.Reading;
import dev.maskbook.gates.Gates;
import dev.maskbook.library.Library;
import dev.maskbook.logic.ClockGating;
import dev.maskbook.logic.Factoring;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.RegisterSweep;
import dev.maskbook.logic.ResetGuards;
import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.logic.twolevel.Personality;
import dev.maskbook.run.HeapTooSmall;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The passes from a spec of logic to its gates, or to its two levels. */
public final class LogicPipeline {
  /**
   * A larger cover, such as a long truth table, is factored first so that the steps can take it.
   */
  private static final int MOST_WRITTEN_ANDS = 20_000;

  final LogicReader reader;
  private final Pipeline pipeline;
  private final Settings settings;
  private final Optional<FoundrySynthesis.Options> foundry;
  private final Lazy<Reading> given = new Lazy<>(this::read);
  private final Lazy<Reading> written = new Lazy<>(this::readAsWritten);
  private final Lazy<SynthesisProblem> posed = new Lazy<>(this::pose);
  private final Lazy<SynthesisProblem> swept = new Lazy<>(this::sweep);
  private final Lazy<SynthesisProblem> gated = new Lazy<>(this::gate);
  private final Lazy<Tabulation> table;

  /** What synthesis starts from: the spec's logic after the user's passes. */
  public final Lazy<SynthesisProblem> problem = new Lazy<>(this::rewrite);

  /** The spec's logic, with its don't-cares as the gates or the PLA decided them. */
  public final Lazy<Reading> reading = new Lazy<>(this::decided);

  public final Lazy<Synthesis> synthesis = new Lazy<>(this::synthesise);
  public final Lazy<Personality> minimised = new Lazy<>(this::minimise);

  LogicPipeline(Spec.OfLogic spec, Pipeline pipeline) {
    this.pipeline = pipeline;
    settings = pipeline.settings;
    foundry = FoundrySynthesis.Options.of(settings);
    reader = spec.reader(settings, pipeline.library);
    table = new Lazy<>(reader::tabulate);
  }

  public Minimization minimization(Monitor monitor) {
    Tabulation before = table.get(monitor);
    return new Minimization(
        before.given(),
        minimised.get(monitor).table(),
        before.codes(),
        before.reading().warnings(),
        settings.seed());
  }

  /** The same problem with its instances dissolved, for synthesis without masks. */
  public SynthesisProblem flatProblem(Library library, Recipe.Engine engine, Monitor monitor) {
    return SynthesisProblem.of(
            start(engine, monitor), new SynthesisProblem.Options(reader, library, true), monitor)
        .after(settings.logicPasses(), monitor);
  }

  /** The files that the spec includes. */
  List<Path> included(Monitor monitor) {
    return (pipeline.has(Level.GATES) ? given.get(monitor) : table.get(monitor).reading())
        .included();
  }

  /** The paper's steps start from the user's own form, and the search from a factored one. */
  private Reading start(Recipe.Engine engine, Monitor monitor) {
    boolean asWritten =
        engine == Recipe.Engine.SOCRATES
            && written.get(monitor).logic().ands() <= MOST_WRITTEN_ANDS;
    return (asWritten ? written : given).get(monitor);
  }

  private Reading readAsWritten(Monitor monitor) {
    return pipeline.cache.run(
        Reading.class,
        (own, form, watcher) -> own.readAsWritten(watcher),
        reader,
        Factoring.Sums.AS_WRITTEN,
        monitor);
  }

  private Reading read(Monitor monitor) {
    return pipeline.cache.run(
        Reading.class, (spec, own, watcher) -> own.read(watcher), pipeline.spec, reader, monitor);
  }

  private SynthesisProblem pose(Monitor monitor) {
    if (!pipeline.has(Level.GATES)) {
      return SynthesisProblem.of(minimised.get(monitor).logic(), pipeline.library);
    }
    return pipeline.cache.run(
        SynthesisProblem.class,
        SynthesisProblem::of,
        start(settings.recipe().engine(), monitor),
        new SynthesisProblem.Options(
            reader, pipeline.library, settings.dissolvesInstances() || foundry.isPresent()),
        monitor);
  }

  private SynthesisProblem rewrite(Monitor monitor) {
    return settings.logicPasses().isEmpty()
        ? posed.get(monitor)
        : pipeline.cache.run(
            SynthesisProblem.class,
            SynthesisProblem::after,
            posed.get(monitor),
            settings.logicPasses(),
            monitor);
  }

  private Reading decided(Monitor monitor) {
    SynthesisProblem asked = posed.get(monitor);
    return (pipeline.has(Level.GATES) ? given.get(monitor) : table.get(monitor).reading())
        .withLogic(
            asked.dontCares().isEmpty() ? asked.logic() : synthesis.get(monitor).gates().toLogic());
  }

  private SynthesisProblem sweep(Monitor monitor) {
    return foundry.isEmpty()
        ? problem.get(monitor)
        : pipeline.cache.run(
            SynthesisProblem.class,
            (before, step, watcher) -> before.withLogic(RegisterSweep.of(before.logic(), watcher)),
            problem.get(monitor),
            RegisterSweep.class,
            monitor);
  }

  private SynthesisProblem gate(Monitor monitor) {
    return pipeline.cache.run(
        SynthesisProblem.class,
        (before, step, watcher) -> before.withClockGates(watcher),
        swept.get(monitor),
        ClockGating.class,
        monitor);
  }

  /** What the masks have to compute: the spec, or with gated clocks what was proved to do as it. */
  Logic implemented(Monitor monitor) {
    return pipeline.has(Level.GATES) && gatesClocks()
        ? synthesis.get(monitor).gates().toLogic()
        : reading.get(monitor).logic();
  }

  private boolean gatesClocks() {
    return settings.clockGating().orElse(foundry.isPresent());
  }

  /** With gated clocks, unless a simulator could then no longer see some register being reset. */
  private Synthesis synthesise(Monitor monitor) {
    SynthesisProblem plain = swept.get(monitor);
    if (gatesClocks()) {
      SynthesisProblem gated = this.gated.get(monitor);
      Synthesis found = synthesise(gated, monitor);
      if (gated.equals(plain) || ResetGuards.keepsResets(plain.logic(), found.gates().toLogic())) {
        return found;
      }
    }
    return synthesise(plain, monitor);
  }

  private Synthesis synthesise(SynthesisProblem asked, Monitor monitor) {
    if (foundry.isPresent()) {
      return pipeline.cache.run(
          Synthesis.class, FoundrySynthesis::of, asked, foundry.get(), monitor);
    }
    var options =
        new SynthesisForMasks.Options(settings.recipe(), pipeline.technology, settings.seed());
    return pipeline.cache.run(Synthesis.class, SynthesisForMasks::of, asked, options, monitor);
  }

  private Personality minimise(Monitor monitor) {
    Minimiser.Options options = Minimiser.Options.DEFAULT.withSeed(settings.seed());
    return table.get(monitor).personality().minimised(options, monitor);
  }

  /** Stops before the circuit is built, if the heap cannot hold the gates' masks. */
  void requireHeap(Monitor monitor) {
    Gates gates = synthesis.get(monitor).gates();
    HeapTooSmall.check(
        gates.name(),
        gates.gates().stream().mapToInt(gate -> gate.type().transistors()).sum(),
        Runtime.getRuntime().maxMemory());
  }
}
