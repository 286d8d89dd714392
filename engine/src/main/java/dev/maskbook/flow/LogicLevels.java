package dev.maskbook.flow;

import dev.maskbook.formats.Reading;
import dev.maskbook.gates.Mapper;
import dev.maskbook.layout.Style;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.logic.twolevel.Personality;
import dev.maskbook.run.Monitor;
import java.nio.file.Path;
import java.util.List;

/** The way from a spec of logic to its gates or its two levels, each step taken at most once. */
final class LogicLevels {
  private final Entrance.AtLogic spec;
  private final Spine spine;
  private final Settings settings;
  private final Lazy<Reading> given = new Lazy<>(this::read);
  private final Lazy<SynthesisProblem> problem = new Lazy<>(this::pose);
  private final Lazy<Tabulation> table = new Lazy<>(this::tabulate);

  /** The spec's logic, with its don't-cares as the gates or the PLA decided them. */
  final Lazy<Reading> reading = new Lazy<>(this::decided);

  final Lazy<Synthesis> synthesis = new Lazy<>(this::synthesise);
  final Lazy<Personality> minimised = new Lazy<>(this::minimise);

  LogicLevels(Entrance.AtLogic spec, Spine spine) {
    this.spec = spec;
    this.spine = spine;
    settings = spine.settings;
  }

  Minimization minimization(Monitor monitor) {
    Tabulation before = table.get(monitor);
    return new Minimization(
        before.given(),
        minimised.get(monitor).table(),
        before.codes(),
        before.reading().warnings(),
        settings.seed());
  }

  /** The files that the spec includes. */
  List<Path> included(Monitor monitor) {
    return (spine.has(Level.GATES) ? given.get(monitor) : table.get(monitor).reading()).included();
  }

  private Reading read(Monitor monitor) {
    if (!spine.has(Level.GATES)) {
      return table.get(monitor).reading().withLogic(minimised.get(monitor).logic());
    }
    // Of the later options, only a state table's codes use the seed, and only trees the style.
    Settings early =
        settings.forReading(
            spec instanceof Tabulation.KissFile, Style.named(settings.style()) == Style.TREE);
    return spine.reuse.level(
        Reading.class,
        List.of(early, spine.technology, spine.library),
        () -> spec.read(settings, monitor));
  }

  private SynthesisProblem pose(Monitor monitor) {
    Reading read = given.get(monitor);
    return spine.has(Level.GATES)
        ? SynthesisProblem.of(read, spec, settings, spine.library, monitor)
        : SynthesisProblem.of(read.logic(), spine.library);
  }

  private Reading decided(Monitor monitor) {
    return problem.get(monitor).dontCares().isEmpty()
        ? given.get(monitor)
        : given.get(monitor).withLogic(synthesis.get(monitor).gates().toLogic());
  }

  private Synthesis synthesise(Monitor monitor) {
    SynthesisProblem posed = problem.get(monitor);
    Mapper.Options options = Mapper.Options.of(settings.aim(), settings.effort(), settings.seed());
    return spine.reuse.level(
        Synthesis.class,
        List.of(posed, options),
        () -> Synthesis.of(posed, options, Equivalence.Options.DEFAULT, monitor));
  }

  private Tabulation tabulate(Monitor monitor) {
    return spec.tabulate(settings, monitor);
  }

  private Personality minimise(Monitor monitor) {
    return table
        .get(monitor)
        .personality()
        .minimised(Minimiser.Options.DEFAULT.withSeed(settings.seed()), monitor);
  }
}
