package dev.maskbook.magics;

import dev.maskbook.cli.DesignOptions;
import dev.maskbook.flow.Adders;
import dev.maskbook.source.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "%%prefix",
    description = "Makes an adder from a typed prefix graph, and shows the graph and the masks.",
    footer = {"Example:", "  %%%%prefix mine", "  1:0 3:2", "  2:0 3:0"})
final class PrefixMagic implements Magic {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "The design's name, and its Java variable (default: design).")
  private String name = "design";

  @Mixin private DesignOptions options = new DesignOptions();

  @Override
  public Outcome run(Context context) {
    Source graph = context.body().rest(name, context.body().start());
    return AdderMagic.showing(
        name,
        Adders.prefix(name, graph, options.settings(), context.monitor()),
        true,
        context.monitor());
  }
}
