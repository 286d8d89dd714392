package dev.maskbook.gates;

import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.multilevel.Balancing;
import dev.maskbook.logic.multilevel.Rewriting;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The versions of a network that a mapper is given to choose from. */
final class Snapshots {
  private static final int MOST_BALANCINGS = 16;

  /** Above so many nodes, fewer versions are made. */
  private static final int LARGE = 4000;

  private Snapshots() {}

  static List<Logic> forArea(Logic logic, Monitor monitor) {
    return List.of(logic, Balancing.of(logic), Rewriting.forSize(logic, 4, monitor));
  }

  /** Two networks of one function, and what balancing sums of products makes of them. */
  static List<Logic> forDelay(Logic logic, Logic other, SplittableRandom random, Monitor monitor) {
    boolean large = Networks.liveAnds(logic).length > LARGE;
    Logic shallow =
        Balancing.of(Networks.depth(other) < 0.7 * Networks.depth(logic) ? other : logic);
    Logic before = shallow;
    for (int i = 0; i < MOST_BALANCINGS; i++) {
      before = shallow;
      shallow =
          Rewriting.forDepth(
              before, i == 0 ? 4 + random.nextInt(3) : TruthTable.MOST_VARIABLES, monitor);
      if (Networks.depth(shallow) >= (large ? 0.93 : 0.98) * Networks.depth(before)) {
        break;
      }
    }
    List<Logic> versions = new ArrayList<>(List.of(logic, shallow, before));
    if (!large) {
      versions.add(other);
      versions.add(Rewriting.forDepthEverywhere(shallow, 4 + random.nextInt(3), monitor));
      versions.add(Rewriting.forDepthEverywhere(logic, 3 + random.nextInt(3), monitor));
      versions.add(Rewriting.forDepthEverywhere(other, TruthTable.MOST_VARIABLES, monitor));
    }
    return versions;
  }
}
