package dev.maskbook.magics;

import picocli.CommandLine.Command;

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
  PlaMagic() {
    super("pla");
  }
}
