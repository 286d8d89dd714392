package dev.maskbook.magics;

import dev.maskbook.cli.SpecOptions;
import dev.maskbook.flow.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "%%kiss",
    description = "Compiles the cell's state table in KISS2, and shows the masks.",
    footer = {
      "Example:",
      "  %%%%kiss toggle --style pla",
      "  .i 1",
      "  .o 1",
      "  0 off off 0",
      "  1 off on 0",
      "  0 on on 1",
      "  1 on off 1"
    })
final class KissMagic extends SpecMagic {
  @Mixin private SpecOptions.StateCodes encoding = new SpecOptions.StateCodes();
  @Mixin private LogicOptions options = new LogicOptions();

  KissMagic() {
    super("kiss2");
  }

  @Override
  Settings settings(Context context) {
    return encoding.applyTo(options.settings(context));
  }
}
