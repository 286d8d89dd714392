package dev.maskbook.magics;

import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "%%prefix",
    description = "Makes an adder from a typed prefix graph, and shows the graph and the masks.",
    footer = {"Example:", "  %%%%prefix mine", "  1:0 3:2", "  2:0 3:0"})
final class PrefixMagic extends CellMagic.OfLogic {

  @Option(names = "--no-masks", description = "Show only the graph, and lay nothing out yet.")
  private boolean noMasks;

  @Override
  Outcome run(String name, Source graph, Settings settings, Context context) {
    return AdderMagic.showing(
        name, Adders.prefix(name, graph, settings, context.monitor()), !noMasks, context.monitor());
  }
}
