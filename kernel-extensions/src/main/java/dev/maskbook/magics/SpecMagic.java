package dev.maskbook.magics;

import dev.maskbook.cli.DesignOptions;
import dev.maskbook.flow.Design;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A cell magic whose body is a spec. */
abstract class SpecMagic implements Magic {
  private final String format;

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "The design's name, and its Java variable (default: design).")
  private String name = "design";

  @Mixin private DesignOptions options = new DesignOptions();

  SpecMagic(String format) {
    this.format = format;
  }

  @Override
  public final Outcome run(Context context) {
    return Outcome.compiling(
        name,
        Design.parse(context.body().rest(name, context.body().start()), format, options.settings()),
        context.monitor());
  }
}
