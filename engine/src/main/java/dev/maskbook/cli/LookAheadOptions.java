package dev.maskbook.cli;

import dev.maskbook.flow.Recipe;
import dev.maskbook.flow.Settings;
import dev.maskbook.gates.rules.Optimiser;
import picocli.CommandLine.Option;

/**
 * How far the rules look ahead. Adders go without, since their {@code --depth} is that of the tree.
 */
public final class LookAheadOptions {
  @Option(
      names = "--breadth",
      paramLabel = "N",
      description =
          "The most moves that the rules' look-ahead follows at each step (default:"
              + " ${DEFAULT-VALUE}).")
  private int breadth = Optimiser.Options.BREADTH;

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "The most moves in a row that it makes (default: ${DEFAULT-VALUE}).")
  private int depth = Optimiser.Options.DEPTH;

  Recipe applyTo(Recipe before) {
    return before.withLookAhead(breadth, depth);
  }

  public Settings applyTo(Settings before) {
    return CircuitOptions.constrained(before.withRecipe(applyTo(before.recipe())));
  }
}
