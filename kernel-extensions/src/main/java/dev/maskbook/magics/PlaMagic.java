package dev.maskbook.magics;

import dev.maskbook.flow.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "%%pla",
    description = "Compiles the cell's table in Espresso's PLA format, and shows the masks.",
    footer = {
      "Example:",
      "  %%%%pla half --style pla",
      "  .i 2",
      "  .o 2",
      "  01 10",
      "  10 10",
      "  11 01"
    })
final class PlaMagic extends SpecMagic {
  @Mixin private LogicOptions options = new LogicOptions();

  PlaMagic() {
    super("pla");
  }

  @Override
  Settings settings(Context context) {
    return options.settings(context);
  }
}
