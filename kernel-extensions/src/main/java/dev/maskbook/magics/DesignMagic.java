package dev.maskbook.magics;

import dev.maskbook.flow.Design;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** A magic that works on a design that exists. */
abstract class DesignMagic implements Magic {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "NAME",
      description = "The design (default: the latest).")
  private @Nullable String name;

  @Override
  public final Outcome run(Context context) {
    return run(context.design(name), context);
  }

  abstract Outcome run(Design design, Context context);
}
