package dev.maskbook.magics;

import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.cli.TimingOptions;
import dev.maskbook.display.MaskViews;
import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.pictures.schematic.Schematic;
import dev.maskbook.source.InputException;
import dev.maskbook.views.TimingTables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "%timing",
    description = "Times a design, and lights its critical path on the schematic and the masks.",
    footer = {"Example:", "  %%timing adder --load 500 --arrival c=0.5"})
final class TimingMagic extends DesignMagic {
  /** Past this many transistors a schematic is too large to follow a path on. */
  private static final int MOST_DRAWN = 400;

  @Option(
      names = "--paths",
      paramLabel = "N",
      description = "How many of the slowest paths to list (default 5).")
  private int paths = 5;

  @Option(names = "--estimated", description = "Use estimated wires instead of the masks' own.")
  private boolean estimated;

  @Option(names = "--nodes", description = "Instead of pictures: every net's times and slack.")
  private boolean nodes;

  @Option(
      names = "--equation",
      description = "Instead of pictures: the critical path's equation and derivatives.")
  private boolean equation;

  @Option(names = "--effort", description = "Instead of pictures: each stage's logical effort.")
  private boolean effort;

  @Mixin private TimingOptions options = new TimingOptions();

  @Override
  Outcome run(Design given, Context context) {
    if (paths < 1 || paths > 1000) {
      throw new InputException("--paths takes a number from 1 to 1000.");
    }
    Design design = given.with(options.applyTo(given.settings()));
    Timing timing = estimated ? design.estimatedTiming() : design.timing();
    List<Shown> shown =
        new ArrayList<>(
            List.of(
                Html.table(
                    TimingTables.paths(timing, paths),
                    String.format(
                        Locale.ROOT,
                        "%s model, %s wires; %.3g pJ for each random change of the inputs",
                        timing.conditions().model().name().toLowerCase(Locale.ROOT),
                        estimated ? "estimated" : "extracted",
                        timing.energyPj()))));
    if (nodes) {
      shown.add(Html.table(TimingTables.nodes(timing)));
    }
    if (effort) {
      shown.add(Html.table(TimingTables.efforts(timing)));
    }
    timing
        .criticalPath()
        .ifPresent(
            path -> {
              if (equation) {
                shown.add(
                    Shown.text(
                        "In ps, with capacitances C in fF and widths w in λ:\n" + path.equation()));
                shown.add(Html.table(TimingTables.derivatives(path)));
              }
              if (nodes || equation || effort) {
                return;
              }
              shown.add(Html.table(TimingTables.path(path)));
              if (timing.circuit().transistors().size() <= MOST_DRAWN) {
                shown.add(
                    Results.schematic(
                        design,
                        Schematic.of(
                            timing.circuit(), design.technology(), path, context.monitor()),
                        "The critical path of " + design.name()));
              }
              if (!estimated) {
                shown.add(
                    MaskViews.of(
                        design,
                        MaskPicture.Options.DEFAULT.withLit(design.shapes(path.nets())),
                        context.monitor()));
              }
            });
    return new Outcome(shown, Map.of());
  }
}
