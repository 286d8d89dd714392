package dev.maskbook.flow;

import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.logic.twolevel.Personality;
import dev.maskbook.run.Monitor;

/** A design's way through two levels of logic, each step taken at most once. */
final class TwoLevel {
  private final Spine spine;
  private final Lazy<Tabulation> given = new Lazy<>(this::tabulate);
  private final Lazy<Personality> minimised = new Lazy<>(this::minimise);

  TwoLevel(Spine spine) {
    this.spine = spine;
  }

  Minimization minimization(Monitor monitor) {
    Tabulation spec = given.get(monitor);
    return new Minimization(
        spec.personality().table(),
        minimised.get(monitor).table(),
        spec.codes(),
        spec.reading().warnings(),
        spine.settings.seed());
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
