package dev.maskbook.logic.algebra;

import java.util.ArrayList;
import java.util.List;

/** The kernels of an expression: its quotients by cubes that no literal divides evenly. */
final class Kernels {
  /** How many cubes the search may look at for each literal of the expression. */
  private static final int STEPS_PER_LITERAL = 60;

  private final boolean allLevels;
  private final List<Sum> found = new ArrayList<>();
  private long steps;

  private Kernels(boolean allLevels, long steps) {
    this.allLevels = allLevels;
    this.steps = steps;
  }

  /** The kernels of level 0, or of all levels, each once for each of its co-kernels. */
  static List<Sum> of(Sum sum, boolean allLevels) {
    Kernels kernels = new Kernels(allLevels, (long) STEPS_PER_LITERAL * sum.literals());
    if (sum.size() > 1) {
      kernels.generate(sum.over(sum.commonCube()), 0);
    }
    return kernels.found;
  }

  /** The paper's KERNEL_GEN. */
  private void generate(Sum cubeFree, int firstLiteral) {
    boolean levelZero = true;
    steps -= cubeFree.size();
    for (int literal : cubeFree.distinctLiterals()) {
      if (cubeFree.uses(literal) < 2) {
        continue;
      }
      levelZero = false;
      if (literal >= firstLiteral && (steps > 0 || found.isEmpty())) {
        Sum quotient = cubeFree.over(Product.of(literal));
        Product common = quotient.commonCube();
        // With an earlier literal in the common cube, that literal's turn has found this kernel.
        if (common.size() == 0 || common.literals[0] > literal) {
          generate(common.size() == 0 ? quotient : quotient.over(common), literal + 1);
        }
      }
    }
    if (levelZero || allLevels) {
      found.add(cubeFree);
    }
  }
}
