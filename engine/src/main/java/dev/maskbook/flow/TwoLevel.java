package dev.maskbook.flow;

import dev.maskbook.formats.Reading;
import dev.maskbook.layout.Style;
import dev.maskbook.layout.pla.Pla;
import dev.maskbook.layout.pla.PlaLayout;
import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.logic.twolevel.Personality;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.sticks.Sticks;
import java.util.stream.Stream;

/** A design's way through two levels of logic, each step taken at most once. */
final class TwoLevel {
  private final Spine spine;
  private final Lazy<Tabulation> given = new Lazy<>(this::tabulate);
  private final Lazy<Personality> minimised = new Lazy<>(this::minimise);

  final Lazy<Pla> pla = new Lazy<>(this::expand);

  TwoLevel(Spine spine) {
    this.spine = spine;
  }

  Minimization minimization(Monitor monitor) {
    Tabulation spec = given.get(monitor);
    return new Minimization(
        spec.given(),
        minimised.get(monitor).table(),
        spec.codes(),
        spec.reading().warnings(),
        spine.settings.seed());
  }

  /** The logic of the PLA: the spec's, with its don't-cares as minimising decided them. */
  Reading reading(Monitor monitor) {
    Reading read = given.get(monitor).reading();
    return new Reading(minimised.get(monitor).logic(), read.warnings(), read.types());
  }

  /** The sticks of the planes, if the design is a PLA. */
  Stream<Sticks> planes(Monitor monitor) {
    return spine.style.get(monitor) == Style.PLA
        ? PlaLayout.sticks(pla.get(monitor), spine.circuit(monitor), spine.technology).stream()
        : Stream.empty();
  }

  private Pla expand(Monitor monitor) {
    if (!spine.has(Level.LOGIC)) {
      throw new InputException(
          "A PLA is built from logic, and "
              + spine.name
              + " names its own transistors. Use another style.");
    }
    return Pla.of(minimised.get(monitor), spine.library, spine.technology, monitor);
  }

  private Tabulation tabulate(Monitor monitor) {
    if (spine.entrance instanceof Entrance.AtLogic logic) {
      return Tabulation.of(logic, spine.settings, monitor);
    }
    throw spine.lacks(Level.LOGIC);
  }

  private Personality minimise(Monitor monitor) {
    return given
        .get(monitor)
        .personality()
        .minimised(Minimiser.Options.DEFAULT.withSeed(spine.settings.seed()), monitor);
  }
}
