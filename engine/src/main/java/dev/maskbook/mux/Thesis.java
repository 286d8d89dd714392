package dev.maskbook.mux;

import java.util.List;

/**
 * The method of Casavant, "Automated Design of Digital Multiplexers", and what it did on the way.
 *
 * @param fastest its trees with the fastest parts, which may still be late
 * @param blocks the number of independently analysable blocks
 */
public record Thesis(
    Network fastest, List<Candidate> candidates, int dummyInputs, int dummyRows, int blocks) {
  static Thesis run(Problem problem, Catalog catalog, Archive archive, Effort effort) {
    Staircase staircase = new Staircase(problem);
    CommonGroups.Result common =
        CommonGroups.of(
            problem, staircase, Covering.levels(catalog), effort.share(effort.left() * 3 / 4));
    PartChoice choice =
        new PartChoice(
            problem, Covering.of(problem, catalog, staircase, common), common.positions());
    return new Thesis(
        choice.run(archive, effort),
        List.copyOf(common.tried()),
        staircase.dummyInputs(),
        common.steps().size() - problem.rows(),
        choice.blocks().size());
  }
}
