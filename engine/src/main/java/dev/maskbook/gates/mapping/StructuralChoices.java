package dev.maskbook.gates.mapping;

import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Derivation;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.multilevel.Balancing;
import dev.maskbook.logic.multilevel.Rewriting;
import dev.maskbook.run.Monitor;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Gives a network the other versions of itself that a mapper is to choose from. */
final class StructuralChoices {
  private static final int MOST_BALANCINGS = 16;

  /** Above so many nodes, fewer versions are made. */
  private static final int LARGE = 4000;

  private StructuralChoices() {}

  static Derivation forArea(Derivation given, Monitor monitor) {
    return given.withChoices(
        List.of(Balancing.of(given).logic(), Rewriting.forSize(given, 4, monitor).logic()),
        monitor);
  }

  /** Two networks of one function, and what balancing sums of products makes of them. */
  static Derivation forDelay(
      Derivation given, Derivation other, SplittableRandom random, Monitor monitor) {
    boolean large = Networks.liveAnds(given.logic()).length > LARGE;
    Derivation shallow = Balancing.of(depth(other) < 0.7 * depth(given) ? other : given);
    Derivation before = shallow;
    for (int i = 0; i < MOST_BALANCINGS; i++) {
      before = shallow;
      shallow =
          Rewriting.forDepth(
              before, i == 0 ? 4 + random.nextInt(3) : TruthTable.MOST_VARIABLES, monitor);
      if (depth(shallow) >= (large ? 0.93 : 0.98) * depth(before)) {
        break;
      }
    }
    if (large) {
      // Sweeping may find too little that is equal to the given network, so the shallow one leads.
      return shallow.withChoices(List.of(before.logic(), given.logic()), monitor);
    }
    return given.withChoices(
        Stream.of(
                shallow,
                before,
                other,
                Rewriting.forDepthEverywhere(shallow, 4 + random.nextInt(3), monitor),
                Rewriting.forDepthEverywhere(given, 3 + random.nextInt(3), monitor),
                Rewriting.forDepthEverywhere(other, TruthTable.MOST_VARIABLES, monitor))
            .map(Derivation::logic)
            .toList(),
        monitor);
  }

  private static int depth(Derivation version) {
    return Networks.depth(version.logic());
  }
}
