package dev.maskbook.magics;

import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.pictures.schematic.Schematic;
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

  @Override
  Outcome run(Design design, Context context) {
    Level shown = level != null ? level : design.has(Level.GATES) ? Level.GATES : Level.CIRCUIT;
    Svg.Picture picture = Schematic.of(design, shown, context.monitor());
    return new Outcome().show(Results.schematic(design, picture, "Schematic of " + design.name()));
  }
}
