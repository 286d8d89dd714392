package dev.maskbook.gates;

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
record Traced(Netlist netlist, Derivation derivation, int[] literals) {
  /** Maps the latest network of a derivation. */
  static Traced mapped(Derivation from, Cells cells, Aim goal, Monitor monitor) {
    Netlist netlist = CutCover.of(from.choices(), cells, goal, monitor);
    return of(netlist, from);
  }

  Traced annealed(
      @Nullable Logic dontCares, Annealer.Plan plan, SplittableRandom random, Monitor monitor) {
    return Annealer.run(netlist, literals, dontCares, plan, random, monitor)
        .map(better -> of(better, derivation))
        .orElse(this);
  }

  Logic logic() {
    return derivation.logic();
  }

  private static Traced of(Netlist netlist, Derivation from) {
    int[] literals = new int[netlist.end()];
    return new Traced(
        netlist,
        from.then(netlist.toLogic(from.logic(), literals), literals, netlist.origins),
        literals);
  }
}
