package dev.maskbook.magics;

import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.output.Shown;
import dev.maskbook.pictures.schematic.FoldedSchematic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "%schematic",
    description = "Draws a design's logic, gates or transistors.",
    footer = {"Example:", "  %%schematic adder --level circuit"})
final class SchematicMagic extends DesignMagic {
  @Option(names = "--level", paramLabel = "L", description = "logic, gates (default) or circuit.")
  private @Nullable Level level;

  @Option(
      names = "--module",
      paramLabel = "M",
      description = "Only this instance, such as alu/bit0.")
  private @Nullable String module;

  @Option(
      names = "--unfold",
      split = ",",
      paramLabel = "M",
      description = "Instances to draw in place, or all. A larger schematic folds the others.")
  private List<String> unfolded = new ArrayList<>();

  @Override
  Outcome run(Design design, Context context) {
    Level shown = level != null ? level : design.has(Level.GATES) ? Level.GATES : Level.CIRCUIT;
    FoldedSchematic drawn = FoldedSchematic.of(design, shown, module, unfolded, context.monitor());
    Shown figure = Results.schematic(design, drawn.picture(), "Schematic of " + design.title());
    return new Outcome().show(drawn.isFolded() ? figure.adding("sheets", drawn.sheets()) : figure);
  }
}
