package dev.maskbook.flow;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.Mapper;
import dev.maskbook.library.Library;
import dev.maskbook.logic.CleanUp;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import java.util.ArrayList;
import java.util.List;

/**
 * Logic to gates, with a proof after each step. A step whose proof runs out of budget is given up,
 * and a note says so.
 */
record Synthesis(Gates gates, List<Diagnostic> notes) {
  static Synthesis of(Logic logic, Library library, Equivalence.Options budget, Monitor monitor) {
    List<Diagnostic> notes = new ArrayList<>();
    Logic clean = CleanUp.of(logic, monitor);
    if (!isProved(logic, clean, budget, monitor)) {
      notes.add(
          new Diagnostic(
              "The proof of the clean-up ran out of budget, so the logic was mapped as it was"
                  + " written.",
              null));
      clean = logic;
    }
    Gates gates = Mapper.of(clean, library, Mapper.Options.DEFAULT, monitor);
    if (!isProved(logic, gates.toLogic(), budget, monitor)) {
      notes.add(
          new Diagnostic(
              "The proof of the mapping ran out of budget, so each node became a gate of its own.",
              null));
      gates = Mapper.of(logic, library, Mapper.Options.NODE_BY_NODE, monitor);
      if (!isProved(logic, gates.toLogic(), budget, monitor)) {
        throw new CompilerFault("No mapping of " + logic.name() + " could be proved.");
      }
    }
    return new Synthesis(gates, List.copyOf(notes));
  }

  private static boolean isProved(
      Logic before, Logic after, Equivalence.Options budget, Monitor monitor) {
    Equivalence.Result proof = Equivalence.of(before, after, budget, monitor);
    if (proof.verdict() == Verdict.DIFFERENT) {
      throw new CompilerFault(
          "Synthesis changed the function of "
              + before.name()
              + ": "
              + proof.describe(before)
              + ".");
    }
    return proof.verdict() == Verdict.EQUIVALENT;
  }
}
