package dev.maskbook.magics;

import picocli.CommandLine.Command;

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
  KissMagic() {
    super("kiss2");
  }
}
