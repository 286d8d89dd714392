package dev.maskbook.magics;

import dev.maskbook.cli.DesignOptions;
import dev.maskbook.flow.Design;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "%%logic",
    description = "Compiles the cell's Boolean equations, and shows the masks.",
    footer = {"Example:", "  %%%%logic adder", "  sum = a ^ b ^ c", "  carry = a*b + c*(a + b)"})
final class LogicMagic implements Magic {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "The design's name, and its Java variable (default: design).")
  private String name = "design";

  @Mixin private DesignOptions options = new DesignOptions();

  @Override
  public Outcome run(Context context) {
    return Outcome.compiling(
        Design.parse(context.body().rest(name, context.body().start()), "eqn", options.settings()),
        context.monitor());
  }
}
