package dev.maskbook.gates.mapping;

import dev.maskbook.gates.Aim;
import dev.maskbook.gates.covering.CutCover;
import dev.maskbook.gates.covering.MappedNetwork;
import dev.maskbook.gates.covering.MatchIndex;
import dev.maskbook.gates.covering.RequiredTimes;
import dev.maskbook.gates.resubstitution.ResubstitutionAnnealer;
import dev.maskbook.logic.Derivation;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A netlist, and how it came about.
 *
 * @param derivation ends with the netlist's function
 * @param literals for each node of the netlist, its literal in that last network
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record DerivedNetwork(MappedNetwork netlist, Derivation derivation, int[] literals) {
  /** Maps the latest network of a derivation. */
  static DerivedNetwork mapped(Derivation from, MatchIndex cells, Aim goal, Monitor monitor) {
    return of(CutCover.of(from.choices(), cells, goal, null, monitor), from);
  }

  /** The same for the least area that is in time. */
  static DerivedNetwork mapped(
      Derivation from, MatchIndex cells, RequiredTimes required, Monitor monitor) {
    return of(CutCover.of(from.choices(), cells, Aim.AREA, required, monitor), from);
  }

  /** The same gates, under required times and with other cells to choose from. */
  DerivedNetwork dueAt(RequiredTimes required, MatchIndex cells) {
    MappedNetwork copy = netlist.copy(literals, cells);
    copy.required = required;
    return of(copy, derivation);
  }

  DerivedNetwork annealed(
      @Nullable Logic dontCares,
      ResubstitutionAnnealer.Plan plan,
      SplittableRandom random,
      Monitor monitor) {
    return ResubstitutionAnnealer.run(netlist, literals, dontCares, plan, random, monitor)
        .map(better -> of(better, derivation))
        .orElse(this);
  }

  Logic logic() {
    return derivation.logic();
  }

  private static DerivedNetwork of(MappedNetwork netlist, Derivation from) {
    int[] literals = new int[netlist.end()];
    return new DerivedNetwork(
        netlist,
        from.then(netlist.toLogic(from.logic(), literals), literals, netlist.origins),
        literals);
  }
}
