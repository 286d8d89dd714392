package dev.maskbook.logic.twolevel;

import dev.maskbook.logic.Bdd;
import dev.maskbook.logic.IrredundantSums;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Flattens a network to two levels: a decision diagram for each output, and from it a cover. */
public final class Collapse {
  private static final String AREA = "Collapsing to two levels";
  static final Limit DECISIONS = new Limit(AREA, 1_000_000, "decision nodes");
  static final Limit INPUTS =
      new Limit("Two-level logic", Bdd.MOST_VARIABLES, "inputs read or split on at once");
  static final Limit TERMS = new Limit(AREA, 10_000, "product terms for one output");
  private static final int WORK_PER_NODE = 200;

  private Collapse() {}

  /**
   * A cover with the inputs and outputs of a network without registers, not yet minimised.
   *
   * @throws InputException if it is too large
   */
  public static Cover of(Logic logic, Monitor monitor) {
    Logic flat = logic.flatten();
    String advice =
        flat.name()
            + " is too large for two levels of logic; synthesis and the other styles can take it.";
    Span place = flat.outputs().stream().findFirst().map(port -> port.name().span()).orElse(null);
    int[] outputs = IntStream.range(0, flat.outputs().size()).map(flat::driver).toArray();
    int[] inputAt = Networks.inputsMet(flat, outputs, () -> true);
    if (inputAt.length > INPUTS.most()) {
      throw INPUTS.passed(place, advice);
    }
    CubeBudget work = new CubeBudget(monitor);
    Bdd diagrams =
        new Bdd(
            nodes -> {
              work.add(WORK_PER_NODE);
              if (nodes > DECISIONS.most()) {
                throw DECISIONS.passed(place, advice);
              }
            });
    int[] inputs = new int[flat.inputs().size()];
    for (int variable = 0; variable < inputAt.length; variable++) {
      inputs[inputAt[variable]] = diagrams.variable(variable);
    }
    int[] functions = diagrams.outputs(flat, inputs);
    IrredundantSums sums = new IrredundantSums(diagrams, TERMS.most());
    CubeSpace space = new CubeSpace(inputs.length, outputs.length);
    int[] literals = Arrays.stream(inputAt).map(Literal::of).toArray();
    List<long[]> cubes = new ArrayList<>();
    for (int output = 0; output < functions.length; output++) {
      monitor.progress("Collapsing", (double) output / functions.length);
      Name name = flat.outputs().get(output).name();
      for (int[] product :
          sums.between(functions[output], functions[output])
              .orElseThrow(
                  () ->
                      TERMS.passed(
                          name.span(),
                          "In two levels of logic, '" + name + "' takes more terms."))) {
        cubes.add(space.cube(Literal.through(literals, product), output));
      }
      if (cubes.size() > Minimiser.TERMS.most()) {
        throw Minimiser.TERMS.passed(place, advice);
      }
    }
    return Cover.of(space, space.shared(cubes));
  }
}
