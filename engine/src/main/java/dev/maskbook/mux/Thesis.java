package dev.maskbook.mux;

import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.search.Archive;
import dev.maskbook.mux.search.StepBudget;
import dev.maskbook.mux.thesis.CommonGroups;
import dev.maskbook.mux.thesis.Covering;
import dev.maskbook.mux.thesis.PartChoice;
import dev.maskbook.mux.thesis.Staircase;
import java.util.List;

/**
 * The method of Casavant, "Automated Design of Digital Multiplexers", and what it did on the way.
 *
 * @param fastest its trees with the fastest parts, which may still be late
 * @param blocks the number of independently analysable blocks
 */
public record Thesis(
    MuxNetwork fastest, List<Candidate> candidates, int dummyInputs, int dummyRows, int blocks) {
  static Thesis run(Problem problem, Catalog catalog, Archive archive, StepBudget effort) {
    Staircase staircase = new Staircase(problem);
    CommonGroups.Result common =
        CommonGroups.of(
            problem, staircase, Covering.levels(catalog), effort.share(effort.left() * 3 / 4));
    PartChoice choice =
        new PartChoice(
            problem, Covering.of(problem, catalog, staircase, common), common.positions());
    MuxNetwork fastest = choice.run(archive, effort);
    int dummyRows = common.steps().size() - problem.rows();
    return new Thesis(
        fastest,
        List.copyOf(common.tried()),
        staircase.dummyInputs(),
        dummyRows,
        choice.blocks().size());
  }
}
