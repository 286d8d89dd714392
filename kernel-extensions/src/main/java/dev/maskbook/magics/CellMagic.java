package dev.maskbook.magics;

import dev.maskbook.flow.Settings;
import dev.maskbook.source.Source;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A cell magic that makes a design of its body. */
abstract class CellMagic implements Magic {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "The design's name, and its Java variable (default: design).")
  private String name = "design";

  @Override
  public final Outcome run(Context context) {
    return run(name, context.body(name), settings(context), context);
  }

  /** From the options of the passes that this kind of spec goes through. */
  abstract Settings settings(Context context);

  abstract Outcome run(String name, Source body, Settings settings, Context context);

  /** One whose design goes from logic to masks. */
  abstract static class OfLogic extends CellMagic {
    @Mixin private LogicOptions options = new LogicOptions();

    @Override
    Settings settings(Context context) {
      return options.settings(context);
    }
  }
}
