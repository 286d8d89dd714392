package dev.maskbook.magics;

import dev.maskbook.flow.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "%%logic",
    description = "Compiles the cell's Boolean equations, and shows the masks.",
    footer = {"Example:", "  %%%%logic adder", "  sum = a ^ b ^ c", "  carry = a*b + c*(a + b)"})
final class LogicMagic extends SpecMagic {
  @Mixin private LogicOptions options = new LogicOptions();

  LogicMagic() {
    super("eqn");
  }

  @Override
  Settings settings(Context context) {
    return options.settings(context);
  }
}
