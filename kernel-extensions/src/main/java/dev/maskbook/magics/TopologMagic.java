package dev.maskbook.magics;

import dev.maskbook.cli.FloorplanOptions;
import dev.maskbook.cli.StyleOptions;
import dev.maskbook.cli.TechnologyOptions;
import dev.maskbook.cli.TimingOptions;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "%%topolog",
    description =
        "Lays out exactly the transistors that the cell's equations name, and shows the masks.",
    footer = {
      "Example:",
      "  %%%%topolog mux",
      "  m = transmit(a, s).",
      "  m = transmit(b, t).",
      "  y = compl(m).",
      "  rightEdge(y).",
      "Blocks: compl, aoi, pass, transmit, domino. Facts: leftEdge and the like, feed,",
      "pairedSignals, order, size, rows, mirror. Modules: name(A, Y) :- ..., and use(standard)."
    })
final class TopologMagic extends CellMagic {
  @Mixin private TechnologyOptions technology = new TechnologyOptions();
  @Mixin private StyleOptions style = new StyleOptions();
  @Mixin private FloorplanOptions floorplan = new FloorplanOptions();
  @Mixin private TimingOptions timing = new TimingOptions();

  @Override
  Outcome run(String name, Source body, Settings settings, Context context) {
    return Outcome.compiled(name, Design.parse(body, "topo", settings), context);
  }

  @Override
  Settings settings(Context context) {
    return timing.applyTo(floorplan.applyTo(style.applyTo(technology.settings())));
  }
}
